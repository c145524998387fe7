import type { Api, Operation } from './api.js';
import type { Docs, EnumMember, Schema, TypeNode } from './types.js';

/** An exported type. */
export interface Declaration {
  readonly name: string;
  /** From the output folder. */
  readonly file: string;
  readonly type: TypeNode;
  readonly docs: Docs;
}

/** @internal How an enum is written as a runtime value too. */
export interface EnumValue {
  readonly form: 'const' | 'enum';
  readonly members: readonly (EnumMember & { readonly name: string })[];
}

export interface NamedSchema extends Declaration {
  /** @internal What references to it lead to. */
  readonly source: Schema;
  /** @internal */
  readonly asValue?: EnumValue;
}

/** The types that an operation exports, where it has them. Those of responses are keyed by status. */
export interface OperationTypes {
  readonly pathParams?: Declaration;
  readonly queryParams?: Declaration;
  readonly headerParams?: Declaration;
  readonly cookieParams?: Declaration;
  readonly requestBody?: Declaration;
  readonly responses: Readonly<Record<string, Declaration>>;
  readonly responseHeaders: Readonly<Record<string, Declaration>>;
  readonly responseItems: Readonly<Record<string, Declaration>>;
}

export interface NamedOperation extends Operation {
  /** Its full name: unique, and a legal identifier. */
  readonly name: string;
  /** The file of its types, from the output folder. */
  readonly file: string;
  readonly types: OperationTypes;
  /** @internal All of `types` in the order of writing, each with its short name if that can mean nothing else. */
  readonly declarations: readonly { readonly declaration: Declaration; readonly alias?: string }[];
  /** @internal The groups that hold it in `apiEndpoints`. */
  readonly groups: readonly string[];
  /** @internal Its second key in its group. */
  readonly shortKey?: string;
  /** @internal Its key among the `operations` of paths.ts. */
  readonly id: string;
  /** @internal The same operation under the names and the file that earlier versions gave it, which stay as aliases. */
  readonly former?: NamedOperation;
}

/** The model with every name and file given out. */
export interface NamedApi {
  readonly schemas: readonly NamedSchema[];
  readonly servers: Api['servers'];
  /** @internal */
  readonly components: Api['components'];
  /** @internal */
  readonly repeated: Api['repeated'];
  readonly operations: readonly NamedOperation[];
}

/** @internal The operations that a client can call: no webhooks or callbacks. */
export function endpointsOf({ operations }: NamedApi): NamedOperation[] {
  return operations.filter(({ kind }) => kind === 'endpoint');
}

/** @internal The operations under every name that they are exported by. */
export function withFormerNames(operations: readonly NamedOperation[]): readonly NamedOperation[] {
  return [...operations, ...operations.flatMap(({ former }) => former ?? [])];
}

/** @internal Whether a type of parameters has one that is required. */
export function hasRequired({ type }: Declaration): boolean {
  return type.kind === 'object' && type.properties.some(({ required }) => required);
}
