import { asList } from '../../common/json.js';
import type { Dialect } from './dialect.js';

/** The members of a `[Flags]` enum, marked `x-enumFlags`, are combined: `1 | 2` is sent as `3`. */
export const dotnetFlagsEnum: Dialect = {
  source: 'https://github.com/RicoSuter/NJsonSchema/pull/713',
  keywords: ['x-enumFlags'],
  openValues: (node) => (node['x-enumFlags'] === true ? asList(node.enum) : undefined),
};
