import { isObject, type JsonObject, quoted } from '../common/json.js';
import type { DocumentSet, Target } from '../document/documents.js';
import type { Reporter } from '../document/reporter.js';

/** The documents as the readers see them: references followed, faults reported. */
export class Source {
  readonly root: JsonObject;
  readonly isSwagger: boolean;

  constructor(
    readonly documents: DocumentSet,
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

  /** The object at the end of a chain of references. Fields beside a `$ref` win over those of its target. */
  resolve(value: unknown): JsonObject | undefined {
    if (!isObject(value)) return undefined;
    if (typeof value.$ref !== 'string') return value;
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
