// These guess whether a function whose code the scan cannot see sends a request. Its call is drift only if three other
// calls of the same function fit the document, and its result is never compared or edited.
import { guess, guessByWords } from './guess.js';

export const SENDER = guess('sender', 'apiFetch', 'translate', /fetch|request|api|http|ajax/i);

export const VERB = guess(
  'verb',
  'httpGet',
  'getUser',
  /^[_$#]*(?:http|api|do)?(get|post|put|patch|delete|del|head|options)(?:form|json|request)?$/i,
);

/** These are named like a sender, but test, cache or build a request. */
export const LOOKALIKE = guessByWords(
  'lookalike',
  'formatApiUrl',
  'fetchCatalog',
  /\b(prefetch|mock|stub|spy|intercept|route|cache|invalidate)|\blog$|^(is|has|match|matches|wait)\b|^(?!fetch|request).*\b(url|uri|path|href)$/,
);

/** `cache.get('/a')` reads a store and `app.get('/a')` declares a route, so neither sends a request. */
export const QUIET_RECEIVER = guessByWords(
  'quiet-receiver',
  'loginForm',
  'platform',
  /\b(cache|map|store|storage|params|headers|cookie|router?|app|server|fastify|express|mock|adapter|scope|nock|redis|cy|form|db|config|setting|i18n)s?\d*$/,
);

export const CLIENT_RECEIVER = guess('client-receiver', '$http', 'list', /http|api|axios|client/i);

/** An instance of such a class has a `get` that sends nothing. */
export const COLLECTION_CLASS = guess(
  'collection-class',
  'LRUCache',
  'Backend',
  /(Map|Set|Params|Headers|FormData|Cache)$/,
);

/**
 * The HTTP method that a function's name stands for: `get`, `$post`, `_delete`, `del`, `putForm`, `getJSON`, `httpGet`.
 */
export function methodOfName(name: string): string | undefined {
  const verb = VERB.holdsFor(name) ? /get|post|put|patch|del|head|options/i.exec(name)![0].toUpperCase() : undefined;
  return verb === 'DEL' ? 'DELETE' : verb;
}
