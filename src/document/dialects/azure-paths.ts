import { isObject } from '../../common/json.js';
import type { Dialect } from './dialect.js';

const KEY = 'x-ms-paths';

/** `x-ms-paths` holds the operations that only a query tells from another: `/boxes/{box}?view=tags`. */
export const azurePaths: Dialect = {
  source:
    'https://github.com/Azure/autorest/blob/08432fe6e97969ac3d81522fc7bc7c5999fa8ccb/docs/extensions/readme.md#x-ms-paths',
  pathsKey: KEY,
  // AutoRest ignores the query of such a path, but we keep it, since it tells the operations apart. So the path has
  // `view` already, and a caller who had to give it would send it twice.
  parameterUse(node, { root, path }) {
    if (node.in !== 'query' || !path.includes('?')) return undefined;
    const paths = root[KEY];
    const query = new URLSearchParams(path.slice(path.indexOf('?')));
    return isObject(paths) && path in paths && query.has(String(node.name)) ? 'optional' : undefined;
  },
};
