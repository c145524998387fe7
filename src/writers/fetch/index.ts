import type { OutputFile } from '../../common/marker.js';
import { SourceFile } from '../../printer/source-file.js';
import { member } from '../../printer/syntax.js';
import { quote } from '../../printer/text.js';
import { FILES, type Job } from '../job.js';
import { labelOf } from '../labels.js';
import GLOBAL_FETCH from '../templates/global.ts.txt';
import HANDLER from '../templates/Handler.ts.txt';
import LOOKUPS from '../templates/lookups.ts.txt';
import TYPED_FETCH from '../templates/TypedFetch.ts.txt';
import { writeEndpointMap } from './endpoints.js';
import { writeRoutes } from './routes.js';

const SHARED_LOOKUPS = ['EndpointPath', 'MethodOf', 'PartOf', 'Remaining', 'Undeclared'];

function writeLookups({ style }: Job): OutputFile {
  const file = new SourceFile(FILES.lookups, style);
  file.imports.all(FILES.endpoints, 'Endpoints');
  return file.finish([LOOKUPS]);
}

function writeTypedFetch({ style }: Job): OutputFile {
  const file = new SourceFile(FILES.typedFetch, style);
  file.imports.all(FILES.lookups, ...SHARED_LOOKUPS, 'JsonOf', 'StatusesIn', 'SuccessOf');
  file.imports.all(FILES.routes, 'PathOf');
  return file.finish([TYPED_FETCH]);
}

function writeHandlers({ endpoints, style }: Job): OutputFile {
  const file = new SourceFile(FILES.handlers, style);
  file.imports.all(FILES.lookups, ...SHARED_LOOKUPS);
  const handlers = endpoints.map((operation) => {
    const { name, path, method } = operation;
    const handler = { form: 'generic' as const, name: 'Handler', parameters: [quote(path), quote(method), 'Context'] };
    return { ...member(name, handler), docs: labelOf(operation) };
  });
  const docs = { summary: 'A server: one function for each operation. Each gets a `Context` of your choice too.' };
  // With no endpoint `Context` would be unused, which `noUnusedLocals` refuses.
  const name = endpoints.length > 0 ? 'Handlers<Context = void>' : 'Handlers<_Context = void>';
  return file.finish([HANDLER, file.table(name, handlers, docs)]);
}

function writeGlobalFetch({ style }: Job): OutputFile {
  const file = new SourceFile(FILES.globalFetch, style);
  file.imports.all(FILES.typedFetch, 'JsonBodyOf', 'ProblemWith', 'ReplyOf', 'TypedInit');
  return file.finish([GLOBAL_FETCH]);
}

/** The `fetch` folder, which holds types only. */
export function writeFetchTypes(job: Job): OutputFile[] {
  const files = [writeEndpointMap(job), writeLookups(job), writeRoutes(job), writeTypedFetch(job), writeHandlers(job)];
  return job.settings.globalFetchTypes ? [...files, writeGlobalFetch(job)] : files;
}
