// What the other ways out of a function mean for a body that it returns.
import { CASE_CONVERTER } from '../guesses/helpers.js';
import { guardsOf, type Guard } from '../source/guards.js';
import {
  assignmentsTo,
  declarationOf,
  enclosingFunction,
  isFunctionNode,
  lastName,
  returnsOf,
  unwrapped,
  usesOf,
  type FunctionNode,
  type Variable,
} from '../source/scopes.js';
import { contains, eachNode, isCall, type Call } from '../source/script.js';
import type { Value } from '../values/value.js';
import { isOfSuccess, shapeOf, startsWith, type Flow, type Scope } from './flow.js';
import { isInErrorHandling } from './outcomes.js';

import ts = require('typescript');

/** A function with more returns than this is taken to return other values too, which saves reading them all. */
const MOST_RETURNS = 50;
/** `Promise.resolve(value)` and RxJS's `of(value)` only wrap their argument. */
const WRAPS_ARGUMENT = /^(resolve|of)$/;
/** `Promise.reject(error)`, `response.text()` and `console.log(error)` give no JSON. */
const GIVES_NO_JSON = /^(reject|text|blob|arrayBuffer|log|warn|error)$|[tT]hrowError$/;

/** `null`, `true`, `[]`, a rejection and the text of a response are not objects that a written type could stand for. */
export function isEmptyOrFailure(given: ts.Expression): boolean {
  const node = unwrapped(given);
  if (ts.isAwaitExpression(node)) return isEmptyOrFailure(node.expression);
  if (ts.isArrayLiteralExpression(node)) return node.elements.length === 0;
  if (ts.isObjectLiteralExpression(node)) return node.properties.length === 0;
  if (isCall(node)) {
    const name = lastName(node.expression);
    return WRAPS_ARGUMENT.test(name) ? !!node.arguments?.every(isEmptyOrFailure) : GIVES_NO_JSON.test(name);
  }
  if (!ts.isIdentifier(node)) return ts.isToken(node) || ts.isVoidExpression(node);
  const variable = declarationOf(node.text, node);
  const value =
    variable && ts.isVariableDeclaration(variable) && variable.parent.flags & ts.NodeFlags.Const
      ? variable.initializer
      : undefined;
  return (
    /^(undefined|EMPTY)$/.test(node.text) || (!!value && ts.isAwaitExpression(value) && lastName(value) === 'text')
  );
}

/** Whether a handler, such as that of `catch`, may put another object in the place of the body. */
export function mayGiveOtherValue(handler: ts.Expression | undefined): boolean {
  const node = handler && unwrapped(handler);
  return node !== undefined && !(isFunctionNode(node) && returnsOf(node).every(isEmptyOrFailure));
}

/** Whether a handler returns a part of its error, as `(error) => error.response` does. */
export function passesFailure(handler: ts.Expression | undefined): boolean {
  const node = handler && unwrapped(handler);
  if (!node || !isFunctionNode(node) || !node.parameters[0]) return false;
  const isOfError = (given: ts.Expression): boolean => {
    const each = unwrapped(given);
    if (isCall(each)) return WRAPS_ARGUMENT.test(lastName(each.expression)) && !!each.arguments?.some(isOfError);
    if (ts.isPropertyAccessExpression(each)) return isOfError(each.expression);
    const declaration = ts.isIdentifier(each) ? declarationOf(each.text, each) : undefined;
    return declaration !== undefined && contains(node.parameters[0]!, declaration);
  };
  return returnsOf(node).some(isOfError);
}

/** Whether a `new Promise` is resolved with an object at more than one place. */
export function hasOtherOutcomes(promise: ts.NewExpression): boolean {
  const executor = unwrapped(promise.arguments![0]!);
  const givesObject = ({ parent }: ts.Node): boolean => !isCall(parent) || !parent.arguments?.every(isEmptyOrFailure);
  return !isFunctionNode(executor) || usesOf(executor.parameters[0]!).filter(givesObject).length > 1;
}

/** `camelize<T>(body: T): T` gives another value under the same type, so a type that is written before it is for its result. */
export function isHiddenConversion(call: Call, callee: Value, flow: Flow, { isWrapper }: Scope): boolean {
  if (flow.layers.length > 0 || flow.typedAt === undefined || ts.isExpressionStatement(call.parent)) return false;
  const { typeParameters, parameters, type } = callee.kind === 'function' ? callee.node : ({} as Partial<FunctionNode>);
  const keepsType = !!typeParameters && !!type && type.getText() === parameters?.[0]?.type?.getText();
  return keepsType || (!!isWrapper && CASE_CONVERTER.holdsFor(lastName(call.expression)));
}

