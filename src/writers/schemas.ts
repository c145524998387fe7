import { groupBy } from '../common/collections.js';
import type { BuiltInWriter } from './job.js';

/** One file for each schema, which its base and its request and response forms share. */
export const schemasWriter: BuiltInWriter = {
  files: ({ api, newFile }) =>
    Array.from(
      groupBy(api.schemas, ({ file }) => file),
      ([path, schemas]) => {
        const file = newFile(
          path,
          schemas.map(({ name }) => name),
        );
        return file.finish(schemas.flatMap((schema) => file.declareSchema(schema)));
      },
    ),
  exports: ({ api }, barrel) =>
    Array.from(groupBy(api.schemas, (schema) => (schema.asValue ? schema : schema.file)).values(), (sharers) =>
      barrel.reexport(
        sharers[0]!.file,
        sharers.map(({ name }) => name),
        !sharers[0]!.asValue,
      ),
    ),
};
