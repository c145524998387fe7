import type { OutputFile } from '../common/marker.js';
import type { BuiltInWriter, Job } from './job.js';

/** A schema is exported by name, which wins over a helper and over what `export type *` brings. */
export function writeBarrel(job: Job, writers: readonly BuiltInWriter[]): OutputFile {
  const barrel = job.newFile('index.ts');
  const schemaNames = new Set(job.api.schemas.map(({ name }) => name));
  const free = (names: readonly string[]): string[] => names.filter((name) => !schemaNames.has(name));
  const helpers = writers
    .flatMap((writer) => writer.helpers?.(job.options) ?? [])
    .flatMap(({ file, values, types }) => [
      ...(values ? [barrel.reexport(file, free(values), false)] : []),
      barrel.reexport(file, free(types), true),
    ]);
  return barrel.finish([helpers, ...writers.map((writer) => writer.exports?.(job, barrel) ?? [])]);
}
