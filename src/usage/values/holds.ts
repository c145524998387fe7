// `changes.ts` follows an object through the code. These helpers say how an expression is related to that object, and
// what the syntax around the expression does with it.
import { keyOf, unwrapped } from '../source/scopes.js';
import type { Call } from '../source/script.js';
import { ANY_KEY } from './value.js';

import ts = require('typescript');

/** How the value of an expression is related to the object that is followed. */
export interface Relation {
  /** The value is this part of the object: `['params']` for `config.params`. */
  part: readonly string[];
  /** The value has the object under these keys: `['body']` for `{ body }`. */
  under: readonly string[];
  /** The calls through which the object has come into the present function, the last one first. */
  calls: readonly Call[];
  /** No later code can read the object by any variable that has held it, so a change from here on is seen by nobody. */
  isLastUse: boolean;
}

export const THE_OBJECT_ITSELF: Relation = { part: [], under: [], calls: [], isLastUse: true };

export const isSameKey = (a: string, b: string | undefined): boolean => a === b || a === ANY_KEY || b === ANY_KEY;

export function keyAt(access: ts.AccessExpression): string {
  if (ts.isPropertyAccessExpression(access)) return access.name.text;
  return ts.isLiteralExpression(access.argumentExpression) ? access.argumentExpression.text : ANY_KEY;
}

/** How a property of a value is related to the object, or nothing if it has nothing to do with it. */
export function relationOfProperty(relation: Relation, key: string): Relation | undefined {
  if (relation.under.length === 0) return { ...relation, part: [...relation.part, key] };
  return isSameKey(key, relation.under[0]) ? { ...relation, under: relation.under.slice(1) } : undefined;
}

/** Whether an expression has the same value as its operand, such as `(a)`, `await a` and `a as B`. */
export const keepsValue = (node: ts.Node): boolean =>
  ts.isParenthesizedExpression(node) ||
  ts.isAwaitExpression(node) ||
  ts.isNonNullExpression(node) ||
  ts.isAssertionExpression(node) ||
  ts.isSatisfiesExpression(node);

/** Whether a use only reads a value, as a test, a template or a type does. */
export const onlyReads = (parent: ts.Node): boolean =>
  ts.isStatement(parent) ||
  ts.isTemplateSpan(parent) ||
  ts.isPrefixUnaryExpression(parent) ||
  ts.isTypeOfExpression(parent) ||
  ts.isVoidExpression(parent) ||
  ts.isTypeNode(parent) ||
  ts.isQualifiedName(parent) ||
  ts.isComputedPropertyName(parent) ||
  ts.isCaseClause(parent);

export const isIncrement = (node: ts.Node): boolean =>
  (ts.isPrefixUnaryExpression(node) || ts.isPostfixUnaryExpression(node)) &&
  (node.operator === ts.SyntaxKind.PlusPlusToken || node.operator === ts.SyntaxKind.MinusMinusToken);

/** `a ?? b`, `a || b`, `a && b` and `a, b` give one of their operands. */
export const choosesAnOperand = (node: ts.BinaryExpression): boolean =>
  ['??', '||', '&&', ','].includes(node.operatorToken.getText());

/** Functions of the language that only read what they are given. */
export const READING_FUNCTIONS =
  /^(JSON\.stringify|Object\.(keys|values|entries|fromEntries|hasOwn)|Array\.(isArray|from)|console\.\w+|Promise\.reject|String|Boolean|Number|encodeURI(Component)?|structuredClone|URL|URLSearchParams|Request|Headers)$/;
export const CHANGING_METHODS = new Set('push pop shift unshift splice sort reverse fill clear add'.split(' '));

/** The keys that `Object.assign` takes from one of its arguments. */
export function keysCopiedFrom(given: ts.Expression): string[] {
  const source = unwrapped(given);
  return ts.isObjectLiteralExpression(source) ? source.properties.map(({ name }) => keyOf(name) ?? ANY_KEY) : [ANY_KEY];
}
