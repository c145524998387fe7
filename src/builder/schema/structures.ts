import { reachable } from '../../common/collections.js';
import { asList, asName, asText, hasKeyIn, isObject, quoted, type JsonObject } from '../../common/json.js';
import { inPlainKeywords, SCHEMA_KEYWORDS } from '../../document/dialects/index.js';
import {
  arrayOf,
  BINARY,
  BOOLEAN,
  NEVER,
  NULL,
  NUMBER,
  property,
  STRING,
  union,
  UNKNOWN,
} from '../../model/type-tree.js';
import type { ObjectType, Property, TypeNode } from '../../model/types.js';
import { draft, mention } from '../drafts.js';
import type { Source } from '../source.js';
import { readDocs } from './docs.js';
import { listedValues, openValuesOf, readEnum } from './enums.js';
import { holdsBinary, readJsonTypes } from './json-types.js';
import type { Lifter } from './lifter.js';
import type { Repeats } from './repeats.js';

const SCALARS: Record<string, TypeNode> = {
  string: STRING,
  number: NUMBER,
  boolean: BOOLEAN,
  null: NULL,
  file: BINARY,
};

const MAY_BE_FLAGGED = new Set(['readOnly', 'writeOnly', '$ref', 'allOf', 'anyOf', 'oneOf']);

/** Whether a branch or a condition says which properties are required, as `oneOf: [{ required }, { required }]` does. */
function demandsInParts(node: JsonObject): boolean {
  const parts = [node.not, node.then, node.else, ...[node.allOf, node.oneOf, node.anyOf].flatMap(asList)];
  return node.dependentRequired !== undefined || parts.some((part) => isObject(part) && Array.isArray(part.required));
}

/** Reads what a schema says of its own: `type`, `enum`, properties and items. Composition is the caller's. */
export class StructureReader {
  /** Whether some property may hold a binary value. */
  hasBinaryProperty = false;
  /** How many binary types have been read. */
  binaries = 0;

  constructor(
    private readonly source: Source,
    private readonly read: (node: unknown) => TypeNode,
    private readonly lifter: Lifter,
    private readonly repeats: Repeats,
  ) {}

  readOwn(written: JsonObject): TypeNode {
    if (!hasKeyIn(written, SCHEMA_KEYWORDS)) return this.readPlain(written);
    const node = inPlainKeywords(written);
    if (node !== written) this.source.reporter.alias(node, written);
    const known = openValuesOf(node);
    return known ? this.readOpenEnum(node, known) : this.readPlain(node);
  }

  private readOpenEnum(node: JsonObject, known: readonly unknown[]): TypeNode {
    const { reporter } = this.source;
    const declared = readJsonTypes(node, reporter);
    const types = declared.length > 0 ? declared : known.map((value) => typeof value);
    // A format such as `date` may become a type that the listed values are not of.
    const others = types.map((type) => (node.enum ? (SCALARS[type] ?? NEVER) : this.readAs(type, node)));
    return union([readEnum(node, known, declared, reporter), ...others]);
  }

  private readPlain(node: JsonObject): TypeNode {
    const { reporter } = this.source;
    const types = readJsonTypes(node, reporter);
    const values = listedValues(node);
    if (values) return union([readEnum(node, values, types, reporter), ...(types.includes('null') ? [NULL] : [])]);
    if (node.enum !== undefined)
      reporter.warn('invalid-schema', 'this enum is no list of values, so it is ignored', node, 'enum');
    if (types.length === 1) return this.readAs(types[0]!, node);
    if (types.length > 0) return union(types.map((type) => this.readAs(type, node)));
    if (node.properties !== undefined) return this.readObject(node);
    if (node.items !== undefined || node.prefixItems !== undefined) return this.readArray(node);
    if (holdsBinary(node)) return this.readAs('string', node);
    const object = this.readObject(node);
    const saysNothing = object.properties.length === 0 && (object.index ?? UNKNOWN).kind === 'unknown';
    return saysNothing ? UNKNOWN : { ...object, implied: true };
  }

