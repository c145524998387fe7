import { keyOf, outermost, usesOf } from '../source/scopes.js';
import { isCall } from '../source/script.js';
import { isAbsent, type Evaluation, type Value, type Values } from './value.js';

import ts = require('typescript');

/** The keys of a query or of an object, as far as the source shows them. */
export interface Keys {
  names: readonly string[];
  /** Whether there can be no others. */
  isComplete: boolean;
}

export const NO_KEYS: Keys = { names: [], isComplete: true };
export const UNSEEN_KEYS: Keys = { names: [], isComplete: false };

export const allKeys = (lists: readonly Keys[]): Keys => ({
  names: [...new Set(lists.flatMap(({ names }) => names))],
  isComplete: lists.every(({ isComplete }) => isComplete),
});

/** The uses of the variable that is set to an expression, or nothing if it is kept in some other way. */
function usesOfHolder(node: ts.Expression): ts.Identifier[] | undefined {
  const { parent } = outermost(node);
  if (ts.isPropertyDeclaration(parent) || ts.isBinaryExpression(parent)) return undefined;
  return ts.isVariableDeclaration(parent) ? usesOf(parent) : [];
}

/** What `query.page = 2` and `query.set('page', 2)` add after an object is made. */
export function keysAddedTo(node: ts.Expression): Keys {
  const uses = usesOfHolder(node);
  const names = (uses ?? []).flatMap(({ parent: access }) => {
    if (!ts.isPropertyAccessExpression(access)) return [];
    const { parent, name } = access;
    if (ts.isBinaryExpression(parent) && parent.operatorToken.kind === ts.SyntaxKind.EqualsToken)
      return parent.left === access ? name.text : [];
    const first = isCall(parent) && /^(set|append)$/.test(name.text) ? parent.arguments?.[0] : undefined;
    return first && ts.isStringLiteralLike(first) ? first.text : [];
  });
  // With one use only, that is the request.
  return { names, isComplete: uses !== undefined && uses.length <= 1 };
}

/** `delete draft.id` takes away a key that the object was made with. */
const mayLoseKeys = (node: ts.Expression): boolean =>
  !!usesOfHolder(node)?.some((use) => ts.isDeleteExpression(outermost(use).parent.parent));

function keysOfValue(value: Value, evaluation: Evaluation, depth: number): Keys {
  if (value.kind === 'nothing') return NO_KEYS;
  if (value.kind !== 'object' || value.lacks || depth > 8 || mayLoseKeys(value.node)) return UNSEEN_KEYS;
  const written = value.node.properties.map((property): Keys => {
    if (ts.isSpreadAssignment(property))
      return keysOf(evaluation.evaluate(property.expression, value.frame), evaluation, depth + 1);
    const name = keyOf(property.name);
    if (name === undefined) return UNSEEN_KEYS;
    return evaluation.member([value], name).every(isAbsent) ? NO_KEYS : { names: [name], isComplete: true };
  });
  return allKeys([...written, keysAddedTo(value.node)]);
}

/** The keys that any of some objects has. */
export function keysOf(values: Values, evaluation: Evaluation, depth = 0): Keys {
  return allKeys(values.map((value) => keysOfValue(value, evaluation, depth)));
}
