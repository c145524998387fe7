import type { CompileError, Snapshot, Build } from '../verify/build.js';
import { lineAndColumn } from '../source/script.js';
import { suspectsOf } from './blame.js';
import type { Proposal } from './proposal.js';
import type { Rewrite } from './rewrite.js';

/** After this many rounds all that an error can lead to is taken back, so that a tangled project comes to an end. */
const CAREFUL_ROUNDS = 6;

/** An error, with the line and column that its place has in the file on disk. */
export type Refusal = Pick<CompileError, 'file' | 'line' | 'column' | 'message'>;

export interface Trial {
  build: Build;
  before: Snapshot;
  /** The files as they would be without the refused proposals. Others may then take their place. */
  rewritesWithout(refused: ReadonlyMap<Proposal, unknown>): ReadonlyMap<string, Rewrite>;
  onRound(round: number): void;
}

/**
 * The proposals that must be taken back for the project to have no new error, each with its first. All are tried
 * together. A round that follows errors checks only the files that had them, and the last checks everything.
 */
export function verify({ build, before, rewritesWithout, onRound }: Trial): Map<Proposal, Refusal> {
  const refused = new Map<Proposal, Refusal>();
  let failing: string[] = [];
  for (let round = 1; ; round++) {
    const rewrites = rewritesWithout(refused);
    if (rewrites.size === 0) return refused;
    onRound(round);
    const after = build.snapshot(new Map(Array.from(rewrites, ([file, { edited }]) => [file, edited.text])));
    const placeBefore = (file: string, position: number): number =>
      rewrites.get(file)?.edited.positionBefore(position) ?? position;
    const again = after.newErrors(before, new Set([...failing, ...rewrites.keys()]), placeBefore);
    const errors = again.length > 0 && round > 1 ? again : after.newErrors(before, undefined, placeBefore);
    if (errors.length === 0) return refused;
    failing = errors.map(({ file }) => file);

    const known = refused.size;
    const refuse = (proposals: Iterable<Proposal>, error: CompileError): void => {
      for (const each of proposals)
        if (!refused.has(each)) refused.set(each, inOriginal(error, rewrites.get(error.file)));
    };
    // An error that leads to one proposal explains others that lead to it among several.
    const leads = errors.map((error) => ({
      error,
      suspects: [...suspectsOf(error, rewrites, round > CAREFUL_ROUNDS)],
    }));
    for (const { error, suspects } of leads.sort((a, b) => a.suspects.length - b.suspects.length))
      if (round > CAREFUL_ROUNDS || !suspects.some((each) => refused.has(each))) refuse(suspects, error);
    if (refused.size > known) continue;
    for (const error of errors) refuse(rewrites.get(error.file)?.proposals ?? [], error);
    if (refused.size === known)
      refuse(
        [...rewrites.values()].flatMap(({ proposals }) => proposals),
        errors[0]!,
      );
  }
}

function inOriginal({ file, start, line, column, message }: CompileError, rewrite: Rewrite | undefined): Refusal {
  return {
    file,
    line,
    column,
    message,
    ...(rewrite && lineAndColumn(rewrite.script, rewrite.edited.positionBefore(start))),
  };
}
