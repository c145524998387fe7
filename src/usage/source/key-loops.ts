// The loops by which an app's own serializer writes each key of an object into a query or a form.
import { guardsOf } from './guards.js';
import {
  assignmentsTo,
  declarationOf,
  isFunctionNode,
  isVariable,
  lastName,
  returnsOf,
  unwrapped,
  usesOf,
} from './scopes.js';
import { contains } from './script.js';

import ts = require('typescript');

/** Whether some code compares a key, and so may leave some keys out. `values[key] === undefined` only tests a value. */
const testsKey = (test: ts.Node, key: ts.NamedDeclaration): boolean =>
  usesOf(key).some((use) => contains(test, use) && !ts.isElementAccessExpression(use.parent));

/** The variable for the key: `key` in `(key) => ...` and in `([key, value]) => ...`. */
function keyOfItem(
  item: ts.ParameterDeclaration | ts.VariableDeclaration | undefined,
): ts.NamedDeclaration | undefined {
  const first = item && ts.isArrayBindingPattern(item.name) ? item.name.elements[0] : item;
  return first && isVariable(first) ? first : undefined;
}

/** The `values` of `Object.keys(values)` or `Object.entries(values)`, also after a `filter` on the values. */
function objectListedBy(given: ts.Expression): ts.Expression | undefined {
  const node = unwrapped(given);
  if (!ts.isCallExpression(node) || !ts.isPropertyAccessExpression(node.expression)) return undefined;
  const [first] = node.arguments;
  if (/^Object\.(keys|entries)$/.test(node.expression.getText())) return first;
  if (lastName(node) !== 'filter' || !first || !isFunctionNode(first)) return undefined;
  const key = keyOfItem(first.parameters[0]);
  return key && testsKey(first.body, key) ? undefined : objectListedBy(node.expression.expression);
}

/** The object over whose keys a variable runs, in a `for` loop or in the callback of `forEach` or `map`. */
function objectOfKey(given: ts.Expression | undefined): ts.Expression | undefined {
  const node = given && unwrapped(given);
  if (node && ts.isCallExpression(node) && lastName(node) === 'encodeURIComponent')
    return objectOfKey(node.arguments[0]);
  const key = node && ts.isIdentifier(node) ? declarationOf(node.text, node) : undefined;
  if (!key || !isVariable(key) || assignmentsTo(key).length > 0) return undefined;
  const item = ts.isBindingElement(key) ? key.parent.parent : key;
  if (ts.isBindingElement(item) || keyOfItem(item) !== key) return undefined;
  const loop = item.parent.parent;
  if (guardsOf(node!, loop).some(({ test }) => testsKey(test, key))) return undefined;
  if (ts.isForInStatement(loop)) return loop.expression;
  if (ts.isForOfStatement(loop)) return objectListedBy(loop.expression);
  const isCallback = ts.isCallExpression(loop) && ts.isPropertyAccessExpression(loop.expression);
  return isCallback ? objectListedBy(loop.expression.expression) : undefined;
}

/** The `values` whose keys a call such as `search.append(key, values[key])` copies. */
export const objectCopiedBy = (call: ts.Node | undefined): ts.Expression | undefined =>
  call && ts.isCallExpression(call) ? objectOfKey(call.arguments[0]) : undefined;

/** The `values` of ``Object.keys(values).map((key) => `${key}=${values[key]}`).join('&')``. */
export function objectJoinedBy({ expression, arguments: given }: ts.CallExpression): ts.Expression | undefined {
  const joinsPairs =
    lastName(expression) === 'join' && given[0] && ts.isStringLiteralLike(given[0]) && given[0].text === '&';
  const mapping = joinsPairs && ts.isPropertyAccessExpression(expression) ? expression.expression : undefined;
  const callback = mapping && ts.isCallExpression(mapping) ? mapping.arguments[0] : undefined;
  const [pair, other] = callback && isFunctionNode(callback) ? returnsOf(callback) : [];
  if (!pair || other || !ts.isTemplateExpression(pair) || pair.head.text !== '') return undefined;
  const [first] = pair.templateSpans;
  return first!.literal.text === '=' ? objectOfKey(first!.expression) : undefined;
}
