import { asList } from '../../common/json.js';
import type { Dialect } from './dialect.js';

/** `x-extensible-enum: [a, b]` stands in place of `enum`, and lists the strings that are known so far. */
export const extensibleEnum: Dialect = {
  source:
    'https://github.com/zalando/restful-api-guidelines/blob/675058821db6daaa1dfc875b90594427778313d7/chapters/compatibility.adoc#historic-note-x-extensible-enum',
  keywords: ['x-extensible-enum'],
  openValues(node) {
    const isOpenString = [node.type].flat().includes('string') && (node.enum ?? node.const) === undefined;
    return isOpenString ? asList(node['x-extensible-enum']).filter((value) => typeof value === 'string') : undefined;
  },
};
