import { isNullish } from '../source/scopes.js';
import { collectionOr } from './builtins.js';
import { isServerPackage } from '../libraries/servers.js';
import { ANYTHING, distinct, asPossible, mapValues, textValue, type Evaluation, type Values } from './value.js';

import ts = require('typescript');

/** What a value of a written type is. */
export function valuesOfType(type: ts.TypeNode, evaluation: Evaluation): Values {
  if (ts.isLiteralTypeNode(type) && ts.isStringLiteral(type.literal)) return asPossible(textValue(type.literal.text));
  if (ts.isUnionTypeNode(type))
    return distinct(type.types.filter((each) => !isNullish(each)).flatMap((each) => evaluation.ofType(each)));
  if (ts.isTypeLiteralNode(type)) return [{ kind: 'shape', node: type }];
  if (!ts.isTypeReferenceNode(type)) return ANYTHING;
  return mapValues(evaluation.named(type.typeName), (value) => {
    if (value.kind === 'alias') return evaluation.ofType(value.node.type);
    if (value.kind === 'class') return [{ ...value, kind: 'instance' }];
    // A client's package has other types too, such as that of its options.
    if (value.kind === 'client') return value.member === '' ? [{ ...value, isInjected: true }] : ANYTHING;
    if (value.kind === 'external') return isServerPackage(value.module) ? [value] : collectionOr(value.keys.at(-1));
    return value.kind === 'text' || value.kind === 'shape' ? [value] : ANYTHING;
  });
}

/** `(page: any) => page.data` as a transform says what it is given, so a lone type argument of its call is for what it returns. */
export const typesItsInput = (transforms: Values): boolean =>
  transforms.some((each) => each.kind === 'function' && each.node.parameters[0]?.type !== undefined);
