import type { BareFetcher, Key, SWRConfiguration, SWRResponse } from 'swr';
import type { Foreign, Offered } from '../fetch/calls.js';
import type { OptionIn } from '../fetch/options.js';
import type { ClientData } from '../fetch/results.js';
import type { IsAny, Or } from '../fetch/text.js';

/** With any of these as its key, SWR sends no request. */
type Paused = null | undefined | false;

type UrlIn<Given> = Exclude<Given, Paused | ''>;

type OurKey<Given> = [Foreign<Or<UrlIn<Given>, null>, 'GET'>] extends [never] ? Given : never;

/** `data?.title` does not compile for `void`. */
type VoidAsUndefined<Body> = void extends Body ? Exclude<Body, void> | undefined : Body;

type Data<Given> = VoidAsUndefined<ClientData<UrlIn<Given>, 'GET', 'json', SWRResponse['data']>>;

/** Has the compiler infer `Second` from an argument, and refuses one of type `any`, which may be a fetcher. */
type NoFetcher<Second> =
  IsAny<Second> extends true ? never : [Second] extends [unknown] ? unknown : Second;

/** A call with a fetcher or middleware of its own may return anything, so it is left to SWR. */
type Config<Given> = Omit<
  SWRConfiguration<Data<Given>>,
  'fetcher' | 'use' | 'fallbackData' | 'suspense'
> & { fetcher?: never; use?: never };

/** `data` is never `undefined` under `suspense`, or with a `fallbackData` that cannot be. One of type `any` counts. */
type Result<Given, Suspends, Fallback> = SWRResponse<
  Data<Given>,
  SWRResponse['error'],
  [Suspends] extends [true]
    ? { suspense: true }
    : [undefined, IsAny<Fallback>] extends [Fallback, false]
      ? object
      : { fallbackData: Data<Given> }
>;

declare module 'swr' {
  interface SWRHook {
    (this: never, key: Offered<'GET'>): unknown;
    <
      const Given extends string | Paused,
      Suspends extends boolean = false,
      Fallback extends Data<Given> | undefined = undefined,
      Second = unknown,
    >(
      key: OurKey<Given>,
      config?: Config<Given> & {
        suspense?: Suspends;
        fallbackData?: Fallback;
      } & NoFetcher<Second>,
    ): Result<Given, Suspends, OptionIn<Second, 'fallbackData'>>;
    /** It cannot be called. `Parameters` and mocks take the last signature, so that is the usual one. */
    (
      this: never,
      key: Key,
      fetcher: BareFetcher<unknown> | null,
      config: SWRConfiguration<unknown, unknown> | undefined,
    ): SWRResponse<unknown, unknown>;
  }
}
