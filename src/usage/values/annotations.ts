import { isNullish, keyOf } from '../source/scopes.js';
import { collectionOr } from './builtins.js';
import {
  ANYTHING,
  asPossible,
  distinct,
  mapValues,
  textValue,
  type Evaluation,
  type Value,
  type Values,
} from './value.js';

import ts = require('typescript');

/** What a value of a written type is. */
export function valuesOfType(type: ts.TypeNode, evaluation: Evaluation): Values {
  if (ts.isLiteralTypeNode(type) && ts.isStringLiteral(type.literal)) return asPossible(textValue(type.literal.text));
  if (ts.isUnionTypeNode(type))
    return distinct(type.types.filter((each) => !isNullish(each)).flatMap((each) => evaluation.ofType(each)));
  if (ts.isTypeLiteralNode(type)) return [{ kind: 'shape', node: type }];
  if (ts.isTypeQueryNode(type))
    return mapValues(evaluation.named(type.exprName), (value) => (value.kind === 'client' ? [value] : ANYTHING));
  if (!ts.isTypeReferenceNode(type)) return ANYTHING;
  return mapValues(evaluation.named(type.typeName), (value) => {
    if (value.kind === 'alias') return evaluation.ofType(value.node.type);
    if (value.kind === 'class') return [{ ...value, kind: 'instance' }];
    // A client's package has other types too, such as that of its options.
    if (value.kind === 'client') return value.member === '' ? [{ ...value, isInjected: true }] : ANYTHING;
    if (value.kind === 'external')
      return evaluation.libraries.isServer(value.module) ? [value] : collectionOr(value.keys.at(-1));
    return value.kind === 'text' || value.kind === 'shape' ? [value] : ANYTHING;
  });
}

/** Whether a type of the project, with those that it extends, is seen to have no property of some name. */
export function lacksMember(value: Value, key: string, evaluation: Evaluation, seen: readonly ts.Node[] = []): boolean {
  if (value.kind !== 'shape' || seen.includes(value.node)) return false;
  const { node } = value;
  if (node.members.some(({ name }) => keyOf(name) === undefined || keyOf(name) === key)) return false;
  const parents = ts.isInterfaceDeclaration(node) ? (node.heritageClauses?.[0]?.types ?? []) : [];
  return parents.every(
    ({ expression }) =>
      ts.isIdentifier(expression) &&
      evaluation.named(expression).every((parent) => lacksMember(parent, key, evaluation, [...seen, node])),
  );
}
