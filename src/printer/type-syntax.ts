import { aliased, childrenOf, leavesOf, membersOf, NO_DOCS, union, walk } from '../model/type-tree.js';
import type { LiteralType, ObjectType, PrimitiveType, Property, Schema, TupleType, TypeNode } from '../model/types.js';
import type { Imports } from './imports.js';
import type { Vocabulary } from './vocabulary.js';
import { patternSyntax, textSyntax, unionSyntax, type Member, type Syntax, type TupleElement } from './syntax.js';
import { numberOrBoolean } from './tokens.js';

/** The compiler finds these on every object, so an object without one must still pass for an optional one. */
const INHERITED = new Set(
  'constructor toString toLocaleString valueOf hasOwnProperty isPrototypeOf propertyIsEnumerable'.split(' '),
);

const EMPTY_OBJECT: Syntax = { form: 'object', members: [], isIndexOnly: false };

const isWidened = ({ properties, index }: ObjectType): boolean =>
  properties.length > 0 && index !== undefined && index.kind !== 'unknown' && index.kind !== 'never';

/** A type to stand in an index signature. One that has such a signature itself would double at each level. */
function forIndex(type: TypeNode): TypeNode | undefined {
  let doubles = false;
  walk(type, (each) => (doubles ||= each.kind === 'object' && isWidened(each)));
  return doubles ? undefined : type;
}

/** Whether a type has a reference within an array or a tuple, with no object around it. */
function nestsReference(type: TypeNode): boolean {
  const isList = type.kind === 'array' || type.kind === 'tuple';
  return (
    type.kind !== 'object' &&
    childrenOf(type).some((child) => (isList && aliased(child).length > 0) || nestsReference(child))
  );
}

/** TypeScript would hold a declared property, or another signature, to the signature of a prefix that it has. */
function isWritable(own: Property, all: readonly Property[]): boolean {
  const { keyPrefix } = own;
  const overlaps = (name: string): boolean => name.startsWith(keyPrefix!);
  return !keyPrefix || !all.some((other) => other !== own && overlaps(other.keyPrefix ?? other.name));
}

/** Decides how each type is spelt in TypeScript, and records the imports that this takes. */
export class Speller {
  constructor(
    private readonly imports: Imports,
    private readonly vocabulary: Vocabulary,
  ) {}

  spell(type: TypeNode): Syntax {
    switch (type.kind) {
      case 'ref':
        return this.nameOf(type.schema);
      case 'object':
        return this.object(type);
      case 'array':
        return this.list({ form: 'array', items: this.spell(type.items) });
      case 'tuple':
        return this.list(this.tuple(type));
      case 'union':
        return this.union(type.members);
      case 'intersection':
        return { form: 'intersection', members: type.members.map((member) => this.spell(member)) };
      case 'literal':
        return this.literal(type);
      case 'unknown':
        return this.vocabulary.fallback;
      case 'never':
      case 'void':
        return type.kind;
      default:
        return this.primitive(type);
    }
  }

  private list(list: Syntax): Syntax {
    return this.vocabulary.isReadonly ? { form: 'readonly', list } : list;
  }

  /** A plain `string` would swallow the listed values beside it, and an editor would offer none. */
  private union(members: readonly TypeNode[]): Syntax {
    const parts = members.map((member) => this.spell(member));
    if (
      parts[parts.length - 1] === 'null' ? parts.length === 2 : !parts.includes('string') && !parts.includes('number')
    )
      return unionSyntax(parts);
    const isListed = (kind: string): boolean =>
      members.some(
        (member) =>
          (member.kind === 'literal' || member.kind === 'ref') &&
          leavesOf(member).some((leaf) => leaf.kind === 'literal' && typeof leaf.value === kind),
      );
    return unionSyntax(
      parts.map((part) =>
        (part === 'string' || part === 'number') && isListed(part)
          ? { form: 'intersection', members: [part, EMPTY_OBJECT] }
          : part,
      ),
    );
  }

