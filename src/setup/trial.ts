// Tries the options that `init` would like to turn on, with the project's own checker.
import { remember } from '../common/collections.js';
import type { JsonObject } from '../common/json.js';
import { counted } from '../common/limits.js';
import { isReason } from '../usage/reasons.js';
import type { Codebase } from '../usage/source/codebase.js';
import type { CompileError } from '../usage/verify/checkers.js';
import { describeError, withTrial, type Overlay, type Trial } from '../usage/verify/trial.js';
import { withEntry } from './proposal.js';

/** An option that `init` would like to turn on, or one entry of a list such as `globalClientTypes`. */
export interface WantedOption {
  option: string;
  entry?: string;
}

/** What is left of the wanted options, and a sentence on each that is left off. */
export interface TriedOptions {
  kept: WantedOption[];
  notes: string[];
}

/** Gives the generated folder as it would be with some options. */
export type Generate = (options: readonly WantedOption[]) => Promise<Overlay>;

export const withWanted = (config: JsonObject, wanted: readonly WantedOption[]): JsonObject =>
  wanted.reduce((all, { option, entry }) => withEntry(all, option, entry), config);

const leftOff = ({ option, entry }: WantedOption, why: string): string =>
  `Left off ${entry ? `"${entry}" in ${option}` : option}: ${why}`;

/** These change the types of calls that the project has already. The others only add files that nothing uses yet. */
const isGlobal = ({ option }: WantedOption): boolean => option.startsWith('global');

/** All are tried together first, which is nearly always the only run. If that fails, they are added one at a time. */
async function tryInTurn(
  wanted: readonly WantedOption[],
  generate: Generate,
  trial: Trial,
  codebase: Codebase,
): Promise<TriedOptions> {
  const known = new Map<string, Promise<CompileError[]>>();
  const errorsWith = (some: readonly WantedOption[]): Promise<CompileError[]> =>
    remember(known, wanted.map((each) => some.includes(each)).join(), async () =>
      trial.newErrors(await generate(some)),
    );
  const describe = (errors: readonly CompileError[]): string =>
    `${counted(errors.length, 'compile error')}, such as ${describeError(errors[0]!, codebase)}`;
  if ((await errorsWith(wanted)).length === 0) return { kept: [...wanted], notes: [] };

  // The global types are the likely cause, so the others are tried together.
  const local = wanted.filter((each) => !isGlobal(each));
  const kept = (await errorsWith(local)).length === 0 ? local : [];
  const unavoidable = await errorsWith(kept);
  const notes = unavoidable.length > 0 ? [`The output adds ${describe(unavoidable)}`] : [];
  for (const option of wanted.filter((each) => !kept.includes(each))) {
    const errors = await errorsWith([...kept, option]);
    if (errors.length > unavoidable.length) notes.push(leftOff(option, `it would add ${describe(errors)}`));
    else kept.push(option);
  }
  return { kept: wanted.filter((each) => kept.includes(each)), notes };
}

/** Keeps the options that add no compile error. `barrel` is the `index.ts` that is to be generated. */
export async function tryOptions(
  wanted: readonly WantedOption[],
  generate: Generate,
  barrel: string,
  codebase: Codebase,
): Promise<TriedOptions> {
  const outcome = await withTrial([barrel], codebase, (trial) => tryInTurn(wanted, generate, trial, codebase));
  if (!isReason(outcome)) return outcome;
  return {
    kept: wanted.filter((each) => !isGlobal(each)),
    notes: wanted.filter(isGlobal).map((each) => leftOff(each, `it cannot be tried, since ${outcome.text}`)),
  };
}
