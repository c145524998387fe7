// https://redux-toolkit.js.org/rtk-query/api/createApi and /rtk-query/api/fetchBaseQuery
import { keyOf, lastName, returnsOf, unwrapped } from '../source/scopes.js';
import { argumentsFrom, hasKind, mapValues, NOTHING, ofKind, type Evaluation, type Values } from '../values/value.js';
import { contentOf, statedTypeOf, WRITES_JSON } from './content.js';
import type { Client, ClientCall, Library, Step } from './library.js';
import { HARMLESS_OF_FETCH } from './option-table.js';
import { Options } from './options.js';
import { stepsOfOwnFetch } from './own-fetch.js';
import {
  beginsWith,
  defaultsOf,
  FAILURES_ASKED,
  instance,
  joinUnlessAbsolute,
  lost,
  orResultOf,
  underBases,
  unseenBaseOf,
  unseenPayload,
  unwrap,
  when,
  wrap,
} from './reading.js';

import ts = require('typescript');

const PACKAGES = /^@reduxjs\/toolkit\/(dist\/)?query(\/|$)/;

/** What `query` returns is a URL, or an object with one. So is a parameter that is handed on, whatever its name. */
const urlsOf = (given: Values, evaluation: Evaluation): Values =>
  mapValues(given, (value) => {
    if (value.kind === 'parameter') return [{ ...value, name: 'url' }];
    return value.kind === 'object' ? evaluation.member([value], 'url') : [value];
  });

const optionsOf = (given: Values): Values => (hasKind(given, 'object') || hasKind(given, 'unknown') ? given : NOTHING);

/** An endpoint is reported where its URL is written, which may be many lines below `build.query`. */
function placeOfUrl(queries: Values, { node: call }: ClientCall): ts.Node | undefined {
  const [result] = ofKind(queries, 'function').flatMap(({ node }) => returnsOf(node).map(unwrapped));
  if (!result || result.getSourceFile() !== call.getSourceFile()) return undefined;
  return (
    (ts.isObjectLiteralExpression(result) && result.properties.find(({ name }) => keyOf(name) === 'url')) || result
  );
}

/** `fetchBaseQuery(options)` makes a function that sends. */
const baseQuery: Client = {
  name: 'fetchBaseQuery',
  packages: PACKAGES,
  exports: ['fetchBaseQuery'],
  options: {
    harmless: `${HARMLESS_OF_FETCH} timeout prepareHeaders isJsonContentType jsonContentType`,
    understood: 'url baseUrl method headers params paramsSerializer body responseHandler fetchFn validateStatus',
    changeQuery: 'fetchFn',
    changeBody: 'jsonReplacer fetchFn',
  },
  result: (call) => (call.callee.setups.length === 0 ? instance(call, call.argument(0)) : undefined),
  request(call) {
    const { evaluation } = call.project;
    if (call.callee.member !== '' || call.callee.setups.length === 0) return undefined;
    const options = new Options(evaluation, optionsOf(call.argument(0)), defaultsOf(call));
    return {
      urls: underBases(call, options.get('baseUrl'), urlsOf(call.argument(0), evaluation), joinUnlessAbsolute),
      methods: options.method(),
      unseenBase: unseenBaseOf(call, options.mayHide('baseUrl')),
      options,
      payload: () => ({
        query: options.queryThrough('paramsSerializer', 'params'),
        body: options.body('body'),
        content: contentOf(
          options.ofCallAlone('body'),
          statedTypeOf(options, options.isOn('prepareHeaders') || options.isOn('jsonContentType')),
          WRITES_JSON,
        ),
        accept: options.header('accept'),
      }),
      steps: () => [
        ...when(
          options.differs('responseHandler', 'json', 'content-type'),
          lost('changed-response', 'responseHandler changes the body'),
        ),
        ...stepsOfOwnFetch(options, 'fetchFn'),
        ...when(options.isOn('validateStatus'), FAILURES_ASKED),
        wrap('promise', '.data'),
      ],
    };
  },
};

