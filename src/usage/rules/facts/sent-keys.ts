// The keys that a call sends in its query and at the top of its JSON body, beside those that the operation takes.
import { suggestion } from '../../../common/suggest.js';
import { alternativesOf, isOpenObject, objectsAmong, propertyOf } from '../../../compare/alternatives.js';
import type { Operation } from '../../../model/api.js';
import { membersOf } from '../../../model/type-tree.js';
import type { TypeNode } from '../../../model/types.js';
import { isPlainPath } from '../../../routes/template.js';
import { jsonAmong } from '../../flow/declared.js';
import type { TracedCall } from '../../flow/traced.js';
import { hasOpenTail } from '../../match/urls.js';
import { isCertain } from '../../match/verdict.js';
import { allKeys, keysOfQueryText, NO_KEYS, UNSEEN_KEYS, type Keys } from '../../values/keys.js';
import type { Fault, RuleContext } from '../rule.js';

export interface SentKeys {
  /** Sent, and not taken. */
  unknown: string[];
  /** Required, and surely not sent. */
  missing: string[];
  /** Taken, and not sent. One of these may be what an unknown key was meant to be. */
  unsent: string[];
}

/** The keys that an operation takes. With `isOpen` it takes any. */
interface Taken {
  names: string[];
  required: string[];
  isOpen: boolean;
}

const ANY_KEYS: Taken = { names: [], required: [], isOpen: true };

function keysOfUrl(url: string): Keys {
  const query = /\?([^#]*)/s.exec(url)?.[1];
  return query !== undefined ? keysOfQueryText(query) : hasOpenTail(url) ? UNSEEN_KEYS : NO_KEYS;
}

/** A parameter that is an object is sent as its properties, as Spring's `pageable` is. */
function queryTakenBy({ parameters, queryString, path }: Operation): Taken {
  if (queryString || !isPlainPath(path)) return ANY_KEYS;
  const all = parameters
    .filter((each) => each.in === 'query')
    .map((each) => ({ ...each, objects: objectsAmong(alternativesOf([each.type])) }));
  return {
    names: all.flatMap(({ name, objects }) => [
      name,
      ...objects.flatMap(({ properties }) => properties.map((each) => each.name)),
    ]),
    required: all.filter(({ required, objects }) => required && objects.length === 0).map(({ name }) => name),
    isOpen: all.some(({ objects }) => objects.some(isOpenObject)),
  };
}

/** A server ignores a read-only property that is sent back to it, though the request's form of a schema lacks it. */
const withOriginals = (type: TypeNode): TypeNode[] =>
  membersOf(type).flatMap((each) =>
    each.kind === 'ref' && each.schema.derived ? [each, each.schema.derived.from.type] : each,
  );

function bodyTakenBy({ body }: Operation, sent: Keys): Taken {
  if (!body) return { names: [], required: [], isOpen: false };
  const type = jsonAmong(body.content);
  const alternatives = alternativesOf(type ? [type] : []).filter(({ kind }) => kind !== 'null');
  const objects = objectsAmong(alternatives);
  if (!type || objects.length === 0 || objects.length < alternatives.length) return ANY_KEYS;
  const isRequired = (name: string): boolean =>
    objects.map((each) => propertyOf(each, name)).every((each) => each?.required && !each.isAssumed && !each.readOnly);
  const names = objectsAmong(alternativesOf(withOriginals(type))).flatMap(({ properties }) =>
    properties.map(({ name }) => name),
  );
  const isLeftOut = sent.names.length === 0 && !body.required;
  return {
    names,
    required: isLeftOut ? [] : [...new Set(names)].filter(isRequired),
    isOpen: objects.some(isOpenObject),
  };
}

/** `plain` gives the spelling by which two keys are compared. */
function compareKeys(sent: Keys, taken: Taken, plain: (name: string) => string): SentKeys {
  const without = (some: readonly string[], others: readonly string[]): string[] =>
    some.filter((name) => !others.map(plain).includes(plain(name)));
  return {
    unknown: taken.isOpen ? [] : without(sent.names, taken.names),
    missing: sent.isComplete ? without(taken.required, sent.names) : [],
    unsent: without(taken.names, sent.names),
  };
}

/** `ids[]`, `filter[name]` and `sort.by` are all ways to send `ids`, `filter` and `sort`. */
const stemOf = (name: string): string => name.replace(/(?<=.)[[.].*/s, '');

export function sentKeysOf(call: TracedCall, ignoresCase: boolean): Pick<RuleContext, 'query' | 'body'> {
  const [operation, ...others] = call.operations;
  if (!operation || others.length > 0 || !isCertain(call)) return {};
  const payload = call.request.payload();
  const folded = (name: string): string => (ignoresCase ? name.toLowerCase() : name);
  const query = allKeys([payload.query, ...call.site.urls.map(({ text }) => keysOfUrl(text))]);
  return {
    query: payload.queryMayChange
      ? undefined
      : compareKeys(query, queryTakenBy(operation), (name) => folded(stemOf(name))),
    body: payload.bodyMayChange ? undefined : compareKeys(payload.body, bodyTakenBy(operation, payload.body), folded),
  };
}

/** `noun` is "the query parameter" or "the body key". */
export function unknownKeyFaults(keys: SentKeys | undefined, noun: string, operation: string): Fault[] {
  return (keys?.unknown ?? []).map((property) => {
    const message = `the call sends ${noun} ${property}, which ${operation} does not take`;
    const hint = suggestion(property, keys!.unsent);
    return { message: hint ? `${message}.${hint}` : message, property };
  });
}

export const missingKeyFaults = (keys: SentKeys | undefined, noun: string, operation: string): Fault[] =>
  (keys?.missing ?? []).map((property) => ({
    message: `the call lacks ${noun} ${property}, which ${operation} requires`,
    property,
  }));
