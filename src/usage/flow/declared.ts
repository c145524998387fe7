// The document's side: what a response, or a part of one, may be.
import { remember } from '../../common/collections.js';
import type { Content, Operation, Response } from '../../model/api.js';
import { isJsonMedia } from '../../model/media.js';
import { intersection, UNKNOWN } from '../../model/type-tree.js';
import type { ObjectType, Property, TypeNode } from '../../model/types.js';
import type { BodyPath } from './flow.js';

const MOST_ALTERNATIVES = 200;

const alternativeLists = new WeakMap<TypeNode, TypeNode[]>();
const propertyIndexes = new WeakMap<ObjectType, Map<string, Property>>();

export const jsonAmong = (content: readonly Content[]): TypeNode | undefined =>
  content.find(({ mediaType, type }) => (isJsonMedia(mediaType) || mediaType === '*/*') && type.kind !== 'binary')
    ?.type;

/** The successes that have JSON of which the document says something. `default` stands in where none is declared. */
export function jsonSuccessesOf({ responses }: Operation): { response: Response; type: TypeNode }[] {
  const successes = responses.filter(({ status }) => status[0] === '2');
  return (successes.length > 0 ? successes : responses.filter(({ status }) => status === 'default')).flatMap(
    (response) => {
      const type = jsonAmong(response.content);
      return type && type.kind !== 'unknown' ? { response, type } : [];
    },
  );
}

export const jsonFailuresOf = ({ responses }: Operation): TypeNode[] =>
  responses.flatMap(({ status, content }) => (status[0] !== '2' && jsonAmong(content)) || []);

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

function both(a: TypeNode, b: TypeNode): TypeNode {
  if (a.kind !== 'object' || b.kind !== 'object') return b.kind === 'unknown' || a.kind === 'literal' ? a : b;
  const merged = a.properties.map((mine) => {
    const other = propertyOf(b, mine.name);
    return other
      ? { ...other, type: bothTypes(mine.type, other.type), required: mine.required || other.required }
      : mine;
  });
  const properties = [...merged, ...b.properties.filter(({ name }) => !propertyOf(a, name))];
  return { kind: 'object', properties, index: [a.index, b.index].find((each) => each && each.kind !== 'never') };
}

function alternativesOfOne(type: TypeNode): TypeNode[] {
  if (type.kind !== 'ref' && type.kind !== 'union' && type.kind !== 'intersection')
    return type.kind === 'never' ? [] : [type];
  return remember(alternativeLists, type, () => {
    alternativeLists.set(type, []);
    if (type.kind === 'ref') return alternativesOfOne(type.schema.type);
    if (type.kind === 'union') return alternativesOf(type.members);
    const pairs = (all: TypeNode[], next: TypeNode[]): TypeNode[] =>
      all.length * next.length > MOST_ALTERNATIVES
        ? [UNKNOWN]
        : all.flatMap((a) => next.flatMap((b) => ((a.kind === 'null') === (b.kind === 'null') ? both(a, b) : [])));
    return type.members.map(alternativesOfOne).reduce(pairs);
  });
}

/** What a value of any of these types may be, with no reference, union or intersection at the top. */
export const alternativesOf = (types: readonly TypeNode[]): TypeNode[] => [
  ...new Set(types.flatMap(alternativesOfOne)),
];

export const objectsAmong = (alternatives: readonly TypeNode[]): ObjectType[] =>
  alternatives.filter((each) => each.kind === 'object');

export const saysNothing = (alternatives: readonly TypeNode[]): boolean =>
  alternatives.every(({ kind }) => kind === 'null' || kind === 'void') ||
  alternatives.some(({ kind }) => kind === 'unknown' || kind === 'binary');

export function itemsOf(list: TypeNode): TypeNode[] {
  return list.kind === 'array' ? [list.items] : list.kind === 'tuple' ? [...list.items, list.rest] : [];
}

const PROTOTYPES: Partial<Record<TypeNode['kind'], object>> = {
  array: [],
  tuple: [],
  string: Object(''),
  number: Object(0),
};

/** The types of one property or item, `[UNKNOWN]` where the document leaves it open, and none if it is surely absent. */
export function stepInto(types: readonly TypeNode[], step: BodyPath[number]): TypeNode[] {
  const alternatives = alternativesOf(types);
  if (saysNothing(alternatives)) return [UNKNOWN];
  return alternatives.flatMap((each): TypeNode[] => {
    if (each.kind === 'null') return [];
    const isOpen = each.kind === 'object' && isOpenObject(each);
    if (step === 'item')
      return itemsOf(each).length > 0
        ? itemsOf(each)
        : [(isOpen && each.properties.length === 0 && each.index) || UNKNOWN];
    const property = each.kind === 'object' && propertyOf(each, step.slice(1));
    if (property) return [property.type];
    if (isOpen) return [each.index ?? UNKNOWN];
    const kind = each.kind === 'literal' ? (typeof each.value as 'string') : each.kind;
    return step.slice(1) in (PROTOTYPES[kind] ?? {}) ? [UNKNOWN] : [];
  });
}

/** The types at a path, or how far the path can be followed if the body has no such part. */
export function partAt(body: readonly TypeNode[], path: BodyPath): { types: readonly TypeNode[]; lacking?: BodyPath } {
  let types = body;
  for (const [index, step] of path.entries()) {
    types = stepInto(types, step);
    if (types.length === 0) return { types, lacking: path.slice(0, index + 1) };
  }
  return { types };
}
