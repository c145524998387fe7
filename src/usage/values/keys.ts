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

/** The `page` of `query.page = 2` and of `query.set('page', 2)`. */
function keySetBy(access: ts.Node): string | [] {
  if (!ts.isPropertyAccessExpression(access)) return [];
  const { parent, name } = access;
  if (ts.isBinaryExpression(parent) && parent.operatorToken.kind === ts.SyntaxKind.EqualsToken)
    return parent.left === access ? name.text : [];
  const first = isCall(parent) && /^(set|append)$/.test(name.text) ? parent.arguments?.[0] : undefined;
  return first && ts.isStringLiteralLike(first) ? first.text : [];
}

/** The keys that are set after an object is made. */
export function keysAddedTo(node: ts.Expression): Keys {
  const uses = usesOfHolder(node);
  const names = (uses ?? []).flatMap(({ parent }) => keySetBy(parent));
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

/** The keys that any of some objects has. A choice of whole objects may go with a choice of operations, so there only the shared keys count. */
export function keysOf(values: Values, evaluation: Evaluation, depth = 0): Keys {
  const lists = values.map((value) => keysOfValue(value, evaluation, depth));
  const filled = lists.filter(({ names }) => names.length > 0);
  if (depth > 0 || filled.length < 2) return allKeys(lists);
  return {
    names: filled[0]!.names.filter((name) => filled.every(({ names }) => names.includes(name))),
    isComplete: false,
  };
}

/** The keys that `url.searchParams.set('page', 2)` adds to a `URL`. */
export const searchParamsSetOn = (node: ts.Expression): string[] =>
  (usesOfHolder(node) ?? []).flatMap(({ parent }) =>
    ts.isPropertyAccessExpression(parent) && parent.name.text === 'searchParams' ? keySetBy(parent.parent) : [],
  );
