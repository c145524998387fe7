import { append, groupBy, remember } from '../../common/collections.js';
import { contains, eachNode, isCall, scriptOf, type Call, type Script } from './script.js';
import { SideTable } from './side-table.js';

import ts = require('typescript');

type Bindings = Map<string, ts.Declaration>;
export type FunctionNode = ts.FunctionLikeDeclaration & { body: ts.Node };

export type Variable = ts.VariableDeclaration | ts.ParameterDeclaration | ts.BindingElement;

const scopes = new SideTable<ts.Node, Bindings>();
const varLists = new SideTable<ts.Node, Map<string | undefined, ts.VariableDeclaration[]>>();
const returns = new SideTable<ts.Node, ts.Expression[]>();
const identifiers = new SideTable<Script, Map<string, ts.Identifier[]>>();
const assignmentLists = new SideTable<
  readonly ts.BinaryExpression[],
  Map<ts.Node | undefined, ts.BinaryExpression[]>
>();

type UseLists = SideTable<readonly ts.Identifier[], Map<ts.Node | undefined, ts.Identifier[]>>;
const useLists: Record<'ofValues' | 'ofTypes', UseLists> = { ofValues: new SideTable(), ofTypes: new SideTable() };

/** A type may share its name with a value. */
const typeKey = (name: string): string => `type ${name}`;

function bind(bindings: Bindings, node: Variable): void {
  if (ts.isIdentifier(node.name)) bindings.set(node.name.text, node);
  else for (const element of node.name.elements) if (ts.isBindingElement(element)) bind(bindings, element);
}

function bindImport(bindings: Bindings, clause: ts.ImportClause): void {
  const { name, namedBindings } = clause;
  if (name) bindings.set(name.text, clause);
  if (!namedBindings) return;
  for (const each of ts.isNamedImports(namedBindings) ? namedBindings.elements : [namedBindings])
    bindings.set(each.name.text, each);
}

function bindStatement(bindings: Bindings, node: ts.Statement): void {
  if (ts.isVariableStatement(node)) for (const each of node.declarationList.declarations) bind(bindings, each);
  else if (ts.isImportDeclaration(node) && node.importClause) bindImport(bindings, node.importClause);
  else if (ts.isTypeAliasDeclaration(node) || ts.isInterfaceDeclaration(node))
    bindings.set(typeKey(node.name.text), node);
  else if (
    (ts.isFunctionDeclaration(node) ||
      ts.isClassDeclaration(node) ||
      ts.isEnumDeclaration(node) ||
      ts.isModuleDeclaration(node)) &&
    node.name
  ) {
    bindings.set(node.name.text, node);
  }
}

function bindingsOf(scope: ts.Node): Bindings {
  let bindings = scopes.get(scope);
  if (bindings) return bindings;
  scopes.set(scope, (bindings = new Map() as Bindings));
  if ('statements' in scope) for (const each of (scope as ts.Block).statements) bindStatement(bindings, each);
  else if (ts.isCatchClause(scope)) {
    if (scope.variableDeclaration) bind(bindings, scope.variableDeclaration);
  } else if (
    ts.isFunctionLike(scope) ||
    ts.isClassLike(scope) ||
    ts.isInterfaceDeclaration(scope) ||
    ts.isTypeAliasDeclaration(scope)
  ) {
    if ('parameters' in scope) for (const each of scope.parameters) bind(bindings, each);
    for (const each of scope.typeParameters ?? []) bindings.set(typeKey(each.name.text), each);
  } else {
    const { initializer } = scope as ts.ForStatement;
    if (initializer && ts.isVariableDeclarationList(initializer))
      for (const each of initializer.declarations) bind(bindings, each);
  }
  return bindings;
}

const kindsOf = (names: string): Set<ts.SyntaxKind> =>
  new Set(names.split(/\s+/).map((name) => ts.SyntaxKind[name as keyof typeof ts.SyntaxKind]));
const FUNCTIONS = kindsOf(
  'FunctionDeclaration FunctionExpression ArrowFunction MethodDeclaration Constructor GetAccessor SetAccessor',
);
const SCOPES = new Set([
  ...FUNCTIONS,
  ...kindsOf(
    'SourceFile Block ModuleBlock CaseClause DefaultClause CatchClause ClassDeclaration InterfaceDeclaration TypeAliasDeclaration ForStatement ForInStatement ForOfStatement',
  ),
]);

