import type { Docs, Schema, TypeNode } from './types.js';

export type Location = 'path' | 'query' | 'header' | 'cookie';

/** How a parameter is put into a URL, where that is not its location's default. */
export interface Serialization {
  style: string;
  explode?: boolean;
  allowReserved?: boolean;
}

export interface Parameter {
  name: string;
  in: Location;
  required: boolean;
  type: TypeNode;
  docs: Docs;
  /** @internal */
  serialization?: Serialization;
  /** @internal Its name under `components`, if it is shared. */
  component?: string;
}

export interface Content {
  mediaType: string;
  type: TypeNode;
  /** One item of a stream. */
  itemType?: TypeNode;
}

export interface RequestBody {
  required: boolean;
  /** The preferred media type comes first. Never empty. */
  content: Content[];
  docs: Docs;
  /** @internal Its name under `components`, if it is shared. */
  component?: string;
}

export interface Response {
  /** `200`, `4XX` or `default`. */
  status: string;
  /** The preferred media type comes first. */
  content: Content[];
  headers: Parameter[];
  docs: Docs;
  /** @internal Its name under `components`, if it is shared. */
  component?: string;
}

export interface Operation {
  /** The API itself sends the request of a webhook or a callback. */
  kind: 'endpoint' | 'webhook' | 'callback';
  /** As it is sent: `GET`. */
  method: string;
  /** As the document writes it. For a webhook or a callback, its name. */
  path: string;
  operationId?: string;
  tags: string[];
  docs: Docs;
  parameters: Parameter[];
  /** An OpenAPI 3.2 parameter that stands for the whole query string. */
  queryString?: Parameter;
  body?: RequestBody;
  responses: Response[];
  /** @internal The operation that a callback belongs to, and the expression for its URL. */
  caller?: { operation: Operation; expression: string };
  /** @internal */
  node: object;
}

/** A document of any version, in one form. */
export interface Api {
  schemas: Schema[];
  operations: Operation[];
  /** Base URLs, in which `{name}` stands for any text. */
  servers: string[];
}

/** Replaces every type of an operation. `inRequest` tells the request's types from the responses'. */
export function mapOperationTypes(
  operation: Operation,
  change: (type: TypeNode, inRequest: boolean) => TypeNode,
): void {
  const changeAll = (parts: readonly (Parameter | Content)[], inRequest: boolean): void => {
    for (const part of parts) {
      part.type = change(part.type, inRequest);
      if ('itemType' in part && part.itemType) part.itemType = change(part.itemType, inRequest);
    }
  };
  changeAll(operation.parameters, true);
  if (operation.queryString) changeAll([operation.queryString], true);
  if (operation.body) changeAll(operation.body.content, true);
  for (const response of operation.responses) {
    changeAll(response.content, false);
    changeAll(response.headers, false);
  }
}