  private nameOf(schema: Schema): string {
    const { name, file } = this.vocabulary.schemas.get(schema)!;
    return this.imports.generated(name, file);
  }

  private literal({ value, of }: LiteralType): Syntax {
    const asValue = of && this.vocabulary.schemas.get(of)!.asValue;
    const found = asValue?.form === 'enum' && asValue.members.find((each) => each.value === value);
    if (found) return `${this.nameOf(of!)}.${found.name}`;
    return typeof value === 'string' ? textSyntax(value) : numberOrBoolean(value);
  }

  private primitive({ kind, format }: PrimitiveType): string {
    const wanted =
      this.vocabulary.formats.get((kind === 'binary' ? kind : format) ?? '') ??
      (kind === 'binary' ? 'Blob' : undefined);
    if (wanted === undefined) return kind;
    if (typeof wanted !== 'string') return this.imports.external(wanted.import, wanted.from);
    return /^[\w$.]+$/.test(wanted) ? this.imports.global(wanted) : `(${wanted})`;
  }

  private tuple({ items, required, rest }: TupleType): Syntax {
    // The compiler takes `A = string | [A[]?]` for a circular alias, but not once the elements have labels.
    const needsLabels = [...items.slice(required), rest].some(nestsReference);
    const elements = items.map((item, index): TupleElement => ({
      value: this.spell(item),
      label: needsLabels ? `item${index}` : undefined,
      mode: index < required ? undefined : 'optional',
    }));
    if (rest.kind !== 'never') {
      const label = needsLabels && aliased(rest).length === 0 ? 'rest' : undefined;
      elements.push({ value: { form: 'array', items: this.spell(rest) }, label, mode: 'rest' });
    }
    return { form: 'tuple', elements };
  }

  private object(type: ObjectType): Syntax {
    const { properties, index } = type;
    const writable = properties.some(({ keyPrefix }) => keyPrefix)
      ? properties.filter((each) => isWritable(each, properties))
      : properties;
    const { isReadonly, fallback } = this.vocabulary;
    const members = writable.map((each) => this.vocabulary.repeated.get(each) ?? this.member(each));
    if (members.length === 0 || (index && index.kind !== 'never')) {
      const value = isWidened(type) ? this.widenedIndex(type) : index ? this.spell(index) : fallback;
      members.push({ docs: NO_DOCS, key: { index: 'string' }, optional: false, value, isReadonly, isRepeated: false });
    }
    return { form: 'object', members, isIndexOnly: properties.length === 0 };
  }

  private member(property: Property): Member {
    const { name, type, required, docs, keyPrefix } = property;
    const { repeated, isReadonly } = this.vocabulary;
    const { requests } = this.imports;
    const own = this.spell(type);
    const inherited = keyPrefix ? undefined : this.inheritedType(property);
    const member = {
      docs,
      key: keyPrefix ? { index: patternSyntax([keyPrefix, '']) } : name,
      optional: !keyPrefix && !required,
      value: inherited ? unionSyntax([own, inherited]) : own,
      isReadonly,
      isRepeated: this.imports.requests === requests && repeated.has(property),
    };
    if (member.isRepeated) repeated.set(property, member);
    return member;
  }

  private inheritedType({ name, required, type }: Property): Syntax | undefined {
    return !required && INHERITED.has(name) && type.kind !== 'unknown'
      ? { form: 'lookup', name: this.imports.global('Object'), key: name }
      : undefined;
  }

  /** TypeScript demands that an index signature admit every declared property. */
  private widenedIndex({ properties, index }: ObjectType): Syntax {
    const declared = properties.flatMap(({ type }) => membersOf(type)).map(forIndex);
    const type = union([index!, ...declared.filter((each) => each !== undefined)]);
    if (type.kind === 'unknown') return this.spell(type);
    const needsObject = declared.includes(undefined) || properties.some((each) => this.inheritedType(each));
    const hasOptional = properties.some(({ required }) => !required);
    return unionSyntax([this.spell(type), ...(needsObject ? ['object'] : []), ...(hasOptional ? ['undefined'] : [])]);
  }
}
