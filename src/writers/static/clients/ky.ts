import type { KyInstance, KyResponse, Options, ResponsePromise } from 'ky';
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
  Against,
  AnyText,
  InferOptions,
  OptionIn,
  SetsOption,
  Under,
  UnlessSet,
} from '../fetch/options.js';
import type { TypedReply } from '../fetch/replies.js';
import type { ClientData, DataByStatus, Refined } from '../fetch/results.js';

/** ky 1 has `prefixUrl`. ky 2 calls that `prefix`, and then resolves the URL against `baseUrl`. */
type BaseOption = keyof Options & ('prefixUrl' | 'prefix' | 'baseUrl');

type PrefixIn<Given> = OptionIn<Given, 'prefix' extends BaseOption ? 'prefix' : 'prefixUrl'>;

/** Where a call goes. */
type Target<Url, Given> = Against<OptionIn<Given, 'baseUrl'>, Under<PrefixIn<Given>, Url>>;

type LetsFail<Given> = SetsOption<Given, 'throwHttpErrors', true>;

type Arguments<Url, Method extends string, Given, Further> = OptionsArgument<
  Needs<Url, Method>,
  Omit<Options, 'json' | 'searchParams' | 'method' | BaseOption> & {
    [Key in BaseOption]?: Exclude<Options[Key], string> | AnyText;
  } & {
    json?: BodyOf<Url, Method>;
    searchParams?: Allowing<
      QueryOf<Url, Method>,
      string | URLSearchParams | readonly (readonly (string | number | boolean)[])[] | undefined,
      Options['searchParams']
    >;
  } & Demand<'body', Needs<Url, Method>, 'json' | 'body'> &
    Demand<'query', Needs<Url, Method>, 'searchParams'> &
    Further &
    InferOptions<Given>
>;

type ByStatus<Each> = Each extends {
  ok: infer Ok extends boolean;
  status: infer Status extends number;
  data: infer Data;
}
  ? TypedReply<Ok, Status, Data> & KyResponse
  : never;

/** The shortcuts of ky, such as `json()`, on a promise of other responses. */
type Promising<Data, Responses> = [Responses] extends [never]
  ? never
  : Omit<ResponsePromise<Data>, keyof Promise<unknown>> & Promise<Responses>;

type Delivered<Url, Method extends string, Data, Fails> = Refined<
  ResponsePromise<ClientData<Url, Method, 'json', Data, Fails>>,
  Promising<
    ClientData<Url, Method, 'json', Data, Fails>,
    ByStatus<DataByStatus<Url, Method, 'json', Fails, unknown>>
  >
>;

type Result<Url, Method extends string, Given, Data> = Delivered<
  UnlessSet<Given, 'parseJson', Target<Url, Given>>,
  Method,
  Data,
  LetsFail<Given>
>;

// The signature that cannot be called keeps each function assignable to that of ky.

export interface TypedKyVerb<Method extends string> {
  (this: never): never;
  <Data = unknown, const Url extends string = string, Given = unknown>(
    url: CheckedAs<Target<Url, Given>, Url, Method> | URL | Request,
    ...options: Arguments<Target<Url, Given>, Method, Given, Pick<Options, 'method'>>
  ): Result<Url, Method, Given, Data>;
}

/**
 * A ky instance that knows the API's paths, bodies and results.
 *
 * @example const api = ky.create({ prefix: '/api' }) as TypedKy; // `prefixUrl` in ky 1
 */
export interface TypedKy extends Omit<KyInstance, never> {
  (this: never): never;
  <
    Data = unknown,
    const Url extends string = string,
    const Method extends string = DefaultMethod<Url>,
    Given = unknown,
  >(
    url: CheckedAs<Target<Url, Given>, Url, Method> | URL | Request,
    ...options: Arguments<Target<Url, Given>, Method, Given, { method?: Method | MethodsAt<Url> }>
  ): Result<Url, Method, Given, Data>;
  get: TypedKyVerb<'GET'>;
  delete: TypedKyVerb<'DELETE'>;
  head: TypedKyVerb<'HEAD'>;
  post: TypedKyVerb<'POST'>;
  put: TypedKyVerb<'PUT'>;
  patch: TypedKyVerb<'PATCH'>;
  /** An instance that parses bodies itself or lets failures through has the types of ky. */
  extend: <Given = unknown>(
    options: Parameters<KyInstance['extend']>[0] & InferOptions<Given>,
  ) => true extends SetsOption<Given, 'parseJson'> | LetsFail<Given> ? KyInstance : TypedKy;
}
