import type { OutputFile } from '../common/marker.js';
import type { Settings } from '../config/options.js';
import type { LoadedWriter } from '../config/writers.js';
import type { NamedApi } from '../model/named.js';
import { styleFor } from '../printer/style.js';
import { writeApi } from './api/index.js';
import { writeBarrel } from './barrel.js';
import { writeEndpoints } from './endpoints.js';
import { writeFetchTypes } from './fetch/index.js';
import { writeHttp } from './http.js';
import type { Job } from './job.js';
import { writeSchemas } from './schemas.js';
import { runUserWriters } from './user/run.js';

/** Every file that the options ask for, in memory. */
export async function writeFiles(
  api: NamedApi,
  settings: Settings,
  importExtension: string,
  userWriters: readonly LoadedWriter[],
): Promise<OutputFile[]> {
  const endpoints = api.operations.filter(({ kind }) => kind === 'endpoint');
  const job: Job = { api, endpoints, settings, style: styleFor(settings, api.schemas, importExtension) };
  const files = [
    ...writeSchemas(job),
    ...writeEndpoints(job),
    writeHttp(job),
    ...(settings.generateApiEndpoints ? writeApi(job) : []),
    ...(settings.generateFetchTypes || settings.globalFetchTypes ? writeFetchTypes(job) : []),
    ...(settings.generatePaths ? [(await import('./paths/index.js')).writePaths(job)] : []),
  ];
  files.push(writeBarrel(job, files));
  return [...files, ...(await runUserWriters(userWriters, job, files))];
}
