import { reachable } from '../common/collections.js';
import type { Docs, IntersectionType, ObjectType, Property, Scalar, Schema, TypeNode } from './types.js';

export const UNKNOWN: TypeNode = { kind: 'unknown' };
export const NEVER: TypeNode = { kind: 'never' };
export const VOID: TypeNode = { kind: 'void' };
export const NULL: TypeNode = { kind: 'null' };
export const STRING: TypeNode = { kind: 'string' };
export const NUMBER: TypeNode = { kind: 'number' };
export const BOOLEAN: TypeNode = { kind: 'boolean' };
export const BINARY: TypeNode = { kind: 'binary' };
export const NO_DOCS: Docs = {};

export const ref = (schema: Schema): TypeNode => ({ kind: 'ref', schema });
export const literal = (value: Scalar): TypeNode => ({ kind: 'literal', value });
export const arrayOf = (items: TypeNode): TypeNode => ({ kind: 'array', items });
export const objectOf = (properties: readonly Property[]): ObjectType => ({ kind: 'object', properties });

export function property(name: string, type: TypeNode, required: boolean, docs: Docs = NO_DOCS): Property {
  return { name, type, required, readOnly: false, writeOnly: false, docs, role: undefined };
}

export const membersOf = (type: TypeNode): readonly TypeNode[] => (type.kind === 'union' ? type.members : [type]);

const SOLID = new Set<TypeNode['kind']>(['string', 'number', 'boolean', 'object', 'array', 'ref']);

/** A flat union without repeats, `null` last. */
export function union(types: readonly TypeNode[]): TypeNode {
  if (types.length === 1) return types[0]!;
  // By far the most common union, which needs none of the search for repeats.
  if (types.length === 2 && types[1] === NULL && SOLID.has(types[0]!.kind))
    return { kind: 'union', members: [...types] };
  const members: TypeNode[] = [];
  const seen = new Set<unknown>();
  const structures: TypeNode[] = [];
  let isNullable = false;
  for (const type of types) {
    for (const member of membersOf(type)) {
      if (member.kind === 'unknown') return UNKNOWN;
      if (member.kind === 'null') isNullable = true;
      else if (member.kind === 'literal' || member.kind === 'ref') {
        const key = member.kind === 'ref' ? member.schema : member.value;
        if (!seen.has(key)) members.push(member);
        seen.add(key);
      } else if (member.kind !== 'never' && !structures.some((other) => sameType(other, member))) {
        members.push(member);
        // Comparing every pair would make a union of thousands of objects slow, and a repeat does no harm.
        if (structures.length < 16) structures.push(member);
      }
    }
  }
  const isBoolean = (member: TypeNode): boolean => member.kind === 'literal' && typeof member.value === 'boolean';
  if (seen.has(true) && seen.has(false)) {
    return union([...members.filter((member) => !isBoolean(member)), BOOLEAN, isNullable ? NULL : NEVER]);
  }
  if (isNullable) members.push(NULL);
  return members.length > 1 ? { kind: 'union', members } : (members[0] ?? NEVER);
}

export function withoutNull(type: TypeNode): TypeNode {
  return type.kind === 'union' ? union(type.members.filter((member) => member.kind !== 'null')) : type;
}

/** An intersection to be written as it is. */
export function intersection(members: readonly TypeNode[]): TypeNode {
  return members.length > 1 ? ({ kind: 'intersection', members } satisfies IntersectionType) : (members[0] ?? UNKNOWN);
}

function sameTypes(a: readonly TypeNode[], b: readonly TypeNode[]): boolean {
  return a.length === b.length && a.every((type, index) => sameType(type, b[index]!));
}

function sameProperty(a: Property, b: Property): boolean {
  const sameFlags = a.required === b.required && a.readOnly === b.readOnly && a.writeOnly === b.writeOnly;
  return a.name === b.name && sameFlags && !a.isAssumed === !b.isAssumed && a.role === b.role;
}

