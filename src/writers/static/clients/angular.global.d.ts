import type { HttpClient, HttpEvent, HttpResponse } from '@angular/common/http';
import type { Observable } from 'rxjs';
import type { Offered, OurUrl } from '../fetch/calls.js';
import type { ClientData } from '../fetch/results.js';

/** Those of a JSON request. They are read off a verb that is left alone, so that they follow Angular's version. */
type UsualOptions = NonNullable<Parameters<HttpClient['head']>[1]>;

type Observed = 'body' | 'events' | 'response';

type Options<Observe> = Omit<UsualOptions, 'observe' | 'responseType'> & {
  observe?: Observe;
  responseType?: 'json';
};

/** Angular gives `null` for a response without a body. */
type Body<Data> = Data extends void ? null : Data;

type Delivered<Observe, Data> = Observe extends 'response'
  ? HttpResponse<Data>
  : Observe extends 'events'
    ? HttpEvent<Data>
    : Data;

/** Unless it is given a `responseType`, Angular parses JSON, so a download or a text keeps its usual type. */
type Result<Url, Method extends string, Observe> = Observable<
  Delivered<Observe, Body<ClientData<Url, Method, 'json', NonNullable<unknown>>>>
>;

type AnyUrl<Method extends string> = Offered<Method> | (string & NonNullable<unknown>);

// The last signature of each verb cannot be called. `Parameters` and spies take the last, so it is the usual one.
declare module '@angular/common/http' {
  interface HttpClient {
    get<const Url extends string, Observe extends Observed = 'body'>(
      url: OurUrl<Url, 'GET'>,
      options?: Options<Observe>,
    ): Result<Url, 'GET', Observe>;
    get<T>(this: never, url: AnyUrl<'GET'>, options?: UsualOptions): Observable<T>;
    delete<const Url extends string, Observe extends Observed = 'body'>(
      url: OurUrl<Url, 'DELETE'>,
      options?: Options<Observe> & { body?: unknown },
    ): Result<Url, 'DELETE', Observe>;
    delete<T>(
      this: never,
      url: AnyUrl<'DELETE'>,
      options?: UsualOptions & { body?: unknown },
    ): Observable<T>;
    post<const Url extends string, Observe extends Observed = 'body'>(
      url: OurUrl<Url, 'POST'>,
      body: unknown,
      options?: Options<Observe>,
    ): Result<Url, 'POST', Observe>;
    post<T>(this: never, url: AnyUrl<'POST'>, body: unknown, options?: UsualOptions): Observable<T>;
    put<const Url extends string, Observe extends Observed = 'body'>(
      url: OurUrl<Url, 'PUT'>,
      body: unknown,
      options?: Options<Observe>,
    ): Result<Url, 'PUT', Observe>;
    put<T>(this: never, url: AnyUrl<'PUT'>, body: unknown, options?: UsualOptions): Observable<T>;
    patch<const Url extends string, Observe extends Observed = 'body'>(
      url: OurUrl<Url, 'PATCH'>,
      body: unknown,
      options?: Options<Observe>,
    ): Result<Url, 'PATCH', Observe>;
    patch<T>(
      this: never,
      url: AnyUrl<'PATCH'>,
      body: unknown,
      options?: UsualOptions,
    ): Observable<T>;
  }
}
