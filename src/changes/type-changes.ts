// Turns the differences between types into changes: one for each edit of the document, with the operations that it reaches.
import { groupBy, reachable } from '../common/collections.js';
import { counted } from '../common/limits.js';
import type { NamedOperation } from '../model/named.js';
import { placeOf } from '../model/operations.js';
import type { ApiChange, Side } from './change.js';
import { CHANGE_RULES } from './rules/index.js';
import { describeParameter } from './rules/wording.js';
import type { Start } from './starts.js';
import { isStart, type GraphNode, type PlacedDifference, type TypeGraph } from './type-graph.js';

const parameterOf = (node: GraphNode): ApiChange['parameter'] => (isStart(node) ? node.parameter : undefined);

function subjectOf({ difference: { property, path }, node }: PlacedDifference): string {
  const parameter = parameterOf(node);
  const owner = property?.objectsBefore[0]!.source.label;
  const items = path.at(-1) === 'item' ? '[]' : '';
  if (property) return `${owner ? `${owner}.` : ''}${property.name}${items}`;
  if (parameter) return describeParameter(parameter);
  if (items && !isStart(node)) return `each value of ${node.taken.source.label ?? 'a map'}`;
  return items ? 'each item' : 'the body';
}

/** Equal for the differences that are one edit of the document, such as that of a property which many schemas inherit. */
function identityOf(placed: PlacedDifference): unknown {
  const { property } = placed.difference;
  if (property) return (property.before ?? property.after)!.source.property;
  return isStart(placed.node) ? placed.node : placed;
}

/** The parameters and bodies that contain some nodes, the nearest first. */
const startsAround = (nodes: readonly GraphNode[], { parents }: TypeGraph): Start[] =>
  [...reachable(nodes, (node) => parents.get(node) ?? [])].filter(isStart);

const operationsOf = (starts: readonly Start[]): Set<NamedOperation> =>
  new Set(starts.map(({ operation }) => operation));

export function changesOfTypes(graph: TypeGraph, side: Side): ApiChange[] {
  return CHANGE_RULES.flatMap((rule) => {
    const { ofTypes } = rule;
    if (!ofTypes || (rule.side ?? side) !== side) return [];
    const ofRule = graph.differences.filter(({ difference }) => ofTypes.applies(difference));
    return Array.from(groupBy(ofRule, identityOf).values(), (alike): ApiChange => {
      const first = alike[0]!;
      const parameter = parameterOf(first.node);
      const starts = startsAround(
        alike.map(({ node }) => node),
        graph,
      );
      const operations = [...operationsOf(starts)];
      const others = operations.length > 1 ? ` and ${counted(operations.length - 1, 'more operation')}` : '';
      const place = `the ${side} of ${placeOf(operations[0]!)}${others}`;
      return {
        rule,
        side,
        message: ofTypes.message(first.difference, { subject: subjectOf(first), place }),
        operations,
        property: first.difference.property?.name ?? parameter?.name,
        parameter,
        inParameterOf: operationsOf(starts.filter((start) => start.parameter)),
        differences: alike.map(({ difference }) => difference),
      };
    });
  });
}
