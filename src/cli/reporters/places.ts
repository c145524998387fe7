// How a report names a place in the user's code.
import path from 'node:path';
import { isWithin, nearestHolding, realPath, withSlashes } from '../../common/paths.js';
import { escapeUnprintable } from '../../common/unprintable.js';
import type { SourceWarning } from '../../usage/result.js';

export const placeText = ({ file, line, column }: Omit<SourceWarning, 'message'>): string =>
  line ? `${file}:${line}:${column}` : file;

export const warningText = (warning: SourceWarning): string =>
  escapeUnprintable(warning.file === '.' ? warning.message : `${placeText(warning)}: ${warning.message}`);

/** The way from the top of the repository to the working directory, such as `web/`. Without git, actions/checkout leaves no `.git`. */
export function prefixOf(cwd: string): string {
  const workspace = process.env.GITHUB_WORKSPACE && realPath(process.env.GITHUB_WORKSPACE);
  const top = nearestHolding(cwd, '.git') ?? (workspace && isWithin(workspace, cwd) ? workspace : cwd);
  const route = withSlashes(path.relative(top, cwd));
  return route && `${route}/`;
}

/** A file as GitHub knows it: `shared/a.ts` for `../shared/a.ts` under the prefix `web/`. */
export const fromTop = (file: string, prefix: string): string => path.posix.join(prefix, file);
