import { groupBy } from '../common/collections.js';
import type { OutputFile } from '../common/marker.js';
import type { NamedOperation } from '../model/named.js';
import { alias, type Section, type Statement } from '../printer/syntax.js';
import type { BuiltInWriter, Job } from './job.js';

function writeOperations(job: Job, path: string, operations: readonly NamedOperation[]): OutputFile {
  const all = operations.flatMap(({ declarations }) => declarations);
  const file = job.newFile(
    path,
    all.flatMap(({ declaration: { name }, alias }) => (alias ? [name, alias] : name)),
  );
  const sections: Section[] = [];
  for (const { declarations } of operations) {
    const shortNames: Statement[] = [];
    for (const { declaration, alias: short } of declarations) {
      sections.push(file.declare(declaration));
      if (short) shortNames.push(alias(short, declaration.name, { deprecated: declaration.docs.deprecated }));
    }
    sections.push(shortNames);
  }
  return file.finish(sections);
}

/** The types of endpoints, webhooks and callbacks, each operation followed by its short names. */
export const endpointsWriter: BuiltInWriter = {
  files: (job) =>
    Array.from(
      groupBy(job.api.operations, ({ file }) => file),
      ([path, operations]) => writeOperations(job, path, operations),
    ),
  exports: ({ api }, { imports }) =>
    [...new Set(api.operations.map(({ file }) => file))]
      .sort()
      .map((file) => ({ form: 'export-types', from: imports.specifierOf(file) })),
};
