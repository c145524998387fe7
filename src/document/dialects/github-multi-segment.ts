import type { Dialect } from './dialect.js';

/** A path parameter with `x-multi-segment` takes the rest of the path, as the path of a file does. */
export const githubMultiSegment: Dialect = {
  source: 'https://github.com/github/rest-api-description/blob/main/extensions.md',
  pathSegments: (node) => (node['x-multi-segment'] === true ? '**' : undefined),
};
