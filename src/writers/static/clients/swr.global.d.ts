import type { BareFetcher, Key, SWRConfiguration, SWRResponse } from 'swr';
import type { DataOf, Foreign, Offered } from '../fetch/calls.js';
import type { Or } from '../fetch/text.js';

/** With any of these as its key, SWR sends no request. */
type Paused = null | undefined | false;

type UrlIn<Given> = Exclude<Given, Paused | ''>;

type OurKey<Given> = [Foreign<Or<UrlIn<Given>, null>, 'GET'>] extends [never] ? Given : never;

type Data<Given> = DataOf<UrlIn<Given>, 'GET', SWRResponse['data']>;

/** A call with a fetcher of its own may return anything, so it is left to SWR. */
type Config<Given> = Omit<
  SWRConfiguration<Data<Given>>,
  'fetcher' | 'fallbackData' | 'suspense'
> & { fetcher?: never };

/** `data` is never `undefined` under `suspense` or with `fallbackData`. */
type Result<Given, Suspends, Fallback> = SWRResponse<
  Data<Given>,
  SWRResponse['error'],
  [Suspends] extends [true]
    ? { suspense: true }
    : undefined extends Fallback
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
    >(
      key: OurKey<Given>,
      config?: Config<Given> & { suspense?: Suspends; fallbackData?: Fallback },
    ): Result<Given, Suspends, Fallback>;
    /** It cannot be called. `Parameters` and mocks take the last signature, so that is the usual one. */
    (
      this: never,
      key: Key,
      fetcher: BareFetcher<unknown> | null,
      config: SWRConfiguration<unknown, unknown> | undefined,
    ): SWRResponse<unknown, unknown>;
  }
}
