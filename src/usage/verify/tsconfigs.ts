// Works out which tsconfigs must be checked when some files change.
import fs from 'node:fs';
import path from 'node:path';
import { dependenciesFirst, reachable } from '../../common/collections.js';
import { nearestHolding } from '../../common/paths.js';
import type { Codebase } from '../source/codebase.js';
import { ownDependenciesOf } from '../source/packages.js';
import { isUnreadable, readTsconfig, type Tsconfig } from '../source/tsconfig.js';
import { ownPackages } from '../source/workspaces.js';

import ts = require('typescript');

/** These stand beside a `tsconfig.json`, which may not refer to them. */
const SIBLING_NAMES = ['tsconfig.app.json', 'tsconfig.spec.json', 'tsconfig.test.json'];

/** A tsconfig, with every file that it lists, components included. */
export interface TsProject extends Tsconfig {
  /** Whether it is in a package that changes, or in one that depends on such a package. */
  isAffected: boolean;
  /** The others whose declaration files it may read. */
  upstream: TsProject[];
}

const packageOf = (file: string): string | undefined => nearestHolding(path.dirname(file), 'package.json');

/** Tells, for the folder of a package, the folders of the workspace's packages that it depends on. */
function workspaceDependencies(packages: ReadonlyMap<string, string>): (folder: string | undefined) => string[] {
  return (folder) => (folder ? ownDependenciesOf(folder).flatMap((name) => packages.get(name) ?? []) : []);
}

const TSCONFIG_IN_ANGULAR_JSON = /"tsConfig":\s*"([^"]+)"/g;

/** The tsconfigs that an Angular workspace builds and tests with. */
export function angularTsconfigsAt(folder: string): string[] {
  const home = nearestHolding(folder, 'angular.json');
  const settings = home ? (ts.sys.readFile(path.join(home, 'angular.json')) ?? '') : '';
  const named = settings.matchAll(TSCONFIG_IN_ANGULAR_JSON);
  return Array.from(named, ([, file]) => path.resolve(home!, file!)).filter((file) => fs.existsSync(file));
}

function tsconfigsFor(folders: ReadonlySet<string>, { resolver }: Codebase): Set<string> {
  const main = new Set(
    [...folders].flatMap((folder) => resolver.tsconfigs.at(folder)).map(({ file }) => path.resolve(file)),
  );
  const siblings = [...new Set([...main].map((file) => path.dirname(file)))].flatMap((folder) => [
    ...SIBLING_NAMES.map((name) => path.join(folder, name)).filter((file) => fs.existsSync(file)),
    ...angularTsconfigsAt(folder),
  ]);
  return new Set([...main, ...siblings]);
}

/**
 * The tsconfigs of the scanned code, and those of the workspace's packages that import it. Each comes after those
 * whose declaration files it reads.
 */
export function projectsFor(changed: readonly string[], codebase: Codebase): TsProject[] {
  const packages = ownPackages([codebase.options.cwd, ...new Set(changed.map((file) => path.dirname(file)))]);
  const dependenciesOf = workspaceDependencies(packages);
  const dependentsOf = (folder: string | undefined): string[] =>
    [...packages.values()].filter((other) => dependenciesOf(other).some((each) => each === folder));
  const affected = reachable(changed.map(packageOf), dependentsOf);

  const folders = [...changed, ...codebase.files].map((file) => path.dirname(file));
  const files = tsconfigsFor(new Set([...folders, ...[...affected].filter((each) => each !== undefined)]), codebase);
  const projects = [...files]
    .map((file): TsProject => ({ ...readTsconfig(file), isAffected: affected.has(packageOf(file)), upstream: [] }))
    // A tsconfig that only refers to others has nothing of its own to check.
    .filter(({ fileNames, errors }) => fileNames.length > 0 || errors.some(isUnreadable));
  for (const project of projects) {
    const referenced = (project.projectReferences ?? []).map((each) =>
      path.resolve(ts.resolveProjectReferencePath(each)),
    );
    const imported = dependenciesOf(packageOf(project.file));
    project.upstream = projects.filter(
      ({ file }) =>
        file !== project.file && (referenced.includes(file) || imported.some((each) => each === packageOf(file))),
    );
  }
  return dependenciesFirst(projects, ({ upstream }) => upstream);
}
