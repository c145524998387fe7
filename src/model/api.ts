import type { Docs, Property, Schema, TypeNode } from './types.js';

export type Location = 'path' | 'query' | 'header' | 'cookie';

/** How a parameter is put into a URL, where that is not its location's default. */
export interface Serialization {
  readonly style: string;
  readonly explode?: boolean;
  readonly allowReserved?: boolean;
  /** The value of a path parameter may span several segments. */
  readonly keepsSlashes?: boolean;
}

export interface Parameter {
  readonly name: string;
  readonly in: Location;
  readonly required: boolean;
  readonly type: TypeNode;
  readonly docs: Docs;
  /** @internal */
  readonly serialization?: Serialization;
  /** @internal What stands between its braces in the path, if that is more than its name. */
  readonly placeholder?: string;
  /** @internal The segments that its value is made of, such as `shelves/*`, if the path does not show them. */
  readonly segments?: string;
  /** @internal Whether the path item declares it for all its operations. */
  readonly isOfPath?: boolean;
  /** @internal Its name under `components`, if it is shared. */
  readonly component?: string;
}

export interface Content {
  readonly mediaType: string;
  readonly type: TypeNode;
  /** One item of a stream. */
  readonly itemType?: TypeNode;
}

export interface RequestBody {
  readonly required: boolean;
  /** The preferred media type comes first. Never empty. */
  readonly content: readonly Content[];
  readonly docs: Docs;
  /** @internal Its name under `components`, if it is shared. */
  readonly component?: string;
}

export interface Response {
  /** `200`, `4XX` or `default`. */
  readonly status: string;
  /** The preferred media type comes first. */
  readonly content: readonly Content[];
  readonly headers: readonly Parameter[];
  readonly docs: Docs;
  /** @internal Its name under `components`, if it is shared. */
  readonly component?: string;
}

/** @internal */
export interface RelativePath {
  readonly text: string;
  /** What the client puts before the text, such as `/api/v1`. Absent if the path does not begin with that. */
  readonly base?: string;
}

export interface Operation {
  /** The API itself sends the request of a webhook or a callback. */
  readonly kind: 'endpoint' | 'webhook' | 'callback';
  /** As it is sent: `GET`. */
  readonly method: string;
  /** As the document writes it. For a webhook or a callback, its name. */
  readonly path: string;
  readonly operationId?: string;
  readonly tags: readonly string[];
  readonly docs: Docs;
  readonly parameters: readonly Parameter[];
  /** An OpenAPI 3.2 parameter that stands for the whole query string. */
  readonly queryString?: Parameter;
  readonly body?: RequestBody;
  readonly responses: readonly Response[];
  /** @internal The operation that a callback belongs to, and the expression for its URL. */
  readonly caller?: { readonly operation: Operation; readonly expression: string };
  /** @internal Whether it stands under an extension, such as `x-ms-paths`. Its names give way to all others. */
  readonly isFromExtension?: boolean;
  /** @internal Whether it cannot be called without credentials. */
  readonly needsAuthorization?: boolean;
  /** @internal The first server that applies to it: its own, its path item's or the document's. */
  readonly server?: string;
  /** @internal The value of its constant under the option `endpointsRelativeTo`. Without that, the value is `path`. */
  readonly relativePath?: RelativePath;
  /** @internal */
  readonly node: object;
}

/** A document of any version, in one form. */
export interface Api {
  readonly schemas: readonly Schema[];
  readonly operations: readonly Operation[];
  /** @internal The parameters, headers, bodies and responses under `components`, as the parts of made-up operations. */
  readonly components: readonly Operation[];
  /** Base URLs, in which `{name}` stands for any text. */
  readonly servers: readonly string[];
  /** @internal Properties that stand in several places of the model as one object. */
  readonly repeated: ReadonlySet<Property>;
}
