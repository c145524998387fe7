import { counted } from '../../common/limits.js';
import { escapeUnprintable } from '../../common/unprintable.js';
import type { NamedApi } from '../../model/named.js';
import { placeOf } from '../../model/operations.js';

const MOST_NAMED = 20;

/** What a round generated, in the words in which the next one reports a change. */
export type Inventory = Record<'operation' | 'schema', ReadonlySet<string>>;

export function inventoryOf({ operations, schemas }: NamedApi): Inventory {
  return {
    operation: new Set(operations.map((each) => `${each.name} (${escapeUnprintable(placeOf(each))})`)),
    schema: new Set(schemas.filter(({ source }) => !source.derived).map(({ name }) => name)),
  };
}

export function listDifferences(before: Inventory, after: Inventory): string[] {
  const onlyIn = (some: Inventory, other: Inventory, verb: string): string[] =>
    (['operation', 'schema'] as const).flatMap((kind) => {
      const lines = [...some[kind]].filter((name) => !other[kind].has(name)).map((name) => `  ${verb} ${kind} ${name}`);
      const more = lines.splice(MOST_NAMED).length;
      return more > 0 ? [...lines, `  ${verb} ${counted(more, `more ${kind}`)}`] : lines;
    });
  return [...onlyIn(after, before, 'added'), ...onlyIn(before, after, 'removed')];
}
