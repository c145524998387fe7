import { append } from '../../common/collections.js';
import { asList, asName, asText, hasKeyIn, isObject, type JsonObject, quoted } from '../../common/json.js';
import { membersOf, NEVER, NULL, ref, union, UNKNOWN } from '../../model/type-tree.js';
import type { IntersectionType, LiteralType, Schema, TypeNode } from '../../model/types.js';
import { draft } from '../drafts.js';
import type { Source } from '../source.js';
import { ConditionReader } from './conditions.js';
import { readEnumNotes } from './enums.js';
import { assemble, type Discriminator, type Outline } from './outline.js';
import { Registry } from './registry.js';
import { StructureReader } from './structures.js';

const CONDITIONS = new Set(['not', 'if', 'dependentSchemas', 'dependencies']);
const COMPOSITIONS = new Set([...CONDITIONS, '$ref', 'allOf', 'oneOf', 'anyOf', 'discriminator', '$dynamicRef']);

const isLoneReference = (node: JsonObject): boolean => node.$ref !== undefined && Object.keys(node).length === 1;
const saysNullable = (node: JsonObject): boolean => node.nullable === true || node['x-nullable'] === true;

/** Turns schemas into types, each once and by its own words alone: a reference stays a reference. */
export class SchemaReader {
  readonly outlines = new Map<Schema, Outline>();
  /** Unnamed schemas with a discriminator, by the node that stands for each until polymorphism is done. */
  readonly inlineParents = new Map<IntersectionType, Outline>();
  private readonly registry: Registry;
  private readonly structures: StructureReader;
  private readonly conditions: ConditionReader;

  constructor(private readonly source: Source) {
    this.registry = new Registry(source);
    this.structures = new StructureReader(source, (node) => this.read(node));
    this.conditions = new ConditionReader(source, (node) => this.read(node));
  }

  read(node: unknown): TypeNode {
    if (!isObject(node)) return node === false ? NEVER : UNKNOWN;
    const named = this.registry.embeddedAt(node);
    return named ? ref(named) : this.readInline(node);
  }

  readInline(node: JsonObject): TypeNode {
    if (!hasKeyIn(node, COMPOSITIONS)) {
      const type = this.structures.readOwn(node);
      return saysNullable(node) ? union([type, NULL]) : type;
    }
    const target = isLoneReference(node) && this.source.documents.references.get(node);
    if (target) return ref(this.registry.schemaAt(target));
    const outline = this.readOutline(node);
    if (!outline.discriminator) return assemble(outline);
    const standIn: IntersectionType = { kind: 'intersection', members: [assemble(outline)], pending: { at: node } };
    this.inlineParents.set(standIn, outline);
    return standIn;
  }

  /** Reads the components and every schema that has been referred to, and those that they refer to in turn. */
  readNamed(): Schema[] {
    for (const [schema, node] of this.registry.schemas) {
      if (!isObject(node)) {
        draft(schema).type = this.read(node);
        if (typeof node === 'boolean') continue;
        const message = `the schema ${quoted(schema.origin.name)} is not an object, so its type is unknown`;
        this.source.reporter.warn('invalid-schema', message, schema.origin.node);
        continue;
      }
      const outline = this.readOutline(node);
      this.outlines.set(schema, outline);
      draft(schema).type = assemble(outline);
      this.noteMembers(schema, node);
    }
    return [...this.registry.schemas.keys()];
  }

  private noteMembers(schema: Schema, node: JsonObject): void {
    const notes = readEnumNotes(node);
    if (!notes) return;
    const written = schema.type.kind === 'intersection' ? schema.type.members.at(-1)! : schema.type;
    const literals = membersOf(written).filter((member): member is LiteralType => member.kind === 'literal');
    for (const member of literals) draft(member).of = schema;
    draft(schema).members = literals.map(({ value }) => ({ value, ...notes.get(String(value)) }));
  }

