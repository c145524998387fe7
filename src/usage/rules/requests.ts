import { suggestion } from '../../common/suggest.js';
import type { Operation } from '../../model/api.js';
import { isPlainPath } from '../../routes/template.js';
import type { TypeNode } from '../../model/types.js';
import { membersOf } from '../../model/type-tree.js';
import { keysOfQueryText } from '../libraries/reading.js';
import { hasOpenTail } from '../match/urls.js';
import { isCertain } from '../match/verdict.js';
import type { JudgedCall } from '../survey.js';
import { allKeys, NO_KEYS, UNSEEN_KEYS, type Keys } from '../values/keys.js';
import { alternativesOf, isOpenObject, jsonAmong, objectsAmong, propertyOf } from '../flow/declared.js';
import { foundAt, operationText, type Found } from './findings.js';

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

/** The query keys and the keys of a JSON body that a call sends or leaves out against the document. */
export function checkRequest(call: JudgedCall, ignoresCase: boolean): Found[] {
  const { site, operations } = call;
  const payload = isCertain(call) && operations.length === 1 ? site.request!.payload() : undefined;
  if (!payload || payload.mayBeRewritten) return [];
  const operation = operationText(call);
  const check = (sent: Keys, taken: Taken, what: 'parameter' | 'body-key'): Found[] => {
    const noun = what === 'parameter' ? 'the query parameter' : 'the body key';
    // `ids[]`, `filter[name]` and `sort.by` are all ways to send `ids`, `filter` and `sort`.
    const plain = (name: string): string => (what === 'parameter' ? name.replace(/(?<=.)(\[|%5B|\.).*/is, '') : name);
    const isAmong = (names: readonly string[], name: string): boolean =>
      names.some((each) =>
        ignoresCase ? plain(each).toLowerCase() === plain(name).toLowerCase() : plain(each) === plain(name),
      );
    const unknown = taken.isOpen ? [] : sent.names.filter((name) => !isAmong(taken.names, name));
    const missing = sent.isComplete ? taken.required.filter((name) => !isAmong(sent.names, name)) : [];
    return [
      ...unknown.map((property) => {
        const message = `the call sends ${noun} ${property}, which ${operation} does not take`;
        const hint = suggestion(
          property,
          taken.names.filter((name) => !isAmong(sent.names, name)),
        );
        return foundAt(call, `unknown-${what}`, hint ? `${message}.${hint}` : message, { property });
      }),
      ...missing.map((property) =>
        foundAt(call, `missing-${what}`, `the call lacks ${noun} ${property}, which ${operation} requires`, {
          property,
        }),
      ),
    ];
  };
  const query = allKeys([payload.query, ...site.urls.map(({ text }) => keysOfUrl(text))]);
  return [
    ...check(query, queryTakenBy(operations[0]!), 'parameter'),
    ...check(payload.body, bodyTakenBy(operations[0]!, payload.body), 'body-key'),
  ];
}
