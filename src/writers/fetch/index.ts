import type { OutputFile } from '../../common/marker.js';
import { alias, genericSyntax, member, objectSyntax, textSyntax } from '../../printer/syntax.js';
import type { BuiltInWriter, Helpers, Job } from '../job.js';
import { labelOf } from '../labels.js';
import { shipped, shippedFile } from '../shipped.js';
import HANDLER from '../static/fetch/Handlers.ts?raw';
import TYPED_FETCH from '../static/fetch/TypedFetch.ts?raw';
import CALLS from '../static/fetch/calls.ts?raw';
import GLOBAL_FETCH from '../static/fetch/global.ts?raw';
import LOOKUPS from '../static/fetch/lookups.ts?raw';
import MEDIA from '../static/fetch/media.ts?raw';
import OPTIONS from '../static/fetch/options.ts?raw';
import REPLIES from '../static/fetch/replies.ts?raw';
import REQUESTS from '../static/fetch/requests.ts?raw';
import RESULTS from '../static/fetch/results.ts?raw';
import TEXT from '../static/fetch/text.ts?raw';
import WRAPPERS from '../static/fetch/wrappers.ts?raw';
import { ENDPOINTS_FILE, writeEndpointMap } from './endpoints.js';
import { isHuge } from './part-types.js';
import { ROUTES_FILE, writeRoutes } from './routes.js';

const LOOKUPS_FILE = 'fetch/lookups.ts';
const CALLS_FILE = 'fetch/calls.ts';
const MEDIA_FILE = 'fetch/media.ts';
const OPTIONS_FILE = 'fetch/options.ts';
const REQUESTS_FILE = 'fetch/requests.ts';
const REPLIES_FILE = 'fetch/replies.ts';
const RESULTS_FILE = 'fetch/results.ts';
const TYPED_FETCH_FILE = 'fetch/TypedFetch.ts';
const WRAPPERS_FILE = 'fetch/wrappers.ts';
const HANDLERS_FILE = 'fetch/Handlers.ts';
const GLOBAL_FETCH_FILE = 'fetch/global.ts';

/** Nobody writes these, but the compiler does, in a declaration file. From another package it can only use the barrel. */
const INFERRED_TYPES: Helpers[] = [
  { file: LOOKUPS_FILE, types: ['RemainingStatus', 'UndeclaredStatus'] },
  { file: REQUESTS_FILE, types: ['AtLeast', 'Exactly', 'Sendable'] },
  { file: REPLIES_FILE, types: ['FailureStatus', 'TypedReply'] },
  { file: OPTIONS_FILE, types: ['AnyText', 'InferOptions', 'SetsOption'] },
  { file: CALLS_FILE, types: ['Refused'] },
  { file: RESULTS_FILE, types: ['ClientData', 'DataByStatus', 'Refined'] },
  { file: TYPED_FETCH_FILE, types: ['JsonText', 'TypedInit'] },
  { file: WRAPPERS_FILE, types: ['FormDataWith'] },
  { file: HANDLERS_FILE, types: ['AnswerOf'] },
];

function writeHandlers({ endpoints, newFile }: Job): OutputFile {
  const file = newFile(HANDLERS_FILE);
  const handlers = endpoints.map((operation) => {
    const { name, path, method } = operation;
    return {
      ...member(name, genericSyntax('Handler', textSyntax(path), textSyntax(method), 'Context')),
      docs: labelOf(operation),
    };
  });
  const docs = { summary: 'A server: one function for each operation. Each gets a `Context` of your choice too.' };
  // With no endpoint `Context` would be unused, which `noUnusedLocals` refuses.
  const context = { name: endpoints.length > 0 ? 'Context' : '_Context', fallback: 'void' };
  return file.finish([shipped(file, HANDLER), alias('Handlers', objectSyntax(handlers), docs, context)]);
}

function writeRequests({ options, newFile }: Job): OutputFile {
  const file = newFile(REQUESTS_FILE);
  return file.finish([
    alias('IsStrict', String(options.strictRequests), { summary: 'The option `strictRequests`.' }),
    shipped(file, REQUESTS),
  ]);
}

/** The `fetch` folder, which holds types only. */
export const fetchWriter: BuiltInWriter = {
  isOn: (options) =>
    options.generateFetchTypes ||
    options.globalFetchTypes ||
    options.clientTypes.length + options.globalClientTypes.length > 0,
  files: (job) => [
    writeEndpointMap(job),
    shippedFile(job, LOOKUPS_FILE, LOOKUPS),
    shippedFile(job, 'fetch/text.ts', TEXT),
    shippedFile(job, MEDIA_FILE, MEDIA),
    writeRoutes(job),
    writeRequests(job),
    shippedFile(job, CALLS_FILE, CALLS),
    shippedFile(job, REPLIES_FILE, REPLIES),
    shippedFile(job, OPTIONS_FILE, OPTIONS),
    shippedFile(job, RESULTS_FILE, RESULTS),
    shippedFile(job, TYPED_FETCH_FILE, TYPED_FETCH),
    shippedFile(job, WRAPPERS_FILE, WRAPPERS),
    writeHandlers(job),
  ],
  helpers: () => [
    { file: ENDPOINTS_FILE, types: ['Endpoints'] },
    { file: LOOKUPS_FILE, types: ['EndpointPath', 'MethodOf', 'RequestOf', 'ResponseOf'] },
    { file: ROUTES_FILE, types: ['PathOf'] },
    { file: CALLS_FILE, types: ['BodyOf', 'CheckedUrl', 'DataOf', 'QueryOf'] },
    { file: TYPED_FETCH_FILE, types: ['ReplyOf', 'TypedFetch', 'TypedStringify'] },
    { file: WRAPPERS_FILE, types: ['ErrorOf', 'HeadersOf', 'TypedFormData'] },
    { file: HANDLERS_FILE, types: ['Handler', 'Handlers'] },
    ...INFERRED_TYPES,
  ],
  // The result of a call may then be one of the shapes beside `Endpoints`, which a declaration file must be able to name.
  exports: (job, barrel) =>
    isHuge(job) ? [{ form: 'export-types', from: barrel.imports.specifierOf(ENDPOINTS_FILE) }] : [],
};

/** The barrel names the file, so that any import of the barrel brings its declarations along. */
export const globalFetchWriter: BuiltInWriter = {
  isOn: (options) => options.globalFetchTypes,
  files: (job) => [shippedFile(job, GLOBAL_FETCH_FILE, GLOBAL_FETCH)],
  helpers: () => [{ file: GLOBAL_FETCH_FILE, types: ['FetchResult', 'TrustingReply'] }],
};
