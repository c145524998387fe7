import { byKey, groupBy } from '../../common/collections.js';
import type { OutputFile } from '../../common/marker.js';
import { withFormerNames, type NamedOperation } from '../../model/named.js';
import { constantOf } from '../../model/operations.js';
import type { Docs } from '../../model/types.js';
import { alias, type Entry, type Expression } from '../../printer/syntax.js';
import type { BuiltInWriter, Job } from '../job.js';
import { labelOf } from '../labels.js';
import { shippedFile } from '../shipped.js';
import BUILD_URL from '../static/api/buildUrl.ts?raw';
import ROUTE_PATTERN from '../static/api/routePattern.ts?raw';
import { writeUrlParameters } from './parameters.js';

const INDEX_FILE = 'api/index.ts';
const BUILD_URL_FILE = 'api/buildUrl.ts';
const ROUTE_PATTERN_FILE = 'api/routePattern.ts';

function commentOnConstant(operation: NamedOperation): Docs {
  const isOutsideBase = operation.relativePath !== undefined && operation.relativePath.base === undefined;
  const description = 'This path is outside `endpointsRelativeTo`, so it is whole. Send it with no base before it.';
  return isOutsideBase ? { ...labelOf(operation), description } : labelOf(operation);
}

function groupOf(operations: readonly NamedOperation[], depth: number): Expression {
  const byGroup = groupBy(operations, ({ groups }) => groups[depth] ?? '');
  const shortKeys = new Set<string>();
  const entries: Entry[] = [];
  const here = byGroup.get('') ?? [];
  const inUse = new Set(here.filter(({ docs }) => !docs.deprecated).map(({ shortKey }) => shortKey));
  for (const operation of here) {
    const { name, shortKey } = operation;
    const value = constantOf(operation);
    if (shortKey && !shortKeys.has(shortKey)) {
      entries.push({ key: shortKey, value, docs: { deprecated: !inUse.has(shortKey) } });
    }
    if (shortKey) shortKeys.add(shortKey);
    entries.push({ key: name, value, docs: commentOnConstant(operation) });
  }
  for (const [key, members] of [...byGroup].sort(byKey)) {
    if (key !== '') entries.push({ key, value: groupOf(members, depth + 1) });
  }
  return { entries };
}

function writeIndex({ endpoints, options, newFile }: Job): OutputFile {
  const file = newFile(INDEX_FILE);
  const { endpointsRelativeTo: base } = options;
  const docs = {
    summary: `The path of each operation, ${base === undefined ? 'as the document writes it' : `relative to \`${base}\``}.`,
  };
  return file.finish([
    [
      file.reexport(BUILD_URL_FILE, ['buildUrl'], false),
      file.reexport(BUILD_URL_FILE, ['BuiltUrl'], true),
      file.reexport(ROUTE_PATTERN_FILE, ['routePattern'], false),
    ],
    { form: 'constant', name: 'apiEndpoints', type: 'const', value: groupOf(withFormerNames(endpoints), 0), docs },
    alias('ApiEndpoints', 'typeof apiEndpoints'),
  ]);
}

function writeUrls({ endpoints, newFile }: Job): OutputFile {
  return newFile('api/urls.ts').finish(
    withFormerNames(endpoints).map((each) => ({
      form: 'constant',
      name: each.name,
      value: constantOf(each),
      docs: commentOnConstant(each),
    })),
  );
}

/** The `api` folder: the only runtime code in the default output. */
export const apiWriter: BuiltInWriter = {
  isOn: (options) => options.generateApiEndpoints,
  files: (job) => [
    writeIndex(job),
    writeUrls(job),
    shippedFile(job, BUILD_URL_FILE, BUILD_URL),
    shippedFile(job, ROUTE_PATTERN_FILE, ROUTE_PATTERN),
    writeUrlParameters(job),
  ],
  helpers: () => [
    { file: INDEX_FILE, values: ['apiEndpoints', 'buildUrl', 'routePattern'], types: ['ApiEndpoints', 'BuiltUrl'] },
  ],
};
