// Two versions of an API, as a list of changes.
import { ModelViews } from '../compare/model-view.js';
import type { NamedApi, NamedOperation } from '../model/named.js';
import type { ApiChange, Side } from './change.js';
import { pairOperations, type Operations } from './operations.js';
import { CHANGE_RULES } from './rules/index.js';
import type { ChangeRule } from './rules/rule.js';
import { startsOf } from './starts.js';
import { changesOfTypes } from './type-changes.js';
import { compareTypes } from './type-graph.js';

export interface ApiComparison {
  changes: ApiChange[];
  /** For each old operation that is still there, the new one. */
  successors: ReadonlyMap<NamedOperation, NamedOperation>;
}

function changesOfOperations(rule: ChangeRule, operations: Operations): ApiChange[] {
  const ofUnpaired = (rule.ofUnpaired?.(operations) ?? []).map((change) => ({ ...change, rule }));
  const ofPairs = operations.pairs.flatMap((pair) =>
    (rule.ofOperation?.(pair) ?? []).map((change): ApiChange => ({
      ...change,
      rule,
      side: change.parameter ? 'request' : rule.side,
      operations: [pair.before],
    })),
  );
  return [...ofUnpaired, ...ofPairs];
}

export function compareApis(before: NamedApi, after: NamedApi): ApiComparison {
  const operations = pairOperations(before, after);
  const models = { before: new ModelViews(before), after: new ModelViews(after) };
  const changesOfSide = (side: Side): ApiChange[] =>
    changesOfTypes(compareTypes(startsOf(operations.pairs, side), side, models), side);
  const changes = [
    ...CHANGE_RULES.flatMap((rule) => changesOfOperations(rule, operations)),
    ...changesOfSide('request'),
    ...changesOfSide('response'),
  ];
  return {
    changes: changes.sort((a, b) => CHANGE_RULES.indexOf(a.rule) - CHANGE_RULES.indexOf(b.rule)),
    successors: new Map(operations.pairs.map((pair) => [pair.before, pair.after])),
  };
}
