import fs from 'node:fs';
import path from 'node:path';
import { createTwoFilesPatch, FILE_HEADERS_ONLY } from 'diff';
import { compareText, groupBy } from '../../common/collections.js';
import { fail } from '../../common/errors.js';
import type { Comparison } from '../types/written-types.js';
import { Build, tsconfigsOf } from '../verify/build.js';
import type { Place, ScanResult, SkippedCall, Suggestion } from '../result.js';
import { saveFiles } from '../source/save.js';
import type { Survey } from '../survey.js';
import type { TracedCall } from '../flow/traced.js';
import { CallEditor } from './calls.js';
import { proposeAliases, proposeConstants } from './declarations.js';
import { encodedLike, formattedLike } from './finish.js';
import { Habits } from './habits.js';
import type { FixTarget, Proposal } from './proposal.js';
import { rewrite, type Rewrite } from './rewrite.js';
import { verify } from './verify.js';

export interface FixJob {
  survey: Survey;
  /** All those of the project, since a type may serve calls outside the paths too. */
  calls: readonly TracedCall[];
  targets: readonly FixTarget[];
  /** Only under `--verify`. */
  comparison?: Comparison;
  mayEdit(file: string): boolean;
  onProgress(text: string): void;
}

export interface FixReport extends Pick<ScanResult, 'fixed' | 'notFixed' | 'keptBack'> {
  suggestion?: Suggestion;
}

/** Chooses the edits: of a declaration or a constant where that types a call, and else of the call itself. */
class Plan {
  /** Why each proposal that was refused is so. */
  readonly refusals = new Map<Proposal, string>();
  readonly atCalls: ReadonlyMap<TracedCall, Proposal | string>;
  private readonly shared: Proposal[];
  private readonly habits: Habits;

  constructor(private readonly job: FixJob) {
    const { survey, calls, targets, comparison } = job;
    const { evaluator, codebase } = survey;
    this.habits = new Habits(codebase);
    const editor = new CallEditor(calls, targets, evaluator, codebase, comparison);
    const matched = calls.filter(
      ({ status, site }) => status === 'matched' && job.mayEdit(path.resolve(codebase.options.cwd, site.file)),
    );
    this.atCalls = new Map(matched.map((call) => [call, editor.propose(call)]));
    const shared = comparison
      ? [...proposeAliases(calls, comparison, targets, evaluator), ...proposeConstants(matched, targets, evaluator)]
      : [];
    this.shared = shared.filter(({ script }) => job.mayEdit(script.file));
    for (const [script, proposals] of groupBy(this.all(), (each) => each.script)) {
      if (encodedLike(script, '')) continue;
      codebase.warn(script.file, 'this file is not UTF-8, or changed during the scan, so it is not converted');
      for (const each of proposals) this.refusals.set(each, 'its file cannot be written back as it was read');
    }
  }

  all(): Proposal[] {
    return [...this.shared, ...[...this.atCalls.values()].filter((each) => typeof each !== 'string')];
  }

  rewrites(alsoRefused: ReadonlyMap<Proposal, unknown> = new Map()): Map<string, Rewrite> {
    const open = this.all().filter((each) => !this.refusals.has(each) && !alsoRefused.has(each));
    const covered = new Set(open.filter(({ at }) => at).flatMap(({ calls }) => calls));
    const chosen = open.filter(({ at, calls }) => at ?? !covered.has(calls[0]!));
    return new Map(
      Array.from(
        groupBy(chosen, ({ script }) => script),
        ([script, all]) => [script.file, rewrite(script, all, this.job.survey, this.habits)],
      ),
    );
  }
}

