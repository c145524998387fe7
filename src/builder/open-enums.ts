import type { JsonObject } from '../common/json.js';
import { dotnetFlagsEnum } from '../document/dialects/dotnet-flags-enum.js';
import type { Api } from '../model/api.js';
import { changingTypes } from '../model/operations.js';
import { mapChildren, membersOf, union } from '../model/type-tree.js';
import type { Schema, TypeNode } from '../model/types.js';
import { rebuildApi } from './rebuild.js';

const isUnlisted = ({ kind }: TypeNode): boolean => kind === 'string' || kind === 'number' || kind === 'boolean';

/**
 * An enum that is a runtime value too can only have its listed members. So its other values move to each place that
 * uses it: `size: Size` becomes `size: Size | string`.
 */
export function openEnumsAtUses(api: Api, openEnums: ReadonlyMap<Schema, JsonObject>): Api {
  const unlisted = new Map<Schema, TypeNode[]>();
  for (const [schema, node] of openEnums) {
    // A numeric `[Flags]` enum takes combined members as it is. One of strings does not take `'Read, Write'`.
    const takesCombinations = dotnetFlagsEnum.openValues?.(node)?.every((value) => typeof value !== 'string');
    if (!takesCombinations) unlisted.set(schema, membersOf(schema.type).filter(isUnlisted));
  }
  if (unlisted.size === 0) return api;
  const widen = (type: TypeNode): TypeNode =>
    type.kind === 'ref' ? union([type, ...(unlisted.get(type.schema) ?? [])]) : mapChildren(type, widen);
  const changeSchema = (type: TypeNode, schema: Schema): TypeNode =>
    unlisted.has(schema) ? union(membersOf(type).filter((member) => !isUnlisted(member))) : widen(type);
  return rebuildApi(api, changeSchema, changingTypes(widen));
}
