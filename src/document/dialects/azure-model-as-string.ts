import { asList, isObject } from '../../common/json.js';
import type { Dialect } from './dialect.js';

/** With `x-ms-enum: { modelAsString: true }`, the service may add values to an `enum`. */
export const azureModelAsString: Dialect = {
  source: 'https://github.com/Azure/autorest.typescript/issues/716',
  keywords: ['x-ms-enum'],
  openValues(node) {
    const extension = node['x-ms-enum'];
    return isObject(extension) && extension.modelAsString === true ? asList(node.enum) : undefined;
  },
};
