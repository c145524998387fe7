import { OPEN } from '../../routes/patterns.js';
import { declarationOf, keyOf, lastName } from '../source/scopes.js';
import type { Call } from '../source/script.js';
import { membersNamed } from '../values/objects.js';
import type { Evaluation } from '../values/value.js';

import ts = require('typescript');

/** Constants that refer to each other are followed this far, which also ends a cycle. */
const DEEPEST_CONSTANT = 6;

/** What the compiler knows of a URL from its type, which decides whether the generated types can find its operation. */
export interface VisibleUrl {
  /**
   * `` `/books/${id}` `` has `OPEN` in the place of `id`. The text is empty for a call of `buildUrl`, and absent for a URL whose type is plain `string`.
   */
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
  // The type of a constant keeps the text of a template, or of an object's properties, only under `as const`.
  const literalInitializerOf = (name: ts.Expression): ts.Expression | undefined => {
    const initializer = ts.isIdentifier(name) ? initializerOf(name, evaluation) : undefined;
    const needsConst =
      initializer && (ts.isTemplateExpression(initializer) || ts.isObjectLiteralExpression(initializer));
    if (needsConst && assumesConst) assumed.push(initializer);
    return initializer && (!needsConst || assumesConst) ? withoutAsConst(initializer) : undefined;
  };
  const textOf = (node: ts.Expression | undefined, depth: number): string | undefined => {
    if (!node || depth > DEEPEST_CONSTANT) return undefined;
    if (ts.isStringLiteralLike(node)) return node.text;
    if (ts.isTemplateExpression(node))
      return (
        node.head.text +
        node.templateSpans
          .map(({ expression, literal }) => (textOf(expression, depth + 1) ?? OPEN) + literal.text)
          .join('')
      );
    if (!ts.isPropertyAccessExpression(node)) return textOf(literalInitializerOf(node), depth + 1);
    const holder = literalInitializerOf(node.expression);
    const property =
      holder && ts.isObjectLiteralExpression(holder) ? membersNamed(holder.properties, node.name.text)[0] : undefined;
    const text = property && ts.isPropertyAssignment(property) ? textOf(property.initializer, depth + 1) : undefined;
    // If the property has no known text, `as const` on its object would not help.
    if (text === undefined && holder === assumed.at(-1)) assumed.pop();
    return text;
  };
  const url = call.arguments?.[0];
  return {
    text: url && ts.isCallExpression(url) && lastName(url.expression) === 'buildUrl' ? '' : textOf(url, 0),
    assumed,
  };
}
