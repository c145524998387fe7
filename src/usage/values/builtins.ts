import { MULTIPART, URL_ENCODED } from '../../model/media.js';
import { OPEN } from '../../routes/patterns.js';
import { splitAtPlaceholders, withPatternsSpelt } from '../../routes/template.js';
import { COLLECTION_CLASS } from '../guesses/senders.js';
import { afterChanges, keysByType, keysOfQuery, NO_KEYS, UNSEEN_KEYS, type Keys } from './keys.js';
import { againstBase, changeTexts, combine, soleText } from './text.js';
import {
  ANYTHING,
  asPossible,
  hasKind,
  isSomething,
  textValue,
  type CallView,
  type Evaluation,
  type ValueOf,
  type Values,
} from './value.js';

/** These give back their argument, as far as a URL or an object goes. */
const TRANSPARENT = new Set(['String', 'encodeURI', 'Object.freeze']);
/** `url.hash = 'top'` leaves the request at the same place, which `url.pathname = '/books'` does not. */
const KEEPS_ORIGIN_AND_PATH = /^(search|searchParams|hash|username|password)$/;

/** A query string with these keys, and open text for their values and for any other keys. */
export function queryText(keys: Keys): Values {
  const pairs = [...keys.names.map((name) => `${name}=${OPEN}`), ...(keys.isComplete ? [] : [OPEN])];
  return [{ kind: 'text', text: pairs.join('&'), queries: [keys] }];
}

export const withQuery = (urls: Values, query: Values): Values =>
  combine(urls, query, (url, text) => url + (url.includes('?') ? '&' : '?') + text);

/** The result of a global function, or of one from a package. */
export function callExternal(callee: ValueOf<'external'>, call: CallView, evaluation: Evaluation): Values {
  const { argument } = call;
  const name = callee.module === '' ? callee.keys.join('.').replace(/^(window|globalThis)\./, '') : '';
  if (TRANSPARENT.has(name)) return argument(0);
  if (name === 'require') return evaluation.required(soleText(argument(0)) ?? '', call.node);
  if (name === 'JSON.stringify')
    return [{ kind: 'record', fields: { json: call.count === 1 ? argument(0) : ANYTHING } }];
  if (name === 'String.raw') return hasKind(argument(0), 'template') ? argument(0) : ANYTHING;
  return evaluation.libraries.resultOfFunction(callee, call) ?? ANYTHING;
}

/** A `Map` and its like have a `get` that sends nothing. An instance of any other class may be anything. */
export function collectionOr(className = ''): Values {
  return COLLECTION_CLASS.holdsFor(className) ? [{ kind: 'record', fields: {} }] : ANYTHING;
}

/** What `new` makes of a global class. */
export function construct(
  name: string | undefined,
  { node, frame, argument }: CallView,
  evaluation: Evaluation,
): Values {
  if (name === 'Request') {
    const method = evaluation.member(argument(1), 'method');
    return [{ kind: 'record', fields: { href: argument(0), method } }];
  }
  const filled = (keys: Keys): Keys => afterChanges(keys, evaluation.changesTo(node), { node, frame }, evaluation);
  if (name === 'URLSearchParams') {
    const keys = filled(keysOfQuery(argument(0), evaluation));
    const query = queryText(keys);
    return [{ kind: 'record', fields: { href: query, query }, form: { mediaType: URL_ENCODED, keys } }];
  }
  if (name === 'FormData') {
    const keys = filled(argument(0).some(isSomething) ? UNSEEN_KEYS : NO_KEYS);
    return [{ kind: 'record', fields: {}, form: { mediaType: MULTIPART, keys } }];
  }
  if (name !== 'URL') return collectionOr(name);
  const given = argument(1).some(isSomething) ? combine(argument(1), argument(0), againstBase) : argument(0);
  const changes = evaluation.changesTo(node);
  const ofQuery = changes.flatMap((change) =>
    change.path[0] === 'searchParams' ? { ...change, path: change.path.slice(1) } : [],
  );
  const query = queryText(afterChanges(UNSEEN_KEYS, ofQuery, { node, frame }, evaluation));
  const withParameters = changes.length > 0 ? withQuery(given, query) : given;
  const isMoved = changes.some(({ kind, path }) => kind === 'set' && !KEEPS_ORIGIN_AND_PATH.test(path[0]!));
  const href = isMoved ? [...asPossible(withParameters), ...ANYTHING] : withParameters;
  return [{ kind: 'record', fields: { href, pathname: given, search: textValue(`?${OPEN}`) } }];
}

/** What `buildUrl` makes of a template. The compiler checks the keys of a query that is written out, so only `checkRequests` looks at them. */
export function callBuildUrl({ argument, count }: CallView): Values {
  const filled = changeTexts(argument(0), (template) =>
    splitAtPlaceholders(withPatternsSpelt(template))
      .map((part, index) => (index % 2 === 0 ? part : OPEN))
      .join(''),
  );
  return count > 2 ? withQuery(filled, queryText(keysByType(argument(2)))) : filled;
}
