import fs from 'node:fs';
import { fail, systemCode } from '../common/errors.js';
import { shownPath } from '../common/paths.js';
import { HTTP_FILE } from '../writers/http.js';

/** A symlink is never followed: like a socket or a pipe, it is `other`. A `closed` folder was not looked into. */
export type EntryKind = 'file' | 'folder' | 'closed' | 'other';

export const STAGING_PREFIX = '.swagger-type-parser-';

function list(folder: string): fs.Dirent[] {
  try {
    return fs.readdirSync(folder, { withFileTypes: true });
  } catch (error) {
    if (systemCode(error) === 'ENOENT') return [];
    if (systemCode(error) !== 'ENOTDIR') throw error;
    return fail('output', `The output ${shownPath(folder)} is a file, or lies under one. Give a folder.`);
  }
}

/**
 * The marked files of another output inside this one are not ours to remove. Every output has the Http helpers,
 * and no folder of ours holds them deeper down.
 */
function findNestedOutputs(entries: ReadonlyMap<string, EntryKind>): string[] {
  return [...entries.keys()]
    .filter((path) => path.endsWith(`/${HTTP_FILE}`))
    .map((path) => path.slice(0, -HTTP_FILE.length));
}

/** What lies in the output folder, by path from it, each folder before its content. */
export function listFolder(root: string, everything: boolean): Map<string, EntryKind> {
  const entries = new Map<string, EntryKind>();
  const prefixes = [''];
  for (const prefix of prefixes) {
    for (const entry of list(prefix ? `${root}/${prefix}` : root)) {
      const path = prefix + entry.name;
      if (path.startsWith(STAGING_PREFIX)) continue;
      const isClosed = entry.name === '.git' || (entry.name === 'node_modules' && !everything);
      const kind = entry.isFile() ? 'file' : !entry.isDirectory() ? 'other' : isClosed ? 'closed' : 'folder';
      entries.set(path, kind);
      if (kind === 'folder') prefixes.push(`${path}/`);
    }
  }
  for (const nested of everything ? [] : findNestedOutputs(entries)) {
    for (const path of entries.keys()) if (path.startsWith(nested)) entries.delete(path);
    entries.set(nested.slice(0, -1), 'closed');
  }
  return entries;
}

export const holdsSchemas = (output: string): boolean => fs.existsSync(`${output}/schemas`);
