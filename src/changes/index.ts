// Two versions of an API, as a list of changes.
import { groupBy } from '../common/collections.js';
import { counted } from '../common/limits.js';
import { ModelViews, type ModelSource } from '../compare/model-view.js';
import type { ObjectView, TypeView } from '../compare/view.js';
import type { Content } from '../model/api.js';
import type { NamedApi, NamedOperation } from '../model/named.js';
import { placeOf, successesOf } from '../model/operations.js';
import { sameType } from '../model/type-tree.js';
import type { ApiChange, OperationPair, Side, TypeDifference } from './change.js';
import { operationAdded, operationRemoved } from './operation-rules.js';
import {
  describeParameter,
  pairOperations,
  pairParameters,
  partnerOfContent,
  partnerOfSuccess,
  successorsAmong,
} from './operations.js';
import { CHANGE_RULES } from './rules.js';
import { differencesFrom, type PlacedDifference, type Start } from './type-graph.js';

export interface ApiComparison {
  changes: ApiChange[];
  /** For each old operation that is still there, the new one. */
  successors: ReadonlyMap<NamedOperation, NamedOperation>;
}

interface Models {
  before: ModelViews;
  after: ModelViews;
}

/** A parameter goes as text, so a `string` takes whatever was sent. */
const takesAnyText = (type: TypeView<unknown>): boolean =>
  type.members().some(({ kind, value }) => kind === 'string' && value === undefined);

/** Each old content with its partner. Media types that share both their types are compared once. */
function pairContents(before: readonly Content[], after: readonly Content[]): [Content, Content][] {
  const pairs = before.flatMap((each): [Content, Content][] => {
    const partner = partnerOfContent(each, after);
    return partner ? [[each, partner]] : [];
  });
  return pairs.filter(
    ([old, now], index) =>
      index === pairs.findIndex(([a, b]) => sameType(a.type, old.type) && sameType(b.type, now.type)),
  );
}

function startsOfRequest(pair: OperationPair, models: Models): Start[] {
  const operation = pair.before;
  const ofParameters = pairParameters(pair).flatMap(({ before, after }): Start | [] => {
    const taken = after && models.after.of([after.type]);
    const wasList =
      before &&
      models.before
        .of([before.type])
        .members()
        .some(({ list }) => list);
    return before && taken && (wasList || !takesAnyText(taken))
      ? { operation, parameter: before, given: models.before.of([before.type]), taken }
      : [];
  });
  const ofBody = pairContents(operation.body?.content ?? [], pair.after.body?.content ?? []).map(([before, after]) => ({
    operation,
    given: models.before.of([before.type]),
    taken: models.after.of([after.type]),
  }));
  return [...ofParameters, ...ofBody];
}

const startsOfResponse = ({ before: operation, after }: OperationPair, models: Models): Start[] =>
  successesOf(operation)
    .flatMap((success) => pairContents(success.content, partnerOfSuccess(success, after)?.content ?? []))
    .map(([old, now]) => ({ operation, given: models.after.of([now.type]), taken: models.before.of([old.type]) }));

/** The objects of the old version that hold the property of a difference. */
export const oldObjectsOf = ({ property }: TypeDifference, side: Side): readonly ObjectView<ModelSource>[] =>
  !property ? [] : side === 'request' ? property.objects.given : [property.objects.taken];

function subjectOf({ difference, start }: PlacedDifference, side: Side): string {
  const { property, path } = difference;
  const owner = oldObjectsOf(difference, side)[0]?.source.label;
  const items = path.at(-1) === 'item' ? '[]' : '';
  if (property) return `${owner ? `${owner}.` : ''}${property.name}${items}`;
  if (start?.parameter) return describeParameter(start.parameter);
  return items ? 'each item' : 'the body';
}

/** Equal for the differences that are one change of the document, such as that of a property which many schemas inherit. */
function identityOf(placed: PlacedDifference, side: Side): unknown {
  const { property } = placed.difference;
  const [old, now] = side === 'request' ? [property?.given, property?.taken] : [property?.taken, property?.given];
  return (old ?? now)?.source.property ?? placed.start ?? placed;
}

function changesOfTypes(starts: readonly Start[], side: Side): ApiChange[] {
  const all = differencesFrom(starts);
  const rules = CHANGE_RULES.filter((rule) => rule.side === side && rule.ofDifference);
  return rules.flatMap((rule) => {
    const ofRule = all.filter(({ difference }) => rule.ofDifference!(difference, { subject: '', place: '' }));
    return Array.from(groupBy(ofRule, (each) => identityOf(each, side)).values(), (alike): ApiChange => {
      const first = alike[0]!;
      const operations = [...new Set(alike.flatMap((each) => each.reachedFrom().map(({ operation }) => operation)))];
      const others = operations.length > 1 ? ` and ${counted(operations.length - 1, 'more operation')}` : '';
      const place = `the ${side} of ${placeOf(operations[0]!)}${others}`;
      return {
        rule,
        message: rule.ofDifference!(first.difference, { subject: subjectOf(first, side), place })!,
        operations,
        property: first.difference.property?.name ?? first.start?.parameter?.name,
        parameter: first.start?.parameter,
        differences: alike.map(({ difference }) => difference),
      };
    });
  });
}

export function compareApis(before: NamedApi, after: NamedApi): ApiComparison {
  const { pairs, removed, added } = pairOperations(before, after);
  const models = { before: new ModelViews(before), after: new ModelViews(after) };
  const successorOf = successorsAmong(added);
  const ofRemoved = removed.map((operation): ApiChange => {
    const successor = successorOf(operation);
    const message = `${placeOf(operation)} was removed.${successor ? ` It may now be ${placeOf(successor)}.` : ''}`;
    return { rule: operationRemoved, message, operations: [operation] };
  });
  const changes = [
    ...ofRemoved,
    ...added.map((operation) => ({
      rule: operationAdded,
      message: `${placeOf(operation)} was added.`,
      operations: [operation],
    })),
    ...CHANGE_RULES.flatMap((rule) =>
      pairs.flatMap((pair) =>
        (rule.ofOperation?.(pair) ?? []).map((change) => ({ ...change, rule, operations: [pair.before] })),
      ),
    ),
    ...changesOfTypes(
      pairs.flatMap((pair) => startsOfRequest(pair, models)),
      'request',
    ),
    ...changesOfTypes(
      pairs.flatMap((pair) => startsOfResponse(pair, models)),
      'response',
    ),
  ];
  return {
    changes: changes.sort((a, b) => CHANGE_RULES.indexOf(a.rule) - CHANGE_RULES.indexOf(b.rule)),
    successors: new Map(pairs.map((pair) => [pair.before, pair.after])),
  };
}
