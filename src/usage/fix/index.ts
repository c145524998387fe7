import { createTwoFilesPatch, FILE_HEADERS_ONLY } from 'diff';
import { compareText } from '../../common/collections.js';
import { fail } from '../../common/errors.js';
import type { TracedCall } from '../flow/traced.js';
import { isReason } from '../reasons.js';
import { skippedAt, type ScanResult, type Suggestion } from '../result.js';
import { saveFiles } from '../source/save.js';
import type { Script } from '../source/script.js';
import { encodedLike, formattedLike } from './finish.js';
import { Plan } from './plan.js';
import type { FixJob } from './proposal.js';
import { verifyPlan } from './verify.js';

export interface FixReport extends Pick<ScanResult, 'fixed' | 'notFixed' | 'keptBack'> {
  suggestion?: Suggestion;
}

/** From this many calls on, it is worth suggesting an option that would let them be converted. */
const MANY_CALLS = 3;

interface NewText {
  script: Script;
  name: string;
  text: string;
}

function save(files: readonly NewText[]): void {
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

const diffOf = ({ script, name, text }: NewText): string =>
  createTwoFilesPatch(`a/${name}`, `b/${name}`, script.text, text, undefined, undefined, {
    context: 2,
    headerOptions: FILE_HEADERS_ONLY,
  });

/**
 * Gives generated types to the calls whose results are proven to hold a known part of the body. Files are written at
 * the very end.
 */
export async function fixCalls(job: FixJob, writes: boolean): Promise<FixReport> {
  const { codebase } = job;
  const plan = new Plan(job);
  if (job.verifies) await verifyPlan(plan, job);

  const rewrites = [...plan.rewrites().values()].sort((a, b) => compareText(a.script.file, b.script.file));
  const files: (NewText & { calls: number })[] = [];
  const converted = new Set<TracedCall>();
  for (const { script, edited, proposals } of rewrites) {
    const calls = new Set(proposals.flatMap((each) => each.calls).filter((call) => !converted.has(call)));
    for (const call of calls) converted.add(call);
    files.push({
      script,
      name: codebase.nameOf(script.file),
      text: await formattedLike(script, edited.text, codebase),
      calls: calls.size,
    });
  }
  if (writes) save(files);

  const notFixed = [...plan.atCalls]
    .filter(([call]) => !converted.has(call))
    .map(([{ site }, outcome]) => skippedAt(site, isReason(outcome) ? outcome : plan.refusals.get(outcome)!));
  const wouldBeOptional = notFixed.filter(({ reasonCode }) => reasonCode === 'makes-optional').length;
  return {
    fixed: files.map((each) => ({ file: each.name, calls: each.calls, diff: diffOf(each) })),
    notFixed,
    keptBack: [...plan.refusals]
      // The refused edit of a call is not worth reporting if the edit of a declaration has typed that call.
      .filter(([{ at, calls }]) => at !== undefined || !converted.has(calls[0]!))
      .map(([{ at, calls }, reason]) => skippedAt(at ? codebase.placeOf(at) : calls[0]!.site, reason)),
    suggestion:
      wouldBeOptional >= MANY_CALLS ? { option: 'requiredByDefault', value: true, calls: wouldBeOptional } : undefined,
  };
}
