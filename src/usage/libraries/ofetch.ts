// https://github.com/unjs/ofetch#readme. It joins a base by `withBase` of https://github.com/unjs/ufo.
import { JSON_MEDIA } from '../../model/media.js';
import { mayTouch } from '../values/change-lists.js';
import { withoutEndSlashes } from '../values/text.js';
import type { Values } from '../values/value.js';
import { contentOf, maySetContentType, statedTypeOf } from './content.js';
import { methodOfInput } from './fetch.js';
import type { Client, ClientCall, OptionTable, Sending } from './library.js';
import { HARMLESS_OF_FETCH } from './option-table.js';
import { Options } from './options.js';
import {
  changesByHooks,
  defaultsOf,
  FAILURES_ASKED,
  instance,
  joinUnlessAbsolute,
  lost,
  TYPE_ARGUMENT,
  underBases,
  unseenBaseOf,
  when,
  wrap,
} from './reading.js';

export const OPTIONS_OF_OFETCH = {
  harmless: `${HARMLESS_OF_FETCH} timeout retry retryDelay retryStatusCodes onRequestError onResponseError`,
  understood: 'method baseURL headers query params body responseType ignoreResponseError onRequest onResponse',
  changeResponse: 'parseResponse',
} satisfies OptionTable;

/** A base that the URL begins with is not put before it again. */
function withBase(base: string, url: string): string {
  const start = withoutEndSlashes(base);
  return url.startsWith(start) && /^([/?]|$)/.test(url.slice(start.length)) ? url : joinUnlessAbsolute(base, url);
}

/** The request of a call with the options of ofetch. Its steps end at the body. */
export function sendingOfOfetch(call: ClientCall, input: Values): Sending {
  const options = new Options(call.project.evaluation, call.argument(1), defaultsOf(call));
  // A hook is given `{ request, options }`, in which the request is the URL.
  const changes = changesByHooks(options.hooks('onRequest'), call.project, false);
  const ofOptions = changes.flatMap((change) =>
    change.path[0] === 'request' ? [] : { ...change, path: change.path.slice(1) },
  );
  const isRerouted = changes.some(({ kind, path }) => kind === 'set' && /^(request|baseURL)$/.test(path.at(-1)!));
  const listeners = options.hooks('onResponse');
  return {
    urls: underBases(call, options.get('baseURL'), input, withBase),
    methods: options.method(methodOfInput(input, call.count === 1)),
    unseenBase: unseenBaseOf(call, options.mayHide('baseURL') || isRerouted),
    payload: () => ({
      query: options.query('query', 'params'),
      body: options.body('body'),
      content: contentOf(
        options.ofCallAlone('body'),
        statedTypeOf(options, call.callee.isInjected || maySetContentType(ofOptions)),
        { ofText: JSON_MEDIA, ofObject: JSON_MEDIA },
      ),
      queryMayChange: isRerouted || mayTouch(ofOptions, 'query', 'params'),
      bodyMayChange: mayTouch(ofOptions, 'body'),
      accept: options.header('accept'),
    }),
    options,
    steps: () => [
      ...when(options.differs('responseType', 'json'), lost('not-json', 'responseType asks for no JSON')),
      ...when(options.isOn('ignoreResponseError'), FAILURES_ASKED),
      ...when(listeners.length > 0, {
        kind: 'listener',
        functions: listeners,
        name: 'onResponse',
        layers: ['.response', '._data'],
      }),
      TYPE_ARGUMENT,
    ],
  };
}

export const ofetchClient: Client = {
  name: 'ofetch',
  packages: /^(ofetch|ohmyfetch|#app|#imports)$/,
  exports: ['ofetch', '$fetch', '$Fetch'],
  globals: ['ofetch', '$fetch'],
  options: OPTIONS_OF_OFETCH,
  failureLayers: ['.data'],
  wrapperTypes: { FetchResponse: ['._data'] },
  typing: {
    option: 'clientTypes',
    entry: 'ofetch',
    package: 'ofetch',
    castType: 'TypedOfetch',
    example: (url, method) =>
      `const data = await (ofetch as TypedOfetch)(${url}${method === 'GET' ? '' : `, { method: '${method}' }`});`,
  },
  result: (call) => (call.callee.member === 'create' ? instance(call, call.argument(0)) : undefined),
  request(call) {
    const { member } = call.callee;
    if (call.count === 0 || (member !== '' && member !== 'raw')) return undefined;
    const sending = sendingOfOfetch(call, call.argument(0));
    return {
      ...sending,
      steps: () => [...sending.steps(), member === 'raw' ? wrap('promise', '._data') : wrap('promise')],
    };
  },
};
