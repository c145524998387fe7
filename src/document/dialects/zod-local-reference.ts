import { toPointer } from '../../common/json.js';
import type { Dialect } from './dialect.js';

/** The start of `keys` that leads to a named schema, or to that of a parameter or a media type. */
function outermostSchemaOn(keys: readonly string[]): readonly string[] {
  if (keys[0] === 'definitions') return keys.slice(0, 2);
  return keys.slice(0, keys[0] === 'components' && keys[1] === 'schemas' ? 3 : keys.indexOf('schema') + 1);
}

/**
 * zod writes each schema as if it were a document. So `#/definitions/__schema0` leads to the `definitions` of a schema
 * around the reference, and `#` to the outermost such schema.
 */
export const zodLocalReference: Dialect = {
  source: 'https://github.com/colinhacks/zod/issues/5693',
  meantPointers(pointer, keys) {
    if (/^\/(definitions|\$defs)\//.test(pointer))
      return keys.map((_, index) => toPointer(keys.slice(0, keys.length - index)) + pointer);
    const outermost = outermostSchemaOn(keys);
    const isIntoSchema = /^($|\/(properties|items|allOf|anyOf|oneOf)(\/|$))/.test(pointer);
    return outermost.length > 0 && isIntoSchema ? [toPointer(outermost) + pointer] : undefined;
  },
};
