import type { Dialect } from './dialect.js';

/** Elysia writes a schema where the media types should be: `content: { type: void }` is a response with no body. */
export const elysiaSchemaAsContent: Dialect = {
  source: 'https://github.com/elysiajs/elysia-openapi/issues/348',
  content(written) {
    if (typeof written.type !== 'string') return undefined;
    return /^(void|undefined|null)$/.test(written.type) ? {} : { 'application/json': { schema: written } };
  },
};
