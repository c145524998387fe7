import type { Api, Operation } from './api.js';
import type { Declaration } from './types.js';

/** The types that an operation exports, where it has them. Those of responses are keyed by status. */
export interface OperationTypes {
  pathParams?: Declaration;
  queryParams?: Declaration;
  headerParams?: Declaration;
  cookieParams?: Declaration;
  requestBody?: Declaration;
  responses: Record<string, Declaration>;
  responseHeaders: Record<string, Declaration>;
  responseItems: Record<string, Declaration>;
}

export interface NamedOperation extends Operation {
  /** Its full name: unique, and a legal identifier. */
  name: string;
  /** The file of its types, from the output folder. */
  file: string;
  types: OperationTypes;
  /** @internal All of `types` in the order of writing, each with its short name if that can mean nothing else. */
  declarations: { declaration: Declaration; alias?: string }[];
  /** @internal The groups that hold it in `apiEndpoints`. */
  groups: string[];
  /** @internal Its second key in its group. */
  shortKey?: string;
  /** @internal Its key among the `operations` of paths.ts. */
  id: string;
}

/** The model with every name and file given out. */
export interface NamedApi extends Api {
  operations: NamedOperation[];
}
