import { truthOf } from './guards.js';
import { declarationOf, lastName, returnsOf, unwrapped, type FunctionNode } from './scopes.js';

import ts = require('typescript');

/** A test is tried with each of these, which stand for all statuses. */
export const SAMPLE_STATUSES = [
  200, 201, 202, 204, 206, 299, 301, 302, 304, 400, 401, 403, 404, 409, 422, 429, 499, 500, 503,
];

export const isSuccess = (status: number): boolean => status >= 200 && status < 300;

/** As the enums of axios, Angular and http-status-codes name them, in any case. */
const NAMED: Record<string, number> = {
  ok: 200,
  created: 201,
  accepted: 202,
  nocontent: 204,
  badrequest: 400,
  unauthorized: 401,
  forbidden: 403,
  notfound: 404,
  conflict: 409,
};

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

/** Gives the number that an expression is, if it is the status that is being tried. */
export type StatusReader = (node: ts.Expression) => number | undefined;

export function numberAt(given: ts.Expression, read: StatusReader): number | undefined {
  const node = unwrapped(given);
  if (ts.isNumericLiteral(node)) return Number(node.text);
  const name = ts.isPropertyAccessExpression(node) && /status/i.test(lastName(node.expression)) ? node.name.text : '';
  return read(node) ?? NAMED[name.toLowerCase().replaceAll('_', '')];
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
  return SAMPLE_STATUSES.filter((status) => !isSuccess(status)).some((status) =>
    returnsOf(node).some(
      (result) =>
        truthOf(result, (part) => truthOfComparison(part, (each) => (isParameter(each) ? status : undefined))) !==
        false,
    ),
  );
}
