import type { Dialect } from './dialect.js';

/** Before OpenAPI 3.1 had `webhooks`, they were written under `x-webhooks`. */
export const redocWebhooks: Dialect = {
  source: 'https://redocly.com/docs/api-reference-docs/specification-extensions/x-webhooks/',
  webhooksKey: 'x-webhooks',
};
