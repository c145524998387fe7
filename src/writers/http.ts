import { alias, textSyntax, unionSyntax } from '../printer/syntax.js';
import type { BuiltInWriter } from './job.js';
import { shipped } from './shipped.js';
import REQUEST_CONFIG from './static/common/Http.ts?raw';

/** Every output has this file. */
export const HTTP_FILE = 'common/Http.ts';

const METHODS = ['GET', 'POST', 'PUT', 'PATCH', 'DELETE', 'HEAD', 'OPTIONS', 'TRACE', 'QUERY'];

export const httpWriter: BuiltInWriter = {
  files({ api, newFile }) {
    const file = newFile(HTTP_FILE);
    const methods = new Set([...METHODS, ...api.operations.map(({ method }) => method).sort()]);
    return [
      file.finish([alias('HttpMethod', unionSyntax([...methods].map(textSyntax))), shipped(file, REQUEST_CONFIG)]),
    ];
  },
  helpers: () => [{ file: HTTP_FILE, types: ['HttpMethod', 'RequestConfig'] }],
};
