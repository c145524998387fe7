import { asList, isObject } from '../../common/json.js';
import { keywordsOf } from '../keywords.js';
import type { Dialect } from './dialect.js';

/** swag 2 writes every body as `oneOf: [{ type: object }, body]`, whose first branch would let any object pass. */
export const swagBareObject: Dialect = {
  source: 'https://github.com/swaggo/swag/issues/2197',
  requestSchema(node, resolve) {
    const [first, ...bodies] = asList(node.oneOf);
    if (!isObject(first) || first.type !== 'object' || Object.keys(first).length > 1) return undefined;
    // swag labels a body with the name of its parameter. An object with no label cannot be meant either, since
    // it fits both branches, which `oneOf` forbids.
    const isBody = (body: unknown): boolean =>
      isObject(body) && (body.summary ?? body.title ?? resolve(body)?.properties) !== undefined;
    const isWrapper = keywordsOf(node) === 'oneOf' && bodies.length > 0 && bodies.every(isBody);
    return isWrapper ? { ...node, oneOf: bodies } : undefined;
  },
};
