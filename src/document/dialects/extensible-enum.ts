import { asList } from '../../common/json.js';
import type { Dialect } from './dialect.js';

/** `x-extensible-enum: [a, b]` stands in place of `enum`, and lists the strings that are known so far. */
export const extensibleEnum: Dialect = {
  source: 'https://opensource.zalando.com/restful-api-guidelines/#112',
  keywords: ['x-extensible-enum'],
  openValues(node) {
    const isOpenString = [node.type].flat().includes('string') && (node.enum ?? node.const) === undefined;
    return isOpenString ? asList(node['x-extensible-enum']).filter((value) => typeof value === 'string') : undefined;
  },
};
