import { groupBy } from '../common/collections.js';
import type { OutputFile } from '../common/marker.js';
import { printEnum } from '../printer/enums.js';
import { SourceFile } from '../printer/source-file.js';
import type { Job } from './job.js';

/** One file for each schema, which its base and its request and response forms share. */
export function writeSchemas({ api, style }: Job): OutputFile[] {
  return Array.from(
    groupBy(api.schemas, ({ file }) => file),
    ([path, schemas]) => {
      const names = schemas.map(({ name }) => name);
      const file = new SourceFile(path, style, names);
      return file.finish(schemas.map((schema) => (schema.enumForm ? printEnum(schema) : file.declare(schema))));
    },
  );
}
