// Follows a body out of a function, through a `return` or through the `resolve` of a `new Promise`.
import { enclosingFunction, hasModifier, outermost, usesOf, type FunctionNode } from '../source/scopes.js';
import { contains } from '../source/script.js';
import { nameOfFunction } from '../values/references.js';
import { needsOwnCheck } from './bindings.js';
import { awaited, mixed, promised, scopesFrom, wrapped, type Flow, type Scope } from './flow.js';
import { hasOtherOutcomes, mayReturnOtherValue } from './other-values.js';
import type { Walker } from './walker.js';

import ts = require('typescript');

/** A recursive function can make the path longer each time, so its callers are followed only below this length. */
const PATH_LENGTH_LIMIT = 8;
/** `queryFn` and `mutationFn` are the options that hold the function which fetches the data of a query. */
const FETCHER_OPTION = /^(query|mutation)Fn$/;

/** After `resolve(body)`, the value is followed from the `new Promise(...)` that `resolve` belongs to. */
export function followResolved(promise: ts.NewExpression, flow: Flow, scope: Scope, walker: Walker): void {
  const scopeOfPromise = scopesFrom(scope).find(({ owner }) => !owner || contains(owner, promise)) ?? scope;
  const value = mixed(awaited(flow), hasOtherOutcomes(promise));
  const typed = walker.types.note(promise.typeArguments?.[0], value, scopeOfPromise.frame);
  walker.follow(promise, promised(typed), scopeOfPromise);
}

/** After `return body`, the value goes back to the call that is being followed, or else to the users of the function. */
export function followReturned(at: ts.Expression, given: Flow, scope: Scope, walker: Walker): void {
  const node = enclosingFunction(at);
  if (!node || node.asteriskToken) return;
  const value = mixed(
    hasModifier(node, ts.SyntaxKind.AsyncKeyword) ? promised(given) : given,
    mayReturnOtherValue(at, node),
  );
  // Only a response that outlives the function can still be tested.
  const response = value.response && !contains(node, value.response) ? value.response : undefined;
  const flow = { ...walker.types.note(needsOwnCheck(value) ? node.type : undefined, value, scope.frame), response };
  const scopeOfFunction = scopesFrom(scope).find(({ owner }) => owner === node);
  if (scopeOfFunction) scopeOfFunction.results.push({ flow, at });
  else if (!ts.isGetAccessor(node)) followFunctionThatReturnsBody(node, wrapped(flow, 'call'), scope, walker);
}

/** `() => fetchBooks()` is itself a value that holds the body, one call away, so it is followed to where it is used. */
function followFunctionThatReturnsBody(node: FunctionNode, flow: Flow, scope: Scope, walker: Walker): void {
  const { parent } = outermost(node);
  if (ts.isVariableDeclaration(parent)) walker.types.note(parent.type, flow, scope.frame);
  const name = nameOfFunction(node);
  const isInFollowedCall = scope.frame !== undefined;
  const isProperty = ts.isObjectLiteralElement(ts.isMethodDeclaration(node) ? node : parent);
  const isFetcherOption = isProperty && FETCHER_OPTION.test(name ?? '');

  // A helper that is declared inside a wrapper is used in the same file.
  const isLocalHelper = isInFollowedCall && ts.isFunctionDeclaration(node);
  // In `{ queryFn() { ... } }` the method is no expression, so the object around it is followed.
  const isFetcherMethod = isFetcherOption && ts.isMethodDeclaration(node);
  // In `useQuery(key, () => fetchBooks())` the function is used where it is written.
  const isUsedInPlace = isFetcherOption || name === undefined || (isInFollowedCall && ts.isExpression(node));
  // The callers of `getBooks(): Promise<Book[]>` need no search, since the compiler checks them against that type.
  const needsSearchForCallers = !isInFollowedCall && flow.typedAt === undefined && flow.path.length < PATH_LENGTH_LIMIT;

  if (isLocalHelper) for (const use of usesOf(node)) walker.follow(use, flow, scope);
  else if (isFetcherMethod) walker.follow(node.parent, wrapped(flow, `.${name!}`), scope);
  else if (isUsedInPlace) walker.follow(node, flow, scope);
  else if (needsSearchForCallers)
    for (const use of walker.evaluator.referencesTo(node) ?? []) walker.follow(use, flow, scope);
}
