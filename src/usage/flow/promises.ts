// The methods of a promise, and the `resolve` of `new Promise(...)`.
import { declarationOf, enclosingFunction, isFunctionNode, lastName } from '../source/scopes.js';
import { chainedTo, type Call } from '../source/script.js';
import { needsOwnCheck } from './bindings.js';
import { awaited, mixed, promised, type Flow, type Scope } from './flow.js';
import { mayGiveOtherValue, passesFailure } from './other-values.js';
import type { Walker } from './walker.js';

import ts = require('typescript');

/** The value after a handler of errors, which may put something else in its place. */
export const caught = (flow: Flow, handler: ts.Expression | undefined): Flow =>
  passesFailure(handler)
    ? { ...flow, outcome: 'unknown', outcomeWithoutTest: 'unknown' }
    : mixed(flow, mayGiveOtherValue(handler));

/** What a method of a promise gives, or `undefined` if it is none that a promise has. */
export function afterPromiseMethod(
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

/** The `new Promise(...)` whose `resolve` an expression is. */
export function promiseResolvedBy(callee: ts.Expression): ts.NewExpression | undefined {
  const parameter = ts.isIdentifier(callee) ? declarationOf(callee.text, callee) : undefined;
  const executor = parameter && ts.isParameter(parameter) ? enclosingFunction(parameter) : undefined;
  const made = executor?.parameters[0] === parameter ? executor?.parent : undefined;
  return made && ts.isNewExpression(made) && lastName(made.expression) === 'Promise' ? made : undefined;
}

/** Whether the error of a call is caught where it stands, as in `json().catch(() => null)` or in a `try` of its own. */
export function isErrorDropped(call: Call): boolean {
  const attempt = ts.findAncestor(call, (node) => (isFunctionNode(node) ? 'quit' : ts.isTryStatement(node)));
  const isAloneInTry = !!attempt && ts.isTryStatement(attempt) && attempt.tryBlock.statements.length === 1;
  return isAloneInTry || chainedTo(call).some(({ expression }) => lastName(expression) === 'catch');
}
