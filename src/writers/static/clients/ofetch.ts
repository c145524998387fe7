import type { $Fetch, FetchOptions, FetchResponse, MappedResponseType, ResponseType } from 'ofetch';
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

/** What ofetch gives where nothing is known. */
type Usual = MappedResponseType<'json'>;

type Query<Url, Method extends string> = Allowing<
  QueryOf<Url, Method>,
  undefined,
  FetchOptions['query']
>;

type Options<Url, Method extends string, Kind extends ResponseType> = OptionsArgument<
  Needs<Url, Method>,
  Omit<FetchOptions<Kind>, 'method' | 'body' | 'query' | 'params'> & {
    method?: Method | MethodsAt<Url>;
    body?: Allowing<BodyOf<Url, Method>, undefined, FetchOptions['body']>;
    query?: Query<Url, Method>;
    params?: Query<Url, Method>;
  } & Demand<'body', Needs<Url, Method>, 'body'> &
    Demand<'query', Needs<Url, Method>, 'query' | 'params'>
>;

type Result<Url, Method extends string, Kind extends ResponseType, Data> = MappedResponseType<
  Kind,
  DataOf<Url, Method, Data>
>;

// The signatures that cannot be called keep the instance assignable to `$Fetch`.

/**
 * An ofetch instance that knows the API's paths, bodies and results.
 *
 * @example const api = ofetch.create({ baseURL }) as TypedOfetch;
 */
export interface TypedOfetch extends Omit<$Fetch, 'raw' | 'create'> {
  (this: never): never;
  <
    Data = Usual,
    Kind extends ResponseType = 'json',
    const Url extends string = string,
    const Method extends string = 'GET',
  >(
    url: CheckedUrl<Url, Method> | Request,
    ...options: Options<Url, Method, Kind>
  ): Promise<Result<Url, Method, Kind, Data>>;
  raw(this: never): never;
  raw<
    Data = Usual,
    Kind extends ResponseType = 'json',
    const Url extends string = string,
    const Method extends string = 'GET',
  >(
    url: CheckedUrl<Url, Method> | Request,
    ...options: Options<Url, Method, Kind>
  ): Promise<FetchResponse<Result<Url, Method, Kind, Data>>>;
  create(...options: Parameters<$Fetch['create']>): TypedOfetch;
}