const isFunctionBodyOrFile = (node: ts.Node): boolean =>
  ts.isSourceFile(node) || (ts.isBlock(node) && FUNCTIONS.has(node.parent.kind));

const isVar = (node: ts.Node): node is ts.VariableDeclaration =>
  ts.isVariableDeclaration(node) &&
  ts.isVariableDeclarationList(node.parent) &&
  !(node.parent.flags & ts.NodeFlags.BlockScoped);

/** A `var` belongs to its whole function, in whatever block it stands. */
function varsOf(body: ts.Node): Map<string | undefined, ts.VariableDeclaration[]> {
  return remember(varLists, body, () => {
    const nodes = /\bvar\s/.test(body.getSourceFile().text.slice(body.pos, body.end)) ? [body] : [];
    for (const node of nodes)
      if (!ts.isFunctionLike(node) && !ts.isExpression(node)) ts.forEachChild(node, (child) => void nodes.push(child));
    return groupBy(nodes.filter(isVar), ({ name }) => keyOf(name));
  });
}

/** Finds the declaration that a name stands for at a place. It gives `undefined` for a global. */
export function declarationOf(name: string, place: ts.Node, asType = false): ts.Declaration | undefined {
  for (let scope: ts.Node | undefined = place; scope; scope = scope.parent) {
    if (!SCOPES.has(scope.kind)) continue;
    const bindings = bindingsOf(scope);
    const found = (asType ? bindings.get(typeKey(name)) : undefined) ?? bindings.get(name);
    if (found) return found;
    const [hoisted] = isFunctionBodyOrFile(scope) ? (varsOf(scope).get(name) ?? []) : [];
    if (hoisted) return hoisted;
  }
  return undefined;
}

/** The other declarations of a `var` that may have run before a use, as in `if (a) { var url = b; } else { var url = c; }`. */
export function redeclarationsOf(variable: ts.Node, use: ts.Node | undefined): ts.VariableDeclaration[] {
  if (!isVar(variable)) return [];
  const [block, top] = [variable.parent.parent.parent, ts.findAncestor(variable, isFunctionBodyOrFile)!];
  const range = use && contains(block, use) ? block : top;
  return (varsOf(top).get(keyOf(variable.name) ?? '') ?? []).filter(
    (each) => each !== variable && contains(range, each),
  );
}

export const isVariable = (node: ts.Node): node is Variable =>
  ts.isVariableDeclaration(node) || ts.isParameter(node) || ts.isBindingElement(node);

/** Finds the assignments to a variable, in the order in which they are written. */
export function assignmentsTo(variable: Variable): ts.BinaryExpression[] {
  const name = keyOf(variable.name) ?? '';
  const all = scriptOf(variable).assignments.get(name);
  if (!all) return [];
  return remember(assignmentLists, all, () => groupBy(all, (each) => declarationOf(name, each))).get(variable) ?? [];
}

/** Every identifier of a script that has this text, the names of properties included. */
export function identifiersNamed(script: Script, name: string): ts.Identifier[] {
  const byName = remember(identifiers, script, () => {
    const found = new Map<string, ts.Identifier[]>();
    eachNode(script.tree, (node) => ts.isIdentifier(node) && append(found, node.text, node));
    return found;
  });
  return byName.get(name) ?? [];
}

/** Whether an identifier stands for something in scope, and is not the name of a declaration or a property. */
export function isReference(node: ts.Identifier): boolean {
  const parent = node.parent as ts.Node & { name?: ts.Node; propertyName?: ts.Node; right?: ts.Node };
  if (ts.isShorthandPropertyAssignment(parent) || ts.isExportSpecifier(parent)) return true;
  return parent.name !== node && parent.propertyName !== node && !(ts.isQualifiedName(parent) && parent.right === node);
}

/** Where its file names a declaration, in the order of the text. */
export function usesOf(declaration: ts.NamedDeclaration, asType = false): ts.Identifier[] {
  const name = keyOf(declaration.name) ?? '';
  const all = identifiersNamed(scriptOf(declaration), name);
  const group = (): Map<ts.Node | undefined, ts.Identifier[]> =>
    groupBy(
      all.filter(isReference).sort((a, b) => a.pos - b.pos),
      (each) => declarationOf(name, each, asType),
    );
  return remember(useLists[asType ? 'ofTypes' : 'ofValues'], all, group).get(declaration) ?? [];
}

