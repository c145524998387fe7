// https://github.com/sindresorhus/ky#api, for versions 1 and 2.
import { JSON_MEDIA } from '../../model/media.js';
import { againstBase, asTexts, joinWithSlash } from '../values/text.js';
import {
  ANYTHING,
  argumentsFrom,
  hasKind,
  isSomething,
  mapValues,
  NOTHING,
  type Value,
  type Values,
} from '../values/value.js';
import { contentOf, DEFAULTS_OF_FETCH, statedTypeOf } from './content.js';
import { methodOfInput } from './fetch.js';
import type { Client, ClientCall, SentContent } from './library.js';
import { HARMLESS_OF_FETCH } from './option-table.js';
import { Options } from './options.js';
import { stepsOfOwnFetch } from './own-fetch.js';
import {
  defaultsOf,
  FAILURES_ASKED,
  instance,
  lost,
  resultsOfHooks,
  TYPE_ARGUMENT,
  underBases,
  unseenBaseOf,
  verbOf,
  when,
  wrap,
} from './reading.js';

const BASES = ['prefixUrl', 'prefix', 'baseUrl'];
/** Stands for the request or the response that a hook is given. */
const GIVEN: Value = { kind: 'record', fields: {} };
const HOOK_STATE: Values = [{ kind: 'record', fields: { request: [GIVEN], response: [GIVEN] } }];

const isTrue = (value: Value): boolean => value.kind === 'text' && value.text === 'true';

/** `extend` may take a function from the options so far to the new ones. */
function extension(call: ClientCall): Values {
  const { evaluation } = call.project;
  const options = new Options(evaluation, NOTHING, defaultsOf(call));
  const soFar: Value = {
    kind: 'record',
    fields: Object.fromEntries(BASES.map((key) => [key, options.get(key) ?? NOTHING])),
  };
  return mapValues(call.argument(0), (given) =>
    given.kind === 'function' ? evaluation.invoke(given, argumentsFrom([soFar])) : [given],
  );
}

/** Whether a hook may return another request or response than it was given. Version 2 gives it one object, and 1 three. */
function replaces(options: Options, hook: string, { project }: ClientCall): boolean {
  const results = resultsOfHooks(options.hooks('hooks', hook), project.evaluation, HOOK_STATE, ANYTHING, [GIVEN]);
  return results.some((value) => isSomething(value) && value !== GIVEN && value !== HOOK_STATE[0]);
}

function contentOfKy(options: Options, isInjected = false): SentContent | undefined {
  const stated = statedTypeOf(options, isInjected || options.hooks('hooks', 'beforeRequest').length > 0);
  if (!options.isOn('json')) return contentOf(options.ofCallAlone('body'), stated, DEFAULTS_OF_FETCH);
  return { values: options.ofCallAlone('json'), mediaType: stated === '' ? JSON_MEDIA : stated, isJsonText: true };
}

export const kyClient: Client = {
  name: 'ky',
  packages: /^ky(-universal)?$/,
  exports: ['', 'KyInstance'],
  options: {
    harmless: `${HARMLESS_OF_FETCH} retry timeout totalTimeout maxResponseSize context onUploadProgress onDownloadProgress`,
    understood: 'method headers body json searchParams prefixUrl prefix baseUrl hooks throwHttpErrors fetch',
    changeQuery: 'fetch',
    changeBody: 'stringifyJson fetch',
    changeResponse: 'parseJson',
  },
  wrapperTypes: { ResponsePromise: ['promise', '.json', 'call', 'promise'], KyResponse: ['.json', 'call', 'promise'] },
  typing: {
    option: 'clientTypes',
    entry: 'ky',
    package: 'ky',
    castType: 'TypedKy',
    example: (url, method) => `const data = await (ky as TypedKy).${method.toLowerCase()}(${url}).json();`,
  },
  result(call) {
    if (call.callee.member === 'create') return instance(call, call.argument(0), false);
    return call.callee.member === 'extend' ? instance(call, extension(call)) : undefined;
  },
  request(call) {
    const { callee, argument, count, project } = call;
    const verb = verbOf(call);
    if (count === 0 || (!verb && callee.member !== '')) return undefined;
    const options = new Options(project.evaluation, argument(1), defaultsOf(call));
    const input = argument(0);
    // A prefix is joined even to an absolute URL, and `baseUrl` then applies as in `new URL`. A `URL` gets neither.
    const prefixed = underBases(call, options.get('prefix') ?? options.get('prefixUrl'), input, (prefix, url) =>
      prefix ? joinWithSlash(prefix, url) : url,
    );
    const isChanged = options.hooks('hooks', 'init').length > 0 || replaces(options, 'beforeRequest', call);
    return {
      urls: hasKind(input, 'record') ? input : underBases(call, options.get('baseUrl'), prefixed, againstBase),
      methods: verb ?? options.method(methodOfInput(input, count === 1)),
      unseenBase: unseenBaseOf(call, isChanged || BASES.some((key) => options.mayHide(key))),
      payload: () => ({
        query: options.query('searchParams'),
        body: options.body('json', 'body'),
        content: contentOfKy(options, callee.isInjected),
        // Version 1 puts `searchParams` in the place of the URL's own query, and version 2 joins them.
        queryMayChange:
          isChanged || (options.isOn('searchParams') && asTexts(input).some(({ text }) => text.includes('?'))),
        bodyMayChange: isChanged,
        accept: options.header('accept'),
      }),
      options,
      steps: () => [
        ...stepsOfOwnFetch(options, 'fetch'),
        ...when(
          replaces(options, 'afterResponse', call),
          lost('changed-response', 'an afterResponse hook may replace the response'),
        ),
        ...when(options.get('throwHttpErrors')?.every(isTrue) === false, FAILURES_ASKED),
        TYPE_ARGUMENT,
        wrap('promise', '.json', 'call', 'promise'),
      ],
    };
  },
};
