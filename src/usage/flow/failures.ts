// The handlers that get the error which a client throws for a failure.
import type { Request, Source } from '../calls/request.js';
import { isFunctionNode, lastName, returnsOf, type Variable } from '../source/scopes.js';
import { chainedTo, contains, eachNode, isCall, type Call } from '../source/script.js';
import { bind } from './bindings.js';
import type { Read } from './flow.js';
import { newScope } from './follower.js';
import type { Walker } from './walker.js';

import ts = require('typescript');

/** Whether some code waits for anything, whose error could then be the one that is caught. */
function mayThrowOtherError(code: ts.Node, own?: ts.Node): boolean {
  let result = false;
  eachNode(code, (node) => {
    const isOther = ts.isAwaitExpression(node) && !(own && contains(node, own));
    result ||= isOther || ts.isThrowStatement(node);
  });
  return result;
}

/** The variable for the error of a call alone: in a `catch` that is chained to it, or in one around it. */
function errorVariableOf(call: Call): Variable | undefined {
  const parameterOf = (handler: ts.Expression | undefined): Variable | undefined =>
    handler && isFunctionNode(handler) ? handler.parameters[0] : undefined;
  for (const { expression, arguments: given = [] } of chainedTo(call)) {
    const [first, second] = given;
    if (lastName(expression) === 'catch') return parameterOf(first);
    if (second) return parameterOf(second);
    // A callback that returns the result of a call may return another request.
    if (!first || !isFunctionNode(first) || mayThrowOtherError(first) || returnsOf(first).some(isCall))
      return undefined;
  }
  const attempt = ts.findAncestor(call, (node) => (isFunctionNode(node) ? 'quit' : ts.isTryStatement(node)));
  if (!attempt || !ts.isTryStatement(attempt) || !contains(attempt.tryBlock, call)) return undefined;
  const isAwaited = ts.findAncestor(call, (node) => (ts.isStatement(node) ? 'quit' : ts.isAwaitExpression(node)));
  return isAwaited && !mayThrowOtherError(attempt.tryBlock, call)
    ? attempt.catchClause?.variableDeclaration
    : undefined;
}

/** Whether the client's own error comes out of a call: no hook and no wrapper on the way handles errors. */
function throwsAsItIs({ sources, steps }: Request): boolean {
  const handlesErrors = steps().some(({ kind }) => ['recovery', 'lost', 'failures', 'end'].includes(kind));
  const passesOn = ({ request, inside }: Source): boolean =>
    !!inside && !/\b(catch|reject)\b/.test(inside.owner.getText()) && throwsAsItIs(request);
  return !handlesErrors && sources.every(passesOn);
}

/** What the handler of a call's error reads from the body of the failure. */
export function readsOfError(request: Request, walker: Walker): Read[] {
  const layers = request.client?.failureLayers;
  const variable = layers && errorVariableOf(request.call);
  if (!variable || !throwsAsItIs(request)) return [];
  bind(variable, { layers, path: [], outcome: 'failure' }, newScope(), walker);
  return walker.trace.reads;
}
