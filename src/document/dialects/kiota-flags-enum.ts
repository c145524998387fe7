import { asList, isObject } from '../../common/json.js';
import type { Dialect } from './dialect.js';

/** With `x-ms-enum-flags: { isFlags: true }`, several values are sent joined by commas: `mon,wed`. */
export const kiotaFlagsEnum: Dialect = {
  source: 'https://github.com/microsoft/kiota-python/issues/515',
  keywords: ['x-ms-enum-flags'],
  openValues(node) {
    const extension = node['x-ms-enum-flags'];
    return isObject(extension) && extension.isFlags === true ? asList(node.enum) : undefined;
  },
};