/** Refuses the proposals that would add a compile error, or of which that cannot be told. */
function verifyPlan(plan: Plan, { survey: { codebase }, targets, onProgress }: FixJob): Suggestion | undefined {
  if (plan.all().length === 0) return undefined;
  const absent = targets.find(({ output }) => !fs.existsSync(path.join(output, 'index.ts')));
  if (absent)
    fail(
      'options',
      `--verify compiles with the generated types, and ${codebase.nameOf(absent.output)} has none. Run swagger-type-parser first.`,
    );
  onProgress('Compiling the project as it is…');
  const build = new Build(tsconfigsOf(codebase.files, codebase), codebase);
  const before = build.snapshot();
  const blindness = build.lacksPackages()
    ? "the project's packages are not installed"
    : build.hasMarkup()
      ? 'the markup of components is not compiled'
      : undefined;
  if (blindness)
    codebase.warn(
      codebase.options.cwd,
      `${blindness}, so only those edits are kept whose new type says all that the written one did`,
      true,
    );
  for (const each of plan.all()) {
    if (!before.has(each.script.file))
      plan.refusals.set(
        each,
        each.script.isComponent
          ? 'the compiler does not check components'
          : 'no tsconfig covers its file, so it cannot be compiled',
      );
    else if (blindness && !each.isHarmless) plan.refusals.set(each, `it cannot be verified, since ${blindness}`);
  }
  const errors = verify({
    build,
    before,
    rewritesWithout: (refused) => plan.rewrites(refused),
    onRound: (round) => onProgress(`Compiling with the edits, round ${round}…`),
  });
  for (const [proposal, { file, line, column, message }] of errors)
    plan.refusals.set(proposal, `${codebase.nameOf(file)}:${line}:${column} would fail: ${message}`);
  const ofOptional = [...errors].filter(
    ([{ lacksRequiredList }, { message }]) => lacksRequiredList && /undefined|optional/.test(message),
  );
  const calls = new Set(ofOptional.flatMap(([proposal]) => proposal.calls)).size;
  return ofOptional.length >= 3 && ofOptional.length * 3 >= errors.size
    ? { option: 'requiredByDefault', value: true, calls }
    : undefined;
}

/** Moves the calls whose way from the body is proven onto the generated types. Files are written at the very end. */
export async function fixCalls(job: FixJob, writes: boolean): Promise<FixReport> {
  const { codebase } = job.survey;
  const plan = new Plan(job);
  const suggestion = job.comparison && verifyPlan(plan, job);
  const rewrites = [...plan.rewrites().values()].sort((a, b) => compareText(a.script.file, b.script.file));
  const files = [];
  const converted = new Set<TracedCall>();
  for (const { script, edited, proposals } of rewrites) {
    const text = await formattedLike(script, edited.text, codebase);
    const calls = new Set(proposals.flatMap((each) => each.calls).filter((call) => !converted.has(call)));
    for (const call of calls) converted.add(call);
    files.push({ script, text, name: codebase.nameOf(script.file), calls: calls.size });
  }
  if (writes) {
    const changed = (name: string): never =>
      fail('output', `${name} changed during the scan, so no file was written. Run again.`);
    saveFiles(
      files.map(({ script, text, name }) => ({
        file: script.file,
        name,
        bytes: encodedLike(script, text) ?? changed(name),
      })),
    );
  }

  const skipped = ({ file, line, column }: Place, reason: string): SkippedCall => ({ file, line, column, reason });
  const left = [...plan.atCalls].filter(([call]) => !converted.has(call));
  return {
    suggestion,
    fixed: files.map(({ script, text, name, calls }) => {
      const diff = createTwoFilesPatch(`a/${name}`, `b/${name}`, script.text, text, undefined, undefined, {
        context: 2,
        headerOptions: FILE_HEADERS_ONLY,
      });
      return { file: name, calls, diff };
    }),
    notFixed: left.map(([{ site }, outcome]) =>
      skipped(site, typeof outcome === 'string' ? outcome : plan.refusals.get(outcome)!),
    ),
    keptBack: [...plan.refusals]
      .filter(([{ at, calls }]) => at ?? !converted.has(calls[0]!))
      .map(([{ at, calls }, reason]) => skipped(at ? codebase.placeOf(at) : calls[0]!.site, reason)),
  };
}
