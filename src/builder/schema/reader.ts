import { append, firstResult } from '../../common/collections.js';
import { asName, asText, hasKeyIn, isObject, quoted, type JsonObject } from '../../common/json.js';
import { inPlainKeywords, rulesFor } from '../../document/dialects/index.js';
import type { Target } from '../../document/documents.js';
import { membersOf, NEVER, NULL, ref, union, UNKNOWN } from '../../model/type-tree.js';
import type { IntersectionType, LiteralType, Schema, TypeNode } from '../../model/types.js';
import { draft } from '../drafts.js';
import { FIELDS } from '../misspelt-keywords.js';
import { isLoneReference, type Source } from '../source.js';
import { ConditionReader } from './conditions.js';
import { openValuesOf, readEnumNotes } from './enums.js';
import { Generics } from './generics.js';
import { Lifter, type Owner } from './lifter.js';
import { assemble, type Discriminator, type Outline } from './outline.js';
import { Registry } from './registry.js';
import { Repeats } from './repeats.js';
import { StructureReader } from './structures.js';

const CONDITIONS = new Set(['not', 'if', 'dependentSchemas', 'dependencies']);
const COMPOSITIONS = new Set([...CONDITIONS, '$ref', 'allOf', 'oneOf', 'anyOf', 'discriminator', '$dynamicRef']);

const NULL_RULES = rulesFor('isNullBranch');
const TAG_RULES = rulesFor('tag');

const standsForNull = (member: unknown, all: readonly unknown[]): boolean =>
  all.length > 1 && isObject(member) && NULL_RULES.some((rule) => rule.isNullBranch(member, all));

const tagOf = (node: JsonObject): string | undefined => asName(firstResult(TAG_RULES, (rule) => rule.tag(node)));

/** Turns schemas into types, each once and by its own words alone: a reference stays a reference. */
export class SchemaReader {
  readonly outlines = new Map<Schema, Outline>();
  /** Unnamed schemas with a discriminator, by the node that stands for each until polymorphism is done. */
  readonly inlineParents = new Map<IntersectionType, Outline>();
  /** By schema, the others that some union lists beside it. */
  readonly listedWith = new Map<Schema, Schema[][]>();
  /** The named enums that allow further values, each with its source. */
  readonly openEnums = new Map<Schema, JsonObject>();
  readonly lifter: Lifter;
  readonly repeats: Repeats;
  private readonly generics: Generics;
  private readonly registry: Registry;
  private readonly structures: StructureReader;
  private readonly conditions: ConditionReader;
  private hasNamedBinary = false;

  constructor(private readonly source: Source) {
    this.registry = new Registry(source);
    this.lifter = new Lifter(source.options, this.registry);
    this.generics = new Generics(source);
    this.repeats = new Repeats(this.registry, source.reporter);
    this.structures = new StructureReader(source, (node) => this.read(node), this.lifter, this.repeats);
    this.conditions = new ConditionReader(source, (node) => this.read(node));
  }

  /** Whether some property may hold a binary value, of its own or through a reference. */
  get hasBinaryProperty(): boolean {
    return this.structures.hasBinaryProperty || this.hasNamedBinary;
  }

  read(node: unknown): TypeNode {
    if (!isObject(node)) return node === false ? NEVER : UNKNOWN;
    const named = this.registry.embeddedAt(node) ?? this.lifter.byOption(node);
    return named ? ref(named) : this.readInline(node);
  }

  /** The schema of a parameter, a body or a response. In Swagger 2.0 a parameter `isOwnSchema`. */
  readPart(node: unknown, owner: Owner, isOwnSchema = false): TypeNode {
    if (!isObject(node) || isLoneReference(node)) return this.read(node);
    return this.lifter.within(owner, () => {
      const named =
        (isOwnSchema ? undefined : this.registry.embeddedAt(node)) ??
        this.lifter.byOption(node) ??
        this.lifter.shared(node);
      return named ? ref(named) : this.readInline(node);
    });
  }

  readInline(node: JsonObject): TypeNode {
    this.source.checkSpelling(node, FIELDS.schema);
    if (!hasKeyIn(node, COMPOSITIONS)) {
      const type = this.structures.readOwn(node);
      return this.saysNullable(node) ? union([type, NULL]) : type;
    }
    const target = this.source.loneTarget(node);
    if (target) return this.referenceTo(target);
    const outline = this.readOutline(node);
    if (!outline.discriminator) return assemble(outline);
    const standIn: IntersectionType = { kind: 'intersection', members: [assemble(outline)], pending: { at: node } };
    this.inlineParents.set(standIn, outline);
    return standIn;
  }