  private readAs(type: string, node: JsonObject): TypeNode {
    if (type === 'object') return this.readObject(node);
    if (type === 'array') return this.readArray(node);
    const format = asText(node.format);
    if (type === 'file' || (type === 'string' && holdsBinary(node))) {
      this.binaries++;
      return BINARY;
    }
    return format && (type === 'string' || type === 'number') ? { kind: type, format } : SCALARS[type]!;
  }

  private readArray(node: JsonObject): TypeNode {
    if (
      node.items !== undefined &&
      typeof node.items !== 'boolean' &&
      (node.items === null || typeof node.items !== 'object')
    ) {
      this.source.reporter.warn(
        'invalid-schema',
        `${quoted(node.items)} is not a schema, so the items are unknown`,
        node,
        'items',
      );
    }
    const isOldTuple = Array.isArray(node.items);
    const own = asList(isOldTuple ? node.items : node.prefixItems);
    const further = isOldTuple ? node.additionalItems : node.items;
    const evaluated =
      further === undefined && node.unevaluatedItems !== undefined ? this.evaluatedLength(node) : own.length;
    const rest = this.read(further ?? (evaluated === Infinity ? undefined : node.unevaluatedItems));
    const prefix = evaluated === Infinity ? own : Array.from({ length: evaluated }, (_, index) => own[index]);
    if (prefix.length === 0) return arrayOf(rest);
    const most = typeof node.maxItems === 'number' ? Math.max(node.maxItems, 0) : Infinity;
    const items = prefix.slice(0, most).map((item) => this.read(item));
    const required = typeof node.minItems === 'number' ? Math.min(node.minItems, items.length) : 0;
    return { kind: 'tuple', items, required, rest: most <= prefix.length ? NEVER : rest };
  }

  /** How many items the schema and its parts may describe, which `unevaluatedItems` leaves alone. */
  private evaluatedLength(node: JsonObject): number {
    const parts = reachable([node], (each) =>
      [
        this.source.documents.references.get(each)?.value,
        each.if,
        each.then,
        each.else,
        ...[each.allOf, each.anyOf, each.oneOf].flatMap(asList),
      ].filter(isObject),
    );
    const lengthOf = (each: JsonObject): number =>
      (each.items ?? each.contains ?? (each === node ? undefined : each.unevaluatedItems) ?? false) === false
        ? asList(each.prefixItems).length
        : Infinity;
    return Array.isArray(node.items)
      ? node.items.length
      : [...parts].reduce((most, each) => Math.max(most, lengthOf(each)), 0);
  }

  private readObject(node: JsonObject): ObjectType {
    const hasList =
      node.required !== undefined &&
      typeof node.required !== 'boolean' &&
      !/^(true|false|yes|no)$/.test(asText(node.required) ?? '');
    const required = new Set<string | undefined>();
    if (hasList) for (const name of this.source.list(node, 'required')) required.add(asName(name));
    const declared = this.source.map(node, 'properties');
    const assumesAll =
      this.source.options.requiredByDefault && !hasList && !this.lifter.isSuspended && !demandsInParts(node);
    const properties: Property[] = [];
    const binaries = this.binaries;
    for (const name of declared ? Object.keys(declared) : []) {
      const read = this.readProperty(declared!, name, required.delete(name));
      properties.push(assumesAll && !read.required ? { ...read, required: true, isAssumed: true } : read);
    }
    const prefixed = node.patternProperties === undefined ? undefined : this.readPrefixed(node);
    if (prefixed) properties.push(...prefixed);
    let index = prefixed ? UNKNOWN : this.readIndex(node);
    this.hasBinaryProperty ||= this.binaries > binaries;
    const keys = node.propertyNames !== undefined && !declared && this.allowedKeys(node.propertyNames);
    if (keys && index?.kind !== 'never') {
      for (const key of keys) properties.push(property(key, index ?? UNKNOWN, required.delete(key)));
      index = NEVER;
    }
    for (const name of required) if (name !== undefined) properties.push(mention(name, true));
    return { kind: 'object', properties, index };
  }

