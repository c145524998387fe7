import { reachable } from '../../common/collections.js';
import { asList, asName, asText, hasKeyIn, isObject, type JsonObject, quoted } from '../../common/json.js';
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
import { listedValues, readEnum } from './enums.js';
import { holdsBinary, readJsonTypes } from './json-types.js';

const SCALARS: Record<string, TypeNode> = {
  string: STRING,
  number: NUMBER,
  boolean: BOOLEAN,
  null: NULL,
  file: BINARY,
};

const MAY_BE_FLAGGED = new Set(['readOnly', 'writeOnly', '$ref', 'allOf', 'anyOf', 'oneOf']);

/** Reads what a schema says of its own: `type`, `enum`, properties and items. Composition is the caller's. */
export class StructureReader {
  constructor(
    private readonly source: Source,
    private readonly read: (node: unknown) => TypeNode,
  ) {}

  readOwn(node: JsonObject): TypeNode {
    const { reporter } = this.source;
    const types = readJsonTypes(node, reporter);
    const values = listedValues(node);
    if (values) return union([readEnum(node, values, types, reporter), types.includes('null') ? NULL : NEVER]);
    if (node.enum !== undefined)
      reporter.warn('invalid-schema', 'this enum lists no values, so it is ignored', node, 'enum');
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
    if (type === 'string' && holdsBinary(node)) return BINARY;
    return format && (type === 'string' || type === 'number') ? { kind: type, format } : SCALARS[type]!;
  }

  private readArray(node: JsonObject): TypeNode {
    const isOldTuple = Array.isArray(node.items);
    const prefix = asList(isOldTuple ? node.items : node.prefixItems);
    const further = isOldTuple ? node.additionalItems : node.items;
    const rest = this.read(further ?? ((node.allOf ?? node.$ref ?? node.contains) ? undefined : node.unevaluatedItems));
    if (prefix.length === 0) return arrayOf(rest);
    const most = typeof node.maxItems === 'number' ? Math.max(node.maxItems, 0) : Infinity;
    const items = prefix.slice(0, most).map((item) => this.read(item));
    const required = typeof node.minItems === 'number' ? Math.min(node.minItems, items.length) : 0;
    return { kind: 'tuple', items, required, rest: most <= prefix.length ? NEVER : rest };
  }

  private readObject(node: JsonObject): ObjectType {
    const required = new Set(Array.isArray(node.required) ? node.required.map(asName) : undefined);
    const declared = this.source.resolve(node.properties);
    const properties: Property[] = [];
    for (const name of declared ? Object.keys(declared) : []) {
      properties.push(this.readProperty(declared!, name, required.delete(name)));
    }
    const prefixed = node.patternProperties === undefined ? undefined : this.readPrefixed(node);
    if (prefixed) properties.push(...prefixed);
    let index = prefixed ? UNKNOWN : this.readIndex(node);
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
    if (node.required === true) {
      const message =
        '"required: true" belongs in the "required" list of the object; the property is taken as required';
      reporter.warn('misplaced-required', message, node, 'required');
    }
    const result = draft(
      property(name, this.read(node), isListedAsRequired || node.required === true, readDocs(node, name)),
    );
    if (!hasKeyIn(node, MAY_BE_FLAGGED)) return result;
    for (const facet of this.facetsOf(node)) {
      result.readOnly ||= facet.readOnly === true && node.readOnly !== false;
      result.writeOnly ||= facet.writeOnly === true && node.writeOnly !== false;
    }
    return result;
  }

  /** `node`, and the schemas that it is a mere wrapper around. A base that it extends is not one of them. */
  private facetsOf(node: JsonObject): Iterable<JsonObject> {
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
    const keys = (node && listedValues(node))?.map(asName).filter((key) => key !== undefined);
    return keys?.length ? [...new Set(keys)] : undefined;
  }
}
