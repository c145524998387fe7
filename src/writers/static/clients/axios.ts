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
  CheckedAs,
  DefaultMethod,
  Demand,
  Needs,
  OptionsArgument,
  OurUrl,
  QueryOf,
} from '../fetch/calls.js';
import type {
  AnyText,
  InferOptions,
  OptionIn,
  SetsOption,
  Under,
  UnlessSet,
} from '../fetch/options.js';
import type { ClientData, DataByStatus, Refined } from '../fetch/results.js';

/** What axios gives where nothing is known. */
type Usual = AxiosResponse['data'];

/** What an interceptor returns: the response (`''`), its body, or a part of that. */
type Returned = '' | 'data' | `data.${string}`;

/** The options that change the body of a response. */
type Transform = 'transformResponse' | 'parseReviver';

/** Where a call goes. */
type Target<Url, Given> = Under<OptionIn<Given, 'baseURL'>, Url>;

type Settings<Kind extends ResponseType, Given> = Omit<
  AxiosRequestConfig,
  'baseURL' | 'method' | 'params' | 'responseType' | 'url'
> & {
  baseURL?: AnyText;
  responseType?: Kind;
} & InferOptions<Given>;

type VerbConfig<Url, Method extends string, Kind extends ResponseType, Given> = Settings<
  Kind,
  Given
> &
  Pick<AxiosRequestConfig, 'method' | 'url'> & {
    params?: Allowing<QueryOf<Url, Method>, URLSearchParams | undefined, Usual>;
  } & Demand<'query', Needs<Url, Method>, 'params'>;

type ByStatus<Each> = Each extends { status: infer Status; data: infer Data }
  ? AxiosResponse<Data> & { status: Status }
  : never;

type Delivered<Url, Method extends string, Data, LetsFail, Part> = Part extends ''
  ? Refined<
      AxiosResponse<LetsFail extends true ? Data : ClientData<Url, Method, 'json-or-text', Data>>,
      ByStatus<DataByStatus<Url, Method, 'json-or-text', LetsFail, unknown>>
    >
  : ClientData<
      Url,
      Method,
      'json-or-text',
      Data,
      LetsFail,
      Part extends `data.${infer Rest}` ? Rest : ''
    >;

/** `Whole` is the result that a call gives as its second type argument. The index keeps it from being inferred. */
type Result<Url, Method extends string, Kind, Given, Data, Whole, Part> = [Whole] extends [never]
  ? Delivered<
      'json' extends Kind ? UnlessSet<Given, Transform, Target<Url, Given>> : string,
      Method,
      [Data][Data extends unknown ? 0 : never],
      SetsOption<Given, 'validateStatus'>,
      Part
    >
  : [Whole][Whole extends unknown ? 0 : never];

type BodyInConfig<Url, Method extends string> = { data?: BodyOf<Url, Method> } & Demand<
  'body',
  Needs<Url, Method>,
  'data'
>;

type ConfigArgument<Url, Method extends string, Kind extends ResponseType, Given> = OptionsArgument<
  Needs<Url, Method>,
  VerbConfig<Url, Method, Kind, Given> & BodyInConfig<Url, Method>
>;

// Each function has a signature that cannot be called, which keeps it assignable to that of axios. The first four type
// parameters are those of axios, so that a call that gives them compiles as before.

export interface TypedAxiosVerb<Method extends string, Part> {
  (this: never): never;
  <
    Data = Usual,
    Whole = never,
    _Body = unknown,
    _Query = unknown,
    const Url extends string = string,
    Kind extends ResponseType = 'json',
    Given = unknown,
  >(
    url: CheckedAs<Target<Url, Given>, Url, Method>,
    ...config: ConfigArgument<Target<Url, Given>, Method, Kind, Given>
  ): Promise<Result<Url, Method, Kind, Given, Data, Whole, Part>>;
}

