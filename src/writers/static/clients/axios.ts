import type {
  AxiosInstance,
  AxiosRequestConfig,
  AxiosResponse,
  CreateAxiosDefaults,
  ResponseType,
} from 'axios';
import type {
  Allowing,
  BodyOf,
  CheckedUrl,
  DataOf,
  Demand,
  Needs,
  OptionsArgument,
  QueryOf,
} from '../fetch/calls.js';

/** What axios gives where nothing is known. */
type Usual = AxiosResponse['data'];

interface Config<Url, Method extends string, Kind extends ResponseType> extends Omit<
  AxiosRequestConfig,
  'params'
> {
  params?: Allowing<QueryOf<Url, Method>, URLSearchParams | undefined, Usual>;
  responseType?: Kind;
}

/** `Whole` is the result that a call gives as its second type argument. The index keeps it from being inferred. */
type Result<Url, Method extends string, Kind, Data, Whole> = Promise<
  [Whole] extends [never]
    ? AxiosResponse<'json' extends Kind ? DataOf<Url, Method, Data> : Data>
    : [Whole][Whole extends unknown ? 0 : never]
>;

type BodyInConfig<Url, Method extends string> = { data?: BodyOf<Url, Method> } & Demand<
  'body',
  Needs<Url, Method>,
  'data'
>;

type FullConfig<Url, Method extends string, Kind extends ResponseType> = Config<Url, Method, Kind> &
  Demand<'query', Needs<Url, Method>, 'params'>;

// Each verb has a signature that cannot be called, which keeps it assignable to that of axios. The first four type
// parameters are those of axios, so that a call that gives them compiles as before.

interface WithoutBody<Method extends string> {
  (this: never): never;
  <
    Data = Usual,
    Whole = never,
    _Body = unknown,
    _Query = unknown,
    const Url extends string = string,
    Kind extends ResponseType = 'json',
  >(
    url: CheckedUrl<Url, Method>,
    ...config: OptionsArgument<
      Needs<Url, Method>,
      FullConfig<Url, Method, Kind> & BodyInConfig<Url, Method>
    >
  ): Result<Url, Method, Kind, Data, Whole>;
}

type BodyArguments<Needed, Body, Options> = 'query' extends Needed
  ? [data: Body | undefined, config: Options]
  : 'body' extends Needed
    ? [data: Body, config?: Options]
    : [data?: Body | null, config?: Options];

interface WithBody<Method extends string> {
  (this: never): never;
  <
    Data = Usual,
    Whole = never,
    _Body = unknown,
    _Query = unknown,
    const Url extends string = string,
    Kind extends ResponseType = 'json',
  >(
    url: CheckedUrl<Url, Method>,
    ...rest: BodyArguments<Needs<Url, Method>, BodyOf<Url, Method>, FullConfig<Url, Method, Kind>>
  ): Result<Url, Method, Kind, Data, Whole>;
}

/**
 * An axios instance that knows the API's paths, bodies and results.
 *
 * @example const api = axios.create({ baseURL }) as TypedAxios;
 */
export interface TypedAxios extends AxiosInstance {
  get: WithoutBody<'GET'>;
  delete: WithoutBody<'DELETE'>;
  head: WithoutBody<'HEAD'>;
  options: WithoutBody<'OPTIONS'>;
  post: WithBody<'POST'>;
  put: WithBody<'PUT'>;
  patch: WithBody<'PATCH'>;
  postForm: WithBody<'POST'>;
  putForm: WithBody<'PUT'>;
  patchForm: WithBody<'PATCH'>;
  create(config?: CreateAxiosDefaults): TypedAxios;
}
