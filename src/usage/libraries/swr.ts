// https://swr.vercel.app/docs/api, /docs/arguments, /docs/pagination and /docs/mutation
import { identifiersNamed, keyOf } from '../source/scopes.js';
import { NO_KEYS } from '../values/keys.js';
import { hasUrlParameter, OTHER_PARAMETER } from '../values/markers.js';
import { asTexts, soleText } from '../values/text.js';
import {
  ANYTHING,
  argumentsFrom,
  hasKind,
  isSomething,
  mapValues,
  NOTHING,
  ofKind,
  type Argument,
  type Value,
  type Values,
} from '../values/value.js';
import type { Client, ClientCall, Delegation, Layer, OptionTable, Project, Sending, Step } from './library.js';
import { Options } from './options.js';
import { lost, orResultOf, TYPE_ARGUMENT, unseenPayload, when, wrap } from './reading.js';

import ts = require('typescript');

const OPTIONS_OF_SWR: OptionTable = {
  harmless: `errorRetryInterval errorRetryCount loadingTimeout focusThrottleInterval dedupingInterval refreshInterval
    refreshWhenHidden refreshWhenOffline revalidateOnFocus revalidateOnReconnect revalidateOnMount revalidateIfStale
    shouldRetryOnError keepPreviousData suspense strictServerPrefetchWarning isPaused onLoadingSlow onSuccess onError
    onErrorRetry onDiscarded compare isOnline isVisible initFocus initReconnect provider initialSize revalidateAll persistSize
    revalidateFirstPage parallel revalidate populateCache optimisticData rollbackOnError throwOnError ttl`,
  understood: 'fetcher use fallback fallbackData initialData cacheData',
};

/** The options that give data for the hook to show until the body arrives. */
const STAND_INS = ['fallback', 'fallbackData', 'initialData', 'cacheData'];

/** The fetchers of each `<SWRConfig value={...}>` in the project. */
function globalFetchers({ codebase, evaluation }: Project): Values {
  return codebase
    .mentioning('<SWRConfig')
    .flatMap((script) => identifiersNamed(script, 'SWRConfig'))
    .flatMap(({ parent }) => (ts.isJsxOpeningLikeElement(parent) ? [...parent.attributes.properties] : []))
    .flatMap((attribute) => {
      const given = ts.isJsxAttribute(attribute) && keyOf(attribute.name) === 'value' && attribute.initializer;
      const value = given && ts.isJsxExpression(given) && given.expression;
      return value ? new Options(evaluation, evaluation.evaluate(value)).hooks('fetcher') : [];
    });
}

const firstOf = (keys: Values): Values => mapValues(keys, (key) => (key.kind === 'list' ? key.item(0) : [key]));

/** SWR 2 hands a key that is a list over whole, and SWR 1 spreads it. The fetcher's parameter shows which it expects. */
function argumentsFor(fetcher: Value, keys: Values, after: Values): Argument {
  const first = fetcher.kind === 'function' ? fetcher.node.parameters[0] : undefined;
  const lists = ofKind(keys, 'list');
  const takesList = first && (ts.isArrayBindingPattern(first.name) || (first.type && ts.isTupleTypeNode(first.type)));
  if (takesList) return argumentsFrom(lists.length > 0 ? lists : keys.filter(({ kind }) => kind !== 'text'), after);
  return (position) =>
    position === 0
      ? firstOf(keys)
      : position === 1 && lists.length === 0
        ? after
        : mapValues(keys, (key) => (key.kind === 'list' ? key.item(position) : NOTHING));
}

const mayBeUrl = (urls: Values): boolean =>
  asTexts(urls).some(({ text }) => text.includes('/') || hasUrlParameter(text) || text === OTHER_PARAMETER);

/** `layers` lie around each body in the hook's result. A mutation's fetcher also gets `{ arg }`, and may use any method. */
function hook(name: string, packages: RegExp, layers: Layer[], isMutation = false): Client {
  const afterFetcher: Step[] = [{ kind: 'unwrap', layers: ['promise'] }, TYPE_ARGUMENT, wrap(...layers)];
  function request({ callee, argument, count, project }: ClientCall): Delegation | undefined {
    const { evaluation } = project;
    const keys = orResultOf(argument(0), evaluation).filter((key) => isSomething(key) && soleText([key]) !== '');
    if (callee.member !== '' || count === 0 || keys.length === 0) return undefined;
    const isConfigSecond = hasKind(argument(1), 'object');
    const options = new Options(evaluation, argument(isConfigSecond ? 1 : 2));
    const own =
      isConfigSecond || !argument(1).some(isSomething) ? options.hooks('fetcher') : argument(1).filter(isSomething);
    const fetchers = own.length > 0 ? own : project.once('swr fetchers', () => globalFetchers(project));
    const ofOptions = [
      ...when(options.isOn('use'), lost('changed-response', 'a middleware may change the body')),
      ...when(
        STAND_INS.some((key) => options.isOfCall(key)),
        { kind: 'stand-in' },
      ),
    ];
    const urls = firstOf(keys);
    // A fetcher in sight that sends no request of its key has a name for a key, and no URL.
    const isKeyAName = own.length > 0 && (own.every(({ kind }) => kind === 'function') || !mayBeUrl(urls));
    const otherwise: Sending = {
      urls,
      methods: isMutation ? ANYTHING : NOTHING,
      isSenderHidden: own.length > 0,
      payload: fetchers.length > 0 ? unseenPayload : () => ({ query: NO_KEYS, body: NO_KEYS }),
      steps: () => [
        ...when(fetchers.length > 0, lost('hidden-function', 'its fetcher cannot be followed')),
        ...ofOptions,
        ...afterFetcher,
      ],
    };
    return {
      fetchers,
      options,
      argumentFor: (fetcher) => argumentsFor(fetcher, keys, isMutation ? ANYTHING : NOTHING),
      steps: () => [...ofOptions, ...afterFetcher],
      otherwise: isKeyAName ? undefined : otherwise,
    };
  }
  return { name, packages, exports: [''], options: OPTIONS_OF_SWR, afterFetcher, request };
}

export const swrClients: Client[] = [
  {
    ...hook('swr', /^swr(\/immutable)?$/, ['.data']),
    wrapperTypes: { SWRResponse: ['.data'] },
    typing: {
      option: 'globalClientTypes',
      entry: 'swr',
      package: 'swr',
      example: (url, method) => (method === 'GET' ? `const { data } = useSWR(${url});` : undefined),
    },
  },
  hook('useSWRInfinite', /^swr\/infinite$/, ['.data', 'item']),
  hook('useSWRMutation', /^swr\/mutation$/, ['.data'], true),
  hook('swrv', /^swrv$/, ['.data', '.value']),
];
