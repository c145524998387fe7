import type { OutputFile } from '../common/marker.js';
import type { Binding, Statement } from '../printer/syntax.js';
import type { BuiltInWriter, Helpers, Job } from './job.js';

/**
 * A schema is exported by name, which wins over a helper and over what `export type *` brings. The helper type is then
 * exported as `Name_`, since the compiler may need it for a user's declaration file.
 */
export function writeBarrel(job: Job, writers: readonly BuiltInWriter[]): OutputFile {
  const barrel = job.newFile('index.ts');
  const schemaNames = new Set(job.api.schemas.map(({ name }) => name));
  const isFree = (name: string): boolean => !schemaNames.has(name);
  const bindingOf = (name: string, prefix: string): Binding => {
    let exported = prefix + name;
    while (!isFree(exported)) exported += '_';
    return { name, as: exported === name ? undefined : exported };
  };
  const exportTypes = ({ file, types, prefix = '' }: Helpers): Statement => ({
    form: 'export',
    bindings: types.map((name) => bindingOf(name, prefix)),
    from: barrel.imports.specifierOf(file),
    typesOnly: true,
  });
  const helpers = writers
    .flatMap((writer) => writer.helpers?.(job.options) ?? [])
    .flatMap((each) => [
      ...(each.values ? [barrel.reexport(each.file, each.values.filter(isFree), false)] : []),
      exportTypes(each),
    ]);
  return barrel.finish([helpers, ...writers.map((writer) => writer.exports?.(job, barrel) ?? [])]);
}
