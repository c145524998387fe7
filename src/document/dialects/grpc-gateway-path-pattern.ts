import { asText, isObject } from '../../common/json.js';
import type { Dialect } from './dialect.js';

/** Two or more segments, each a word, `*` or `**`. */
const SEGMENTS = /^([\w-][\w.-]*|\*\*?)(\/([\w-][\w.-]*|\*\*?))+$/;

/** grpc-gateway writes `/v1/{name=shelves/*}` as `/v1/{name}`, and gives the parameter the pattern `shelves/[^/]+`. */
export const grpcGatewayPathPattern: Dialect = {
  source:
    'https://github.com/grpc-ecosystem/grpc-gateway/blob/9648db43c0246058bec6e832bd53adb0cdf4eead/protoc-gen-openapiv2/internal/genopenapi/template.go#L1413',
  pathSegments(node) {
    const pattern = asText(isObject(node.schema) ? node.schema.pattern : node.pattern);
    // This is `{name=**}`. grpc-gateway writes no anchors, and `^.+$` from others only says that a value is not empty.
    if (pattern === '.+') return '**';
    if (!pattern?.includes('/')) return undefined;
    const segments = pattern
      .replace(/^\^|\$$/g, '')
      .replaceAll('[^/]+', '*')
      .replaceAll('.+', '**');
    // A pattern that was written with stars is a true regular expression, and means something else.
    return !pattern.includes('*') && SEGMENTS.test(segments) && segments.includes('*') ? segments : undefined;
  },
};
