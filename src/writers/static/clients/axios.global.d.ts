import type { AxiosRequestConfig, AxiosResponse, AxiosStatic, ResponseType } from 'axios';
import type { Offered, OurUrl } from '../fetch/calls.js';
import type {
  AnyText,
  InferOptions,
  OptionIn,
  SetsOption,
  Under,
  UnlessSet,
} from '../fetch/options.js';
import type { ClientData, DataByStatus, Refined } from '../fetch/results.js';

interface Config<Kind extends ResponseType> extends AxiosRequestConfig {
  baseURL?: AnyText;
  responseType?: Kind;
}

type WholeConfig<Method extends string, Kind extends ResponseType, Given> = Omit<
  Config<Kind>,
  'url' | 'method'
> & {
  method?: Method;
} & InferOptions<Given>;

/** The URL whose JSON a call gets. It is `string` for a call to elsewhere or with a transform, which is left to axios. */
type Source<Url, Given> = UnlessSet<
  Given,
  'transformResponse' | 'parseReviver',
  Under<OptionIn<Given, 'baseURL'>, Url>
>;

type Accepted<Url, Method extends string, Given> = OurUrl<Url, Method, Source<Url, Given>>;

type Untyped = AxiosResponse['data'];

type ByStatus<Each> = Each extends { status: infer Status; data: infer Data }
  ? AxiosResponse<Data> & { status: Status }
  : never;

type JsonResponse<Url, Method extends string, LetsFail> = Refined<
  AxiosResponse<LetsFail extends true ? Untyped : ClientData<Url, Method, 'json-or-text', Untyped>>,
  ByStatus<DataByStatus<Url, Method, 'json-or-text', LetsFail, Untyped>>
>;

type Result<Url, Method extends string, Kind, Given> = 'json' extends Kind
  ? JsonResponse<Source<Url, Given>, Method, SetsOption<Given, 'validateStatus'>>
  : AxiosResponse;

type Usual = InstanceType<AxiosStatic['Axios']>;

// This extends `AxiosInstance`, since the CommonJS types of axios do not export the class `Axios`.
// Each generated folder adds its signatures to these interfaces.
declare module 'axios' {
  interface GeneratedVerb<Method extends string> {
    (this: never, url: Offered<Method>): unknown;
    <const Url extends string, Kind extends ResponseType = 'json', Given = unknown>(
      url: Accepted<Url, Method, Given>,
      config?: Config<Kind> & InferOptions<Given>,
    ): Promise<Result<Url, Method, Kind, Given>>;
  }

  interface GeneratedVerbWithBody<Method extends string> {
    (this: never, url: Offered<Method>): unknown;
    <const Url extends string, Kind extends ResponseType = 'json', Given = unknown>(
      url: Accepted<Url, Method, Given>,
      data?: unknown,
      config?: Config<Kind> & InferOptions<Given>,
    ): Promise<Result<Url, Method, Kind, Given>>;
  }

  interface GeneratedRequest {
    <
      const Url extends string,
      const Method extends string = 'GET',
      Kind extends ResponseType = 'json',
      Given = unknown,
    >(
      config: { url: Accepted<Url, Method, Given> } & WholeConfig<Method, Kind, Given>,
    ): Promise<Result<Url, Method, Kind, Given>>;
  }

  interface AxiosInstance {
    get: GeneratedVerb<'GET'> & Usual['get'];
    delete: GeneratedVerb<'DELETE'> & Usual['delete'];
    post: GeneratedVerbWithBody<'POST'> & Usual['post'];
    put: GeneratedVerbWithBody<'PUT'> & Usual['put'];
    patch: GeneratedVerbWithBody<'PATCH'> & Usual['patch'];
    postForm: GeneratedVerbWithBody<'POST'> & Usual['postForm'];
    request: GeneratedRequest & Usual['request'];
    <
      const Url extends string,
      const Method extends string = 'GET',
      Kind extends ResponseType = 'json',
      Given = unknown,
    >(
      config: { url: Accepted<Url, Method, Given> } & WholeConfig<Method, Kind, Given>,
    ): Promise<Result<Url, Method, Kind, Given>>;
    <
      const Url extends string,
      const Method extends string = 'GET',
      Kind extends ResponseType = 'json',
      Given = unknown,
    >(
      url: Accepted<Url, Method, Given>,
      config?: WholeConfig<Method, Kind, Given>,
    ): Promise<Result<Url, Method, Kind, Given>>;
    /** It cannot be called. `Parameters` and mocks take the last signature, so that is the usual one. */
    (this: never, url: string, config?: AxiosRequestConfig<unknown>): Promise<unknown>;
  }
}
