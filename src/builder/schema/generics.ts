import { reachable } from '../../common/collections.js';
import { isObject, type JsonObject } from '../../common/json.js';
import type { Target } from '../../document/documents.js';
import type { TypeNode } from '../../model/types.js';
import type { Source } from '../source.js';

/** The `$dynamicAnchor`s that a schema declares, on itself or in its `$defs`. */
function anchorsOf(node: JsonObject): [string, JsonObject][] {
  return [node, ...Object.values(isObject(node.$defs) ? node.$defs : {})]
    .filter(isObject)
    .flatMap((each) =>
      typeof each.$dynamicAnchor === 'string' ? [[each.$dynamicAnchor, each] as [string, JsonObject]] : [],
    );
}

/** Past this many in one use, a generic schema stands with its parameters unknown. */
const MOST_INSTANCES = 50;

/** Generics as JSON Schema has them: a schema binds a `$dynamicAnchor`, and the one that it refers to is read again with it. */
export class Generics {
  private bindings = new Map<string, JsonObject>();
  private readonly open = new Set<unknown>();
  private instances = 0;

  constructor(private readonly source: Source) {}

  /** The outermost binding of a name wins. */
  withBindingsOf<Result>(node: JsonObject, work: () => Result): Result {
    if (node.$defs === undefined && node.$dynamicAnchor === undefined) return work();
    const outer = this.bindings;
    if (this.open.size === 0) this.instances = 0;
    // In a schema that extends nothing, an anchor under `$defs` is only a stand-in. One on the schema itself is recursion.
    const anchors = anchorsOf(node).filter(([, holder]) => holder === node || (node.$ref ?? node.allOf));
    this.bindings = new Map([...anchors, ...outer]);
    const result = work();
    this.bindings = outer;
    return result;
  }

  /** Reads what a `$dynamicRef` is bound to, outside the bindings. */
  bound(node: JsonObject, read: (bound: JsonObject) => TypeNode): TypeNode | undefined {
    const outer = this.bindings;
    const bound = typeof node.$dynamicRef === 'string' && outer.get(node.$dynamicRef.replace(/^.*#/, ''));
    if (!bound || this.open.has(bound)) return undefined;
    this.bindings = new Map();
    this.open.add(bound);
    const type = read(bound);
    this.open.delete(bound);
    this.bindings = outer;
    return type;
  }

  /** Reads the target of a reference in place, if the bindings change it. */
  instance({ value }: Target, read: (generic: JsonObject) => TypeNode): TypeNode | undefined {
    if (
      this.bindings.size === 0 ||
      !isObject(value) ||
      this.open.has(value) ||
      !this.usesBindings(value) ||
      ++this.instances > MOST_INSTANCES
    )
      return undefined;
    this.open.add(value);
    const type = read(value);
    this.open.delete(value);
    return type;
  }

  private usesBindings(start: JsonObject): boolean {
    const { references } = this.source.documents;
    const parts = reachable<object>([start], (node) =>
      [references.get(node)?.value, ...Object.values(node)].filter((each) => typeof each === 'object' && each !== null),
    );
    return [...parts].some(
      (node) =>
        isObject(node) &&
        typeof node.$dynamicRef === 'string' &&
        !references.has(node) &&
        this.bindings.has(node.$dynamicRef.replace(/^.*#/, '')),
    );
  }
}
