import { asList, isObject, quoted, type JsonObject } from '../common/json.js';
import type { DocumentSet, Target } from '../document/documents.js';
import type { Reporter } from '../document/reporter.js';
import type { BuildOptions } from './options.js';
import { meantField, type Vocabulary } from './misspelt-keywords.js';

export const isLoneReference = (node: JsonObject): boolean => node.$ref !== undefined && Object.keys(node).length === 1;

/** The documents as the readers see them: references followed, faults reported. */
export class Source {
  readonly root: JsonObject;
  readonly isSwagger: boolean;

  constructor(
    readonly documents: DocumentSet,
    readonly options: BuildOptions,
    readonly reporter: Reporter,
  ) {
    this.root = documents.root;
    this.isSwagger = this.root.openapi === undefined;
  }

  /** Where the `$ref` of `node` leads, with a warning if that is nowhere. */
  follow(node: JsonObject): Target | undefined {
    const target = this.documents.references.get(node);
    if (!target) {
      const message = `the reference ${quoted(node.$ref)} leads nowhere, so its type is unknown`;
      this.reporter.warn('unresolved-ref', message, node, '$ref');
    }
    return target;
  }

  /** Where a value leads that is a `$ref` and nothing else. */
  loneTarget(value: unknown): Target | undefined {
    return isObject(value) && isLoneReference(value) ? this.documents.references.get(value) : undefined;
  }

  /** The object at the end of a chain of references. Fields beside a `$ref` win over those of its target. */
  resolve(value: unknown): JsonObject | undefined {
    if (!isObject(value)) return undefined;
    if (typeof value.$ref !== 'string') return value;
    const direct = this.loneTarget(value)?.value;
    if (isObject(direct) && direct.$ref === undefined) return direct;
    const chain = new Set<JsonObject>();
    let node: unknown = value;
    while (isObject(node) && typeof node.$ref === 'string') {
      if (chain.has(node)) {
        this.reporter.warn('circular-ref', 'this reference leads back to itself, so it is ignored', value, '$ref');
        return undefined;
      }
      chain.add(node);
      node = this.follow(node)?.value;
    }
    if (!isObject(node)) return undefined;
    const withSiblings = [...chain].filter((link) => Object.keys(link).length > 1).reverse();
    if (withSiblings.length === 0) return node;
    const merged = Object.assign({}, node, ...withSiblings) as JsonObject;
    delete merged.$ref;
    this.reporter.alias(merged, node);
    return merged;
  }

  /** Warns of each key that is nearly a field. It is still ignored, since schemas may have keys of their own. */
  checkSpelling(node: JsonObject, fields: Vocabulary): void {
    for (const key in node) {
      const meant = !fields.known.has(key) && meantField(key, fields);
      if (meant && !(meant in node) && key.toUpperCase() !== key)
        this.reporter.warn(
          'misspelt-keyword',
          `${quoted(key)} is no keyword, so it is ignored; did you mean "${meant}"?`,
          node,
          key,
        );
    }
  }

  /** A boolean field. YAML 1.1's `yes`, and `true` in quotes, are taken as what they say. */
  flag(node: JsonObject, key: string): boolean {
    const value = node[key];
    if (typeof value !== 'string') return value === true;
    const meant = /^(true|yes|on|y)$/i.test(value);
    this.reporter.warn('invalid-keyword', `${quoted(value)} is not true or false; it is taken as ${meant}`, node, key);
    return meant;
  }

  /** A list field. One item whose dash was forgotten is a list of one. */
  list(node: JsonObject, key: string): readonly unknown[] {
    const value = node[key];
    if (value === undefined || value === null || Array.isArray(value)) return asList(value);
    const isEmpty = isObject(value) && Object.keys(value).length === 0;
    if (!isEmpty)
      this.reporter.warn('invalid-keyword', `"${key}" must be a list; it is taken as a list of one`, node, key);
    return isEmpty ? [] : [value];
  }

  /** A map field. A list of maps, each entry after a dash, is taken as one map. */
  map(node: JsonObject, key: string): JsonObject | undefined {
    const value = node[key];
    if (value === undefined || value === null || isObject(value)) return this.resolve(value);
    const parts = asList(value).filter(isObject);
    const isEvident = parts.length > 0 && parts.every((part) => Object.values(part).every(isObject));
    if (asList(value).length > 0 || !Array.isArray(value))
      this.reporter.warn(
        'invalid-keyword',
        `"${key}" must be a map; it is ${isEvident ? 'taken as one, but drop its dashes' : 'ignored'}`,
        node,
        key,
      );
    return isEvident ? Object.fromEntries(parts.flatMap((part) => Object.entries(part))) : undefined;
  }

  /** The entries of a map that may itself be a reference. */
  entries(value: unknown): [string, unknown][] {
    return Object.entries(this.resolve(value) ?? {});
  }

  /** The name under which `value` refers to a shared part of the root document. */
  componentName(value: unknown): string | undefined {
    const target = isObject(value) ? this.documents.references.get(value) : undefined;
    return target?.document.id === '' && target.keys.length === (this.isSwagger ? 2 : 3)
      ? target.keys.at(-1)
      : undefined;
  }
}