/** Code under `if (config.responseType === 'blob')` is for a download, so no call for JSON reaches it. */
export function isForDownload(node: ts.Node, top: ts.Node | undefined): boolean {
  const isDownloadWord = (each: ts.Node): boolean =>
    (ts.isStringLiteralLike(each) || ts.isIdentifier(each)) && /^(blob|arraybuffer)$/i.test(each.text);
  return guardsOf(node, top).some(({ test, holds }) => {
    let [mentionsDownload, isNegated] = [false, false];
    eachNode(test, (each) => {
      mentionsDownload ||= isDownloadWord(each);
      isNegated ||= ts.isPrefixUnaryExpression(each) || each.kind === ts.SyntaxKind.ExclamationEqualsEqualsToken;
    });
    return mentionsDownload && holds !== isNegated;
  });
}

/** Whether two flows put different things in one place, as `raw ? response : response.data` does. */
export const conflict = (flows: readonly Flow[]): boolean =>
  flows.some((a) => flows.some((b) => startsWith(a.layers, b.layers) && shapeOf(a) !== shapeOf(b)));

/** Gives what a function returns for a success in JSON, or `undefined` if that is not always the same thing. */
export function resultsOf({ owner, results, escapes }: Scope): Flow[] | undefined {
  const isUsual = (node: ts.Node): boolean => !isInErrorHandling(node, owner) && !isForDownload(node, owner!);
  const usual = results.filter(
    ({ flow, at }) => flow.layers.at(-1) !== 'text' && flow.outcome !== 'failure' && isUsual(at),
  );
  const flows = (usual.length > 0 ? usual : results).map(({ flow }) => flow);
  // In `if (isList) return normalise(body); return body;`, the first result is made from the body by unseen code.
  const isUnfollowedResult = (result: ts.Expression): boolean =>
    !isEmptyOrFailure(result) && isUsual(result) && !results.some(({ at }) => at === result);
  const isMadeFromBody = (result: ts.Expression): boolean =>
    isUnfollowedResult(result) && escapes.some((each) => contains(result, each));
  const successMayEscape = flows.some(isOfSuccess) && escapes.length > 0;
  const returnsConvertedBody = (node: ts.Node | undefined): boolean =>
    !!node && isFunctionNode(node) && returnsOf(node).some(isMadeFromBody);
  const isConverted = successMayEscape && returnsConvertedBody(owner);
  return conflict(flows) || isConverted ? undefined : flows;
}

/** Whether a function may return another object than at this place. */
export function mayReturnOtherValue(result: ts.Expression, node: ts.Node): boolean {
  return (
    isFunctionNode(node) &&
    returnsOf(node).some(
      (other, index) =>
        index > MOST_RETURNS || (other !== result && !isEmptyOrFailure(other) && !isForDownload(other, node)),
    )
  );
}

/** For `await send(url, options)` this gives `send(url`, which is enough to recognise the same request. */
function requestTextOf(given: ts.Expression | undefined): string | undefined {
  const node = given && unwrapped(given);
  if (node && ts.isAwaitExpression(node)) return requestTextOf(node.expression);
  return node && isCall(node) ? `${node.expression.getText()}(${node.arguments?.[0]?.getText()}` : undefined;
}

/** Whether an assignment sends the request again after a look at its result, as in `if (reply.status === 401) reply = await send(url)`. */
export function isRetry(assignment: ts.BinaryExpression, variable: Variable): boolean {
  const request = requestTextOf(variable.initializer);
  const testsResult = ({ test }: Guard): boolean => usesOf(variable).some((use) => contains(test, use));
  return (
    request !== undefined &&
    request === requestTextOf(assignment.right) &&
    guardsOf(assignment, enclosingFunction(variable)).some(testsResult)
  );
}

/** The assignments that give a variable some other object than it began with. */
export const replacementsOf = (variable: Variable): ts.BinaryExpression[] =>
  assignmentsTo(variable).filter((each) => !isEmptyOrFailure(each.right) && !isRetry(each, variable));
