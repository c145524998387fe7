import { asList, isObject } from '../../common/json.js';
import type { Dialect } from './dialect.js';

/** The service may add values to an `enum` with `x-ms-enum`, unless that says `modelAsString: false`. */
export const azureModelAsString: Dialect = {
  source:
    'https://github.com/Azure/autorest/blob/08432fe6e97969ac3d81522fc7bc7c5999fa8ccb/docs/extensions/readme.md#single-value-enum',
  keywords: ['x-ms-enum'],
  openValues(node) {
    const extension = node['x-ms-enum'];
    return isObject(extension) && extension.modelAsString !== false ? asList(node.enum) : undefined;
  },
};
