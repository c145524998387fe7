import path from 'node:path';
import { groupBy } from '../../common/collections.js';
import type { TracedCall } from '../flow/traced.js';
import { because, isReason, type Reason } from '../reasons.js';
import { BuildOutputs } from './build-output.js';
import { CallEditor } from './calls.js';
import { proposeAliases, proposeConstants } from './declarations.js';
import { encodedLike } from './finish.js';
import { Habits } from './habits.js';
import type { FixJob, Proposal } from './proposal.js';
import { rewrite, type Rewrite } from './rewrite.js';

const UNWRITABLE = because('unwritable', 'its file cannot be written back as it was read');
const MOVES_OUTPUT = because(
  'moves-output',
  "the generated folder lies outside its project's sources, so an import of it would move the output of tsc. Generate into that project, or refer to the one that has the folder",
);

const outputsNamedBy = ({ changes }: Proposal): string[] =>
  changes.flatMap(({ text }) => text.flatMap((piece) => (typeof piece === 'string' ? [] : piece.target.output)));

/** Chooses the edits: of a declaration or a constant where that types a call, and else of the call itself. */
export class Plan {
  /** The proposals that have been refused, each with the reason. */
  readonly refusals = new Map<Proposal, Reason>();
  /** For each matched call, the edit of the call itself, or why there is none. */
  readonly atCalls: ReadonlyMap<TracedCall, Proposal | Reason>;
  /** The edits of declarations and constants, each of which may type many calls. */
  private readonly shared: Proposal[];
  private readonly habits: Habits;

  constructor(private readonly job: FixJob) {
    const { codebase, calls, mayEdit } = job;
    this.habits = new Habits(codebase);
    const editor = new CallEditor(job);
    const matched = calls.filter(
      ({ status, site }) => status === 'matched' && mayEdit(path.resolve(codebase.options.cwd, site.file)),
    );
    this.atCalls = new Map(matched.map((call) => [call, editor.propose(call)]));
    // These reach code in other files, so only a checker can tell whether they are safe.
    const shared = job.verifies ? [...proposeAliases(job), ...proposeConstants(matched, job)] : [];
    this.shared = shared.filter(({ script }) => mayEdit(script.file));
    this.refuseByFile();
  }

  /** The proposals that have not been refused. */
  open(): Proposal[] {
    const atCalls = [...this.atCalls.values()].filter((each): each is Proposal => !isReason(each));
    return [...this.shared, ...atCalls].filter((each) => !this.refusals.has(each));
  }

  /** A proposal keeps the first reason that it was given. */
  refuse(proposals: Iterable<Proposal>, reason: Reason): void {
    for (const each of proposals) if (!this.refusals.has(each)) this.refusals.set(each, reason);
  }

  /** The files as they would be with the open proposals. A call that a shared edit types needs none of its own. */
  rewrites(): Map<string, Rewrite> {
    const open = this.open();
    const covered = new Set(open.filter(({ at }) => at).flatMap(({ calls }) => calls));
    const chosen = open.filter(({ at, calls }) => at !== undefined || !covered.has(calls[0]!));
    return new Map(
      Array.from(
        groupBy(chosen, ({ script }) => script),
        ([script, all]) => [script.file, rewrite(script, all, this.job, this.habits)],
      ),
    );
  }

  private refuseByFile(): void {
    const { codebase } = this.job;
    const outputs = new BuildOutputs(codebase);
    for (const [script, proposals] of groupBy(this.open(), (each) => each.script)) {
      this.refuse(
        proposals.filter((each) => outputsNamedBy(each).some((output) => outputs.wouldMove(script, output))),
        MOVES_OUTPUT,
      );
      if (encodedLike(script, '')) continue;
      codebase.warn(script.file, 'this file is not UTF-8, or changed during the scan, so it is not converted');
      this.refuse(proposals, UNWRITABLE);
    }
  }
}
