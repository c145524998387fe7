// https://fetch.spec.whatwg.org/#fetch-method
import { NO_KEYS, UNSEEN_KEYS } from '../values/keys.js';
import { ANYTHING, hasKind, mapValues, NOTHING, ofKind, type Values } from '../values/value.js';
import { contentOf, DEFAULTS_OF_FETCH, statedTypeOf } from './content.js';
import type { Client } from './library.js';
import { Options } from './options.js';
import { keysOfJsonText, wrap } from './reading.js';

/** The method of a `Request` that stands in place of a URL. What cannot be seen may be one, if it comes alone. */
export const methodOfInput = (input: Values, isAlone: boolean): Values =>
  mapValues(
    input,
    (value) =>
      (value.kind === 'record' && value.fields.method) || (value.kind === 'unknown' && isAlone ? ANYTHING : NOTHING),
  );

const isRequest = (input: Values): boolean => ofKind(input, 'record').some(({ fields }) => fields.method);

/** It has no `OptionTable`, since the standard has `fetch` ignore an option that it does not know. */
export const fetchClient: Client = {
  name: 'fetch',
  packages: /^((node|cross|isomorphic|whatwg)-fetch|(isomorphic-)?unfetch|undici)$/,
  exports: ['', 'fetch'],
  globals: ['fetch', 'window.fetch', 'globalThis.fetch', 'self.fetch'],
  takesNoBase: true,
  typing: {
    option: 'globalFetchTypes',
    castType: 'TypedFetch',
    example: (url, method) =>
      `const data = await (await fetch(${url}${method === 'GET' ? '' : `, { method: '${method}' }`})).json();`,
  },
  request({ callee, argument, count, project: { evaluation } }) {
    if (callee.member !== '' || count === 0) return undefined;
    const [input, init] = [argument(0), argument(1)];
    const options = new Options(evaluation, init);
    return {
      urls: input,
      methods: options.method(methodOfInput(input, count === 1)),
      payload: () => ({
        query: NO_KEYS,
        content: contentOf(options.ofCallAlone('body'), statedTypeOf(options, isRequest(input)), DEFAULTS_OF_FETCH),
        accept: options.header('accept'),
        body: hasKind(input, 'record') ? UNSEEN_KEYS : keysOfJsonText(evaluation.member(init, 'body'), evaluation),
      }),
      steps: () => [{ kind: 'failures', letThrough: 'always' }, wrap('promise', '.json', 'call', 'promise')],
    };
  },
};
