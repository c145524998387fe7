import { groupBy } from '../common/collections.js';
import type { OutputFile } from '../common/marker.js';
import { withFormerNames, type NamedOperation } from '../model/named.js';
import { NO_DOCS } from '../model/type-tree.js';
import type { Docs } from '../model/types.js';
import { alias, type Section, type Statement } from '../printer/syntax.js';
import type { BuiltInWriter, Job } from './job.js';

const DEPRECATED: Docs = { deprecated: true };

function writeOperations(job: Job, path: string, operations: readonly NamedOperation[]): OutputFile {
  const ownNames: string[] = [];
  for (const { declarations } of operations)
    declarations.forEach(({ declaration: { name }, alias }) => ownNames.push(name, alias ?? name));
  const file = job.newFile(path, ownNames);
  const sections: Section[] = [];
  for (const { declarations } of operations) {
    const shortNames: Statement[] = [];
    declarations.forEach(({ declaration, alias: short }) => {
      sections.push(file.declare(declaration));
      if (short) shortNames.push(alias(short, declaration.name, declaration.docs.deprecated ? DEPRECATED : NO_DOCS));
    });
    sections.push(shortNames);
  }
  return file.finish(sections);
}

/** The types of endpoints, webhooks and callbacks, each operation followed by its short names. */
export const endpointsWriter: BuiltInWriter = {
  files: (job) =>
    Array.from(
      groupBy(withFormerNames(job.api.operations), ({ file }) => file),
      ([path, operations]) => writeOperations(job, path, operations),
    ),
  exports: ({ api }, { imports }) =>
    [...new Set(withFormerNames(api.operations).map(({ file }) => file))]
      .sort()
      .map((file) => ({ form: 'export-types', from: imports.specifierOf(file) })),
};
