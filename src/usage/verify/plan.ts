// Chooses the checker for each tsconfig, or says why there is none that can run.
import path from 'node:path';
import { isWithin, nearestHolding } from '../../common/paths.js';
import { because, isReason, type Reason } from '../reasons.js';
import type { Codebase } from '../source/codebase.js';
import { isComponentFile } from '../source/component.js';
import { dependenciesAt, installedAt } from '../source/packages.js';
import { isUnreadable, textOfDiagnostic } from '../source/tsconfig.js';
import { NGC, scriptOfChecker, SVELTE_CHECK, TSC, VUE_TSC, type Checker } from './checkers.js';
import { angularTsconfigsAt, projectsFor, type TsProject } from './tsconfigs.js';

/** How one tsconfig is checked. */
export interface Check {
  project: TsProject;
  checker: Checker;
  /** The checker's script. */
  script: string;
  /** Whether another project reads its declaration files, which must then be written afresh. */
  emitsDeclarations: boolean;
}

export const cannotVerify = (text: string): Reason => because('cannot-verify', text);

const isForTests = ({ file }: TsProject): boolean => /spec|test|e2e/.test(path.basename(file));

/** Whether a tsconfig is one by which Angular compiles templates. */
function isAngularBuild(project: TsProject, codebase: Codebase): boolean {
  const folder = path.dirname(project.file);
  const listed = angularTsconfigsAt(folder);
  if (isForTests(project) || (listed.length > 0 && !listed.includes(project.file))) return false;
  const isComponent = (text = ''): boolean => text.includes('@Component(') && text.includes('@angular/');
  return [...codebase.files].some((file) => isWithin(folder, file) && isComponent(codebase.textOf(file)));
}

function checkerOf(project: TsProject, codebase: Codebase): Checker {
  const folder = path.dirname(project.file);
  // A tsconfig that stands alone also serves the components that its code imports but that it does not list.
  const servesFolder = (file: string): boolean => {
    const configs = codebase.resolver.tsconfigs.at(path.dirname(file));
    return configs.length === 1 && configs[0]!.file === project.file;
  };
  const components = [
    ...project.fileNames,
    ...[...codebase.files].filter((file) => isComponentFile(file) && isWithin(folder, file) && servesFolder(file)),
  ];
  if (components.some((file) => file.endsWith('.vue'))) return VUE_TSC;
  if (components.some((file) => file.endsWith('.svelte'))) return SVELTE_CHECK;
  return isAngularBuild(project, codebase) ? NGC : TSC;
}

/**
 * Without its packages a project's calls give `any`, and the checker misses what an edit does. A few may be missing
 * from any install, such as peer dependencies, so they count as not installed only if more than half are missing.
 */
function whyPackagesAreMissing(folder: string): string | undefined {
  const names = Object.keys(dependenciesAt(folder));
  const missing = names.filter((name) => !installedAt(folder, name));
  if (missing.length * 2 <= names.length) return undefined;
  return nearestHolding(folder, '.pnp.cjs', '.pnp.js')
    ? `Yarn's Plug'n'Play finds packages only for the project's own folder, and not for a copy of it. Install once with YARN_NODE_LINKER=node-modules`
    : `the project's packages, such as ${missing[0]}, are not installed. Install them`;
}

/** A folder for declaration files that also holds sources cannot be emptied, so such a project is not emitted. */
function canEmit({ options, fileNames }: TsProject): boolean {
  const folder = options.declarationDir ?? options.outDir;
  const buildsDeclarations = options.composite || (options.declaration && !options.noEmit);
  if (options.outFile || !buildsDeclarations) return false;
  return folder ? !fileNames.some((file) => isWithin(folder, file)) : !!options.composite;
}

function checkOf(project: TsProject, all: readonly TsProject[], codebase: Codebase): Check | Reason {
  const [folder, name] = [path.dirname(project.file), codebase.nameOf(project.file)];
  const missing = whyPackagesAreMissing(folder);
  if (missing) return cannotVerify(missing);
  const fault = project.errors.find(isUnreadable);
  if (fault)
    return cannotVerify(
      `${name} cannot be read in full: ${textOfDiagnostic(fault, codebase.options.cwd)} If your framework writes that file, as "nuxi prepare" and "svelte-kit sync" do, run that first`,
    );
  const checker = checkerOf(project, codebase);
  const script = scriptOfChecker(checker, folder);
  if (!script)
    return cannotVerify(
      `${name} needs ${checker.name} to be checked, and ${checker.package} is not installed. Install it`,
    );
  const isRead = all.some(({ upstream }) => upstream.includes(project));
  return { project, checker, script, emitsDeclarations: isRead && canEmit(project) };
}

/** The checks that tell whether a change of some files is safe, in the order in which they must run. */
export function planChecks(changed: readonly string[], codebase: Codebase): Check[] | Reason {
  const projects = projectsFor(changed, codebase);
  const checks: Check[] = [];
  for (const project of projects) {
    const check = checkOf(project, projects, codebase);
    if (!isReason(check)) checks.push(check);
    else if (project.isAffected) return check;
    else
      codebase.warn(
        project.file,
        `this project does not depend on the changed code, and is not compiled: ${check.text}`,
        true,
      );
  }
  return checks;
}
