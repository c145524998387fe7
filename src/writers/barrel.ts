import { groupBy } from '../common/collections.js';
import type { OutputFile } from '../common/marker.js';
import { SourceFile } from '../printer/source-file.js';
import { moduleStatement, quote } from '../printer/text.js';
import { FILES, type Job } from './job.js';

/** The helpers that the barrel passes on from each file, if that file is written. The rest is their workings. */
const HELPERS: [file: string, keyword: string, names: string[]][] = [
  [FILES.http, 'export type', ['HttpMethod', 'RequestConfig']],
  [FILES.api, 'export', ['apiEndpoints', 'buildUrl']],
  [FILES.api, 'export type', ['ApiEndpoints', 'BuiltUrl']],
  [FILES.endpoints, 'export type', ['Endpoints']],
  [FILES.lookups, 'export type', ['EndpointPath', 'MethodOf', 'RequestOf', 'ResponseOf']],
  [FILES.typedFetch, 'export type', ['ReplyOf', 'TypedFetch', 'TypedStringify']],
  [FILES.handlers, 'export type', ['Handler', 'Handlers']],
  [FILES.globalFetch, 'export type', []],
];

/** A schema is exported by name, which wins over a helper and over what `export type *` brings. */
export function writeBarrel({ api, style }: Job, written: readonly OutputFile[]): OutputFile {
  const file = new SourceFile(FILES.barrel, style);
  const exportFrom = (path: string, keyword: string, names: readonly string[]): string =>
    moduleStatement(keyword, names, file.imports.specifierOf(path));
  const paths = new Set(written.map(({ path }) => path));
  const schemaNames = new Set(api.schemas.map(({ name }) => name));
  const helpers = HELPERS.filter(([path]) => paths.has(path)).map(([path, keyword, names]) =>
    exportFrom(
      path,
      keyword,
      names.filter((name) => !schemaNames.has(name)),
    ),
  );
  const schemas = Array.from(
    groupBy(api.schemas, (schema) => (schema.enumForm ? schema : schema.file)).values(),
    (sharers) =>
      exportFrom(
        sharers[0]!.file,
        sharers[0]!.enumForm ? 'export' : 'export type',
        sharers.map(({ name }) => name),
      ),
  );
  const operations = [...new Set(api.operations.map((operation) => operation.file))]
    .sort()
    .map((path) => `export type * from ${quote(file.imports.specifierOf(path))};\n`);
  return file.finish([helpers.join(''), schemas.join(''), operations.join('')]);
}
