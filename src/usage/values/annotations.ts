import { isNullish } from '../source/scopes.js';
import { collectionOr } from './builtins.js';
import { isServerPackage } from './clients.js';
import { ANYTHING, distinct, doubted, mapValues, textValue, type Values } from './value.js';

import ts = require('typescript');

/** What a value of a written type is. `named` follows the name of a type. */
export function valuesOfType(type: ts.TypeNode | undefined, named: (name: ts.EntityName) => Values): Values {
  if (!type) return ANYTHING;
  if (ts.isLiteralTypeNode(type) && ts.isStringLiteral(type.literal)) return doubted(textValue(type.literal.text));
  if (ts.isUnionTypeNode(type))
    return distinct(type.types.filter((each) => !isNullish(each)).flatMap((each) => valuesOfType(each, named)));
  if (ts.isTypeLiteralNode(type)) return [{ kind: 'shape', node: type }];
  if (!ts.isTypeReferenceNode(type)) return ANYTHING;
  return mapValues(named(type.typeName), (value) => {
    if (value.kind === 'class') return [{ ...value, kind: 'instance' }];
    if (value.kind === 'client') return [{ ...value, isInjected: true }];
    if (value.kind === 'external') return isServerPackage(value.module) ? [value] : collectionOr(value.keys.at(-1));
    return value.kind === 'text' || value.kind === 'shape' ? [value] : ANYTHING;
  });
}
