import fs from 'node:fs';
import path from 'node:path';
import { messageOf } from '../../common/errors.js';
import { loadPrettier, locatePrettier } from '../../formatter/prettier.js';
import { dependenciesAt } from '../source/packages.js';
import type { Codebase } from '../source/codebase.js';
import type { Script } from '../source/script.js';

const ENCODINGS = [
  ['', 'utf8'],
  ['\uFEFF', 'utf8'],
  ['\uFEFF', 'utf16le'],
] as const;

/** The new text in the encoding of the file, or nothing if the file cannot be written back as it was read. */
export function encodedLike({ file, text }: Script, newText: string): Buffer | undefined {
  let onDisk: Buffer;
  try {
    onDisk = fs.readFileSync(file);
  } catch {
    // The user has renamed or removed it since it was read.
    return undefined;
  }
  const found = ENCODINGS.find(([bom, encoding]) => Buffer.from(bom + text, encoding).equals(onDisk));
  return found && Buffer.from(found[0] + newText, found[1]);
}

/** A file that the project's Prettier accepted is formatted, so that it still does. */
export async function formattedLike({ file, text }: Script, newText: string, codebase: Codebase): Promise<string> {
  try {
    const prettier = loadPrettier(locatePrettier(path.dirname(file)));
    const usesPrettier =
      'prettier' in dependenciesAt(path.dirname(file)) || (await prettier.resolveConfigFile(file)) !== null;
    if (!usesPrettier) return newText;
    const options = { ...(await prettier.resolveConfig(file, { editorconfig: true })), filepath: file };
    return (await prettier.check(text, options)) ? await prettier.format(newText, options) : newText;
  } catch (error) {
    codebase.warn(
      file,
      `Prettier could not format this file after its edits: ${messageOf(error).split('\n')[0]}`,
      true,
    );
    return newText;
  }
}
