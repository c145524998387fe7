import { quoted } from '../../common/json.js';
import { atomsOf, commonAtoms } from '../../model/scalars.js';
import { mapChildren, NEVER, sameType, UNKNOWN } from '../../model/type-tree.js';
import type { ArrayType, ObjectType, Pending, Property, TupleType, TypeNode } from '../../model/types.js';
import { allOf, demandOf } from '../drafts.js';
import { mergeDocs } from '../schema/docs.js';

export type Complain = (message: string) => void;

/** `type` with each literal as the member of the named enum in `other` that has its value. */
export function asMembersOf(type: TypeNode, other: TypeNode): TypeNode {
  if (type.kind === 'union') return mapChildren(type, (member) => asMembersOf(member, other));
  if (type.kind !== 'literal' || type.of) return type;
  return atomsOf(other)?.find((atom) => atom.kind === 'literal' && atom.of && atom.value === type.value) ?? type;
}

/** Whether a declaration lets through every value of a tag. */
export function admitsTag(declared: TypeNode, tag: TypeNode): boolean {
  const [atoms, tags] = [atomsOf(declared), atomsOf(tag)!];
  return atoms ? commonAtoms(atoms, tags).length >= tags.length : declared.kind === 'unknown';
}

function mergeProperties(earlier: Property, later: Property, pending: Pending, complain: Complain): Property {
  const docs = mergeDocs(later.docs, earlier.docs);
  const tag = later.role === 'tag' ? later : earlier.role === 'tag' && earlier;
  if (tag) {
    const other = tag === later ? earlier : later;
    if (!other.role && atomsOf(other.type) && !admitsTag(other.type, tag.type)) {
      const values = atomsOf(tag.type)!.map((atom) => quoted('value' in atom && atom.value));
      complain(
        `the property ${quoted(tag.name)} does not allow the tag ${values.join(', ')}; the tag is used all the same`,
      );
    }
    return { ...tag, type: asMembersOf(tag.type, other.type), docs };
  }
  const { required, isAssumed } = demandOf(earlier, later);
  return {
    name: later.name,
    type: sameType(earlier.type, later.type)
      ? later.type
      : allOf([earlier.type, later.type], { at: pending.at, inherited: true }),
    required,
    isAssumed,
    readOnly: earlier.readOnly || later.readOnly,
    writeOnly: earlier.writeOnly || later.writeOnly,
    docs,
    keyPrefix: later.keyPrefix,
    role: earlier.role && later.role,
  };
}

/** One object with the properties of all. A closed object does not block the others. */
export function mergeObjects(objects: readonly ObjectType[], pending: Pending, complain: Complain): ObjectType {
  if (objects.length === 1) return objects[0]!;
  const properties = new Map<string, Property>();
  const add = (each: Property): void => {
    const earlier = properties.get(each.name);
    properties.set(each.name, earlier ? mergeProperties(earlier, each, pending, complain) : each);
  };
  for (const object of objects) object.properties.forEach(add);
  const indexes = objects.map(({ index }) => index).filter((index) => index !== undefined);
  const open = indexes.filter((index) => index.kind !== 'never');
  const index = open.length > 0 ? allOf(open, { at: pending.at, inherited: true }) : indexes[0];
  return {
    kind: 'object',
    properties: [...properties.values()],
    index,
    implied: objects.every(({ implied }) => implied) || undefined,
  };
}

export function mergeArrays(arrays: readonly (ArrayType | TupleType)[], pending: Pending): TypeNode {
  const tuples = arrays.filter((array) => array.kind === 'tuple');
  const itemAt = (position: number): TypeNode => {
    const items = arrays.map((array) => (array.kind === 'array' ? array.items : (array.items[position] ?? array.rest)));
    return items.includes(NEVER)
      ? NEVER
      : allOf(items.length > 0 ? items : [UNKNOWN], { at: pending.at, inherited: true });
  };
  const length = Math.max(0, ...tuples.map(({ items }) => items.length));
  if (tuples.length === 0) return { kind: 'array', items: itemAt(0) };
  const required = Math.max(...tuples.map((tuple) => tuple.required));
  return {
    kind: 'tuple',
    items: Array.from({ length }, (_, position) => itemAt(position)),
    required,
    rest: itemAt(length),
  };
}
