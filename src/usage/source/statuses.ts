import { STATUS_CODES } from 'node:http';
import { truthOf } from './guards.js';
import { declarationOf, lastName, returnsOf, unwrapped, type FunctionNode } from './scopes.js';

import ts = require('typescript');

/** A final response has a status from 200 to 599. */
export const ALL_STATUSES: readonly number[] = Array.from({ length: 400 }, (_, index) => 200 + index);

export const isSuccess = (status: number): boolean => status >= 200 && status < 300;

const plainName = (name: string): string => name.toLowerCase().replace(/[^a-z]/g, '');

/** The names that HTTP gives, which axios and Angular write as `NotFound`, and http-status-codes as `NOT_FOUND`. */
const BY_NAME = new Map(Object.entries(STATUS_CODES).map(([status, name = '']) => [plainName(name), Number(status)]));

const { SyntaxKind } = ts;
const COMPARISONS: Partial<Record<ts.SyntaxKind, (a: number, b: number) => boolean>> = {
  [SyntaxKind.EqualsEqualsEqualsToken]: (a, b) => a === b,
  [SyntaxKind.EqualsEqualsToken]: (a, b) => a === b,
  [SyntaxKind.ExclamationEqualsEqualsToken]: (a, b) => a !== b,
  [SyntaxKind.ExclamationEqualsToken]: (a, b) => a !== b,
  [SyntaxKind.LessThanToken]: (a, b) => a < b,
  [SyntaxKind.LessThanEqualsToken]: (a, b) => a <= b,
  [SyntaxKind.GreaterThanToken]: (a, b) => a > b,
  [SyntaxKind.GreaterThanEqualsToken]: (a, b) => a >= b,
};

/** Gives the status that is being tried, for an expression that stands for it, such as `response.status`. */
export type StatusReader = (node: ts.Expression) => number | undefined;

/** The number that an expression is: the status, a literal, or a member of an enum such as `HttpStatusCode.Gone`. */
export function numberAt(given: ts.Expression, read: StatusReader): number | undefined {
  const node = unwrapped(given);
  if (ts.isNumericLiteral(node)) return Number(node.text);
  const name = ts.isPropertyAccessExpression(node) && /status/i.test(lastName(node.expression)) ? node.name.text : '';
  return read(node) ?? BY_NAME.get(plainName(name));
}

/** The truth of `status >= 400` and its like. */
export function truthOfComparison(node: ts.Expression, read: StatusReader): boolean | undefined {
  if (!ts.isBinaryExpression(node)) return undefined;
  const [left, right] = [numberAt(node.left, read), numberAt(node.right, read)];
  return left === undefined || right === undefined ? undefined : COMPARISONS[node.operatorToken.kind]?.(left, right);
}

/** Whether a function that judges a status, such as `validateStatus`, may say yes to a failure. */
export function mayAcceptFailure(node: FunctionNode): boolean {
  const isParameter = (each: ts.Expression): boolean =>
    ts.isIdentifier(each) && declarationOf(each.text, each) === node.parameters[0];
  const mayAccept = (status: number): boolean => {
    const read: StatusReader = (each) => (isParameter(each) ? status : undefined);
    return returnsOf(node).some((result) => truthOf(result, (part) => truthOfComparison(part, read)) !== false);
  };
  return ALL_STATUSES.filter((status) => !isSuccess(status)).some(mayAccept);
}
