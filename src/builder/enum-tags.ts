import { reachable, remember } from '../common/collections.js';
import type { Operation } from '../model/api.js';
import { typesOf } from '../model/operations.js';
import { atomsOf, branchesOf, commonAtoms, type Atom } from '../model/scalars.js';
import { facetsOf, mapChildren, union, walk, withoutNull } from '../model/type-tree.js';
import type { IntersectionType, Property, Schema, TypeNode } from '../model/types.js';
import { draft } from './drafts.js';

/** By schema, then by property, the named enums that stand beside the unions which hold the schema. */
type Demands = Map<Schema, Map<string, Set<Schema>>>;

/** The enum of a value, if the document itself names that enum. */
function namedEnumOf(atom: Atom): Schema | undefined {
  return atom.kind === 'literal' && !atom.of?.origin.isLifted ? atom.of : undefined;
}

const isChoice = (type: TypeNode): boolean => branchesOf(type).filter(({ kind }) => kind !== 'null').length > 1;

/** The properties that the parts declare outside any union. */
function sharedProperties(parts: readonly TypeNode[]): Property[] {
  const step = (type: TypeNode): readonly TypeNode[] => (withoutNull(type).kind === 'union' ? [] : facetsOf(type));
  return [...reachable(parts, step)].flatMap((type) => (type.kind === 'object' ? type.properties : []));
}

function noteDemands({ members }: IntersectionType, demands: Demands): void {
  const choices = members.filter(isChoice);
  if (choices.length === 0) return;
  let held: Schema[] | undefined;
  for (const { name, type } of sharedProperties(members)) {
    for (const namedEnum of new Set(atomsOf(type)?.map(namedEnumOf))) {
      if (!namedEnum) continue;
      held ??= [...reachable(choices, facetsOf)].flatMap((each) => (each.kind === 'ref' ? each.schema : []));
      for (const schema of held) {
        const byProperty = remember(demands, schema, () => new Map<string, Set<Schema>>());
        remember(byProperty, name, () => new Set<Schema>()).add(namedEnum);
      }
    }
  }
}

/** The property with its inline values as members of an enum, if just one of `enums` has them all. */
function asEnumMembers(property: Property, enums: ReadonlySet<Schema> | undefined): Property {
  const own = enums && atomsOf(property.type);
  if (!own || own.some(namedEnumOf)) return property;
  const values = own.filter(({ kind }) => kind !== 'null');
  if (values.length === 0 || values.some(({ kind }) => kind !== 'literal')) return property;
  const [members, rival] = [...enums]
    .map(({ type }) => commonAtoms(atomsOf(type) ?? [], values).filter(namedEnumOf))
    .filter(({ length }) => length === values.length);
  if (!members || rival) return property;
  return { ...property, type: union([...members, ...own.filter(({ kind }) => kind === 'null')]) };
}

/**
 * As a TypeScript `enum`, `Channel.Mail` does not take `'mail'`. So `Mail` fits `{ channel: Channel } & (Mail | Text)` only
 * if its own `channel: 'mail'` becomes `Channel.Mail`. This does that for unions that have no discriminator to do it.
 */
export function adoptEnumsBesideUnions(schemas: readonly Schema[], operations: readonly Operation[]): void {
  const demands: Demands = new Map();
  for (const type of [...schemas.map((schema) => schema.type), ...operations.flatMap(typesOf)])
    walk(type, (each) => each.kind === 'intersection' && noteDemands(each, demands));
  for (const [schema, enums] of demands) {
    const adopt = (type: TypeNode): TypeNode => {
      if (type.kind === 'union' || type.kind === 'intersection') return mapChildren(type, adopt);
      if (type.kind !== 'object') return type;
      return { ...type, properties: type.properties.map((each) => asEnumMembers(each, enums.get(each.name))) };
    };
    draft(schema).type = adopt(schema.type);
  }
}
