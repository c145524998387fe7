// What a type of our model may be, once its references, unions and intersections are worked out.
import { remember } from '../common/collections.js';
import { intersection, UNKNOWN } from '../model/type-tree.js';
import type { ObjectType, Property, TypeNode } from '../model/types.js';

/** An intersection of unions multiplies them. One with more members than this is taken for `unknown`. */
const MOST_ALTERNATIVES = 200;

const alternativeLists = new WeakMap<TypeNode, readonly TypeNode[]>();
const propertyIndexes = new WeakMap<ObjectType, Map<string, Property>>();

export function propertyOf(object: ObjectType, name: string): Property | undefined {
  return remember(propertyIndexes, object, () => new Map(object.properties.map((each) => [each.name, each]))).get(name);
}

/** The document says nothing of its keys, or allows others in so many words. */
export const isOpenObject = ({ properties, index }: ObjectType): boolean =>
  index
    ? index.kind !== 'never'
    : properties.length === 0 || properties.some(({ keyPrefix }) => keyPrefix !== undefined);

const bothTypes = (a: TypeNode, b: TypeNode): TypeNode =>
  a.kind === 'unknown' ? b : b.kind === 'unknown' ? a : intersection([a, b]);

/** What is both `a` and `b`. The builder has merged the parts that disagree, so these two agree. */
function both(a: TypeNode, b: TypeNode): TypeNode {
  if (a.kind !== 'object' || b.kind !== 'object') return b.kind === 'unknown' || a.kind === 'literal' ? a : b;
  const merged = a.properties.map((mine) => {
    const other = propertyOf(b, mine.name);
    return other
      ? { ...other, type: bothTypes(mine.type, other.type), required: mine.required || other.required }
      : mine;
  });
  const properties = [...merged, ...b.properties.filter(({ name }) => !propertyOf(a, name))];
  const leftOut = [...(a.leftOut ?? []), ...(b.leftOut ?? [])];
  return {
    kind: 'object',
    properties,
    leftOut,
    index: [a.index, b.index].find((each) => each && each.kind !== 'never'),
  };
}

function alternativesOfOne(type: TypeNode): readonly TypeNode[] {
  if (type.kind !== 'ref' && type.kind !== 'union' && type.kind !== 'intersection')
    return type.kind === 'never' ? [] : [type];
  return remember(alternativeLists, type, () => {
    // This ends a cycle of references.
    alternativeLists.set(type, []);
    if (type.kind === 'ref') return alternativesOfOne(type.schema.type);
    if (type.kind === 'union') return alternativesOf(type.members);
    const pairs = (all: readonly TypeNode[], next: readonly TypeNode[]): readonly TypeNode[] =>
      all.length * next.length > MOST_ALTERNATIVES
        ? [UNKNOWN]
        : all.flatMap((a) => next.flatMap((b) => ((a.kind === 'null') === (b.kind === 'null') ? both(a, b) : [])));
    return [...new Set(type.members.map(alternativesOfOne).reduce(pairs))];
  });
}

/** What a value of any of these types may be, with no reference, union or intersection at the top. */
export const alternativesOf = (types: readonly TypeNode[]): readonly TypeNode[] =>
  types.length === 1 ? alternativesOfOne(types[0]!) : [...new Set(types.flatMap(alternativesOfOne))];

export const objectsAmong = (alternatives: readonly TypeNode[]): ObjectType[] =>
  alternatives.filter((each) => each.kind === 'object');

/** Whether the document says nothing of the JSON at a place. */
export const saysNothing = (alternatives: readonly TypeNode[]): boolean =>
  alternatives.every(({ kind }) => kind === 'null' || kind === 'void') ||
  alternatives.some(({ kind }) => kind === 'unknown' || kind === 'binary');

export function itemTypesOf(list: TypeNode): TypeNode[] {
  return list.kind === 'array' ? [list.items] : list.kind === 'tuple' ? [...list.items, list.rest] : [];
}
