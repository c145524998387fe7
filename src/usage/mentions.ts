import { OPEN } from '../routes/patterns.js';
import type { SourceWarning } from './result.js';
import type { Codebase } from './source/codebase.js';
import { keyOf, lastName } from './source/scopes.js';
import { eachNode, isCall, type Script } from './source/script.js';
import type { Evaluator } from './values/evaluator.js';
import { hasKind, type Values } from './values/value.js';

import ts = require('typescript');

/** Matches `import('./api').Book` and `@import { Book } from './api'` in JSDoc, which the scan does not parse. */
const IMPORT_IN_COMMENT = /(?:\bimport\(\s*|@import\b[^'"@]{0,500}\bfrom\s*)['"]([^'"\n]+)['"]/g;
const COMMENT = /\/\*\*[^]*?(?:\*\/|$)/g;
const WORD = /[\p{ID_Continue}$]+/gu;
/** Matches text in quotes that has a slash and no space, such as `'/books/{id}'`. */
const QUOTED_PATH = /['"`]([^'"`\s]*\/[^'"`\s]*)['"`]/g;
/** Matches `apiEndpoints.books.get` and the like. */
const ENDPOINT_CONSTANT = /\bapiEndpoints(\.[\w$]+)+/g;

const isAccess = (node: ts.Node): node is ts.AccessExpression =>
  ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node);

const isImportCall = (node: ts.Node): node is ts.CallExpression =>
  ts.isCallExpression(node) &&
  (node.expression.kind === ts.SyntaxKind.ImportKeyword || lastName(node.expression) === 'require');

/** A URL that is written in a type, as in `DataOf<'/books'>` or `` DataOf<`/books/${number}`> ``. */
function urlInType(node: ts.Node): string | undefined {
  if (ts.isTemplateLiteralTypeNode(node))
    return node.head.text + node.templateSpans.map(({ literal }) => OPEN + literal.text).join('');
  return ts.isLiteralTypeNode(node) && ts.isStringLiteralLike(node.literal) ? node.literal.text : undefined;
}

/**
 * Gathers the generated names and the document's paths that some files mention. A doubtful name counts too, since
 * keeping a type that is not needed does no harm.
 */
export class Mentions {
  readonly names = new Set<string>();
  /** The names of properties and methods. In an object of the type `Handlers`, each such name is an operation. */
  readonly keys = new Set<string>();
  readonly urls = new Set<string>();
  readonly unresolvedImports: SourceWarning[] = [];

  constructor(
    private readonly evaluator: Evaluator,
    private readonly codebase: Codebase,
    private readonly output: string,
    private readonly generatedNames: ReadonlySet<string>,
  ) {}

  add(script: Script): void {
    const nodes: ts.Node[] = [];
    let mayReachOutput = this.addFromComments(script);
    eachNode(script.tree, (node) => {
      mayReachOutput = this.addImport(node) || mayReachOutput;
      nodes.push(node);
    });
    if (!mayReachOutput) return;
    for (const node of nodes) this.addUse(node);
    // A component's markup is not parsed, so its text is searched instead.
    if (script.isComponent) for (const [chain] of script.text.matchAll(ENDPOINT_CONSTANT)) this.names.add(chain);
  }

  /** Notes the generated names among some values, and tells whether it found one or a module that may export one. */
  private note(values: Values): boolean {
    const found = values.flatMap((value) =>
      value.kind === 'generated' && value.output === this.output
        ? value.keys.join('.')
        : (value.kind === 'text' && value.constant) || [],
    );
    for (const name of found) this.names.add(name);
    return found.length > 0 || hasKind(values, 'module');
  }

  private addFromComments({ text, tree }: Script): boolean {
    const comments = text.includes('/**') ? Array.from(text.matchAll(COMMENT), ([comment]) => comment).join('\n') : '';
    const modules = Array.from(comments.matchAll(IMPORT_IN_COMMENT), ([, specifier]) =>
      this.evaluator.required(specifier!, tree),
    );
    if (!modules.some((module) => this.note(module))) return false;
    for (const [word] of comments.matchAll(WORD)) this.names.add(word);
    for (const [, url] of comments.matchAll(QUOTED_PATH)) this.urls.add(url!);
    return true;
  }

  private addImport(node: ts.Node): boolean {
    const { evaluator } = this;
    const from = (specifier: ts.Node | undefined, name: string): boolean => {
      this.addIfUnresolved(specifier, name);
      return this.note(evaluator.member(evaluator.required(keyOf(specifier) ?? '', node), name));
    };
    if (ts.isImportSpecifier(node))
      return from(node.parent.parent.parent.moduleSpecifier, (node.propertyName ?? node.name).text);
    if (ts.isNamespaceImport(node)) return this.note(evaluator.declared(node));
    if (ts.isExportSpecifier(node) && node.parent.parent.moduleSpecifier)
      return from(node.parent.parent.moduleSpecifier, (node.propertyName ?? node.name).text);
    if (ts.isImportTypeNode(node) && node.qualifier && ts.isLiteralTypeNode(node.argument))
      return from(node.argument.literal, node.qualifier.getFirstToken()?.getText() ?? node.qualifier.getText());
    return isImportCall(node) && this.note(evaluator.evaluate(node));
  }

  /**
   * In `import { Book } from '#api'`, an unresolved `#api` may be a bundler's alias of the output, so `Book` is kept.
   */
  private addIfUnresolved(specifier: ts.Node | undefined, name: string): void {
    if (!specifier || !(this.generatedNames.has(name) || name === 'apiEndpoints')) return;
    const text = keyOf(specifier) ?? '';
    if (this.codebase.resolver.resolve(text, specifier.getSourceFile().fileName).file) return;
    this.names.add(name === 'apiEndpoints' ? 'apiEndpoints.*' : name);
    const message = `"${text}" cannot be found, so ${name} is kept in case it is ours. Install that package, or add the alias to the paths of the tsconfig`;
    this.unresolvedImports.push({ ...this.codebase.placeOf(specifier), message });
  }

  private addUse(node: ts.Node): void {
    const { evaluator, names } = this;
    const url = urlInType(node);
    if (url !== undefined) this.urls.add(url);
    // A string may name an operation, as in `Endpoints['/books']`. The URL of a request is left to the survey.
    const isArgument =
      isCall(node.parent ?? node) && lastName((node.parent as ts.CallExpression).expression) !== 'buildUrl';
    if (ts.isStringLiteralLike(node) && !isArgument) names.add(node.text);
    if (ts.isObjectLiteralElement(node) || ts.isClassElement(node) || ts.isPropertyAccessExpression(node))
      this.keys.add(keyOf(node.name) ?? '');

    const isWholeConstant = ts.isIdentifier(node) && node.text === 'apiEndpoints' && isCall(node.parent);
    let values: Values = [];
    if (ts.isQualifiedName(node)) values = evaluator.named(node);
    else if (ts.isBindingElement(node)) values = evaluator.declared(node);
    else if (isAccess(node) || isWholeConstant) values = evaluator.evaluate(node);
    this.note(values);
    if (values.length === 0) return;
    // After `register(apiEndpoints.books)` any constant of that group may be used, so the whole group is kept.
    const isOnlyPartUsed = isAccess(node.parent) || ts.isQualifiedName(node.parent) || ts.isBindingElement(node);
    if (isOnlyPartUsed) return;
    for (const value of values)
      if (value.kind === 'generated' && value.output === this.output) names.add(`${value.keys.join('.')}.*`);
  }
}
