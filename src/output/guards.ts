import os from 'node:os';
import path from 'node:path';
import { fail } from '../common/errors.js';
import { isWithin, realPath, shownPath } from '../common/paths.js';

function refuse(root: string, what: string): never {
  const cure = 'Give the generated files a folder of their own, or turn clean off.';
  return fail('output', `Refusing to clean ${shownPath(root)}: it ${what}. ${cure}`);
}

/** Checked before the folder is listed, since it may be a whole disk. `sources` are the files that the run reads. */
export function refuseToCleanVital(root: string, cwd: string, sources: readonly string[]): void {
  const vital: [file: string, name: string][] = [
    [cwd, 'the working directory'],
    [os.homedir(), 'the home folder'],
    ...sources.map((file): [string, string] => [file, `${shownPath(path.resolve(file))}, which this run reads`]),
  ];
  for (const [file, name] of vital) {
    // A symlink in the folder would be moved away even if its target lies elsewhere.
    const places = [realPath(file), path.join(realPath(path.dirname(path.resolve(file))), path.basename(file))];
    if (places.some((place) => isWithin(root, place))) refuse(root, `${places[0] === root ? 'is' : 'holds'} ${name}`);
  }
  if (root.split(path.sep).includes('.git')) refuse(root, 'is part of a .git folder');
}

export function refuseToCleanProject(root: string, paths: Iterable<string>): void {
  for (const entry of paths) if (/(^|\/)(package\.json|\.git)$/.test(entry)) refuse(root, `holds ${entry}`);
}
