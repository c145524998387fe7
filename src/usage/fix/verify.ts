// `--verify`: takes back the edits that the project's own checker does not accept.
import fs from 'node:fs';
import path from 'node:path';
import { fail } from '../../common/errors.js';
import { because, isReason, type Reason } from '../reasons.js';
import type { Codebase } from '../source/codebase.js';
import { lineAndColumn } from '../source/script.js';
import type { CompileError } from '../verify/checkers.js';
import { cannotVerify } from '../verify/plan.js';
import { withTrial, type Trial } from '../verify/trial.js';
import { Blame, positionOf } from './blame.js';
import type { Plan } from './plan.js';
import type { FixJob } from './proposal.js';
import type { Rewrite } from './rewrite.js';

/**
 * These rounds take back only the edits nearest to an error. Later ones take back all that it leads to, so that the
 * rounds end.
 */
const CAREFUL_ROUNDS = 3;

const NOT_CHECKED = cannotVerify("the project's checker does not look at its file. Include that in a tsconfig");

/** The line and the column that the place of an error has in the file on disk. */
function placeOnDisk(error: CompileError, rewrites: ReadonlyMap<string, Rewrite>): { line: number; column: number } {
  const rewrite = rewrites.get(error.file ?? '');
  if (!rewrite) return error;
  return lineAndColumn(rewrite.script, rewrite.edited.positionBefore(positionOf(error, rewrite.edited.text)));
}

function takeBack(
  errors: readonly CompileError[],
  rewrites: ReadonlyMap<string, Rewrite>,
  blame: Blame,
  plan: Plan,
  codebase: Codebase,
  blamesAll: boolean,
): void {
  const reasonFor = (error: CompileError): Reason => {
    const { line, column } = placeOnDisk(error, rewrites);
    const place = error.file ? `${codebase.nameOf(error.file)}:${line}:${column}` : 'the build';
    return because('compile-error', `${place} would fail: ${error.message}`);
  };
  const refusedBefore = plan.refusals.size;
  // If one error points at edit A alone and another at A and B, only A is taken back, so the fewest suspects come
  // first.
  const leads = blame.suspectsOf(errors, rewrites, blamesAll).sort((a, b) => a.suspects.length - b.suspects.length);
  for (const { error, suspects } of leads)
    if (blamesAll || !suspects.some((each) => plan.refusals.has(each))) plan.refuse(suspects, reasonFor(error));
  if (plan.refusals.size > refusedBefore) return;
  // No error could be traced to an edit. So the edits in the files with errors are taken back, or failing that all
  // edits.
  for (const error of errors) plan.refuse(rewrites.get(error.file ?? '')?.proposals ?? [], reasonFor(error));
  if (plan.refusals.size === refusedBefore) plan.refuse(plan.open(), reasonFor(errors[0]!));
}

/**
 * All edits are tried together. Each round takes back those that its errors lead to, until a round has no new error.
 */
async function runRounds(trial: Trial, plan: Plan, { codebase, onProgress }: FixJob): Promise<Plan> {
  const blame = new Blame(codebase);
  for (let round = 1; ; round++) {
    const rewrites = plan.rewrites();
    if (rewrites.size === 0) return plan;
    onProgress(`Compiling with the edits, round ${round}…`);
    const overlay = new Map(Array.from(rewrites, ([file, { edited }]) => [file, edited.text]));
    const errors = await trial.newErrors(overlay, (error) => placeOnDisk(error, rewrites));
    const refusedBefore = plan.refusals.size;
    for (const proposal of plan.open())
      if (!(await trial.isChecked(proposal.script.file))) plan.refuse([proposal], NOT_CHECKED);
    if (plan.refusals.size > refusedBefore) continue;
    if (errors.length === 0) return plan;
    takeBack(errors, rewrites, blame, plan, codebase, round > CAREFUL_ROUNDS);
  }
}

/** Refuses the proposals that would add a compile error, or all of them if the project's checker cannot run. */
export async function verifyPlan(plan: Plan, job: FixJob): Promise<void> {
  const { codebase, targets } = job;
  const files = [...new Set(plan.open().map(({ script }) => script.file))];
  if (files.length === 0) return;
  const absent = targets.find(({ output }) => !fs.existsSync(path.join(output, 'index.ts')));
  if (absent)
    fail(
      'options',
      `--verify compiles with the generated types, and ${codebase.nameOf(absent.output)} has none. Run swagger-type-parser first.`,
    );
  const outcome = await withTrial(files, codebase, (trial) => runRounds(trial, plan, job));
  if (!isReason(outcome)) return;
  codebase.warn(codebase.options.cwd, `nothing was edited, since ${outcome.text}`, true);
  plan.refuse(plan.open(), outcome);
}
