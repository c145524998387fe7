import type { HttpMethod } from './Http.stub.js';

/** One request, for a wrapper of your own around `fetch` or any other client. */
export type RequestConfig<
  PathParams = { [name: string]: unknown },
  QueryParams = { [name: string]: unknown },
  Body = unknown,
> = {
  method: HttpMethod;
  /** The path as the document writes it, such as `/users/{id}`. */
  path: string;
  pathParams?: PathParams;
  queryParams?: QueryParams;
  headers?: { [name: string]: string };
  body?: Body;
};
