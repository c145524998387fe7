import { OPEN } from '../../routes/patterns.js';
import { splitAtPlaceholders, withPatternsSpelt } from '../../routes/template.js';
import { allKeys, keysAddedTo, keysOf, searchParamsSetOn, type Keys } from './keys.js';
import { isServerPackage } from '../libraries/servers.js';
import { filledByLibrary, joined } from './strings.js';
import { againstBase, changeTexts, combine, joinWithSlash, soleText } from './text.js';
import {
  ANYTHING,
  argumentList,
  argumentsFrom,
  hasKind,
  isSomething,
  mapValues,
  textValue,
  type CallView,
  type Evaluation,
  type Value,
  type ValueOf,
  type Values,
} from './value.js';

/** Functions that give back their argument, as far as a URL or a client goes. */
const TRANSPARENT = /^(String|encodeURI|freeze|useCallback|action|unref|toValue|markRaw|\$derived)$/;
/** Their `stringify` makes a query string of an object. */
const QUERY_PACKAGE = /^(qs|query-string|(node:)?querystring)$/;

/** A query string with these keys, and open text for their values and for any other keys. */
export const queryText = ({ names, isComplete }: Keys): Values =>
  textValue([...names.map((name) => `${name}=${OPEN}`), ...(isComplete ? [] : [OPEN])].join('&'));

export const withQuery = (urls: Values, query: Values): Values =>
  combine(urls, query, (url, text) => url + (url.includes('?') ? '&' : '?') + text);

/** The result of a global function, or of one from a package. */
export function callExternal(callee: ValueOf<'external'>, call: CallView, evaluation: Evaluation): Values {
  const { module, keys } = callee;
  const { argument } = call;
  const name = keys.at(-1) ?? module;
  if (isServerPackage(module)) return [callee];
  if (name === 'require') return evaluation.required(soleText(argument(0)) ?? '', call.node);
  if (name === 'inject')
    return mapValues(argument(0), (token) =>
      token.kind === 'class' ? [{ ...token, kind: 'instance' }] : token.kind === 'client' ? [token] : ANYTHING,
    );
  if (TRANSPARENT.test(name)) return argument(0);
  // A plugin that is named after a client gives back the instance, as that of axios-cache-interceptor does.
  const isInstance = (value: Value): boolean =>
    value.kind === 'client' && value.setups.length > 0 && module.includes(value.client);
  if (module.includes('-') && call.count > 0 && argument(0).every(isInstance)) return argument(0);
  if (name === 'useMemo' || name === 'computed') {
    const result = mapValues(argument(0), (getter) => evaluation.invoke(getter, argumentsFrom()));
    return name === 'computed' ? [{ kind: 'record', fields: { value: result, href: result } }] : result;
  }
  if (/^(url-join|joinURL)$/.test(name)) return joined(argumentList(call), joinWithSlash);
  if (name === 'withQuery') return withQuery(argument(0), queryText(keysOf(argument(1), evaluation)));
  if (name === 'stringifyUrl') return withQuery(evaluation.member(argument(0), 'url'), ANYTHING);
  if (name === 'stringify' && QUERY_PACKAGE.test(module))
    return call.count === 1 ? queryText(keysOf(argument(0), evaluation)) : ANYTHING;
  if (name === 'stringify' && keys[0] === 'JSON')
    return [{ kind: 'record', fields: { json: call.count === 1 ? argument(0) : ANYTHING } }];
  if (name === 'raw' && keys[0] === 'String') return hasKind(argument(0), 'template') ? argument(0) : ANYTHING;
  // Only the functions of a package can fill a path.
  return (module !== '' && call.count > 0 && filledByLibrary(argument(0))) || ANYTHING;
}

/** A `Map` and its like have a `get` that sends nothing. An instance of any other class may be anything. */
export function collectionOr(className = ''): Values {
  return /(Map|Set|Params|Headers|FormData|Cache)$/.test(className) ? [{ kind: 'record', fields: {} }] : ANYTHING;
}

/** What `new` makes of a global class. */
export function construct(name: string | undefined, { node, argument }: CallView, evaluation: Evaluation): Values {
  if (name === 'Request') {
    const method = evaluation.member(argument(1), 'method');
    return [{ kind: 'record', fields: { href: argument(0), method } }];
  }
  if (name === 'URLSearchParams') {
    const query = queryText(allKeys([keysOf(argument(0), evaluation), keysAddedTo(node)]));
    return [{ kind: 'record', fields: { href: query, query } }];
  }
  if (name !== 'URL') return collectionOr(name);
  const given = argument(1).some(isSomething) ? combine(argument(1), argument(0), againstBase) : argument(0);
  // Its `searchParams` may be changed.
  const href = keysAddedTo(node).isComplete
    ? given
    : withQuery(given, queryText({ names: searchParamsSetOn(node), isComplete: false }));
  return [{ kind: 'record', fields: { href, pathname: given, search: textValue(`?${OPEN}`) } }];
}

/** What `buildUrl` makes of a template. The compiler checks its query. */
export function callBuildUrl({ argument, count }: CallView): Values {
  const filled = changeTexts(argument(0), (template) =>
    splitAtPlaceholders(withPatternsSpelt(template))
      .map((part, index) => (index % 2 === 0 ? part : OPEN))
      .join(''),
  );
  return count > 2 ? changeTexts(filled, (path) => `${path}?${OPEN}`) : filled;
}
