import fs from 'fs-extra';
import os from 'node:os';
import path from 'node:path';
import type { OutputFile } from '../common/marker.js';
import { removeIfEmpty, whenFree } from './disk.js';
import { STAGING_PREFIX } from './listing.js';
import { isRunning, LOCK_FILE } from './lock.js';
import type { Plan } from './plan.js';

/** A process number can be used again, so a staging folder of this age is abandoned whoever has the number now. */
const ABANDONED_AFTER_MS = 10 * 60 * 1000;

function removeAbandonedStaging(root: string): void {
  for (const name of fs.readdirSync(root)) {
    if (!name.startsWith(STAGING_PREFIX) || name === LOCK_FILE) continue;
    const folder = path.join(root, name);
    const age = Date.now() - (fs.lstatSync(folder, { throwIfNoEntry: false })?.mtimeMs ?? 0);
    const pid = parseInt(name.slice(STAGING_PREFIX.length));
    const isInUse = age < ABANDONED_AFTER_MS && pid !== process.pid && isRunning(pid);
    if (!isInUse) fs.removeSync(folder);
  }
}

function stage(staging: string, files: readonly OutputFile[]): void {
  const made = new Set<string>();
  for (const file of files) {
    const target = `${staging}/${file.path}`;
    const folder = target.slice(0, target.lastIndexOf('/'));
    if (!made.has(folder)) fs.ensureDirSync(folder);
    made.add(folder);
    fs.writeFileSync(target, file.content);
  }
}

/** A rename is atomic, and a folder that is new arrives in one. */
function moveInto(from: string, to: string): void {
  for (const entry of fs.readdirSync(from, { withFileTypes: true })) {
    const [source, target] = [path.join(from, entry.name), path.join(to, entry.name)];
    const isMerge = entry.isDirectory() && fs.lstatSync(target, { throwIfNoEntry: false })?.isDirectory();
    if (isMerge) moveInto(source, target);
    else whenFree(() => fs.renameSync(source, target));
  }
}

function moveAside(root: string, paths: readonly string[], onMoved: (refuge: string) => void): void {
  const refuge = fs.mkdtempSync(path.join(os.tmpdir(), 'swagger-type-parser-moved-'));
  onMoved(refuge);
  // Unlike a rename, this works when the temporary folder is on another disk.
  for (const each of paths) move(path.join(root, each), path.join(refuge, each));
}

function move(from: string, to: string): void {
  if (!fs.lstatSync(from).isSymbolicLink()) return fs.moveSync(from, to);
  // fs-extra would follow the link, and fail if it leads nowhere.
  fs.ensureDirSync(path.dirname(to));
  fs.symlinkSync(fs.readlinkSync(from), to);
  fs.unlinkSync(from);
}

/**
 * Every new file is written in full to a staging folder before anything is touched, so a full disk changes
 * nothing and a killed run leaves only whole files. `onMoved` is told of the folder to which foreign files go, before anything can fail.
 */
export function applyPlan(root: string, plan: Plan, onMoved: (refuge: string) => void): void {
  const files = [...plan.added, ...plan.changed];
  fs.mkdirSync(root, { recursive: true });
  removeAbandonedStaging(root);
  const staging = files.length > 0 ? fs.mkdtempSync(path.join(root, `${STAGING_PREFIX}${process.pid}-`)) : undefined;
  try {
    if (staging) stage(staging, files);
    if (plan.foreign.length > 0) moveAside(root, plan.foreign, onMoved);
    // Removing comes first: on a disk that ignores case, a stale file may be a new one under another spelling.
    for (const stale of plan.stale) whenFree(() => fs.rmSync(path.join(root, stale), { force: true }));
    for (const folder of plan.spareFolders) removeIfEmpty(path.join(root, folder));
    if (staging) moveInto(staging, root);
  } finally {
    if (staging) fs.removeSync(staging);
  }
}