/** Whether two types are written alike, comments aside. */
export function sameType(a: TypeNode, b: TypeNode): boolean {
  if (a === b) return true;
  if (a.kind !== b.kind) return false;
  switch (a.kind) {
    case 'literal':
      return a.value === (b as typeof a).value && a.of === (b as typeof a).of;
    case 'ref':
      return a.schema === (b as typeof a).schema;
    case 'tuple':
      if (a.required !== (b as typeof a).required) return false;
      break;
    case 'object': {
      const { properties, implied } = b as typeof a;
      if (a.properties.length !== properties.length || a.implied !== implied) return false;
      if (!a.properties.every((each, index) => sameProperty(each, properties[index]!))) return false;
      break;
    }
    case 'intersection':
      if (a.pending?.without !== (b as typeof a).pending?.without) return false;
      break;
    case 'array':
    case 'union':
      break;
    default:
      return ('format' in a ? a.format : undefined) === ('format' in b ? b.format : undefined);
  }
  return sameTypes(childrenOf(a), childrenOf(b));
}

export function isLeaf({ kind }: TypeNode): boolean {
  return kind !== 'object' && kind !== 'union' && kind !== 'array' && kind !== 'intersection' && kind !== 'tuple';
}

const NONE: readonly TypeNode[] = [];

export function childrenOf(type: TypeNode): readonly TypeNode[] {
  switch (type.kind) {
    case 'array':
      return [type.items];
    case 'tuple':
      return [...type.items, type.rest];
    case 'object': {
      const children = type.properties.map((each) => each.type);
      if (type.index) children.push(type.index);
      return children;
    }
    case 'union':
    case 'intersection':
      return type.members;
    default:
      return NONE;
  }
}

function mapProperties(type: ObjectType, change: (child: TypeNode) => TypeNode): TypeNode {
  let properties: Property[] | undefined;
  for (let position = 0; position < type.properties.length; position++) {
    const before = type.properties[position]!;
    const after = change(before.type);
    if (after !== before.type) (properties ??= type.properties.slice())[position] = { ...before, type: after };
  }
  const index = type.index && change(type.index);
  return !properties && index === type.index ? type : { ...type, properties: properties ?? type.properties, index };
}

/** `type` with `change` applied to its direct children; the same object if none of them changed. */
export function mapChildren(type: TypeNode, change: (child: TypeNode) => TypeNode): TypeNode {
  if (type.kind === 'object') return mapProperties(type, change);
  const before = childrenOf(type);
  let after: TypeNode[] | undefined;
  for (let index = 0; index < before.length; index++) {
    const child = change(before[index]!);
    if (child !== before[index]) (after ??= before.slice())[index] = child;
  }
  if (!after) return type;
  switch (type.kind) {
    case 'array':
      return arrayOf(after[0]!);
    case 'tuple':
      return { ...type, items: after.slice(0, -1), rest: after.at(-1)! };
    case 'intersection':
      return { ...type, members: after };
    default:
      return union(after);
  }
}

/** Calls `visit` on `type` and all within it, without following references or entering the types in `skipped`. */
export function walk(type: TypeNode, visit: (type: TypeNode) => void, skipped?: ReadonlyMap<TypeNode, unknown>): void {
  if (skipped?.has(type)) return;
  visit(type);
  if (type.kind === 'object') {
    for (let index = 0; index < type.properties.length; index++) walk(type.properties[index]!.type, visit, skipped);
    if (type.index) walk(type.index, visit, skipped);
    return;
  }
  const children = childrenOf(type);
  // Most of a run is over before the engine optimises, and until then an index is much cheaper than an iterator.
  for (let index = 0; index < children.length; index++) walk(children[index]!, visit, skipped);
}

/** One step through a reference, union or intersection: the types that describe the very same value. */
export function facetsOf(type: TypeNode): readonly TypeNode[] {
  if (type.kind === 'ref') return [type.schema.type];
  return type.kind === 'union' || type.kind === 'intersection' ? type.members : NONE;
}

/** The scalars, arrays and objects that `type` is made of. */
export function leavesOf(type: TypeNode): TypeNode[] {
  if (facetsOf(type).length === 0) return [type];
  return [...reachable([type], facetsOf)].filter((each) => facetsOf(each).length === 0);
}

/** The schemas that a type is an alias of: those that it names outside any object or array. */
export function aliased(type: TypeNode): Schema[] {
  if (type.kind === 'ref') return [type.schema];
  const found: Schema[] = [];
  facetsOf(type).forEach((member) => aliased(member).forEach((schema) => found.push(schema)));
  return found;
}

/** The schemas that a type names, at any depth. */
export function schemasUsedBy(type: TypeNode): Schema[] {
  const found: Schema[] = [];
  walk(type, (each) => {
    if (each.kind === 'ref') found.push(each.schema);
    if (each.kind === 'literal' && each.of) found.push(each.of);
  });
  return found;
}
