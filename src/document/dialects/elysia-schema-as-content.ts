import type { Dialect } from './dialect.js';

/**
 * Elysia writes a response with no body as `content: { type: void }`, or with the type `undefined` or `null`. It writes no
 * other schema in place of the media types. Where an author does, JSON is our guess.
 */
export const elysiaSchemaAsContent: Dialect = {
  source:
    'https://github.com/elysiajs/elysia-openapi/blob/dabaa9413494bb4920b0afe7b3ffcf5bcee9a9fb/src/openapi.ts#L1001',
  content(written) {
    if (typeof written.type !== 'string') return undefined;
    return /^(void|undefined|null)$/.test(written.type) ? {} : { 'application/json': { schema: written } };
  },
};
