import type { JsonObject } from '../common/json.js';
import type { Client } from '../usage/libraries/library.js';
import type { Build, CompileError } from '../usage/verify/build.js';
import { withEntry } from './proposal.js';

/** An option that `init` would like to turn on. */
export interface Wish {
  option: string;
  entry?: string;
  client?: Client;
}

export interface Refused {
  wish: Wish;
  errors: CompileError[];
}

export const withWishes = (config: JsonObject, wishes: readonly Wish[]): JsonObject =>
  wishes.reduce((all, { option, entry }) => withEntry(all, option, entry), config);

/**
 * The wishes that would give the project new compile errors, and the errors that the output gives with none. All are
 * tried together first. After that only the files that failed are checked, until the last round.
 */
export async function tryWishes(
  wishes: readonly Wish[],
  build: Build,
  generateWith: (wishes: readonly Wish[]) => Promise<void>,
): Promise<{ refused: Refused[]; remaining: CompileError[] }> {
  const before = build.snapshot();
  const errorsWith = async (some: readonly Wish[], files?: ReadonlySet<string>): Promise<CompileError[]> => {
    await generateWith(some);
    return build.snapshot().newErrors(before, files);
  };
  const refused: Refused[] = [];
  let open = wishes;
  for (let errors = await errorsWith(open); errors.length > 0; errors = await errorsWith(open)) {
    if (open.length === 0) return { refused, remaining: errors };
    const failing = new Set(errors.map(({ file }) => file));
    const kept: Wish[] = [];
    const inevitable = (await errorsWith([], failing)).length;
    for (const wish of open) {
      const own = await errorsWith([...kept, wish], failing);
      if (own.length > inevitable) refused.push({ wish, errors: own });
      else kept.push(wish);
    }
    if (kept.length === open.length) return { refused, remaining: errors };
    open = kept;
  }
  return { refused, remaining: [] };
}
