// Compares the types of all operations on one side. Each pair of objects is compared once, however many operations
// reach it, so the work grows with the size of the document even where all its schemas refer to each other.
import { append, once, reachable } from '../common/collections.js';
import { Comparer, type Entry } from '../compare/comparer.js';
import type { ModelSource } from '../compare/model-view.js';
import type { ObjectPair } from '../compare/pairing.js';
import type { TypeView } from '../compare/view.js';
import type { Parameter } from '../model/api.js';
import type { NamedOperation } from '../model/named.js';
import type { TypeDifference } from './change.js';

type Pair = ObjectPair<ModelSource, ModelSource>;

/** Two types to compare: those of one parameter, or of one body. */
export interface Start {
  operation: NamedOperation;
  parameter?: Parameter;
  given: TypeView<ModelSource>;
  taken: TypeView<ModelSource>;
}

export interface PlacedDifference {
  difference: TypeDifference;
  /** Set if the difference is at the top of a parameter or a body, and in no object. */
  start?: Start;
  /** The starts that lead to it. They are looked up when asked for. */
  reachedFrom(): Start[];
}

export function differencesFrom(starts: readonly Start[]): PlacedDifference[] {
  const comparer = new Comparer<ModelSource, ModelSource>();
  /** For each pair, what links to it. The map grows while it is read. */
  const parents = new Map<Pair, (Pair | Start)[]>();
  const isStart = (node: Pair | Start): node is Start => 'operation' in node;
  const found: PlacedDifference[] = [];

  const note = (node: Pair | Start, entries: readonly Entry<ModelSource, ModelSource>[]): void => {
    const reachedFrom = once(() =>
      [...reachable([node], (each) => (isStart(each) ? [] : parents.get(each)!))].filter(isStart),
    );
    for (const entry of entries) {
      if (entry.kind === 'link') append(parents, entry.pair, node);
      else found.push({ difference: entry, start: isStart(node) ? node : undefined, reachedFrom });
    }
  };
  for (const start of starts) note(start, comparer.entriesOfTypes(start.given, start.taken));
  for (const pair of parents.keys()) note(pair, comparer.entriesOfPair(pair));
  return found;
}
