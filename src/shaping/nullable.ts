import { rebuildApi } from '../builder/rebuild.js';
import { append, reachable } from '../common/collections.js';
import type { Api } from '../model/api.js';
import { changingTypes } from '../model/operations.js';
import { mapChildren, membersOf, NULL, union, withoutNull } from '../model/type-tree.js';
import type { Schema, TypeNode } from '../model/types.js';

const listsNull = (type: TypeNode): boolean =>
  type.kind === 'union' && type.members.some(({ kind }) => kind === 'null');

function nullableSchemas(schemas: readonly Schema[]): Set<Schema> {
  const aliases = new Map<Schema, Schema[]>();
  for (const schema of schemas) {
    for (const member of membersOf(schema.type)) if (member.kind === 'ref') append(aliases, member.schema, schema);
  }
  return reachable(
    schemas.filter(({ type }) => listsNull(type)),
    (schema) => aliases.get(schema) ?? [],
  );
}

export function ignoreNull(api: Api): Api {
  const strip = (type: TypeNode): TypeNode => withoutNull(mapChildren(type, strip));
  return rebuildApi(api, strip, changingTypes(strip));
}

/** A nullable property or parameter becomes optional. Where nothing can be left out, as in an array, `null` stays. */
export function makeNullOptional(api: Api): Api {
  const nullable = nullableSchemas(api.schemas);
  const isNullable = (type: TypeNode): boolean =>
    listsNull(type) || membersOf(type).some((member) => member.kind === 'ref' && nullable.has(member.schema));
  const keepNull = (type: TypeNode): TypeNode => (isNullable(type) ? union([dropNull(type), NULL]) : dropNull(type));
  const dropNull = (type: TypeNode): TypeNode => {
    if (type.kind === 'union' || type.kind === 'intersection') return withoutNull(mapChildren(type, dropNull));
    if (type.kind !== 'object') return mapChildren(type, keepNull);
    const properties = type.properties.map((each) => ({
      ...each,
      type: dropNull(each.type),
      required: each.required && !isNullable(each.type),
    }));
    return { ...type, properties, index: type.index && keepNull(type.index) };
  };
  return rebuildApi(api, dropNull, {
    ...changingTypes(keepNull),
    parameter: (parameter) => ({
      ...parameter,
      required: parameter.required && (parameter.in === 'path' || !isNullable(parameter.type)),
      type: dropNull(parameter.type),
    }),
  });
}
