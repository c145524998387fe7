import fs from 'node:fs';
import os from 'node:os';
import { systemCode } from '../common/errors.js';
import { pause, removeIfEmpty } from './disk.js';
import { STAGING_PREFIX } from './listing.js';

export const LOCK_FILE = `${STAGING_PREFIX}lock`;

/** Updating a folder takes seconds at most. A lock of this age is abandoned, whoever seems to hold it. */
const ABANDONED_AFTER_MS = 60_000;

export function isRunning(pid: number): boolean {
  try {
    return pid > 0 && process.kill(pid, 0);
  } catch (error) {
    return systemCode(error) === 'EPERM';
  }
}

function isAbandoned(file: string): boolean {
  try {
    const [pid, host] = fs.readFileSync(file, 'utf8').split(' ');
    const age = Math.abs(Date.now() - fs.statSync(file).mtimeMs);
    // A run that was killed before it wrote its name leaves an empty one.
    return age > (host ? ABANDONED_AFTER_MS : 1000) || (host === os.hostname() && !isRunning(Number(pid)));
  } catch (error) {
    return systemCode(error) !== 'ENOENT';
  }
}

/** Returns whether it is held. In a folder that cannot be written to, there is nothing to guard. */
function acquire(root: string, file: string): boolean {
  for (;;) {
    try {
      fs.mkdirSync(root, { recursive: true });
      fs.writeFileSync(file, `${process.pid} ${os.hostname()}`, { flag: 'wx' });
      return true;
    } catch (error) {
      if (systemCode(error) !== 'EEXIST' || !fs.statSync(root).isDirectory()) return false;
      if (isAbandoned(file)) fs.rmSync(file, { force: true });
      else pause(20);
    }
  }
}

/** Runs that share a folder take turns, so that none plans on what another is changing. */
export function whileLocked<Result>(root: string, work: () => Result): Result {
  const file = `${root}/${LOCK_FILE}`;
  const isNew = !fs.existsSync(root);
  const isHeld = acquire(root, file);
  try {
    return work();
  } finally {
    if (isHeld) fs.rmSync(file, { force: true });
    if (isHeld && isNew) removeIfEmpty(root);
  }
}
