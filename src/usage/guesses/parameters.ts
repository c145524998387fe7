// These guess what a parameter or a variable holds. The first three only decide at which call a request is reported.
import { guess } from './guess.js';

export const BASE_PARAMETER = guess(
  'base-parameter',
  'baseUrl',
  'url',
  /^((base|api|server|root|host)_?(url|uri|path|endpoint)|origin|host|domain|base|prefix)$/i,
);

export const PATH_NAME = guess('path-parameter', 'resourcePath', 'page', /(path|route|resource)$/i);

export const URL_NAME = guess('url-parameter', 'endpoint', 'title', /(url|uri|endpoint|href)$/i);

/**
 * In a helper, `if (bookId)` asks whether an id was given, and not whether it is 0. A match that rests on this is in
 * doubt.
 */
export const ID_NAME = guess('id-parameter', 'bookId', 'valid', /(^id|_id|Id|ID)$/);

/**
 * `API_URL` and `config.host` are taken to be the same base in every file, so the URLs under them are evidence for each
 * other. A plain `host` or `this.host` may be another base in each file.
 */
export const SHARED_BASE = guess('shared-base', 'API_URL', 'host', /^(?![a-z][\w$]*$|this\b)/);
