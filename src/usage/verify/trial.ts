import path from 'node:path';
import { systemCode } from '../../common/errors.js';
import { isReason, type Reason } from '../reasons.js';
import type { Codebase } from '../source/codebase.js';
import { isDeclarationFile } from '../source/files.js';
import type { CompileError } from './checkers.js';
import { cannotVerify, planChecks, type Check } from './plan.js';
import { isPlanted, withPlantedError } from './planted-errors.js';
import { ProjectCopy } from './project-copy.js';
import { Scratch } from './scratch.js';

/** The new text of some files. A file whose text is `undefined` is removed. */
export type Overlay = ReadonlyMap<string, string | undefined>;

/** Tells where a place in a changed file was before the change. */
export type PlaceBefore = (error: CompileError) => { line: number; column: number };

/** Of each tsconfig this many files get a planted error, in case the first is under `@ts-nocheck`. */
const SAMPLES_PER_TSCONFIG = 3;

/** Ends a trial whose checker turns out not to work. */
class CheckerFailure extends Error {}

/** What the checkers say of the project as it is, with no change. */
interface StateBefore {
  errors: Set<string>;
  checkedFiles: Set<string | undefined>;
}

const keyOf = ({ file, code }: CompileError, { line, column }: { line: number; column: number }): string =>
  `${file}:${line}:${column} ${code}`;

/** Runs the project's own checkers on a copy of it, to learn which errors a change would add. */
export class Trial {
  private readonly folders: ReadonlySet<string>;
  private readonly before: Promise<StateBefore>;
  private readonly copy: ProjectCopy;

  /** The run without any change starts at once, and goes on beside the first run with one. */
  constructor(
    private readonly checks: readonly Check[],
    private readonly changed: readonly string[],
    private readonly codebase: Codebase,
    private readonly scratch: Scratch,
  ) {
    const listed = checks
      .flatMap(({ project }) => [project.file, ...project.fileNames])
      .map((file) => path.resolve(file));
    const isOwn = (file: string): boolean => !file.split(path.sep).includes('node_modules');
    this.folders = new Set([...codebase.files, ...listed].filter(isOwn).map((file) => path.dirname(file)));
    this.before = this.runWithoutChanges();
    // It may fail before anything awaits it, and Node would then end the process for an unhandled rejection.
    this.before.catch(() => undefined);
    this.copy = this.newCopy('after');
  }

  /** Whether a checker really looks at one of the changed files. */
  async isChecked(file: string): Promise<boolean> {
    return (await this.before).checkedFiles.has(file);
  }

  /** The errors that the project would have with these files, and does not have now. */
  async newErrors(overlay: Overlay, placeBefore: PlaceBefore = (error) => error): Promise<CompileError[]> {
    this.copy.lay(overlay);
    const [{ errors: known }, found] = await Promise.all([this.before, this.runAll(this.copy)]);
    // A file that two tsconfigs hold has its errors reported twice.
    const distinct = new Map([...found.values()].flat().map((error) => [keyOf(error, error), error]));
    return [...distinct.values()].filter((error) => !known.has(keyOf(error, placeBefore(error))));
  }

  private newCopy(name: string): ProjectCopy {
    const copy = new ProjectCopy(path.join(this.scratch.folder, name), this.folders);
    for (const folder of this.checks.flatMap((check) => declarationFolderOf(check) ?? [])) copy.makeEmpty(folder);
    return copy;
  }

  private async runWithoutChanges(): Promise<StateBefore> {
    const samples = new Map(this.checks.map((check) => [check, this.samplesOf(check)]));
    const planted = [...this.changed, ...[...samples.values()].flat()].flatMap((file) => {
      const script = this.codebase.script(file);
      const text = script && withPlantedError(script);
      return text ? [[file, text] as const] : [];
    });
    const copy = this.newCopy('before');
    copy.lay(new Map(planted));
    const found = await this.runAll(copy);
    for (const [check, errors] of found)
      if (check.project.isAffected && samples.get(check)!.length > 0) this.failIfErrorsAreHidden(check, errors);
    const all = [...found.values()].flat();
    return {
      errors: new Set(all.map((error) => keyOf(error, error))),
      checkedFiles: new Set(all.filter(isPlanted).map(({ file }) => file)),
    };
  }

