// https://github.com/unjs/ofetch#readme. It joins a base by `withBase` of https://github.com/unjs/ufo.
import { withoutEndSlashes } from '../values/text.js';
import { ofKind, type Values } from '../values/value.js';
import type { Client, ClientCall, Sending } from './library.js';
import { methodOfInput } from './fetch.js';
import { Options } from './options.js';
import {
  defaultsOf,
  FAILURES_ASKED,
  hooksSet,
  instance,
  joinUnlessAbsolute,
  lost,
  TYPE_ARGUMENT,
  underBases,
  unseenBaseOf,
  when,
  wrap,
} from './reading.js';

/** A base that the URL begins with is not put before it again. */
function withBase(base: string, url: string): string {
  const start = withoutEndSlashes(base);
  return url.startsWith(start) && /^([/?]|$)/.test(url.slice(start.length)) ? url : joinUnlessAbsolute(base, url);
}

/** The request of a call with the options of ofetch. Its steps end at the body. */
export function sendingOfOfetch(call: ClientCall, input: Values): Sending {
  const options = new Options(call.project.evaluation, call.argument(1), defaultsOf(call));
  const hooks = options.hooks('onRequest');
  const listeners = options.hooks('onResponse');
  return {
    urls: underBases(call, options.get('baseURL'), input, withBase),
    methods: options.method(methodOfInput(input, call.count === 1)),
    unseenBase: unseenBaseOf(
      call,
      options.mayHide('baseURL') || hooksSet(ofKind(hooks, 'function'), 'request', 'baseURL'),
    ),
    payload: () => ({
      query: options.query('query', 'params'),
      body: options.body('body'),
      mayBeRewritten: hooksSet(hooks, 'request', 'query', 'params', 'body'),
    }),
    steps: () => [
      ...when(options.differs('responseType', 'json'), lost('not-json', 'responseType asks for no JSON')),
      ...when(options.isOn('parseResponse'), lost('changed-response', 'parseResponse changes the body')),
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
  carriers: { FetchResponse: ['._data'] },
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
