import path from 'node:path';
import fs from 'fs-extra';
import { fail, messageOf } from '../common/errors.js';
import { isObject } from '../common/json.js';
import { OUR_STYLE } from '../printer/style.js';
import type { Prettier, PrettierOptions } from './prettier.js';

const OUR_SETTINGS = { singleQuote: OUR_STYLE.quote === "'", printWidth: OUR_STYLE.width };

function listsPrettier(folder: string): boolean {
  const manifest: unknown = fs.readJsonSync(path.join(folder, 'package.json'), { throws: false });
  const lists = isObject(manifest) ? [manifest.dependencies, manifest.devDependencies] : [];
  return lists.some((list) => isObject(list) && 'prettier' in list);
}

/** It is not enough that Prettier can be imported, since npm puts our own copy among the project's packages. */
function dependsOnPrettier(folder: string): boolean {
  const parent = path.dirname(folder);
  return listsPrettier(folder) || (parent !== folder && dependsOnPrettier(parent));
}

/** The project's Prettier settings for a file. With none, a project that runs Prettier itself expects its defaults. */
export async function optionsFor(prettier: Prettier, filepath: string): Promise<PrettierOptions> {
  try {
    const config =
      (await prettier.resolveConfig(filepath, { editorconfig: true })) ??
      (dependsOnPrettier(path.dirname(filepath)) ? {} : OUR_SETTINGS);
    // `pretty` is the request to format, whatever pragma the project asks of other files.
    return { ...config, requirePragma: false };
  } catch (error) {
    return fail('options', `Cannot read the Prettier settings: ${messageOf(error)}\nCorrect them, or turn pretty off.`);
  }
}
