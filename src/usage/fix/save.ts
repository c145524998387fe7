import fs from 'node:fs';
import path from 'node:path';
import { fail, systemCode } from '../../common/errors.js';
import { isWithin, realPath } from '../../common/paths.js';
import { whenFree } from '../../output/disk.js';
import { relativeName, type Codebase } from '../source/codebase.js';
import type { Rewrite } from './index.js';

/** A file as it is on disk, and as it is to be. */
export interface Replacement extends Rewrite {
  bytes: Buffer;
}

/** Leaves out, with a warning, a file that cannot be written back as it was read, or that a symlink puts outside `roots`. */
export function encodeRewrites(
  rewrites: readonly Rewrite[],
  roots: readonly string[],
  codebase: Codebase,
): Replacement[] {
  return rewrites.flatMap((rewrite) => {
    const { file, text } = rewrite.script;
    const onDisk = fs.readFileSync(file);
    const isInside = roots.some((root) =>
      isWithin(
        path.join(realPath(path.dirname(path.resolve(root))), path.basename(path.resolve(root))),
        realPath(file),
      ),
    );
    for (const [bom, encoding] of isInside
      ? ([
          ['', 'utf8'],
          ['\uFEFF', 'utf8'],
          ['\uFEFF', 'utf16le'],
        ] as const)
      : []) {
      if (Buffer.from(bom + text, encoding).equals(onDisk))
        return { ...rewrite, bytes: Buffer.from(bom + rewrite.text, encoding) };
    }
    codebase.warn(
      file,
      `this file ${isInside ? 'is not UTF-8, or changed during the scan' : 'lies behind a symlink'}, so it is not converted`,
    );
    return [];
  });
}

/** Every file is written in full beside its place before any is replaced. */
export function saveReplacements(replacements: readonly Replacement[]): void {
  const staged = new Map<string, string>();
  let current = '';
  try {
    for (const { script, bytes } of replacements) {
      current = script.file;
      const temporary = path.join(path.dirname(current), `.swagger-type-parser-${process.pid}-${staged.size}`);
      fs.accessSync(current, fs.constants.W_OK);
      staged.set(temporary, current);
      fs.writeFileSync(temporary, bytes, { flag: 'wx' });
      fs.chmodSync(temporary, fs.statSync(current).mode);
    }
    for (const [temporary, file] of staged) whenFree(() => fs.renameSync(temporary, (current = file)));
  } catch (error) {
    for (const temporary of staged.keys()) fs.rmSync(temporary, { force: true });
    fail(
      'output',
      `Cannot write ${relativeName(current)} (${systemCode(error)}). No file is half written. Check its permissions and the disk, and run again.`,
    );
  }
}
