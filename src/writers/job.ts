import type { Settings } from '../config/options.js';
import type { NamedApi, NamedOperation } from '../model/named.js';
import type { Style } from '../printer/style.js';

/** What each of our writers gets. */
export interface Job {
  api: NamedApi;
  /** The operations that a client can call: no webhooks or callbacks. */
  endpoints: readonly NamedOperation[];
  style: Style;
  settings: Settings;
}

/** The files that other files import. */
export const FILES = {
  barrel: 'index.ts',
  http: 'common/Http.ts',
  api: 'api/index.ts',
  urls: 'api/urls.ts',
  buildUrl: 'api/buildUrl.ts',
  urlParameters: 'api/parameters.ts',
  endpoints: 'fetch/Endpoints.ts',
  lookups: 'fetch/lookups.ts',
  routes: 'fetch/routes.ts',
  typedFetch: 'fetch/TypedFetch.ts',
  handlers: 'fetch/Handlers.ts',
  globalFetch: 'fetch/global.ts',
  paths: 'paths.ts',
} as const;
