import type { KyInstance, Options, ResponsePromise } from 'ky';
import type {
  Allowing,
  BodyOf,
  CheckedUrl,
  DataOf,
  Demand,
  MethodsAt,
  Needs,
  OptionsArgument,
  QueryOf,
} from '../fetch/calls.js';

type TypedOptions<Url, Method extends string> = Omit<
  Options,
  'json' | 'searchParams' | 'method'
> & {
  json?: BodyOf<Url, Method>;
  searchParams?: Allowing<
    QueryOf<Url, Method>,
    string | URLSearchParams | (string | number | boolean)[][] | undefined,
    Options['searchParams']
  >;
} & Demand<'body', Needs<Url, Method>, 'json' | 'body'> &
  Demand<'query', Needs<Url, Method>, 'searchParams'>;

// The signature that cannot be called keeps each function assignable to that of ky.

interface Verb<Method extends string> {
  (this: never): never;
  <Data = unknown, const Url extends string = string>(
    url: CheckedUrl<Url, Method> | URL | Request,
    ...options: OptionsArgument<
      Needs<Url, Method>,
      TypedOptions<Url, Method> & Pick<Options, 'method'>
    >
  ): ResponsePromise<DataOf<Url, Method, Data>>;
}

/**
 * A ky instance that knows the API's paths, bodies and results.
 *
 * @example const api = ky.create({ prefixUrl }) as TypedKy;
 */
export interface TypedKy extends Omit<KyInstance, never> {
  (this: never): never;
  <Data = unknown, const Url extends string = string, const Method extends string = 'GET'>(
    url: CheckedUrl<Url, Method> | URL | Request,
    ...options: OptionsArgument<
      Needs<Url, Method>,
      TypedOptions<Url, Method> & { method?: Method | MethodsAt<Url> }
    >
  ): ResponsePromise<DataOf<Url, Method, Data>>;
  get: Verb<'GET'>;
  delete: Verb<'DELETE'>;
  head: Verb<'HEAD'>;
  post: Verb<'POST'>;
  put: Verb<'PUT'>;
  patch: Verb<'PATCH'>;
  extend: (...options: Parameters<KyInstance['extend']>) => TypedKy;
}
