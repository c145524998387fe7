// https://openapi-ts.dev/openapi-fetch/api
import { changeTexts, withoutEndSlashes, withPlaceholdersFilled } from '../values/text.js';
import { contentOf, WRITES_JSON } from './content.js';
import type { Client } from './library.js';
import { HARMLESS_OF_FETCH } from './option-table.js';
import { Options } from './options.js';
import { stepsOfOwnFetch } from './own-fetch.js';
import { defaultsOf, instance, lost, underBases, unseenBaseOf, verbOf, when, wrap } from './reading.js';

export const openapiFetchClient: Client = {
  name: 'openapi-fetch',
  packages: /^openapi-fetch$/,
  exports: ['', 'Client'],
  options: {
    harmless: `${HARMLESS_OF_FETCH} Request requestInitExt pathSerializer`,
    understood: 'method headers params body baseUrl parseAs fetch',
    changeQuery: 'querySerializer middleware fetch',
    changeBody: 'bodySerializer middleware fetch',
    changeResponse: 'middleware',
  },
  result: (call) => (call.callee.member === '' ? instance(call, call.argument(0)) : undefined),
  request(call) {
    const { callee, argument, project } = call;
    const verb = verbOf(call);
    if (call.count === 0 || (!verb && callee.member !== 'request')) return undefined;
    const [path, init] = verb ? [argument(0), argument(1)] : [argument(1), argument(2)];
    const options = new Options(project.evaluation, init, defaultsOf(call));
    const hasMiddleware = (): boolean => project.callsOf('openapi-fetch', 'use').some((use) => !use.callee.isInjected);
    return {
      urls: underBases(
        call,
        options.get('baseUrl'),
        changeTexts(path, withPlaceholdersFilled),
        (base, url) => withoutEndSlashes(base) + url,
      ),
      methods: verb ?? argument(0),
      unseenBase: unseenBaseOf(call, options.mayHide('baseUrl')),
      payload: () => ({
        query: new Options(project.evaluation, project.evaluation.member(init, 'params')).query('query'),
        body: options.body('body'),
        // It writes even a text or a `URLSearchParams` as JSON, so the media type is left open.
        content: contentOf(options.ofCallAlone('body'), undefined, WRITES_JSON),
        queryMayChange: hasMiddleware(),
        bodyMayChange: hasMiddleware(),
      }),
      options,
      steps: () => [
        ...when(options.differs('parseAs', 'json'), lost('not-json', 'parseAs asks for no JSON')),
        ...when(hasMiddleware(), lost('changed-response', 'a middleware may change the response')),
        ...stepsOfOwnFetch(options, 'fetch'),
        wrap('promise', '.data'),
      ],
    };
  },
};
