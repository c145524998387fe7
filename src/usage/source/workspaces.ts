import fs from 'node:fs';
import path from 'node:path';
import { asList, asText, isObject, type JsonObject } from '../../common/json.js';
import { nearestHolding } from '../../common/paths.js';

import ts = require('typescript');

function readOrEmpty(file: string): string {
  try {
    return fs.readFileSync(file, 'utf8');
  } catch {
    return '';
  }
}

/** The `package.json` of a folder, or an empty one. */
export function manifestIn(folder: string): JsonObject {
  const text = readOrEmpty(path.join(folder, 'package.json'));
  return (ts.parseConfigFileTextToJson('package.json', text).config as JsonObject | undefined) ?? {};
}

/** Matches an item of a YAML list, such as `- 'packages/*'`, and captures it without its quotes. */
const YAML_LIST_ITEM = /^\s*-\s*['"]?([^'"#\s]+)/gm;

/** npm and Yarn list the workspaces in `package.json`, and pnpm in a file of its own. */
function workspaceGlobs(folder: string): string[] {
  const { workspaces } = manifestIn(folder);
  const ofPnpm = readOrEmpty(path.join(folder, 'pnpm-workspace.yaml')).matchAll(YAML_LIST_ITEM);
  return [
    ...asList(isObject(workspaces) ? workspaces.packages : workspaces).flatMap((glob) => asText(glob) ?? []),
    ...Array.from(ofPnpm, ([, glob]) => glob!),
  ].filter((glob) => !glob.startsWith('!'));
}

/** The folders that have a `package.json`, from this one upwards. */
export function packageFoldersAbove(folder: string): string[] {
  const nearest = nearestHolding(folder, 'package.json');
  if (!nearest) return [];
  return path.dirname(nearest) === nearest ? [nearest] : [nearest, ...packageFoldersAbove(path.dirname(nearest))];
}

/** The folders of the packages of a monorepo whose root this is. */
export function workspacesOf(root: string): string[] {
  const globs = workspaceGlobs(root).map((glob) => `${glob}/package.json`);
  if (globs.length === 0) return [];
  return ts.sys.readDirectory(root, ['.json'], ['**/node_modules'], globs).map((file) => path.resolve(file, '..'));
}

/** The folder of each package of the project, by its name. An install links these, but a fresh checkout has none. */
export function ownPackages(starts: readonly string[]): Map<string, string> {
  const folders = [...new Set(starts.flatMap(packageFoldersAbove))].flatMap((root) => [root, ...workspacesOf(root)]);
  return new Map(folders.map((folder) => [asText(manifestIn(folder).name) ?? '', folder]));
}
