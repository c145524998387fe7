// The functions of the language itself that hand a value on.
import type { Library } from './library.js';
import { unwrap, when, wrap } from './reading.js';

import ts = require('typescript');

export const platform: Library = {
  wrapperTypes: { Promise: ['promise'], PromiseLike: ['promise'] },
  stepsForBody({ name, given, node }) {
    const [top] = given;
    if (name === 'Promise.resolve') return [unwrap('promise'), wrap('promise')];
    if (name === 'Promise.all' && top) return [unwrap(top, 'promise'), wrap('promise', top)];
    if (name === 'JSON.parse' && top === 'text')
      return [unwrap('text'), ...when(node.arguments!.length > 1, { kind: 'conversion' })];
    if (name === 'structuredClone') return [];
    if (top !== 'call' || !ts.isPropertyAccessExpression(node.expression)) return undefined;
    // These are handed a function that gives the body, as in `ids.map((id) => load(id))` and `ready.then(() => load(7))`.
    const method = node.expression.name.text;
    if (method === 'map') return [unwrap('call'), wrap('item')];
    return method === 'then' ? [unwrap('call', 'promise'), { kind: 'type', position: 0 }, wrap('promise')] : undefined;
  },
};
