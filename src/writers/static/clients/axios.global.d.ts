import type { AxiosRequestConfig, AxiosResponse, AxiosStatic, ResponseType } from 'axios';
import type { DataOf, Offered, OurUrl } from '../fetch/calls.js';

interface Config<Kind extends ResponseType> extends AxiosRequestConfig {
  responseType?: Kind;
}

interface WholeConfig<Url, Method extends string, Kind extends ResponseType> extends Omit<
  Config<Kind>,
  'url' | 'method'
> {
  url: OurUrl<Url, Method>;
  method?: Method;
}

type Result<Url, Method extends string, Kind> = Promise<
  'json' extends Kind ? AxiosResponse<DataOf<Url, Method, AxiosResponse['data']>> : AxiosResponse
>;

type Usual = InstanceType<AxiosStatic['Axios']>;

// This extends `AxiosInstance`, since the CommonJS types of axios do not export the class `Axios`.
declare module 'axios' {
  /** Each generated folder adds its signatures here. */
  interface GeneratedVerbs {
    get(this: never, url: Offered<'GET'>): unknown;
    get<const Url extends string, Kind extends ResponseType = 'json'>(
      url: OurUrl<Url, 'GET'>,
      config?: Config<Kind>,
    ): Result<Url, 'GET', Kind>;
    delete(this: never, url: Offered<'DELETE'>): unknown;
    delete<const Url extends string, Kind extends ResponseType = 'json'>(
      url: OurUrl<Url, 'DELETE'>,
      config?: Config<Kind>,
    ): Result<Url, 'DELETE', Kind>;
    post(this: never, url: Offered<'POST'>): unknown;
    post<const Url extends string, Kind extends ResponseType = 'json'>(
      url: OurUrl<Url, 'POST'>,
      data?: unknown,
      config?: Config<Kind>,
    ): Result<Url, 'POST', Kind>;
    put(this: never, url: Offered<'PUT'>): unknown;
    put<const Url extends string, Kind extends ResponseType = 'json'>(
      url: OurUrl<Url, 'PUT'>,
      data?: unknown,
      config?: Config<Kind>,
    ): Result<Url, 'PUT', Kind>;
    patch(this: never, url: Offered<'PATCH'>): unknown;
    patch<const Url extends string, Kind extends ResponseType = 'json'>(
      url: OurUrl<Url, 'PATCH'>,
      data?: unknown,
      config?: Config<Kind>,
    ): Result<Url, 'PATCH', Kind>;
    postForm<const Url extends string, Kind extends ResponseType = 'json'>(
      url: OurUrl<Url, 'POST'>,
      data?: unknown,
      config?: Config<Kind>,
    ): Result<Url, 'POST', Kind>;
    request<
      const Url extends string,
      const Method extends string = 'GET',
      Kind extends ResponseType = 'json',
    >(
      config: WholeConfig<Url, Method, Kind>,
    ): Result<Url, Method, Kind>;
  }

  interface AxiosInstance {
    get: GeneratedVerbs['get'] & Usual['get'];
    delete: GeneratedVerbs['delete'] & Usual['delete'];
    post: GeneratedVerbs['post'] & Usual['post'];
    put: GeneratedVerbs['put'] & Usual['put'];
    patch: GeneratedVerbs['patch'] & Usual['patch'];
    postForm: GeneratedVerbs['postForm'] & Usual['postForm'];
    request: GeneratedVerbs['request'] & Usual['request'];
    <
      const Url extends string,
      const Method extends string = 'GET',
      Kind extends ResponseType = 'json',
    >(
      config: WholeConfig<Url, Method, Kind>,
    ): Result<Url, Method, Kind>;
    <
      const Url extends string,
      const Method extends string = 'GET',
      Kind extends ResponseType = 'json',
    >(
      url: OurUrl<Url, Method>,
      config?: Omit<WholeConfig<Url, Method, Kind>, 'url'>,
    ): Result<Url, Method, Kind>;
    /** It cannot be called. `Parameters` and mocks take the last signature, so that is the usual one. */
    (this: never, url: string, config?: AxiosRequestConfig<unknown>): Promise<unknown>;
  }
}