type BodyArguments<Url, Method extends string, Kind extends ResponseType, Given> =
  'query' extends Needs<Url, Method>
    ? [data: BodyOf<Url, Method> | undefined, config: VerbConfig<Url, Method, Kind, Given>]
    : 'body' extends Needs<Url, Method>
      ? [data: BodyOf<Url, Method>, config?: VerbConfig<Url, Method, Kind, Given>]
      : [data?: BodyOf<Url, Method> | null, config?: VerbConfig<Url, Method, Kind, Given>];

export interface TypedAxiosVerbWithBody<Method extends string, Part> {
  (this: never): never;
  <
    Data = Usual,
    Whole = never,
    _Body = unknown,
    _Query = unknown,
    const Url extends string = string,
    Kind extends ResponseType = 'json',
    Given = unknown,
  >(
    url: CheckedAs<Target<Url, Given>, Url, Method>,
    ...rest: BodyArguments<Target<Url, Given>, Method, Kind, Given>
  ): Promise<Result<Url, Method, Kind, Given, Data, Whole, Part>>;
}

type WholeConfig<Method, Kind extends ResponseType, Given> = Settings<Kind, Given> & {
  method?: Method;
  params?: Usual;
};

/** A URL that is not ours goes on to the signature of axios, unless an interceptor makes the result of that wrong. */
type Accepted<Url, Method extends string, Given, Part> = Part extends ''
  ? OurUrl<Url, Method, Target<Url, Given>>
  : Url;

type UrlOption<Url, Part> = Part extends '' ? { url: Url } : { url?: Url };

/** A call with its URL and method in one config. Its result is typed, and nothing is refused. */
export interface TypedAxiosRequest<Part> {
  (this: never): never;
  <
    Data = Usual,
    Whole = never,
    _Body = unknown,
    _Query = unknown,
    const Url extends string = string,
    const Method extends string = DefaultMethod<Url>,
    Kind extends ResponseType = 'json',
    Given = unknown,
  >(
    config: UrlOption<Accepted<Url, Method, Given, Part>, Part> & WholeConfig<Method, Kind, Given>,
  ): Promise<Result<Url, Method, Kind, Given, Data, Whole, Part>>;
}

/**
 * An axios instance that knows the API's paths, bodies and results. If an interceptor returns a part of the response,
 * `Part` is the path to it, such as `'data'`.
 *
 * @example const api = axios.create({ baseURL }) as TypedAxios;
 */
export interface TypedAxios<Part extends Returned = ''>
  extends TypedAxiosRequest<Part>, AxiosInstance {
  <
    Data = Usual,
    Whole = never,
    _Body = unknown,
    _Query = unknown,
    const Url extends string = string,
    const Method extends string = DefaultMethod<Url>,
    Kind extends ResponseType = 'json',
    Given = unknown,
  >(
    url: Accepted<Url, Method, Given, Part>,
    config?: WholeConfig<Method, Kind, Given> & Pick<AxiosRequestConfig, 'url'>,
  ): Promise<Result<Url, Method, Kind, Given, Data, Whole, Part>>;
  request: TypedAxiosRequest<Part> & AxiosInstance['request'];
  get: TypedAxiosVerb<'GET', Part>;
  delete: TypedAxiosVerb<'DELETE', Part>;
  head: TypedAxiosVerb<'HEAD', Part>;
  options: TypedAxiosVerb<'OPTIONS', Part>;
  post: TypedAxiosVerbWithBody<'POST', Part>;
  put: TypedAxiosVerbWithBody<'PUT', Part>;
  patch: TypedAxiosVerbWithBody<'PATCH', Part>;
  postForm: TypedAxiosVerbWithBody<'POST', Part>;
  putForm: TypedAxiosVerbWithBody<'PUT', Part>;
  patchForm: TypedAxiosVerbWithBody<'PATCH', Part>;
  /** A new instance has no interceptors. One that transforms bodies or lets failures through has the types of axios. */
  create<Given = unknown>(
    config?: CreateAxiosDefaults & InferOptions<Given>,
  ): SetsOption<Given, Transform | 'validateStatus'> extends true ? AxiosInstance : TypedAxios;
}
