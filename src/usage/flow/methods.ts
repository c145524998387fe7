// The methods through which a body goes on: those of a list and a `Response` here, and of promises and libraries elsewhere.
import { firstResult } from '../../common/collections.js';
import { LIBRARIES } from '../libraries/index.js';
import { keyOf } from '../source/scopes.js';
import { inside, wrapped, type Flow, type Scope } from './flow.js';
import { afterPromiseMethod } from './promises.js';
import { applySteps } from './steps.js';
import type { Walker } from './walker.js';

import ts = require('typescript');

const GIVES_ITEM_TO_CALLBACK = /^(map|flatMap|forEach|filter|find|findLast|findIndex|some|every|sort|toSorted)$/;

/** The keys of the items that code adds to a list are its own. */
function noteAdded(call: ts.CallExpression, item: Flow, { trace }: Walker): void {
  for (const { name } of call.arguments
    .filter(ts.isObjectLiteralExpression)
    .flatMap(({ properties }) => [...properties]))
    trace.writes.push([...item.path, `.${keyOf(name) ?? ''}`]);
}

function ofList(name: string, call: ts.CallExpression, flow: Flow, scope: Scope, walker: Walker): Flow[] {
  const item = inside(flow, 'item')!;
  const [first] = call.arguments;
  if (/^(push|unshift|splice)$/.test(name) && flow.layers.length === 0) noteAdded(call, item, walker);
  if (name === 'reduce') walker.callback(first, 1, item, scope);
  const results = GIVES_ITEM_TO_CALLBACK.test(name) ? walker.callback(first, 0, item, scope) : [];
  if (name === 'map') return results.map((each) => wrapped(each, 'item'));
  if (/^(find|findLast|at|pop|shift)$/.test(name)) return [{ ...item, mayBeNarrowed: true, sharesType: true }];
  return /^(sort|toSorted|reverse|toReversed|slice)$/.test(name) ? [flow] : [];
}

/** What a method of the value gives, or `undefined` if it is none of these. */
export function afterMethod(
  name: string,
  call: ts.CallExpression,
  flow: Flow,
  scope: Scope,
  walker: Walker,
): Flow[] | undefined {
  const [top] = flow.layers;
  if (top === 'promise' || top === 'builder') return afterPromiseMethod(name, call, flow, scope, walker);
  const view = walker.evaluator.viewOf(call, scope.frame);
  const steps = firstResult(LIBRARIES, (library) => library.method?.(name, call, flow.layers, view, walker.evaluator));
  if (steps) return applySteps(steps, [flow], call, scope, walker);
  if (top === undefined || top === 'item') return ofList(name, call, flow, scope, walker);
  // What is left is the `Response` of `fetch`.
  if (top === '.json' && name === 'text') return [{ ...flow, layers: ['promise', 'text'] }];
  return top === '.json' && name === 'clone' ? [flow] : undefined;
}
