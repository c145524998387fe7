// Compares the types of all operations on one side. Each pair of objects is compared once, however many operations
// reach it, so the work grows with the size of the document even where all its schemas refer to each other.
import { append } from '../common/collections.js';
import { Comparer, type Entry } from '../compare/comparer.js';
import type { ModelSource, ModelViews } from '../compare/model-view.js';
import type { ObjectPair } from '../compare/pairing.js';
import type { Side, TypeDifference } from './change.js';
import { deprecationsIn, toTypeDifference } from './differences.js';
import type { Start } from './starts.js';

type Pair = ObjectPair<ModelSource, ModelSource>;

/** A parameter or a body, or a pair of objects somewhere inside one. */
export type GraphNode = Start | Pair;

export interface PlacedDifference {
  difference: TypeDifference;
  node: GraphNode;
}

export interface TypeGraph {
  differences: PlacedDifference[];
  /** For each pair of objects, the nodes that have it directly inside them. */
  parents: ReadonlyMap<GraphNode, readonly GraphNode[]>;
}

export const isStart = (node: GraphNode): node is Start => 'operation' in node;

export function compareTypes(
  starts: readonly Start[],
  side: Side,
  models: { before: ModelViews; after: ModelViews },
): TypeGraph {
  const comparer = new Comparer<ModelSource, ModelSource>();
  const parents = new Map<Pair, GraphNode[]>();
  const differences: PlacedDifference[] = [];
  const add = (node: GraphNode, entries: readonly Entry<ModelSource, ModelSource>[]): void => {
    for (const entry of entries) {
      if (entry.kind === 'link') append(parents, entry.pair, node);
      else differences.push({ difference: toTypeDifference(entry, side), node });
    }
  };
  for (const start of starts) {
    const [before, after] = [models.before.of([start.before]), models.after.of([start.after])];
    add(start, side === 'request' ? comparer.entriesOfTypes(before, after) : comparer.entriesOfTypes(after, before));
  }
  // The map grows while it is read, so this loop visits every pair that can be reached.
  for (const pair of parents.keys()) {
    add(pair, comparer.entriesOfPair(pair));
    for (const difference of deprecationsIn(pair, side)) differences.push({ difference, node: pair });
  }
  return { differences, parents };
}
