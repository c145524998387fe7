// The keys that the source writes out in a query and at the top of a JSON body, beside those that the operation takes.
import { alternativesOf, isOpenObject, objectsAmong, propertyOf } from '../../../compare/alternatives.js';
import type { Operation } from '../../../model/api.js';
import { membersOf } from '../../../model/type-tree.js';
import type { Property, TypeNode } from '../../../model/types.js';
import { isPlainPath } from '../../../routes/template.js';
import type { Request } from '../../calls/request.js';
import { jsonAmong } from '../../flow/declared.js';
import type { Payload } from '../../libraries/library.js';
import { hasOpenTail } from '../../match/urls.js';
import { allKeys, keysOfQueryText, NO_KEYS, UNSEEN_KEYS, type Keys } from '../../values/keys.js';
import type { TextValue } from '../../values/value.js';
import type { SentDifferences } from './sent.js';

/** The keys that an operation takes. With `isOpen` it takes any. */
export interface Taken {
  names: string[];
  types: ReadonlyMap<string, TypeNode>;
  required: string[];
  isOpen: boolean;
}

const ANY_KEYS: Taken = { names: [], types: new Map(), required: [], isOpen: true };

export function keysOfUrl({ text: url, queries }: TextValue): Keys {
  const query = /\?([^#]*)/s.exec(url)?.[1];
  return query !== undefined ? keysOfQueryText(query, queries) : hasOpenTail(url) ? UNSEEN_KEYS : NO_KEYS;
}

/** A parameter that is an object is sent as its properties, as Spring's `pageable` is. */
export function queryTakenBy({ parameters, queryString, path }: Operation): Taken {
  if (queryString || !isPlainPath(path)) return ANY_KEYS;
  const all = parameters
    .filter((each) => each.in === 'query')
    .map((each) => ({ ...each, objects: objectsAmong(alternativesOf([each.type])) }));
  return {
    names: all.flatMap(({ name, objects }) => [
      name,
      ...objects.flatMap(({ properties }) => properties.map((each) => each.name)),
    ]),
    types: new Map(all.map(({ name, type }) => [name, type])),
    required: all.filter(({ required, objects }) => required && objects.length === 0).map(({ name }) => name),
    isOpen: all.some(({ objects }) => objects.some(isOpenObject)),
  };
}

/** A server ignores a read-only property that is sent back to it, though the request's form of a schema lacks it. */
const withOriginals = (type: TypeNode): TypeNode[] =>
  membersOf(type).flatMap((each) =>
    each.kind === 'ref' && each.schema.derived ? [each, each.schema.derived.from.type] : each,
  );

/** `requiredByDefault` assumes what a response has, and a client need not send what only the server sets. */
export const isRequiredOfClient = (property: Property | undefined): boolean =>
  !!property?.required && !property.isAssumed && !property.readOnly;

/** The keys at the top of a body. */
export function keysTakenBy(type: TypeNode | undefined): Taken {
  const alternatives = alternativesOf(type ? [type] : []).filter(({ kind }) => kind !== 'null');
  const objects = objectsAmong(alternatives);
  if (!type || objects.length === 0 || objects.length < alternatives.length) return ANY_KEYS;
  const isRequired = (name: string): boolean => objects.every((each) => isRequiredOfClient(propertyOf(each, name)));
  const names = objectsAmong(alternativesOf(withOriginals(type))).flatMap(({ properties }) =>
    properties.map(({ name }) => name),
  );
  return {
    names,
    types: new Map(objects.length === 1 ? objects[0]!.properties.map((each) => [each.name, each.type]) : []),
    required: [...new Set(names)].filter(isRequired),
    isOpen: objects.some(isOpenObject),
  };
}

function bodyTakenBy({ body }: Operation, sent: Keys): Taken {
  if (!body) return { ...ANY_KEYS, isOpen: false };
  const taken = keysTakenBy(jsonAmong(body.content));
  const isLeftOut = sent.names.length === 0 && !body.required;
  return isLeftOut ? { ...taken, required: [] } : taken;
}

/** `plain` gives the spelling by which two keys are compared. */
function compareKeys(sent: Keys, taken: Taken, plain: (name: string) => string): SentDifferences {
  const without = (some: readonly string[], others: readonly string[]): string[] =>
    some.filter((name) => !others.map(plain).includes(plain(name)));
  const unsent = without(taken.names, sent.names);
  return {
    unknown: taken.isOpen ? [] : without(sent.names, taken.names).map((property) => ({ property, unsent })),
    missing: sent.isComplete ? without(taken.required, sent.names) : [],
    wrong: [],
    isCompared: sent.isComplete || (sent.names.length > 0 && !taken.isOpen),
  };
}

/** `ids[]`, `filter[name]` and `sort.by` are all ways to send `ids`, `filter` and `sort`. */
const stemOf = (name: string): string => name.replace(/(?<=.)[[.].*/s, '');

/** The query in the options of a call, and that in its URL. */
export const queryOf = ({ urls }: Request, payload: Payload): Keys => allKeys([payload.query, ...urls.map(keysOfUrl)]);

export const compareQueryKeys = (
  query: Keys,
  operation: Operation,
  folded: (name: string) => string,
): SentDifferences => compareKeys(query, queryTakenBy(operation), (name) => folded(stemOf(name)));

export const compareBodyKeys = (body: Keys, operation: Operation, folded: (name: string) => string): SentDifferences =>
  compareKeys(body, bodyTakenBy(operation, body), folded);
