import type { ModuleResolver } from '../source/resolver.js';
import { declarationOf, hasModifier, isFunctionNode, keyOf, type FunctionNode } from '../source/scopes.js';
import { scriptOf, type Call, type Script } from '../source/script.js';
import { isNamedLikeSender } from './hidden-senders.js';

import ts = require('typescript');

/** Methods of lists, strings, promises and the console, by which nobody names a wrapper. */
const BUILT_IN_METHODS = new Set(
  `map flatMap forEach reduce some every includes indexOf slice splice concat unshift shift pop reverse sort
  trim split substring startsWith endsWith padStart charAt charCodeAt toString toFixed toLowerCase toUpperCase
  keys values entries hasOwnProperty isArray stringify then catch finally log warn`.split(/\s+/),
);

/** The functions that a statement exports, each with its name. */
function exportedFunctions(node: ts.Statement): [string | undefined, ts.Node | undefined][] {
  if (!hasModifier(node, ts.SyntaxKind.ExportKeyword) || hasModifier(node, ts.SyntaxKind.DefaultKeyword)) return [];
  if (ts.isFunctionDeclaration(node)) return [[keyOf(node.name), node]];
  return ts.isVariableStatement(node)
    ? node.declarationList.declarations.map(({ name, initializer }) => [keyOf(name), initializer])
    : [];
}

/**
 * Most calls, such as `list.map(...)`, send no request. This recognises many of them without evaluating the callee,
 * which is slow.
 */
export class UnrelatedCalls {
  /**
   * For each file, the exported functions that send nothing. Its tree need then not be parsed again for each importer.
   */
  private readonly exports = new Map<string, Set<string | undefined>>();

  constructor(private readonly resolver: ModuleResolver) {}

  noteExports({ file, tree }: Script, maySend: (node: FunctionNode) => boolean): void {
    const notSending = tree.statements
      .flatMap(exportedFunctions)
      .filter(([, node]) => node && isFunctionNode(node) && !maySend(node));
    this.exports.set(file, new Set(notSending.map(([name]) => name)));
  }

  has(call: Call): boolean {
    const { expression } = call;
    if (ts.isPropertyAccessExpression(expression)) return BUILT_IN_METHODS.has(expression.name.text);
    const declaration =
      this.exports.size > 0 && ts.isIdentifier(expression) ? declarationOf(expression.text, expression) : undefined;
    if (!declaration || !ts.isImportSpecifier(declaration) || isNamedLikeSender(call)) return false;
    const { file = '' } = this.resolver.resolve(
      keyOf(declaration.parent.parent.parent.moduleSpecifier) ?? '',
      scriptOf(call).file,
    );
    return !!this.exports.get(file)?.has((declaration.propertyName ?? declaration.name).text);
  }
}
