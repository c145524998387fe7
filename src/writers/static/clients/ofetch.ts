import type { $Fetch, FetchOptions, FetchResponse, MappedResponseType, ResponseType } from 'ofetch';
import type {
  Allowing,
  BodyOf,
  CheckedAs,
  DefaultMethod,
  Demand,
  MethodsAt,
  Needs,
  OptionsArgument,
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

/** What ofetch gives where nothing is known. */
type Usual = MappedResponseType<'json'>;

/** ofetch does not add a base to a URL that begins with it. */
type UnderOnce<Base, Url> = Base extends undefined
  ? Url
  : Base extends `${infer Start}/`
    ? UnderOnce<Start, Url>
    : Base extends `/${string}`
      ? Under<Base, Url extends `${Base}/${infer Rest}` ? Rest : Url>
      : Under<Base, Url>;

/** Where a call goes. */
type Target<Url, Given> = UnderOnce<OptionIn<Given, 'baseURL'>, Url>;

type LetsFail<Given> = SetsOption<Given, 'ignoreResponseError', false>;

type Query<Url, Method extends string> = Allowing<
  QueryOf<Url, Method>,
  undefined,
  FetchOptions['query']
>;

type Options<Url, Method extends string, Kind extends ResponseType, Given> = OptionsArgument<
  Needs<Url, Method>,
  Omit<FetchOptions<Kind>, 'baseURL' | 'method' | 'body' | 'query' | 'params'> & {
    baseURL?: AnyText;
    method?: Method | MethodsAt<Url>;
    body?: Allowing<BodyOf<Url, Method>, undefined, FetchOptions['body']>;
    query?: Query<Url, Method>;
    params?: Query<Url, Method>;
  } & Demand<'body', Needs<Url, Method>, 'body'> &
    Demand<'query', Needs<Url, Method>, 'query' | 'params'> &
    InferOptions<Given>
>;

/** The URL whose body a call gets, or `string` if it parses that itself. */
type Source<Url, Given> = UnlessSet<Given, 'parseResponse', Target<Url, Given>>;

type ParserFor<Given> = SetsOption<Given, 'responseType'> extends true ? 'json' : 'by-media';

type Result<
  Url,
  Method extends string,
  Kind extends ResponseType,
  Given,
  Data,
> = MappedResponseType<
  Kind,
  ClientData<Source<Url, Given>, Method, ParserFor<Given>, Data, LetsFail<Given>>
>;

type ByStatus<Each> = Each extends { ok: infer Ok; status: infer Status; data: infer Data }
  ? FetchResponse<Data> & { readonly ok: Ok; readonly status: Status }
  : never;

type RawResult<Url, Method extends string, Kind extends ResponseType, Given, Data> = Refined<
  FetchResponse<
    LetsFail<Given> extends true
      ? MappedResponseType<Kind, Data>
      : Result<Url, Method, Kind, Given, Data>
  >,
  [Kind] extends ['json']
    ? ByStatus<DataByStatus<Source<Url, Given>, Method, ParserFor<Given>, LetsFail<Given>, unknown>>
    : never
>;

// The signatures that cannot be called keep the instance assignable to `$Fetch`.

export interface TypedOfetchRaw {
  (this: never): never;
  <
    Data = Usual,
    Kind extends ResponseType = 'json',
    const Url extends string = string,
    const Method extends string = DefaultMethod<Url>,
    Given = unknown,
  >(
    url: CheckedAs<Target<Url, Given>, Url, Method> | Request,
    ...options: Options<Target<Url, Given>, Method, Kind, Given>
  ): Promise<RawResult<Url, Method, Kind, Given, Data>>;
}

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
    const Method extends string = DefaultMethod<Url>,
    Given = unknown,
  >(
    url: CheckedAs<Target<Url, Given>, Url, Method> | Request,
    ...options: Options<Target<Url, Given>, Method, Kind, Given>
  ): Promise<Result<Url, Method, Kind, Given, Data>>;
  raw: TypedOfetchRaw;
  /** An instance that parses bodies itself or lets failures through has the types of ofetch. */
  create<Given = unknown>(
    defaults: FetchOptions & InferOptions<Given>,
    ...rest: Parameters<$Fetch['create']> extends [unknown, ...infer Rest] ? Rest : []
  ): true extends SetsOption<Given, 'parseResponse'> | LetsFail<Given> ? $Fetch : TypedOfetch;
}
