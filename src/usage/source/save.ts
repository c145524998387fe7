import fs from 'node:fs';
import path from 'node:path';
import { fail, systemCode } from '../../common/errors.js';
import { realPath } from '../../common/paths.js';
import { whenFree } from '../../output/disk.js';

/** The signals by which a user or a CI job stops a run. */
export const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

export interface NewFile {
  file: string;
  /** As messages show it. */
  name: string;
  bytes: Buffer;
}

/**
 * Gives a copy the owner and the mode of the file, and tells whether it can then be renamed over it. It cannot if the
 * owner cannot be set, or if the file has hard links, which a rename would break.
 */
function prepareForRename(copy: string, file: string): boolean {
  const stats = fs.statSync(file, { throwIfNoEntry: false });
  if (!stats) return true;
  fs.accessSync(file, fs.constants.W_OK);
  const { uid, gid } = fs.statSync(copy);
  try {
    if (uid !== stats.uid || gid !== stats.gid) fs.chownSync(copy, stats.uid, stats.gid);
  } catch {
    return false;
  }
  fs.chmodSync(copy, stats.mode);
  return stats.nlink === 1;
}

/** Every file is written in full beside its place before any is replaced, so a full disk changes nothing. */
export function saveFiles(files: readonly NewFile[]): void {
  const copies: string[] = [];
  let current = '';
  // A listener keeps Ctrl-C from ending the process halfway, with copies left among the sources.
  const ignoreSignal = (): void => undefined;
  for (const signal of STOP_SIGNALS) process.on(signal, ignoreSignal);
  try {
    const staged = files.map(({ file: given, name, bytes }) => {
      const file = realPath(given);
      const copy = path.join(path.dirname(file), `.swagger-type-parser-${process.pid}-${copies.length}`);
      current = name;
      copies.push(copy);
      fs.mkdirSync(path.dirname(file), { recursive: true });
      fs.writeFileSync(copy, bytes, { flag: 'wx' });
      return { file, name, bytes, copy, isRenamed: prepareForRename(copy, file) };
    });
    for (const { file, name, bytes, copy, isRenamed } of staged) {
      current = name;
      if (!isRenamed) fs.rmSync(copy);
      whenFree(() => (isRenamed ? fs.renameSync(copy, file) : fs.writeFileSync(file, bytes)));
    }
  } catch (error) {
    for (const copy of copies.filter((each) => fs.existsSync(each))) fs.rmSync(copy);
    fail(
      'output',
      `Cannot write ${current} (${systemCode(error)}). Check its permissions and the disk, and run again.`,
    );
  } finally {
    for (const signal of STOP_SIGNALS) process.off(signal, ignoreSignal);
  }
}
