// The methods of promises, observables and lists through which a body goes on.
import { keyOf, lastName } from '../source/scopes.js';
import { hasKind } from '../values/value.js';
import { needsOwnCheck } from './bindings.js';
import { awaited, inside, mixed, promised, wrapped, type Flow, type Scope } from './flow.js';
import { mayGiveOtherValue, passesFailure } from './other-values.js';
import type { Walker } from './walker.js';

import ts = require('typescript');

const PASSING_OPERATOR =
  /^(take|takeUntil|takeUntilDestroyed|first|filter|finalize|retry|retryWhen|share|shareReplay|delay|timeout|debounceTime|distinctUntilChanged)$/;
const GIVES_ITEM_TO_CALLBACK = /^(map|flatMap|forEach|filter|find|findLast|findIndex|some|every|sort|toSorted)$/;

/** The value after a handler of errors, which may put something else in its place. */
const caught = (flow: Flow, handler: ts.Expression | undefined): Flow =>
  passesFailure(handler)
    ? { ...flow, outcome: 'unknown', untested: 'unknown' }
    : mixed(flow, mayGiveOtherValue(handler));

function ofPromise(
  name: string,
  call: ts.CallExpression,
  flow: Flow,
  scope: Scope,
  walker: Walker,
): Flow[] | undefined {
  const [first, second] = call.arguments;
  if (name === 'then') {
    const typed = (each: Flow): Flow =>
      walker.types.note(needsOwnCheck(each) ? call.typeArguments?.[0] : undefined, each, scope.frame);
    return walker
      .callback(first, 0, awaited(flow), scope)
      .map((each) => promised(caught(typed(awaited(each)), second)));
  }
  if (name === 'catch') return [promised(caught(flow, first))];
  if (name === 'finally') return [promised(flow)];
  return flow.layers[0] === 'builder' ? [flow] : undefined;
}

/** The values that come out of one operator of RxJS. */
function afterOperator(operator: ts.Expression, value: Flow, scope: Scope, walker: Walker): Flow[] {
  if (!ts.isCallExpression(operator)) return [];
  const [name, [first]] = [lastName(operator.expression), operator.arguments];
  if (name === 'map') return walker.callback(first, 0, value, scope);
  if (/^(switch|merge|concat|exhaust)Map$/.test(name))
    return walker
      .callback(first, 0, value, scope)
      .flatMap((each) => (each.layers[0] === 'observable' && inside(each, 'observable')) || []);
  if (name === 'tap') walker.callback(first, 0, value, scope);
  if (name === 'catchError') return [caught(value, first)];
  return name === 'tap' || PASSING_OPERATOR.test(name) ? [{ ...value, mayBeNarrowed: true }] : [];
}

function ofObservable(name: string, call: ts.CallExpression, flow: Flow, scope: Scope, walker: Walker): Flow[] {
  const value = inside(flow, 'observable')!;
  const [first] = call.arguments;
  if (name === 'toPromise') return [promised(value)];
  if (name === 'pipe') {
    const step = (values: Flow[], operator: ts.Expression): Flow[] =>
      values.flatMap((each) => afterOperator(operator, each, scope, walker));
    return call.arguments.reduce(step, [value]).map((each) => wrapped(each, 'observable'));
  }
  if (name === 'subscribe' && first) {
    const given = walker.evaluator.evaluate(first, scope.frame);
    walker.through(hasKind(given, 'object') ? walker.evaluator.member(given, 'next') : given, 0, value, scope, call);
  }
  return [];
}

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

/** What a method of the value gives, or nothing if it is none of these. */
export function afterMethod(
  name: string,
  call: ts.CallExpression,
  flow: Flow,
  scope: Scope,
  walker: Walker,
): Flow[] | undefined {
  const [top] = flow.layers;
  if (top === 'promise' || top === 'builder') return ofPromise(name, call, flow, scope, walker);
  if (top === 'observable') return ofObservable(name, call, flow, scope, walker);
  if (top === undefined || top === 'item') return ofList(name, call, flow, scope, walker);
  // A `Response`.
  if (top === '.json' && name === 'text') return [{ ...flow, layers: ['promise', 'text'] }];
  return top === '.json' && name === 'clone' ? [flow] : undefined;
}
