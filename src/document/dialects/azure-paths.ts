import { isObject } from '../../common/json.js';
import type { Dialect } from './dialect.js';

const KEY = 'x-ms-paths';

/** `x-ms-paths` holds the operations that only a query tells from another: `/boxes/{box}?view=tags`. */
export const azurePaths: Dialect = {
  source: 'https://azure.github.io/autorest/extensions/#x-ms-paths',
  pathsKey: KEY,
  // The path has `view` already, so a caller who had to give it would send it twice.
  parameterUse(node, { root, path }) {
    if (node.in !== 'query' || !path.includes('?')) return undefined;
    const paths = root[KEY];
    const query = new URLSearchParams(path.slice(path.indexOf('?')));
    return isObject(paths) && path in paths && query.has(String(node.name)) ? 'optional' : undefined;
  },
};
