import { append, remember } from '../../common/collections.js';
import type { Codebase } from '../source/codebase.js';
import { identifiersNamed, isReference, keyOf, outermost, usesOf, type FunctionNode } from '../source/scopes.js';
import { ofKind, type Evaluation } from './value.js';

import ts = require('typescript');

/** The name of a function, or of the variable or property that holds it. */
export const nameOfFunction = (node: FunctionNode): string | undefined =>
  keyOf(node.name ?? (outermost(node).parent as ts.NamedDeclaration).name);

/** The expressions in which a name is read: itself, the property that it names, or the uses of its import. */
function expressionsOf(name: ts.Identifier): ts.Expression[] {
  const { parent } = name;
  if (ts.isPropertyAccessExpression(parent) && parent.name === name) return [parent];
  if (ts.isImportSpecifier(parent) && parent.propertyName === name) return usesOf(parent);
  return isReference(name) ? [name] : [];
}

/** Finds where the project uses a function: by its name first, and then by what each such name stands for. */
export class References {
  private readonly byName = new Map<string, Map<FunctionNode, ts.Expression[]>>();

  constructor(
    private readonly evaluation: Evaluation,
    private readonly codebase: Codebase,
  ) {}

  to(node: FunctionNode): ts.Expression[] {
    const name = nameOfFunction(node);
    return (name && remember(this.byName, name, () => this.find(name)).get(node)) || [];
  }

  private find(name: string): Map<FunctionNode, ts.Expression[]> {
    const found = new Map<FunctionNode, ts.Expression[]>();
    // Evaluating a use can ask for the uses of the same name again, so the unfinished result is stored first.
    this.byName.set(name, found);
    for (const script of this.codebase.mentioning(name)) {
      for (const expression of identifiersNamed(script, name).flatMap(expressionsOf))
        for (const { node } of ofKind(this.evaluation.evaluate(expression), 'function'))
          append(found, node, expression);
    }
    return found;
  }
}