  private readProperty(declared: JsonObject, name: string, isListedAsRequired: boolean): Property {
    const { reporter } = this.source;
    const node = declared[name];
    if (!isObject(node)) {
      if (typeof node !== 'boolean') {
        reporter.warn('invalid-schema', `${quoted(node)} is not a schema, so its type is unknown`, declared, name);
      }
      return property(name, this.read(node), isListedAsRequired);
    }
    return node.$ref === undefined && this.lifter.isIdle
      ? this.repeats.once(name, node, isListedAsRequired, () => this.readDeclaration(name, node, isListedAsRequired))
      : this.readDeclaration(name, node, isListedAsRequired);
  }

  private readDeclaration(name: string, node: JsonObject, isListedAsRequired: boolean): Property {
    const { reporter } = this.source;
    if (isObject(node.schema) && (node.type ?? node.$ref) === undefined) {
      reporter.warn(
        'misspelt-keyword',
        'a property has no "schema", so it is ignored; move its content up one level',
        node,
        'schema',
      );
    }
    if (node.required === true) {
      const message =
        '"required: true" belongs in the "required" list of the object; the property is taken as required';
      reporter.warn('misplaced-required', message, node, 'required');
    }
    const result = draft(
      property(
        name,
        this.lifter.inProperty(name, node, this.read),
        isListedAsRequired || node.required === true,
        readDocs(node, name),
      ),
    );
    if (!hasKeyIn(node, MAY_BE_FLAGGED)) return result;
    for (const facet of this.facetsOf(node)) {
      result.readOnly ||= this.source.flag(facet, 'readOnly') && node.readOnly !== false;
      result.writeOnly ||= this.source.flag(facet, 'writeOnly') && node.writeOnly !== false;
    }
    return result;
  }

  /** `node`, and the schemas that it is a mere wrapper around. A base that it extends is not one of them. */
  private facetsOf(node: JsonObject): Iterable<JsonObject> {
    const direct = this.source.loneTarget(node)?.value;
    if (isObject(direct) && direct.properties) return [direct];
    return reachable([node], (each) => {
      if (each !== node && each.properties) return [];
      const choice = asList(each.anyOf ?? each.oneOf).filter((member) => !isObject(member) || member.type !== 'null');
      const parts = asList(each.allOf).filter(isObject);
      if (each !== node && parts.some((part) => part.properties)) return [];
      const target = this.source.documents.references.get(each)?.value;
      return [target, ...parts, choice.length === 1 && choice[0]].filter(isObject);
    });
  }

  /** Patterns such as `^x-`, which a type can follow exactly while other keys stay free. */
  private readPrefixed(node: JsonObject): Property[] | undefined {
    if ((node.additionalProperties ?? node.unevaluatedProperties ?? true) !== true) return undefined;
    const patterns = this.source.entries(node.patternProperties);
    const prefixes = patterns.map(([pattern]) => /^\^([\w:/@-]+)(\.\*\$?)?$/.exec(pattern)?.[1]);
    if (prefixes.includes(undefined)) return undefined;
    return patterns.map(([pattern, schema], position) => ({
      ...property(pattern, this.read(schema), false, readDocs(schema, pattern)),
      keyPrefix: prefixes[position],
    }));
  }

  private readIndex(node: JsonObject): TypeNode | undefined {
    const others = node.additionalProperties ?? node.unevaluatedProperties;
    if (!isObject(node.patternProperties))
      return others === undefined || others === null ? undefined : this.read(others);
    const patterns = Object.values(node.patternProperties).filter((pattern) => pattern !== false);
    const all = others === undefined ? patterns : [...patterns, others];
    return all.length > 0 ? union(all.map((each) => this.read(each))) : undefined;
  }

  private allowedKeys(propertyNames: unknown): string[] | undefined {
    const node = this.source.resolve(propertyNames);
    const keys = (node && listedValues(inPlainKeywords(node)))?.map(asName).filter((key) => key !== undefined);
    return keys?.length ? [...new Set(keys)] : undefined;
  }
}
