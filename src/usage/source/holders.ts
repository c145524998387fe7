// Finds the uses of the things that hold an object: variables, fields and exports.
import type { Codebase } from './codebase.js';
import {
  enclosingFunction,
  hasModifier,
  identifiersNamed,
  isFunctionNode,
  keyOf,
  usesOf,
  type Variable,
} from './scopes.js';
import { contains, eachNode, markupOf, scriptOf, type Script } from './script.js';

import ts = require('typescript');

/** Whether an object literal has `as const` or is frozen, so that nothing can change it. */
export function isFrozen(literal: ts.Node): boolean {
  const { parent } = literal;
  if (ts.isAsExpression(parent) && ts.isConstTypeReference(parent.type)) return true;
  if (ts.isCallExpression(parent)) return parent.expression.getText() === 'Object.freeze';
  return ts.isPropertyAssignment(parent)
    ? isFrozen(parent.parent)
    : ts.isSatisfiesExpression(parent) && isFrozen(parent);
}

/** Each `this` in the methods of an object literal. */
export function thisExpressionsOf(literal: ts.Node): ts.Node[] {
  const found: ts.Node[] = [];
  const methods = ts.isObjectLiteralExpression(literal)
    ? literal.properties.map((each) => (ts.isPropertyAssignment(each) ? each.initializer : each))
    : [];
  for (const method of methods.filter((each) => isFunctionNode(each) && !ts.isArrowFunction(each)))
    eachNode(method, (node) => node.kind === ts.SyntaxKind.ThisKeyword && found.push(node));
  return found;
}

/** Whether a use runs at most once for each value of its variable: it is in the same function, and in no inner loop. */
export function runsOnceAfter(variable: Variable, use: ts.Node): boolean {
  const loop = ts.findAncestor(use, (node) => ts.isIterationStatement(node, false));
  return (
    enclosingFunction(use) === enclosingFunction(variable) &&
    !isExported(variable) &&
    (!loop || contains(loop, variable))
  );
}

export const isExported = (variable: Variable): boolean =>
  !!(ts.getCombinedModifierFlags(variable) & ts.ModifierFlags.Export);

/** Whether the markup of a component names a variable that stands at the top of its script. */
export function isNamedInMarkup(variable: Variable): boolean {
  const script = scriptOf(variable);
  return script.isComponent && !enclosingFunction(variable) && markupOf(script).includes(keyOf(variable.name) ?? '');
}

/**
 * The uses of a private field of the enclosing class. For any other field it gives `undefined`, since any file may use
 * that.
 */
export function usesOfField(name: string | undefined, place: ts.Node): ts.Node[] | undefined {
  const field = ts.findAncestor(place, ts.isClassLike)?.members.find((member) => keyOf(member.name) === name);
  if (!name || !field || !hasModifier(field, ts.SyntaxKind.PrivateKeyword)) return undefined;
  return identifiersNamed(scriptOf(place), name).flatMap(({ parent }) =>
    ts.isPropertyAccessExpression(parent) ? parent : [],
  );
}

/** The expressions by which a file uses one export of a module that it imports. */
function usesThrough(statement: ts.ImportDeclaration, name: string): ts.Node[] {
  const clause = statement.importClause;
  const bindings = clause?.namedBindings;
  if (bindings && ts.isNamespaceImport(bindings))
    return usesOf(bindings).flatMap(({ parent }) =>
      ts.isPropertyAccessExpression(parent) && parent.name.text === name ? parent : [],
    );
  const named = bindings?.elements.filter((each) => (each.propertyName ?? each.name).text === name) ?? [];
  return [...named, ...(name === 'default' && clause?.name ? [clause] : [])].flatMap((each) => usesOf(each));
}

/** The uses of an export in the other files of the project, also through files that export it again. */
export function usesOfExport(name: string, home: Script, codebase: Codebase): ts.Node[] {
  const exports = new Map([[`${home.file} ${name}`, { file: home.file, name }]]);
  const uses: ts.Node[] = [];
  for (const exported of exports.values()) {
    for (const statement of codebase.importsOf(exported.file)) {
      if (ts.isImportDeclaration(statement)) {
        uses.push(...usesThrough(statement, exported.name));
        continue;
      }
      const { file } = scriptOf(statement);
      const clause = statement.exportClause;
      const listed =
        clause && ts.isNamedExports(clause)
          ? clause.elements.filter((each) => (each.propertyName ?? each.name).text === exported.name)
          : [];
      for (const again of clause ? listed.map((each) => each.name.text) : [exported.name])
        exports.set(`${file} ${again}`, { file, name: again });
    }
  }
  return uses;
}
