import type { OutputFile } from '../common/marker.js';
import type { LoadedWriter } from '../config/writers.js';
import { endpointsOf, type NamedApi } from '../model/named.js';
import { Printer } from '../printer/printer.js';
import { SourceFile } from '../printer/source-file.js';
import { vocabularyFor, type VocabularyOptions } from '../printer/vocabulary.js';
import { OUR_STYLE } from '../printer/style.js';
import { apiWriter } from './api/index.js';
import { writeBarrel } from './barrel.js';
import { clientsWriter, globalClientsWriter } from './clients.js';
import { endpointsWriter } from './endpoints.js';
import { fetchWriter, globalFetchWriter } from './fetch/index.js';
import { httpWriter } from './http.js';
import type { BuiltInWriter, Job, WriterOptions } from './job.js';
import { pathsWriter } from './paths/index.js';
import { schemasWriter } from './schemas.js';
import { contextFor } from './user/context.js';
import { runUserWriters } from './user/run.js';

const WRITERS: readonly BuiltInWriter[] = [
  schemasWriter,
  endpointsWriter,
  httpWriter,
  apiWriter,
  fetchWriter,
  globalFetchWriter,
  clientsWriter,
  globalClientsWriter,
  pathsWriter,
];

/** Every file that the options ask for, in memory. */
export async function writeFiles(
  api: NamedApi,
  options: WriterOptions & VocabularyOptions,
  importExtension: string,
  userWriters: readonly LoadedWriter[],
  printerFor?: (path: string) => Printer | undefined,
): Promise<OutputFile[]> {
  const vocabulary = vocabularyFor(options, api, importExtension);
  const printer = new Printer(OUR_STYLE);
  const newFile: Job['newFile'] = (path, ownNames) =>
    new SourceFile(path, vocabulary, printerFor?.(path) ?? printer, ownNames);
  const job: Job = { api, endpoints: endpointsOf(api), options, newFile };
  const writers = WRITERS.filter((writer) => writer.isOn?.(options) ?? true);
  const files = [...(await Promise.all(writers.map((writer) => writer.files(job)))).flat(), writeBarrel(job, writers)];
  if (userWriters.length === 0) return files;
  return [...files, ...(await runUserWriters(userWriters, contextFor(api, vocabulary, printer), files))];
}
