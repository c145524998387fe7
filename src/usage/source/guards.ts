import { remember } from '../../common/collections.js';
import { SideTable } from './side-table.js';

import ts = require('typescript');

/**
 * A condition on the way to a place. Inside `if (ok)` it is `{ test: ok, holds: true }`, and in the `else`, `holds` is
 * false.
 */
export interface Guard {
  test: ts.Expression;
  /** In a `switch`, the condition is that `test` equals one of these. */
  cases?: readonly ts.Expression[];
  holds: boolean;
}

/** Only this many early exits of one block give a guard, which keeps generated code from slowing the scan. */
const MOST_EXITS = 30;
/** For the same reason, a `switch` with more clauses than this gives no guard. */
const MOST_CLAUSES = 100;
/** A test with more levels of `!`, `&&` and `||` than this is not worked out, so that the stack cannot overflow. */
const DEEPEST_TEST = 30;

const exitLists = new SideTable<ts.Node, Guard[]>();

/** Whether what follows a statement never runs after it. */
function exits(node: ts.Statement | undefined): boolean {
  if (!node) return false;
  if (ts.isBlock(node)) return exits(node.statements.at(-1));
  if (ts.isIfStatement(node)) return exits(node.thenStatement) && exits(node.elseStatement);
  return ts.isReturnStatement(node) || ts.isThrowStatement(node) || ts.isBreakOrContinueStatement(node);
}

/** After `if (!response.ok) throw error;`, the test is known to be false. */
function guardsAfter(node: ts.Statement | undefined): Guard[] {
  if (!node || !ts.isIfStatement(node)) return [];
  const test = node.expression;
  if (exits(node.thenStatement)) return [{ test, holds: false }, ...guardsAfter(node.elseStatement)];
  return exits(node.elseStatement) ? [{ test, holds: true }] : [];
}

/**
 * A clause is also reached from those that fall through to it. A `default` is reached if none of the other cases is.
 */
function guardOfClause(clause: ts.CaseOrDefaultClause): Guard {
  const { clauses, parent } = clause.parent;
  const index = clauses.indexOf(clause);
  const first = clauses.findLastIndex((each, at) => at < index && exits(each.statements.at(-1))) + 1;
  const leading = clauses.slice(first, index + 1);
  const holds = !leading.some(ts.isDefaultClause);
  const named = holds ? leading : clauses.filter((each) => !leading.includes(each));
  return { test: parent.expression, cases: named.filter(ts.isCaseClause).map(({ expression }) => expression), holds };
}

function guardsFrom(parent: ts.Node, child: ts.Node): Guard[] {
  if (ts.isIfStatement(parent) && child !== parent.expression)
    return [{ test: parent.expression, holds: child === parent.thenStatement }];
  if (ts.isConditionalExpression(parent) && child !== parent.condition)
    return [{ test: parent.condition, holds: child === parent.whenTrue }];
  if (ts.isBinaryExpression(parent) && child === parent.right) {
    const holds = parent.operatorToken.kind === ts.SyntaxKind.AmpersandAmpersandToken;
    return holds || parent.operatorToken.kind === ts.SyntaxKind.BarBarToken ? [{ test: parent.left, holds }] : [];
  }
  if (ts.isCaseBlock(parent))
    return parent.clauses.length > MOST_CLAUSES ? [] : [guardOfClause(child as ts.CaseOrDefaultClause)];
  if (!('statements' in parent)) return [];
  const all = remember(exitLists, parent, () =>
    (parent as ts.Block).statements.flatMap(guardsAfter).slice(0, MOST_EXITS),
  );
  return all.filter(({ test }) => test.end <= child.pos);
}

/** The conditions on the way from `top` to a place inside it. */
export function guardsOf(node: ts.Node, top?: ts.Node): Guard[] {
  const guards: Guard[] = [];
  for (let child = node; child !== top && child.parent; child = child.parent)
    guards.push(...guardsFrom(child.parent, child));
  return guards;
}

/** Works out `!`, `&&` and `||` over what `truthOfPart` says. It gives `undefined` if it cannot tell. */
export function truthOf(
  node: ts.Expression,
  truthOfPart: (part: ts.Expression) => boolean | undefined,
  depth = 0,
): boolean | undefined {
  const inner = (each: ts.Expression): boolean | undefined =>
    depth > DEEPEST_TEST ? undefined : truthOf(each, truthOfPart, depth + 1);
  if (ts.isParenthesizedExpression(node)) return inner(node.expression);
  if (ts.isPrefixUnaryExpression(node) && node.operator === ts.SyntaxKind.ExclamationToken) {
    const truth = inner(node.operand);
    return truth === undefined ? undefined : !truth;
  }
  if (!ts.isBinaryExpression(node)) return truthOfPart(node);
  // One true side decides `||`, and one false side decides `&&`.
  const decisive = node.operatorToken.kind === ts.SyntaxKind.BarBarToken;
  if (!decisive && node.operatorToken.kind !== ts.SyntaxKind.AmpersandAmpersandToken) return truthOfPart(node);
  const sides = [inner(node.left), inner(node.right)];
  return sides.includes(decisive) ? decisive : sides.includes(undefined) ? undefined : !decisive;
}
