import { keyOf } from '../source/scopes.js';
import { eachNode } from '../source/script.js';
import type { Evaluation, Values } from '../values/value.js';

import ts = require('typescript');

/** A chain of aliases is followed this far, which also ends a cycle. */
const MOST_ALIASES = 3;

/** Whether a type names a generated one, itself or by a plain alias. */
export function isGenerated(type: ts.TypeNode, evaluation: Evaluation, depth = 0): boolean {
  const valuesAt = (node: ts.Node): Values => {
    if (ts.isImportTypeNode(node) && ts.isLiteralTypeNode(node.argument))
      return evaluation.required(keyOf(node.argument.literal) ?? '', node);
    return ts.isTypeReferenceNode(node) ? evaluation.named(node.typeName) : [];
  };
  let result = false;
  eachNode(type, (node) => {
    const [value] = valuesAt(node);
    const isAlias = value?.kind === 'alias' && depth < MOST_ALIASES && !ts.isTypeLiteralNode(value.node.type);
    result ||= value?.kind === 'generated' || (isAlias && isGenerated(value.node.type, evaluation, depth + 1));
  });
  return result;
}
