import { reachable, remember } from '../../common/collections.js';
import { facetsOf, sameType } from '../../model/type-tree.js';
import type { Property, Schema, TypeNode } from '../../model/types.js';

/** The JSON types, as bits of a set. */
export const KINDS = {
  string: 1,
  binary: 1,
  number: 2,
  boolean: 4,
  null: 8,
  array: 16,
  tuple: 16,
  object: 32,
} as const;
export const ALL_KINDS = 63;

/** What the outermost level of a type is like. */
export interface Shape {
  /** The JSON types that it lets through. */
  allows: number;
  /** The JSON types that it is written as. An implied object allows any, but is written as an object. */
  states: number;
  /** How many alternatives, `null` aside, the compiler makes of it. */
  width: number;
  /** Whether an alternative has an index signature that could contradict a property. */
  hasStrictIndex: boolean;
  /** How many properties it has, at most. */
  size: number;
  /** The length of its longest chain of aliases. */
  level: number;
}

const plainShape = (states: number): Shape => ({
  allows: states,
  states,
  width: states === KINDS.null ? 0 : 1,
  hasStrictIndex: false,
  size: 0,
  level: 0,
});

const PLAIN_SHAPES = new Map(
  Object.entries({ ...KINDS, unknown: ALL_KINDS, never: 0, void: 0 }).map(([kind, states]) => [
    kind,
    plainShape(states),
  ]),
);

function leafShape(type: TypeNode): Shape {
  if (type.kind !== 'object') return PLAIN_SHAPES.get(type.kind === 'literal' ? typeof type.value : type.kind)!;
  const { index, properties, implied } = type;
  const hasStrictIndex =
    index !== undefined && index.kind !== 'unknown' && (index.kind !== 'never' || properties.length === 0);
  return {
    allows: implied ? ALL_KINDS : KINDS.object,
    states: KINDS.object,
    width: 1,
    hasStrictIndex,
    size: properties.length,
    level: 0,
  };
}

function combine(a: Shape, b: Shape, isUnion: boolean): Shape {
  return {
    allows: isUnion ? a.allows | b.allows : a.allows & b.allows,
    states: isUnion ? a.states | b.states : a.states & b.states,
    width: isUnion ? a.width + b.width : a.width * b.width,
    hasStrictIndex: a.hasStrictIndex || b.hasStrictIndex,
    size: a.size + b.size,
    level: Math.max(a.level, b.level),
  };
}

function sameDeclaration(a: Property, b: Property): boolean {
  const sameFlags = a.required === b.required && a.readOnly === b.readOnly && a.writeOnly === b.writeOnly;
  return sameFlags && a.role === b.role && sameType(a.type, b.type);
}

/** Describes composed types at a cost that does not grow with the depth of inheritance. */
export class Shapes {
  private readonly named = new Map<Schema, Shape>();
  private readonly found = new Map<Schema, Map<string, Property[]>>();
  private readonly byName = new Map<readonly Property[], Map<string, Property>>();
  /** By property name, the lowest level that declares it. No search need go below that. */
  private readonly lowestLevel = new Map<string, number>();

  /** Records a schema whose outermost level is composed. Those that it is an alias of must be recorded already. */
  record(schema: Schema): void {
    const shape = this.of(schema.type);
    const level = shape.level + 1;
    this.named.set(schema, { ...shape, level });
    const note = (type: TypeNode): void => {
      if (type.kind === 'union' || type.kind === 'intersection') type.members.forEach(note);
      if (type.kind !== 'object') return;
      for (const { name } of type.properties) {
        if (level < (this.lowestLevel.get(name) ?? Infinity)) this.lowestLevel.set(name, level);
      }
    };
    note(schema.type);
  }

  of(type: TypeNode): Shape {
    if (type.kind === 'ref') return this.named.get(type.schema)!;
    if (type.kind !== 'union' && type.kind !== 'intersection') return leafShape(type);
    let shape = this.of(type.members[0]!);
    for (let index = 1; index < type.members.length; index++)
      shape = combine(shape, this.of(type.members[index]!), type.kind === 'union');
    return shape;
  }

  namesIn(type: TypeNode): Set<string> {
    const objects = [...reachable([type], facetsOf)].filter((each) => each.kind === 'object');
    return new Set(objects.flatMap(({ properties }) => properties.map(({ name }) => name)));
  }

  /** Every distinct declaration of a property, in any part or alternative of `type`. */
  declarations(type: TypeNode, name: string): Property[] {
    const lowest = this.lowestLevel.get(name) ?? Infinity;
    if (type.kind === 'ref' && this.of(type).level < lowest) return [];
    const declarations: Property[] = [];
    const add = (declaration: Property): void => {
      const isRepeat = declarations.slice(-8).some((other) => sameDeclaration(other, declaration));
      if (!isRepeat) declarations.push(declaration);
    };
    reachable([type], (each) => {
      if (each.kind === 'object') {
        const own = remember(
          this.byName,
          each.properties,
          () => new Map(each.properties.map((one) => [one.name, one])),
        ).get(name);
        if (own) add(own);
      } else if (each.kind === 'ref') {
        const known = this.of(each).level < lowest ? [] : this.found.get(each.schema)?.get(name);
        known?.forEach(add);
        if (known) return [];
      }
      return facetsOf(each);
    });
    if (type.kind === 'ref') remember(this.found, type.schema, () => new Map()).set(name, declarations);
    return declarations;
  }
}