  private samplesOf({ project }: Check): string[] {
    const isUsable = (file: string): boolean =>
      /\.[cm]?tsx?$/.test(file) && !isDeclarationFile(file) && this.codebase.textOf(file) !== undefined;
    return project.fileNames
      .map((file) => path.resolve(file))
      .filter(isUsable)
      .slice(0, SAMPLES_PER_TSCONFIG);
  }

  /** Throws if the errors that the project has now keep its checker from seeing new ones. */
  private failIfErrorsAreHidden({ project, checker }: Check, errors: readonly CompileError[]): void {
    const [first] = errors.filter((error) => !isPlanted(error));
    const skipsTemplates = first !== undefined && checker.stopsAtFirstErrors;
    if (errors.some(isPlanted) && !skipsTemplates) return;
    const command = `${checker.name} with ${this.codebase.nameOf(project.file)}`;
    throw new CheckerFailure(
      first
        ? `${command} stops at an error that the project has already. Mend that first: ${describeError(first, this.codebase)}`
        : `${command} does not check types. Turn noCheck off`,
    );
  }

  private async runAll(copy: ProjectCopy): Promise<Map<Check, CompileError[]>> {
    const found = new Map<Check, CompileError[]>();
    for (const check of this.checks) found.set(check, await this.runOne(check, copy));
    return found;
  }

  private async runOne(check: Check, copy: ProjectCopy): Promise<CompileError[]> {
    const { project, checker, script, emitsDeclarations } = check;
    const [tsconfig, declarations] = [copy.pathOf(project.file), declarationFolderOf(check)];
    const job = {
      tsconfig,
      buildInfo: copy.pathOf(`/${this.checks.indexOf(check)}.tsbuildinfo`),
      emitsDeclarations,
      declarationDir: declarations && copy.pathOf(declarations),
    };
    const cwd = path.dirname(tsconfig);
    const { output, hasFailed } = await this.scratch.run(script, checker.argumentsFor(job), cwd);
    const errors = checker.errorsIn(output);
    if (hasFailed && errors.length === 0) {
      const lines = copy
        .asOriginal(output)
        .split('\n')
        .map((line) => line.trim())
        .filter(Boolean);
      const cause = lines.find((line) => /^\w*Error\b/.test(line)) ?? lines[0] ?? 'it printed nothing';
      throw new CheckerFailure(`${checker.name} does not run with ${this.codebase.nameOf(project.file)}: ${cause}`);
    }
    return errors.map((error) => ({
      ...error,
      file: error.file && copy.asOriginal(path.resolve(cwd, error.file)),
      message: copy.asOriginal(error.message),
    }));
  }
}

function declarationFolderOf({ project: { options }, emitsDeclarations }: Check): string | undefined {
  const folder = options.declarationDir ?? options.outDir;
  return emitsDeclarations && folder ? path.resolve(folder) : undefined;
}

/** Such as `src/a.ts:3:5: Type 'string' is not assignable to type 'number'.` */
export const describeError = ({ file, line, column, message }: CompileError, codebase: Codebase): string =>
  file ? `${codebase.nameOf(file)}:${line}:${column}: ${message}` : message;

/** Does some work with a trial of changes to these files, or gives the reason why the project's checker cannot run. */
export async function withTrial<Result extends object>(
  changed: readonly string[],
  codebase: Codebase,
  work: (trial: Trial) => Promise<Result>,
): Promise<Result | Reason> {
  const checks = planChecks(changed, codebase);
  if (isReason(checks)) return checks;
  const scratch = new Scratch();
  try {
    return await work(new Trial(checks, changed, codebase, scratch));
  } catch (error) {
    if (error instanceof CheckerFailure) return cannotVerify(error.message);
    if (systemCode(error))
      return cannotVerify(
        `the project cannot be copied to the temporary folder (${systemCode(error)}). Check the disk, or set TMPDIR`,
      );
    throw error;
  } finally {
    scratch.remove();
  }
}