  private readOutline(node: JsonObject): Outline {
    const outline: Outline = { node, parts: [], choices: [], parents: [], nullable: saysNullable(node) };
    outline.tag = asName(node['x-discriminator-value'] ?? node['x-ms-discriminator-value']);
    outline.without = node.not === undefined ? undefined : this.conditions.readExcluded(node);
    this.addKeywords(outline, node, false);
    // `type: [..., "null"]` beside a composition means what `nullable` means there.
    outline.nullable ||= Array.isArray(node.type) && node.type.some((name) => name === 'null' || name === null);
    // Properties with no `type` are taken as an object, but not against a `null` that the author lists beside them.
    outline.nullable ||=
      node.type === undefined &&
      outline.parts.length === 1 &&
      outline.parts[0]!.kind === 'object' &&
      outline.choices.length === 1 &&
      outline.choices[0]!.includes(NULL);
    return outline;
  }

  private addKeywords(outline: Outline, node: JsonObject, isInAllOf: boolean): void {
    const target =
      typeof node.$ref === 'string' ? this.source.follow(node) : this.source.documents.references.get(node);
    const own = this.structures.readOwn(node);
    if (target) {
      const schema = this.registry.schemaAt(target);
      outline.parts.push(ref(schema));
      if (isInAllOf || node.properties !== undefined) outline.parents.push(schema);
    }
    for (const keyword of ['oneOf', 'anyOf']) {
      const members = asList(node[keyword]);
      if (members.length > 0) outline.choices.push(members.map((member) => this.read(member)));
    }
    if (node.discriminator !== undefined) outline.discriminator = this.readDiscriminator(node, outline);
    for (const member of asList(node.allOf)) this.addMember(outline, member);
    outline.parts.push(own);
    if (hasKeyIn(node, CONDITIONS))
      outline.parts.push(...this.conditions.readConstraints(node, outline.node as JsonObject));
  }

  /** An inline member is folded in, so that what it extends, and its discriminator, count for the whole. */
  private addMember(outline: Outline, member: unknown): void {
    const staysApart = (node: JsonObject): boolean =>
      saysNullable(node) ||
      Array.isArray(node.type) ||
      node.not !== undefined ||
      this.registry.embeddedAt(node) !== undefined ||
      (node.discriminator !== undefined && (outline.discriminator !== undefined || outline.choices.length > 0));
    if (isObject(member) && !staysApart(member)) {
      outline.tag ??= asName(member['x-discriminator-value'] ?? member['x-ms-discriminator-value']);
      return this.addKeywords(outline, member, true);
    }
    const type = this.read(member);
    outline.parts.push(type);
    // `allOf: [{ $ref }, { nullable: true }]` is a common way around the rule against fields beside `$ref`.
    outline.nullable ||= type.kind === 'unknown' && isObject(member) && saysNullable(member);
  }

  private readDiscriminator(node: JsonObject, outline: Outline): Discriminator | undefined {
    const { reporter, documents } = this.source;
    const written = isObject(node.discriminator) ? node.discriminator : { propertyName: node.discriminator };
    const property = asText(written.propertyName);
    if (property === undefined) {
      reporter.warn(
        'invalid-discriminator',
        'this discriminator names no property, so it is ignored',
        node,
        'discriminator',
      );
      return undefined;
    }
    const find = (value: unknown, ...keys: string[]): Schema | undefined => {
      const text = asName(value) ?? '';
      const target = documents.mappings.get(written)?.get(text);
      const schema =
        this.registry.components.get(text) ??
        (target && this.registry.schemaAt(target)) ??
        outline.choices[0]
          ?.flatMap((member) => (member.kind === 'ref' ? [member.schema] : []))
          .find(({ origin }) => origin.name === text);
      if (!schema)
        reporter.warn('unresolved-ref', `${quoted(value)} names no schema, so it is ignored`, written, ...keys);
      return schema;
    };
    const keys = new Map<Schema, string[]>();
    for (const [key, value] of Object.entries(isObject(written.mapping) ? written.mapping : {})) {
      const schema = find(value, 'mapping', key);
      if (schema) append(keys, schema, key);
    }
    const fallback = written.defaultMapping === undefined ? undefined : find(written.defaultMapping, 'defaultMapping');
    return { property, keys, fallback };
  }
}
