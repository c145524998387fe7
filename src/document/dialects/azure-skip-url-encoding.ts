import type { Dialect } from './dialect.js';

/** A path parameter with `x-ms-skip-url-encoding` holds a whole path, such as the scope of a resource. */
export const azureSkipUrlEncoding: Dialect = {
  source: 'https://azure.github.io/autorest/extensions/#x-ms-skip-url-encoding',
  pathSegments: (node) => (node['x-ms-skip-url-encoding'] === true ? '**' : undefined),
};