/** `retry(baseQuery)` sends what that does. */
const retry: Client = {
  name: 'retry',
  packages: PACKAGES,
  exports: ['retry'],
  result: ({ callee, argument }) => (callee.member === '' ? argument(0) : undefined),
  request: () => undefined,
};

const baseQueriesOf = (call: ClientCall): Values =>
  new Options(call.project.evaluation, NOTHING, defaultsOf(call)).hooks('baseQuery');

/** Whether `enhanceEndpoints` may give the endpoint a `transformResponse` that its definition does not show. */
function mayBeEnhanced({ node: { parent }, project }: ClientCall): boolean {
  const name = ts.isPropertyAssignment(parent) ? keyOf(parent.name) : undefined;
  const texts = project.once('rtk enhancements', () =>
    project.codebase
      .mentioning('enhanceEndpoints', 'transformResponse')
      .flatMap(({ calls }) => calls.filter(({ expression }) => lastName(expression) === 'enhanceEndpoints'))
      .map(({ arguments: given }) => given?.[0]?.getText() ?? ''),
  );
  return texts.some((text) => text.includes('transformResponse') && text.includes(name ?? ''));
}

/** The builder that `endpoints` gets stands for its API. */
const api: Client = {
  name: 'RTK Query',
  packages: PACKAGES,
  exports: ['createApi', 'EndpointBuilder'],
  options: {
    harmless: `providesTags invalidatesTags keepUnusedDataFor serializeQueryArgs forceRefetch structuralSharing extraOptions
      onQueryStarted onCacheEntryAdded transformErrorResponse rawErrorResponseSchema errorResponseSchema metaSchema
      onSchemaFailure catchSchemaFailure skipSchemaValidation infiniteQueryOptions merge argSchema type Types`,
    understood: 'query queryFn transformResponse',
    changeResponse: 'responseSchema rawResponseSchema',
  },
  result(call) {
    const { callee } = call;
    if (callee.member === '') return instance(call, call.argument(0));
    return /^(inject|enhance)Endpoints$/.test(callee.member) ? [{ ...callee, member: '' }] : undefined;
  },
  callbackArgument(option, position, call) {
    if (option === 'endpoints' && position === 0) return api.result!(call);
    return option === 'queryFn' && position === 3 ? baseQueriesOf(call) : undefined;
  },
  request(call) {
    const { evaluation } = call.project;
    if (!/^(query|mutation|infiniteQuery)$/.test(call.callee.member)) return undefined;
    const definition = new Options(evaluation, call.argument(0));
    const queries = definition.hooks('query');
    if (queries.length === 0) return undefined;
    const given = orResultOf(queries, evaluation);
    const transform = definition.hooks('transformResponse');
    const steps: Step[] = [
      ...when(mayBeEnhanced(call), lost('changed-response', 'enhanceEndpoints gives it another transformResponse')),
      { kind: 'unwrap', layers: ['promise', '.data'] },
      ...when(transform.length > 0, { kind: 'hook', functions: transform, name: 'transformResponse' }),
      { kind: 'type', position: 0 },
      { kind: 'end' },
    ];
    return {
      fetchers: baseQueriesOf(call),
      argumentFor: () => argumentsFrom(given),
      steps: () => steps,
      options: definition,
      at: placeOfUrl(queries, call),
      otherwise: {
        urls: urlsOf(given, evaluation),
        methods: new Options(evaluation, optionsOf(given)).method(),
        unseenBase: 'possible',
        payload: unseenPayload,
        steps: () => [lost('hidden-function', 'its base query cannot be followed')],
      },
    };
  },
};

export const rtkQueryClients = [api, baseQuery, retry];

/** The first type argument of `createAsyncThunk` is the result of its function. */
export const reduxLibrary: Library = {
  stepsForBody: ({ name, given }) =>
    name === 'createAsyncThunk' && beginsWith(given, 'call')
      ? [unwrap('call', 'promise'), { kind: 'type', position: 0 }, { kind: 'end' }]
      : undefined,
};
