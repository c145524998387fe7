import fs from 'fs-extra';
import { systemCode } from '../common/errors.js';

const RETRY_DELAYS_MS = [10, 40, 150, 400, 1000];

export function pause(milliseconds: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}

/** On Windows a rename or a removal fails for as long as a virus scanner or an indexer holds the file. */
export function whenFree(change: () => void): void {
  for (const delay of RETRY_DELAYS_MS) {
    try {
      return change();
    } catch (error) {
      if (!/^(EPERM|EBUSY|EACCES)$/.test(systemCode(error))) throw error;
      pause(delay);
    }
  }
  change();
}

export function removeIfEmpty(folder: string): void {
  try {
    fs.rmdirSync(folder);
  } catch (error) {
    if (!/^(ENOTEMPTY|EEXIST|ENOENT|EBUSY)$/.test(systemCode(error))) throw error;
  }
}
