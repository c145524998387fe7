import { createRequire } from 'node:module';
import path from 'node:path';
import { asText, isObject, type JsonObject } from '../../common/json.js';
import type { Compiler } from './tsconfig.js';
import { manifestIn, packageFoldersAbove } from './workspaces.js';

import ts = require('typescript');

/** The packages that a folder's project lists, its monorepo's root included, with their ranges. */
export function dependenciesAt(folder: string): JsonObject {
  const lists = packageFoldersAbove(folder)
    .reverse()
    .map(manifestIn)
    .flatMap((each) => [each.peerDependencies, each.devDependencies, each.dependencies]);
  return Object.assign({}, ...lists.filter(isObject)) as JsonObject;
}

/** The folder of a package that is installed for a folder. */
export function installedAt(folder: string, name: string): string | undefined {
  const home = path.join(folder, 'node_modules', name);
  if (ts.sys.fileExists(path.join(home, 'package.json'))) return home;
  return path.dirname(folder) === folder ? undefined : installedAt(path.dirname(folder), name);
}

/** The version of TypeScript that a project has installed, or else the lowest that it asks for. */
export function typeScriptVersionAt(folder: string): string | undefined {
  const listed = asText(dependenciesAt(folder).typescript);
  const home = listed && installedAt(folder, 'typescript');
  return home ? asText(manifestIn(home).version) : /^[~^]?(\d[\d.]*)$/.exec(listed ?? '')?.[1];
}

/** The project's own compiler, whose verdict is the one that counts, or ours if that is absent or has no such API. */
export function compilerAt(folder: string): Compiler {
  try {
    const theirs = createRequire(import.meta.url)(
      installedAt(folder, 'typescript') ?? 'typescript',
    ) as Partial<Compiler>;
    return theirs.createProgram ? (theirs as Compiler) : ts;
  } catch {
    return ts;
  }
}
