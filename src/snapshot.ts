// Keeps the snapshot up to date with a run, and says how the API has changed since the last one.
import fs from 'node:fs';
import path from 'node:path';
import { compareApis } from './changes/index.js';
import { fail } from './common/errors.js';
import { statsOf } from './common/paths.js';
import type { Settings } from './config/options.js';
import type { DocumentSet } from './document/documents.js';
import { SNAPSHOT_EXTENSION, snapshotText } from './document/snapshot.js';
import type { NamedApi } from './model/named.js';
import { saveFiles } from './usage/source/save.js';

export interface SnapshotUpdate {
  /** What has changed since the stored snapshot, the breaking changes first. */
  changes: { message: string; isBreaking: boolean }[];
  save(): void;
}

/** It gives nothing if the snapshot is up to date. */
export async function planSnapshot(
  settings: Settings,
  documents: DocumentSet,
  read: (input: string | DocumentSet) => Promise<NamedApi>,
): Promise<SnapshotUpdate | undefined> {
  const name = settings.snapshot!;
  const file = path.resolve(settings.cwd, name);
  const text = snapshotText(documents);
  const stats = statsOf(file);
  const stored = stats?.isFile() ? fs.readFileSync(file, 'utf8') : '';
  // Git may have changed the line ends, and a formatter the layout.
  if (stored === text || compact(stored) === compact(text)) return undefined;
  if (stats && (!stats.isFile() || (stored.trim() !== '' && !stored.includes(SNAPSHOT_EXTENSION))))
    fail(
      'output',
      `${name} is no snapshot, and would be overwritten. Give "snapshot" another name, or remove that file.`,
    );
  // A snapshot that cannot be read, as after a merge conflict, is only replaced.
  const before = stored.trim() === '' ? undefined : await read(file).catch(() => undefined);
  const changes = before ? compareApis(before, await read(documents)).changes : [];
  return {
    changes: changes.map(({ message, rule }) => ({ message, isBreaking: rule.isBreaking })),
    save: () => saveFiles([{ file, name, bytes: Buffer.from(text) }]),
  };
}

function compact(json: string): string | undefined {
  try {
    return JSON.stringify(JSON.parse(json));
  } catch {
    return undefined;
  }
}
