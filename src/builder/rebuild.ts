import type { Api, Operation } from '../model/api.js';
import { changingTypes, mapOperations, mapParts, type PartChanges } from '../model/operations.js';
import { mapChildren, ref } from '../model/type-tree.js';
import type { Schema, TypeNode } from '../model/types.js';
import { draft } from './drafts.js';

export interface Rebuilt<Copy> {
  /** By the schema that each replaces. */
  copies: ReadonlyMap<Schema, Copy>;
  /** A type with its references leading to the copies. */
  relink(type: TypeNode): TypeNode;
}

/** Replaces schemas by what `copyOf` makes of them, in each other's types too. The given ones stay as they are. */
export function rebuildSchemas<Copy extends Schema>(
  schemas: readonly Schema[],
  copyOf: (schema: Schema) => Copy,
): Rebuilt<Copy> {
  const copies = new Map(schemas.map((schema) => [schema, copyOf(schema)]));
  const relink = (type: TypeNode): TypeNode => {
    if (type.kind === 'ref') return ref(copies.get(type.schema)!);
    return type.kind === 'literal' && type.of ? { ...type, of: copies.get(type.of) } : mapChildren(type, relink);
  };
  for (const copy of copies.values()) {
    const unfinished = draft<Schema>(copy);
    unfinished.type = relink(copy.type);
    unfinished.derived &&= { ...unfinished.derived, from: copies.get(unfinished.derived.from)! };
  }
  return { copies, relink };
}

/** The API with other types for its schemas, and other parts for its operations. */
export function rebuildApi(
  api: Api,
  changeSchema: (type: TypeNode, schema: Schema) => TypeNode,
  changes: PartChanges,
): Api {
  const { copies, relink } = rebuildSchemas(api.schemas, (schema) => ({
    ...schema,
    type: changeSchema(schema.type, schema),
  }));
  const relinking = changingTypes(relink);
  const change = (operation: Operation): Operation => mapParts(mapParts(operation, changes), relinking);
  return {
    ...api,
    schemas: [...copies.values()],
    operations: mapOperations(api.operations, change),
    components: api.components.map(change),
  };
}
