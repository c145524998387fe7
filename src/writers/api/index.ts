import { compareText, groupBy } from '../../common/collections.js';
import type { OutputFile } from '../../common/marker.js';
import type { NamedOperation } from '../../model/named.js';
import { jsdoc } from '../../printer/jsdoc.js';
import { SourceFile } from '../../printer/source-file.js';
import { assignment, block, INDENT, moduleStatement, quote, valueKey } from '../../printer/text.js';
import { FILES, type Job } from '../job.js';
import { labelOf } from '../labels.js';
import BUILD_URL from '../templates/buildUrl.ts.txt';
import { writeUrlParameters } from './parameters.js';

/** Prettier keeps a value beside a key that is no longer than this. */
const SHORT_KEY = 4;

function entry(key: string, path: string, indent: string): string {
  const [head, value] = [`${valueKey(key)}:`, `${quote(path)},`];
  return key.length <= SHORT_KEY ? `${indent}${head} ${value}\n` : assignment(indent, head, value);
}

function printGroup(operations: readonly NamedOperation[], depth: number): string {
  const indent = INDENT.repeat(depth + 1);
  const byGroup = groupBy(operations, ({ groups }) => groups[depth] ?? '');
  const shortKeys = new Set<string>();
  let lines = '';
  for (const operation of byGroup.get('') ?? []) {
    const { name, path, shortKey } = operation;
    if (shortKey && !shortKeys.has(shortKey)) lines += entry(shortKey, path, indent);
    if (shortKey) shortKeys.add(shortKey);
    lines += jsdoc(labelOf(operation), indent) + entry(name, path, indent);
  }
  for (const [key, members] of [...byGroup].sort(([a], [b]) => compareText(a, b))) {
    if (key !== '') lines += `${indent}${valueKey(key)}: ${printGroup(members, depth + 1)},\n`;
  }
  return block(lines, INDENT.repeat(depth));
}

function writeIndex({ endpoints, style }: Job): OutputFile {
  const file = new SourceFile(FILES.api, style);
  const from = file.imports.specifierOf(FILES.buildUrl);
  return file.finish([
    moduleStatement('export', ['buildUrl'], from) + moduleStatement('export type', ['BuiltUrl'], from),
    `/** The path of each operation, as the document writes it. */\nexport const apiEndpoints = ${printGroup(endpoints, 0)} as const;\n`,
    file.alias('ApiEndpoints', 'typeof apiEndpoints'),
  ]);
}

function writeUrls({ endpoints, style }: Job): OutputFile {
  const constants = endpoints.map(
    (operation) =>
      jsdoc(labelOf(operation), '') + assignment('', `export const ${operation.name} =`, `${quote(operation.path)};`),
  );
  return new SourceFile(FILES.urls, style).finish(constants);
}

function writeBuildUrl({ style }: Job): OutputFile {
  const file = new SourceFile(FILES.buildUrl, style);
  file.imports.all(FILES.urlParameters, 'UrlParameters', 'UrlStyle');
  file.imports.value('urlStyles', FILES.urlParameters);
  return file.finish([BUILD_URL]);
}

/** The `api` folder: the only runtime code in the default output. */
export function writeApi(job: Job): OutputFile[] {
  return [writeIndex(job), writeUrls(job), writeBuildUrl(job), writeUrlParameters(job)];
}
