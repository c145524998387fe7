import path from 'node:path';
import { asText, isObject, type JsonObject } from '../../common/json.js';
import { manifestIn, packageFoldersAbove } from './workspaces.js';

import ts = require('typescript');

const listsIn = ({ peerDependencies, devDependencies, dependencies }: JsonObject): JsonObject[] =>
  [peerDependencies, devDependencies, dependencies].filter(isObject);

/** The names of the packages that the `package.json` in a folder lists. */
export const ownDependenciesOf = (folder: string): string[] =>
  listsIn(manifestIn(folder)).flatMap((list) => Object.keys(list));

/** The packages that a folder's project lists, its monorepo's root included, with their ranges. */
export function dependenciesAt(folder: string): JsonObject {
  return Object.assign({}, ...packageFoldersAbove(folder).reverse().map(manifestIn).flatMap(listsIn)) as JsonObject;
}

/** The folder of a package that is installed for a folder. */
export function installedAt(folder: string, name: string): string | undefined {
  const home = path.join(folder, 'node_modules', name);
  if (ts.sys.fileExists(path.join(home, 'package.json'))) return home;
  return path.dirname(folder) === folder ? undefined : installedAt(path.dirname(folder), name);
}

/** Matches `5.4.2`, `^5.4` and `~5.4.2`, and captures the version. */
const SIMPLE_RANGE = /^[~^]?(\d[\d.]*)$/;

/** The version of TypeScript that a project has installed, or else the lowest that it asks for. */
export function typeScriptVersionAt(folder: string): string | undefined {
  const listed = asText(dependenciesAt(folder).typescript);
  const home = listed && installedAt(folder, 'typescript');
  return home ? asText(manifestIn(home).version) : SIMPLE_RANGE.exec(listed ?? '')?.[1];
}
