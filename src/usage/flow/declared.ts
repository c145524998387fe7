// The document's side: what a response, or a part of one, may be.
import { alternativesOf, isOpenObject, itemTypesOf, propertyOf, saysNothing } from '../../compare/alternatives.js';
import type { BodyPath } from '../../compare/view.js';
import type { Content, Operation, Response } from '../../model/api.js';
import { isJsonMedia, JSON_MEDIA, mediaTypeName } from '../../model/media.js';
import { successesOf } from '../../model/operations.js';
import { sameType, UNKNOWN } from '../../model/type-tree.js';
import type { TypeNode } from '../../model/types.js';

const isJsonContent = ({ mediaType, type }: Content): boolean =>
  (isJsonMedia(mediaType) || mediaType === '*/*') && type.kind !== 'binary';

/** The preferred JSON of some content. */
export const jsonAmong = (content: readonly Content[]): TypeNode | undefined => content.find(isJsonContent)?.type;

/** ASP.NET lists these beside `application/json`, which is what a client gets unless it asks for them. */
const ALIASES_OF_JSON = ['text/json', 'application/*+json', '*/*'];

function withoutAliases(content: readonly Content[]): readonly Content[] {
  const names = content.map(({ mediaType }) => mediaTypeName(mediaType));
  return names.includes(JSON_MEDIA) ? content.filter((_, index) => !ALIASES_OF_JSON.includes(names[index]!)) : content;
}

/** The JSON of one success. */
export interface JsonSuccess {
  response: Response;
  type: TypeNode;
}

/**
 * The JSON that the successes of an operation give to a request with this `Accept` header. There is none if any of
 * them may be anything, since that one could be the success that the code is written for.
 */
export function jsonSuccessesOf(operation: Operation, accept = ''): JsonSuccess[] {
  const successes = successesOf(operation).flatMap((response) => {
    const offered = withoutAliases(response.content.filter(isJsonContent));
    const accepted = offered.filter(({ mediaType }) => accept.toLowerCase().includes(mediaTypeName(mediaType)));
    const types = (accepted.length > 0 ? accepted : offered).map(({ type }) => type);
    // Many documents list one schema under several media types.
    return types
      .filter((type, index) => types.findIndex((other) => sameType(other, type)) === index)
      .map((type) => ({ response, type }));
  });
  return successes.some(({ type }) => type.kind === 'unknown') ? [] : successes;
}

export const jsonFailuresOf = ({ responses }: Operation): TypeNode[] =>
  responses.flatMap(({ status, content }) => (status[0] !== '2' && jsonAmong(content)) || []);

/** A value of each kind, whose built-in members, such as `length`, the code may read. */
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
      return itemTypesOf(each).length > 0
        ? itemTypesOf(each)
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