export const isFunctionNode = (node: ts.Node): node is FunctionNode =>
  FUNCTIONS.has(node.kind) && (node as FunctionNode).body !== undefined;

export const enclosingFunction = (node: ts.Node): FunctionNode | undefined =>
  ts.findAncestor(node.parent, isFunctionNode);

/** The expressions that a function may return. */
export function returnsOf(node: FunctionNode): ts.Expression[] {
  if (!ts.isBlock(node.body)) return [node.body as ts.Expression];
  let found = returns.get(node);
  if (found) return found;
  returns.set(node, (found = [] as ts.Expression[]));
  const statements: ts.Node[] = [node.body];
  for (const statement of statements) {
    if (ts.isReturnStatement(statement) && statement.expression) found.push(statement.expression);
    else if (!ts.isFunctionLike(statement) && !ts.isExpression(statement))
      ts.forEachChild(statement, (child) => void statements.push(child));
  }
  return found;
}

export const hasModifier = (node: ts.Node, kind: ts.SyntaxKind): boolean =>
  ts.canHaveModifiers(node) && !!node.modifiers?.some((modifier) => modifier.kind === kind);

/** The text of a property's name, unless it is computed. */
export const keyOf = (name: ts.Node | undefined): string | undefined =>
  name && 'text' in name ? (name.text as string) : undefined;

/** The last word of a callee or a receiver: `get` of `this.http.get`, and `useApi` of `useApi()`. */
export function lastName(node: ts.Expression): string {
  if (ts.isPropertyAccessExpression(node)) return node.name.text;
  if (
    ts.isCallExpression(node) ||
    ts.isNonNullExpression(node) ||
    ts.isParenthesizedExpression(node) ||
    ts.isAwaitExpression(node)
  )
    return lastName(node.expression);
  return ts.isIdentifier(node) ? node.text : '';
}

/** Syntax that changes no value: parentheses, `!`, `as` and `satisfies`. */
const isSeeThrough = (node: ts.Node): node is ts.Node & { expression: ts.Expression } =>
  ts.isParenthesizedExpression(node) ||
  ts.isNonNullExpression(node) ||
  ts.isAssertionExpression(node) ||
  ts.isSatisfiesExpression(node);

export const unwrapped = (node: ts.Expression): ts.Expression =>
  isSeeThrough(node) ? unwrapped(node.expression) : node;

/** For the `body` in `(body as Book)!` this gives the whole expression, which is the reverse of `unwrapped`. */
export const outermost = (node: ts.Node): ts.Node => (isSeeThrough(node.parent) ? outermost(node.parent) : node);

/** The parameters that arguments fill, which `this` is not. */
export const parametersOf = ({ parameters }: ts.SignatureDeclaration): readonly ts.ParameterDeclaration[] =>
  keyOf(parameters[0]?.name) === 'this' ? parameters.slice(1) : parameters;

export const isNullish = (type: ts.TypeNode): boolean =>
  type.kind === ts.SyntaxKind.UndefinedKeyword ||
  (ts.isLiteralTypeNode(type) && type.literal.kind === ts.SyntaxKind.NullKeyword);

/** In a chain over several lines, a call stands on the line of its method. */
export function startOfCall(call: Call): number {
  const { expression } = call;
  const isChained = ts.isPropertyAccessExpression(expression) && expression.getText().includes('\n');
  return (isChained ? expression.name : call).getStart();
}

/** Whether an expression is `Promise.reject(...)`. */
export const isRejection = (node: ts.Expression): boolean =>
  isCall(unwrapped(node)) && lastName(unwrapped(node)) === 'reject';

/** Whether a call is of a parameter of a function, or of a method of one, as `next(request)` and `next.handle(request)` are. */
export function callsParameterOf({ expression }: Call, owner: FunctionNode): boolean {
  const root = ts.isPropertyAccessExpression(expression) ? expression.expression : expression;
  return ts.isIdentifier(root) && owner.parameters.some((each) => each === declarationOf(root.text, root));
}
