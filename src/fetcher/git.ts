// Reads files as they were at a git revision. No shell is involved, and git never meets a revision where it takes a flag.
import { spawnSync, type SpawnSyncReturns } from 'node:child_process';
import path from 'node:path';
import { fail } from '../common/errors.js';
import { quoted } from '../common/json.js';
import { MAX_BYTES } from '../common/limits.js';
import { withSlashes } from '../common/paths.js';
import type { ReadLocal } from './loader.js';

const git = (cwd: string, ...args: string[]): SpawnSyncReturns<Buffer> =>
  spawnSync('git', args, { cwd, maxBuffer: MAX_BYTES });

function commitOf(revision: string, cwd: string): string {
  const refuse = (problem: string): never =>
    fail('input', `Cannot compare with ${quoted(revision)}: it is no file, and ${problem}`);
  const probe = git(cwd, 'rev-parse', '--is-shallow-repository');
  if (probe.error) refuse('git cannot be run. Install git, or give --from a file or a URL.');
  if (probe.status !== 0)
    refuse(
      'this folder is in no git repository that git will read. Give --from the old document, or set "snapshot" and generate.',
    );
  const found = /^-|\0/.test(revision)
    ? undefined
    : git(cwd, 'rev-parse', '--verify', '--quiet', `${revision}^{commit}`);
  if (found?.status === 0) return found.stdout.toString().trim();
  return refuse(
    probe.stdout.toString().trim() === 'true'
      ? 'this shallow clone has no such revision. Fetch it, as "fetch-depth: 0" does for actions/checkout.'
      : 'git knows no such revision. Check its spelling, and fetch it. A remote branch is named like origin/main.',
  );
}

/** It gives nothing for a file that the revision does not have. */
export function filesAt(revision: string, cwd: string): ReadLocal {
  const commit = commitOf(revision, cwd);
  return async (file, label) => {
    const name = `${commit}:./${withSlashes(path.relative(cwd, file))}`;
    if (git(cwd, 'rev-parse', '--verify', '--quiet', name).status !== 0) return undefined;
    const { status, stdout, stderr } = git(cwd, 'cat-file', 'blob', name);
    return status === 0
      ? stdout
      : fail('input', `Cannot read ${label} at ${revision}: ${stderr.toString().trim() || 'it is too large'}`);
  };
}
