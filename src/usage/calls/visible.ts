import { OPEN } from '../../routes/patterns.js';
import { declarationOf, keyOf, lastName } from '../source/scopes.js';
import type { Call } from '../source/script.js';
import { membersNamed } from '../values/objects.js';
import type { Evaluation } from '../values/value.js';

import ts = require('typescript');

export interface VisibleUrl {
  /** With `OPEN` for a `string`. That of `buildUrl` is empty, and one that is a `string` as a whole has none. */
  text?: string;
  /** The initializers that were taken to have `as const`. */
  assumed: ts.Expression[];
}

/** The initializer of a constant without a type, in this file or in the one that it is imported from. */
function initializerOf(node: ts.Identifier, evaluation: Evaluation): ts.Expression | undefined {
  let declaration = declarationOf(node.text, node);
  if (declaration && ts.isImportSpecifier(declaration)) {
    const [module] = evaluation.required(keyOf(declaration.parent.parent.parent.moduleSpecifier) ?? '', node);
    declaration =
      module?.kind === 'module'
        ? declarationOf((declaration.propertyName ?? declaration.name).text, module.node)
        : undefined;
  }
  const variable = declaration && ts.isVariableDeclaration(declaration) ? declaration : undefined;
  return variable && !variable.type && variable.parent.flags & ts.NodeFlags.Const ? variable.initializer : undefined;
}

const withoutAsConst = (node: ts.Expression): ts.Expression =>
  ts.isAsExpression(node) && ts.isConstTypeReference(node.type) ? node.expression : node;

/** A call's URL as the compiler sees it, or with `assumesConst` as it would if the constants in it had `as const`. */
export function visibleUrl(call: Call, evaluation: Evaluation, assumesConst = false): VisibleUrl {
  const assumed: ts.Expression[] = [];
  /** A template or an object loses its text in a constant, unless it has `as const`. */
  const keptIn = (name: ts.Expression): ts.Expression | undefined => {
    const initializer = ts.isIdentifier(name) ? initializerOf(name, evaluation) : undefined;
    const needsConst =
      initializer && (ts.isTemplateExpression(initializer) || ts.isObjectLiteralExpression(initializer));
    if (needsConst && assumesConst) assumed.push(initializer);
    return initializer && (!needsConst || assumesConst) ? withoutAsConst(initializer) : undefined;
  };
  const textOf = (node: ts.Expression | undefined, depth: number): string | undefined => {
    if (!node || depth > 6) return undefined;
    if (ts.isStringLiteralLike(node)) return node.text;
    if (ts.isTemplateExpression(node))
      return (
        node.head.text +
        node.templateSpans
          .map(({ expression, literal }) => (textOf(expression, depth + 1) ?? OPEN) + literal.text)
          .join('')
      );
    if (!ts.isPropertyAccessExpression(node)) return textOf(keptIn(node), depth + 1);
    const holder = keptIn(node.expression);
    const property =
      holder && ts.isObjectLiteralExpression(holder) ? membersNamed(holder.properties, node.name.text)[0] : undefined;
    const text = property && ts.isPropertyAssignment(property) ? textOf(property.initializer, depth + 1) : undefined;
    if (text === undefined && holder === assumed.at(-1)) assumed.pop();
    return text;
  };
  const url = call.arguments?.[0];
  return {
    text: url && ts.isCallExpression(url) && lastName(url.expression) === 'buildUrl' ? '' : textOf(url, 0),
    assumed,
  };
}
