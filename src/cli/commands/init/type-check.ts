// Chooses the command that checks the types of a whole project, for the user to run in CI.
import fs from 'node:fs';
import path from 'node:path';
import { withSlashes } from '../../../common/paths.js';
import { readTsconfig, withReferences, type Tsconfig } from '../../../usage/source/tsconfig.js';
import { NGC, SVELTE_CHECK, TSC, VUE_TSC } from '../../../usage/verify/checkers.js';
import { angularTsconfigsAt } from '../../../usage/verify/tsconfigs.js';

const listing =
  (ending: string) =>
  ({ fileNames }: Tsconfig): boolean =>
    fileNames.some((file) => file.endsWith(ending));

/** A path from the folder, in quotes if a shell would split it. */
function argumentFor(file: string, folder: string): string {
  const name = withSlashes(path.relative(folder, file));
  return /^[\w./@-]+$/.test(name) ? name : `"${name}"`;
}

/** The command to run in a folder, without `npx`. There is none if the folder has no `tsconfig.json`. */
export function typeCheckCommand(folder: string): string | undefined {
  const file = path.join(folder, 'tsconfig.json');
  if (!fs.existsSync(file)) return undefined;
  const configs = withReferences(file, (each) => readTsconfig(each));

  // Neither svelte-check nor ngc follows references, so each is given the app's own tsconfig.
  const svelte = configs.find(listing('.svelte'));
  if (svelte) return `${SVELTE_CHECK.name} --tsconfig ./${argumentFor(svelte.file, folder)}`;
  const angular = angularTsconfigsAt(folder).find((each) => !/spec|test|e2e/.test(path.basename(each)));
  if (angular) return `${NGC.name} -p ${argumentFor(angular, folder)} --noEmit`;

  const { name } = configs.some(listing('.vue')) ? VUE_TSC : TSC;
  // Without -b, a tsconfig that only refers to others passes with no file checked.
  const onlyRefers = configs.length > 1 && configs[0]!.fileNames.length === 0;
  return `${name} ${onlyRefers ? '-b' : '--noEmit'}`;
}
