// The properties that code reads from the body of a failure.
import { firstResult, groupBy } from '../../../common/collections.js';
import { pathText } from '../../../compare/view.js';
import type { Operation, Response } from '../../../model/api.js';
import { sameType } from '../../../model/type-tree.js';
import type { TypeNode } from '../../../model/types.js';
import { jsonAmong, partAt } from '../../flow/declared.js';
import type { Read } from '../../flow/flow.js';
import { guardsOf, truthOf } from '../../source/guards.js';
import { lastName, outermost, usesOf } from '../../source/scopes.js';
import { contains, isCall } from '../../source/script.js';
import { ALL_STATUSES, numberAt, truthOfComparison } from '../../source/statuses.js';
import { choosesAnOperand } from '../../values/holds.js';
import type { MissingRead } from './reads.js';

import ts = require('typescript');

const FAILURES = ALL_STATUSES.filter((status) => status >= 400);

/** The statuses of failures under which a place is reached, by the tests of anything that is called `status`. */
function statusesAt(place: ts.Node): number[] {
  const guards = guardsOf(place);
  return FAILURES.filter((status) => {
    const read = (node: ts.Expression): number | undefined =>
      lastName(node) === 'status' && !isCall(node) ? status : undefined;
    return guards.every(({ test, cases, holds }) => {
      const isListed = read(test) === undefined ? undefined : cases?.some((each) => numberAt(each, read) === status);
      const truth = cases ? isListed : truthOf(test, (part) => truthOfComparison(part, read));
      return truth === undefined || truth === holds;
    });
  });
}

function responseFor({ responses }: Operation, status: number): Response | undefined {
  const keys = [String(status), `${String(status)[0]}XX`, 'default'];
  return firstResult(keys, (key) => responses.find((each) => each.status === key));
}

/** The body that a place gets, if the failures that lead there all have one schema. */
function bodyAt(place: ts.Node, operation: Operation): TypeNode | undefined {
  const responses = new Set(statusesAt(place).flatMap((status) => responseFor(operation, status) ?? []));
  const [first, ...others] = Array.from(responses, ({ content }) => jsonAmong(content));
  return first && others.every((each) => each && sameType(each, first)) ? first : undefined;
}

/** The whole of `a ?? b ?? c`, for any of its operands. */
const choiceAround = (node: ts.Node): ts.Node =>
  ts.isBinaryExpression(node.parent) && choosesAnOperand(node.parent) ? choiceAround(node.parent) : node;

/** After `if (body.message)` the code is ready for a failure that lacks it. A document seldom lists every failure. */
function isTestedFor(read: ts.Node): boolean {
  const isCondition = (node: ts.Node): boolean =>
    (ts.isIfStatement(node.parent) && node.parent.expression === node) ||
    (ts.isConditionalExpression(node.parent) && node.parent.condition === node);
  const isInCondition = (use: ts.Node): boolean =>
    ts.findAncestor(use, (node) => (ts.isStatement(node) ? 'quit' : isCondition(node))) !== undefined;
  const { parent } = outermost(read);
  const variable = ts.isBindingElement(read) ? read : ts.isVariableDeclaration(parent) ? parent : undefined;
  const uses = variable ? usesOf(variable) : [read];
  return uses.some(isInCondition) || guardsOf(read).some(({ test }) => test.getText().includes(read.getText()));
}

export function missingFailureReadsOf(reads: readonly Read[], operation: Operation): MissingRead[] {
  const all = reads
    .filter(({ flow, isShared, isAsList }) => flow.outcome === 'failure' && !flow.isMixed && !isShared && !isAsList)
    .flatMap(({ node, flow }) => {
      const body = bodyAt(node, operation);
      return body ? { node, depth: flow.path.length, lacking: partAt([body], flow.path).lacking } : [];
    });
  // `body.detail ?? body.message` is ready for a failure that some proxy sends, too.
  const hasFittingChoice = (node: ts.Node): boolean =>
    all.some((other) => !other.lacking && !contains(node, other.node) && contains(choiceAround(node), other.node));
  const missing = all.flatMap(({ node, depth, lacking }): MissingRead | [] => {
    const lacksLastStep = lacking?.length === depth;
    if (!lacksLastStep || hasFittingChoice(node) || isTestedFor(node)) return [];
    const at = ts.isPropertyAccessExpression(node) ? node.name : node;
    return { at, property: pathText(lacking), problem: `reads ${pathText(lacking)}, which is not` };
  });
  return Array.from(groupBy(missing, ({ property }) => property).values(), ([first]) => first!);
}
