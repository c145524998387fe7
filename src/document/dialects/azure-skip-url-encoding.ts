import type { JsonObject } from '../../common/json.js';
import type { Dialect } from './dialect.js';

const isEncoded = (node: JsonObject): boolean => node['x-ms-skip-url-encoding'] === true;

/**
 * The value of a path or query parameter with `x-ms-skip-url-encoding` is percent-encoded already. In a path it may
 * therefore have slashes, as the scope `groups/my%20group` does.
 */
export const azureSkipUrlEncoding: Dialect = {
  source:
    'https://github.com/Azure/autorest/blob/08432fe6e97969ac3d81522fc7bc7c5999fa8ccb/docs/extensions/readme.md#x-ms-skip-url-encoding',
  isEncoded,
  pathSegments: (node) => (isEncoded(node) ? '**' : undefined),
};
