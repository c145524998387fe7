import { asText } from '../../common/json.js';
import type { Dialect } from './dialect.js';

const NUMERIC_FORMAT = /^(u?int(8|16|32|64|128)|float|double|decimal)$/;
const TYPING_KEYWORDS = ['$ref', 'allOf', 'oneOf', 'anyOf', 'properties', 'items', 'enum', 'const'];

/** .NET writes a number as `{ format: int32 }` with no `type`, and adds a `pattern` if it may also be sent as text. */
export const dotnetTypelessNumber: Dialect = {
  source: 'https://github.com/RicoSuter/NSwag/issues/5323',
  keywords: ['format'],
  schema(node) {
    if (node.type !== undefined || !NUMERIC_FORMAT.test(asText(node.format) ?? '')) return undefined;
    if (TYPING_KEYWORDS.some((keyword) => node[keyword] !== undefined)) return undefined;
    return { ...node, type: node.pattern === undefined ? 'number' : ['number', 'string'] };
  },
};