  /** Reads the components and every schema that has been referred to, and those that they refer to in turn. */
  readNamed(): Schema[] {
    const { binaries } = this.structures;
    for (const [schema, node] of this.registry.schemas) {
      if (!isObject(node)) {
        draft(schema).type = this.read(node);
        if (typeof node === 'boolean') continue;
        const message = `the schema ${quoted(schema.origin.name)} is not an object, so its type is unknown`;
        this.source.reporter.warn('invalid-schema', message, schema.origin.node);
        continue;
      }
      this.lifter.within({ node: schema.origin.node, place: schema.origin.place, words: [] }, () =>
        this.readSchema(schema, node),
      );
    }
    this.hasNamedBinary = this.structures.binaries > binaries;
    return [...this.registry.schemas.keys()];
  }

  private readSchema(schema: Schema, node: JsonObject): void {
    // A lifted schema means what it meant inline: it is no child of what it extends, and no enum unless that was asked for.
    if (schema.origin.isLifted) draft(schema).type = this.readInline(node);
    else {
      this.source.checkSpelling(node, FIELDS.schema);
      const outline = this.readOutline(node);
      this.outlines.set(schema, outline);
      draft(schema).type = assemble(outline);
    }
    if (!schema.origin.isLifted || this.registry.liftedEnums.has(schema)) this.noteMembers(schema, node);
  }

  private referenceTo(target: Target): TypeNode {
    return this.generics.instance(target, (generic) => this.readInline(generic)) ?? ref(this.registry.schemaAt(target));
  }

  private saysNullable(node: JsonObject): boolean {
    return this.source.flag(node, 'nullable') || this.source.flag(node, 'x-nullable');
  }

  private readChoice(members: readonly unknown[]): TypeNode[] {
    const types = members.map((member) => (standsForNull(member, members) ? NULL : this.read(member)));
    const named = types.filter((type) => type.kind === 'ref').map(({ schema }) => schema);
    if (named.length > 1) for (const schema of named) append(this.listedWith, schema, named);
    return types;
  }

  private noteMembers(schema: Schema, node: JsonObject): void {
    const notes = readEnumNotes(node);
    if (!notes) return;
    const written = schema.type.kind === 'intersection' ? schema.type.members.at(-1)! : schema.type;
    const literals = membersOf(written).filter((member): member is LiteralType => member.kind === 'literal');
    if (openValuesOf(inPlainKeywords(node))) this.openEnums.set(schema, node);
    for (const member of literals) draft(member).of = schema;
    draft(schema).members = literals.map(({ value }) => ({ value, ...notes.get(String(value)) }));
  }

  private readOutline(node: JsonObject): Outline {
    const outline: Outline = { node, parts: [], choices: [], parents: [], nullable: this.saysNullable(node) };
    outline.tag = tagOf(node);
    outline.without =
      node.not === undefined ? undefined : this.lifter.suspended(() => this.conditions.readExcluded(node));
    const addAll = (): void => this.generics.withBindingsOf(node, () => this.addKeywords(outline, node, false));
    if (node.allOf ?? node.oneOf ?? node.anyOf ?? node.$ref) this.lifter.inComposition(addAll);
    else addAll();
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
    if (node.$ref === null)
      this.source.reporter.warn('invalid-ref', 'this reference is empty, so its type is unknown', node, '$ref');
    const base = target
      ? this.referenceTo(target)
      : this.generics.bound(node, (bound) => {
          const named = this.registry.writtenAt(bound);
          return named ? ref(named) : this.readInline(bound);
        });
    if (base) outline.parts.push(base);
    if (target && base?.kind === 'ref' && (isInAllOf || node.properties !== undefined))
      outline.parents.push(base.schema);
    for (const keyword of ['oneOf', 'anyOf']) {
      const members = this.source.list(node, keyword);
      if (members.length > 0) outline.choices.push(this.readChoice(members));
    }
    if (node.discriminator !== undefined) outline.discriminator = this.readDiscriminator(node, outline);
    for (const member of this.source.list(node, 'allOf')) this.addMember(outline, member);
    outline.parts.push(own);
    if (hasKeyIn(node, CONDITIONS))
      outline.parts.push(
        ...this.lifter.suspended(() => this.conditions.readConstraints(node, outline.node as JsonObject)),
      );
  }

  /** An inline member is folded in, so that what it extends, and its discriminator, count for the whole. */
  private addMember(outline: Outline, member: unknown): void {
    const staysApart = (node: JsonObject): boolean =>
      this.saysNullable(node) ||
      Array.isArray(node.type) ||
      node.not !== undefined ||
      this.registry.embeddedAt(node) !== undefined ||
      (node.discriminator !== undefined && (outline.discriminator !== undefined || outline.choices.length > 0));
    if (isObject(member) && !staysApart(member)) {
      outline.tag ??= tagOf(member);
      this.source.checkSpelling(member, FIELDS.schema);
      return this.addKeywords(outline, member, true);
    }
    const type = this.read(member);
    outline.parts.push(type);
    // `allOf: [{ $ref }, { nullable: true }]` is a common way around the rule against fields beside `$ref`.
    outline.nullable ||= type.kind === 'unknown' && isObject(member) && this.saysNullable(member);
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
