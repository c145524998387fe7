import { append } from '../../common/collections.js';
import type { Codebase } from '../source/codebase.js';
import {
  enclosingFunction,
  identifiersNamed,
  isReference,
  keyOf,
  outermost,
  usesOf,
  type FunctionNode,
} from '../source/scopes.js';
import { isCallee } from '../source/script.js';
import { ofKind, type Evaluation } from './value.js';

import ts = require('typescript');

/** The name of a function, or of the variable or property that holds it. */
export const nameOfFunction = (node: FunctionNode): string | undefined =>
  keyOf(node.name ?? (outermost(node).parent as ts.NamedDeclaration).name);

/** For the name `f` this gives `f` itself, the access `x.f`, or the uses of `g` after `import { f as g }`. */
function expressionsOf(name: ts.Identifier): ts.Expression[] {
  const { parent } = name;
  if (ts.isPropertyAccessExpression(parent) && parent.name === name) return [parent];
  if (ts.isImportSpecifier(parent) && parent.propertyName === name) return usesOf(parent);
  return isReference(name) ? [name] : [];
}

/** The uses of a function that is not exported and is only ever called. No other file can reach such a function. */
function callsOfLocal(node: FunctionNode): ts.Expression[] | undefined {
  const holder = ts.isFunctionDeclaration(node) ? node : outermost(node).parent;
  const isConstant = ts.isVariableDeclaration(holder) && ts.getCombinedNodeFlags(holder) & ts.NodeFlags.Const;
  if (!ts.isFunctionDeclaration(holder) && !isConstant) return undefined;
  const declaration = holder as ts.FunctionDeclaration | ts.VariableDeclaration;
  const isGlobal = !enclosingFunction(declaration) && !ts.isExternalModule(node.getSourceFile());
  if (isGlobal || ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Export) return undefined;
  const uses = usesOf(declaration);
  return uses.length > 0 && uses.every(isCallee) ? uses : undefined;
}

/** Finds where the project uses a function: by its name first, and then by what each such name stands for. */
export class References {
  /** A name that is in too many files has the entry `undefined`. */
  private readonly byName = new Map<string, Map<FunctionNode, ts.Expression[]> | undefined>();

  constructor(
    private readonly evaluation: Evaluation,
    private readonly codebase: Codebase,
  ) {}

  /** It gives `undefined` if the name is in too many files to search them. */
  to(node: FunctionNode): ts.Expression[] | undefined {
    const calls = callsOfLocal(node);
    if (calls) return calls;
    const name = nameOfFunction(node);
    if (!name) return [];
    if (!this.byName.has(name)) this.search(name);
    const found = this.byName.get(name);
    return found && (found.get(node) ?? []);
  }

  private search(name: string): void {
    const scripts = this.codebase.naming(name);
    const found = new Map<FunctionNode, ts.Expression[]>();
    // Evaluating a use can ask for the uses of the same name again, so the unfinished result is stored first.
    this.byName.set(name, scripts && found);
    for (const script of scripts ?? []) {
      for (const expression of identifiersNamed(script, name).flatMap(expressionsOf))
        for (const { node } of ofKind(this.evaluation.evaluate(expression), 'function'))
          append(found, node, expression);
    }
  }
}
