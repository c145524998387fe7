import fs from 'node:fs';
import path from 'node:path';
import { groupBy } from '../common/collections.js';
import { isWithin, withSlashes } from '../common/paths.js';
import type { Codebase } from '../usage/source/codebase.js';
import { HTTP_FILE } from '../writers/http.js';

/** `api` is the usual place, and also where many projects keep their own calls. */
export function outputUnder(root: string): string {
  const isFree = (folder: string): boolean =>
    fs.existsSync(`${folder}/${HTTP_FILE}`) ||
    !['', '.ts', '.tsx', '.js'].some((ending) => fs.existsSync(folder + ending));
  return ['api', 'generated'].map((name) => `${root}/${name}`).find(isFree) ?? `${root}/api-types`;
}

/** The folder of sources that a file is compiled in: what its tsconfig includes, or the `src` in that. */
function sourceRootOf(file: string, { resolver }: Codebase): string | undefined {
  const configs = resolver.tsconfigs.at(path.dirname(file));
  const included = configs.flatMap(({ wildcardDirectories = {} }) =>
    Object.entries(wildcardDirectories).flatMap(([folder, isDeep]) => (isDeep ? path.resolve(folder) : [])),
  );
  const root = included.find((folder) => isWithin(folder, file));
  const isWholeProject = configs.some((config) => path.dirname(config.file) === root);
  return root && isWholeProject && path.basename(root) !== 'src' ? path.join(root, 'src') : root;
}

/** A folder that the tsconfig covers which has most of these files, in a monorepo too. */
export function proposeOutput(files: readonly string[], codebase: Codebase): string {
  const { cwd } = codebase.options;
  const roots = [...groupBy(files, (file) => sourceRootOf(file, codebase))].filter(
    ([root]) => root && isWithin(cwd, root),
  );
  const [root = path.join(cwd, 'src')] = roots.sort((a, b) => b[1].length - a[1].length)[0] ?? [];
  return outputUnder(withSlashes(`./${path.relative(cwd, root)}`).replace(/\/$/, ''));
}
