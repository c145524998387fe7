import type { JsonObject } from '../../common/json.js';

/** The object that a value is or refers to. */
export type Resolve = (value: unknown) => JsonObject | undefined;

export interface EnumNote {
  name?: string;
  description?: string;
}

/** Where a parameter stands. */
export interface ParameterPlace {
  root: JsonObject;
  path: string;
  /** All the parameters of the operation, this one included. */
  declared: readonly { node: JsonObject }[];
}

/**
 * One way in which a framework departs from OpenAPI, or adds to it. A rule has only the members that it needs. Each
 * returns `undefined` for what is not its concern, and none changes the document.
 */
export interface Dialect {
  /** The framework's docs, or the issue that shows what it writes. */
  source: string;

  /** The keywords of a schema that call for `schema` or `openValues`. Most schemas have none, and meet no rule. */
  keywords?: readonly string[];
  /** A schema's own `type`, `enum`, properties and items, in plain JSON Schema. */
  schema?(node: JsonObject): JsonObject | undefined;
  /** The known values of a schema that allows any other of its type too. */
  openValues?(node: JsonObject): readonly unknown[] | undefined;
  /** The name and description of one value. `index` is its place in the `enum` as written, or -1 if it has none. */
  enumNote?(node: JsonObject, value: string, index: number): EnumNote | undefined;
  /** Whether a branch of a `oneOf` or `anyOf` stands for `null`. */
  isNullBranch?(branch: JsonObject, all: readonly unknown[]): boolean;

  /** The tag that a child gives itself. */
  tag?(node: JsonObject): unknown;
  /** The tags of a child that has none, given its name and the values that its parent lists. */
  implicitTags?(name: string, listed: readonly string[]): string[] | undefined;
  /** Whether a value may be of the parent itself, given the unions that list the parent. */
  isParentConcrete?<Schema>(unions: readonly (readonly Schema[])[], children: ReadonlySet<Schema>): boolean;

  /** The pointers that may be meant by a local `$ref` which leads to no schema, best first. `keys` lead to its holder. */
  meantPointers?(pointer: string, keys: readonly string[], root: JsonObject): string[] | undefined;

  /** A key of the root that is a further `paths`. */
  pathsKey?: string;
  /** A key of the root that stands for `webhooks`. */
  webhooksKey?: string;
  /** The keys of a path item that `operations` reads. */
  operationKeys?: readonly string[];
  /** The further operations under one of those keys. A method that the path item has already is passed over. */
  operations?(written: JsonObject, resolve: Resolve): Record<string, JsonObject>;

  /** What becomes of a parameter that a call should not have to give. */
  parameterUse?(node: JsonObject, place: ParameterPlace): 'ignore' | 'optional' | undefined;
  /** Whether the caller gives the value of a path or query parameter percent-encoded. */
  isEncoded?(node: JsonObject): boolean;
  /** The segments that the value of a path parameter spans: `shelves/*`, or `**` for any. */
  pathSegments?(node: JsonObject): string | undefined;
  /** The `content` of a body, a response or a parameter, as a map of media types. */
  content?(written: JsonObject): JsonObject | undefined;
  /** The schema of a request's body, in plain JSON Schema. */
  requestSchema?(node: JsonObject, resolve: Resolve): JsonObject | undefined;
}
