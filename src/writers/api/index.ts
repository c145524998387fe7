import { byKey, groupBy } from '../../common/collections.js';
import type { OutputFile } from '../../common/marker.js';
import { withFormerNames, type NamedOperation } from '../../model/named.js';
import { alias, type Entry, type Expression } from '../../printer/syntax.js';
import type { BuiltInWriter, Job } from '../job.js';
import { labelOf } from '../labels.js';
import { shippedFile } from '../shipped.js';
import BUILD_URL from '../static/api/buildUrl.ts?raw';
import { writeUrlParameters } from './parameters.js';

const INDEX_FILE = 'api/index.ts';
const BUILD_URL_FILE = 'api/buildUrl.ts';

function groupOf(operations: readonly NamedOperation[], depth: number): Expression {
  const byGroup = groupBy(operations, ({ groups }) => groups[depth] ?? '');
  const shortKeys = new Set<string>();
  const entries: Entry[] = [];
  const here = byGroup.get('') ?? [];
  const inUse = new Set(here.filter(({ docs }) => !docs.deprecated).map(({ shortKey }) => shortKey));
  for (const operation of here) {
    const { name, path, shortKey } = operation;
    if (shortKey && !shortKeys.has(shortKey)) {
      entries.push({ key: shortKey, value: path, docs: { deprecated: !inUse.has(shortKey) } });
    }
    if (shortKey) shortKeys.add(shortKey);
    entries.push({ key: name, value: path, docs: labelOf(operation) });
  }
  for (const [key, members] of [...byGroup].sort(byKey)) {
    if (key !== '') entries.push({ key, value: groupOf(members, depth + 1) });
  }
  return { entries };
}

function writeIndex({ endpoints, newFile }: Job): OutputFile {
  const file = newFile(INDEX_FILE);
  const docs = { summary: 'The path of each operation, as the document writes it.' };
  return file.finish([
    [file.reexport(BUILD_URL_FILE, ['buildUrl'], false), file.reexport(BUILD_URL_FILE, ['BuiltUrl'], true)],
    { form: 'constant', name: 'apiEndpoints', type: 'const', value: groupOf(withFormerNames(endpoints), 0), docs },
    alias('ApiEndpoints', 'typeof apiEndpoints'),
  ]);
}

function writeUrls({ endpoints, newFile }: Job): OutputFile {
  return newFile('api/urls.ts').finish(
    withFormerNames(endpoints).map((each) => ({
      form: 'constant',
      name: each.name,
      value: each.path,
      docs: labelOf(each),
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
    writeUrlParameters(job),
  ],
  helpers: () => [{ file: INDEX_FILE, values: ['apiEndpoints', 'buildUrl'], types: ['ApiEndpoints', 'BuiltUrl'] }],
};
