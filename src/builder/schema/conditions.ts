import { asList, asName, isObject, type JsonObject } from '../../common/json.js';
import { inPlainKeywords } from '../../document/dialects/index.js';
import { keywordsOf } from '../../document/keywords.js';
import { NEVER, objectOf, property, union, UNKNOWN } from '../../model/type-tree.js';
import type { Property, TypeNode } from '../../model/types.js';
import { allOf, mention } from '../drafts.js';
import type { Source } from '../source.js';
import { readDocs } from './docs.js';
import { listedValues } from './enums.js';

/** Each one doubles the alternatives that the compiler has to try. */
const MOST_DEPENDENTS = 4;

const ifObject = (properties: Property[]): TypeNode => ({ ...objectOf(properties), implied: true });

/** Reads `not`, `if` and `dependentSchemas` as far as a type can follow them without rejecting a valid value. */
export class ConditionReader {
  constructor(
    private readonly source: Source,
    private readonly read: (node: unknown) => TypeNode,
  ) {}

  /** What `not` rules out, if that is a set of values or of JSON types. */
  readExcluded(node: JsonObject): TypeNode | undefined {
    const not = node.not === true ? {} : this.source.resolve(node.not);
    if (!not) return undefined;
    const keywords = keywordsOf(not);
    // Numbers that are not integers remain, and so does `number`.
    if (keywords === 'type' && [not.type].flat().includes('integer')) return undefined;
    return /^((const|enum)(,type)?|type|)$/.test(keywords) ? this.read({ ...not }) : undefined;
  }

  /** Further members for the intersection of `whole`, which is `node` or has it in its `allOf`. */
  readConstraints(node: JsonObject, whole: JsonObject): TypeNode[] {
    const not = this.source.resolve(node.not);
    const forbidden = not && keywordsOf(not) === 'required' ? asList(not.required).map(asName) : [];
    const properties = forbidden.length === 1 && forbidden[0] ? [property(forbidden[0], NEVER, false)] : [];
    properties.push(...this.mentionedProperties(node).filter(({ name }) => name !== properties[0]?.name));
    return [
      properties.length > 0 ? ifObject(properties) : UNKNOWN,
      this.readBranches(node, whole),
      ...this.readDependents(node),
    ];
  }

  private mentionedProperties(node: JsonObject): Property[] {
    const dependents = this.source.entries(node.dependentSchemas ?? node.dependencies).map(([, schema]) => schema);
    const found = new Map<string, Property>();
    for (const branch of [node.if, node.then, node.else, node.not, ...dependents]) {
      for (const [name, schema] of this.source.entries(this.source.resolve(branch)?.properties)) {
        found.set(name, { ...mention(name, false), docs: readDocs(schema, name) });
      }
    }
    return [...found.values()];
  }

  /** An object lacks the property, or satisfies the schema that depends on it. */
  private readDependents(node: JsonObject): TypeNode[] {
    const dependents = this.source
      .entries(node.dependentSchemas ?? node.dependencies)
      .filter(([, each]) => isObject(each));
    return dependents
      .slice(0, MOST_DEPENDENTS)
      .map(([name, schema]) => union([ifObject([property(name, NEVER, false)]), this.readBranch(schema)]));
  }

  /** A value satisfies `then` or `else`. If `if` tests one property for listed values, that property tells which. */
  private readBranches(node: JsonObject, whole: JsonObject): TypeNode {
    const test = this.source.resolve(node.if);
    if (!test) return UNKNOWN;
    const [then, otherwise] = [this.readBranch(node.then), this.readBranch(node.else)];
    const [[name, schema] = [], ...more] = this.source.entries(test.properties);
    const isSimple =
      /^properties(,required)?$/.test(keywordsOf(test)) && asList(test.required).every((key) => key === name);
    if (name === undefined || more.length > 0 || !isSimple || !isObject(schema) || !listedValues(schema)) {
      return union([then, otherwise]);
    }
    // Conditions side by side in an `allOf` rule out each other's branches only through a required property.
    const isRequired = asList(whole.required).includes(name);
    const owner = isRequired && node.properties === undefined ? whole : node;
    const written = this.source.resolve(this.source.resolve(owner.properties)?.[name]);
    const declared = written && inPlainKeywords(written);
    const excluded = this.readExcluded({ not: schema });
    const values = declared && listedValues(declared);
    if (!values || !excluded) return union([then, otherwise]);
    const tested = new Set(listedValues(schema));
    const branch = (keep: boolean, rest: TypeNode): TypeNode => {
      const kept = values.filter((value) => tested.has(value) === keep);
      const type = kept.length > 0 ? this.read({ ...declared, const: undefined, enum: kept }) : NEVER;
      return allOf([ifObject([property(name, type, isRequired)]), rest], { at: node });
    };
    return union([branch(true, then), branch(false, otherwise)]);
  }

  /** A branch with `properties` and no `type` lets through whatever is not an object. */
  private readBranch(node: unknown): TypeNode {
    const type = this.read(node);
    return type.kind === 'object' && isObject(node) && node.type === undefined ? { ...type, implied: true } : type;
  }
}
