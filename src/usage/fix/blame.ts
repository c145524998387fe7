import path from 'node:path';
import type ts from 'typescript';
import type { CompileError } from '../verify/build.js';
import type { Proposal } from './proposal.js';
import type { Rewrite } from './rewrite.js';

const MOST_NODES = 3000;

/**
 * The proposals that a new error leads to. From the place of the error it goes to the declarations of the names there,
 * and on from those, and stops at the first edits that it meets, unless it is to go `widely`.
 */
export function suspectsOf(
  error: CompileError,
  rewrites: ReadonlyMap<string, Rewrite>,
  widely: boolean,
): Set<Proposal> {
  const { program, compiler, start, length } = error;
  const checker = program.getTypeChecker();
  const tree = program.getSourceFile(error.file)!;
  const suspects = new Set<Proposal>();
  const seen = new Set<ts.Node>();

  /** The parts of a declaration that give it its type. */
  function sourcesOf(node: ts.Node): (ts.Node | undefined)[] {
    if (compiler.isBindingElement(node)) return sourcesOf(node.parent.parent);
    if (compiler.isFunctionLike(node))
      return [...node.parameters.map(({ type }) => type), node.type ?? (node as ts.FunctionDeclaration).body];
    if (compiler.isInterfaceDeclaration(node) || compiler.isTypeAliasDeclaration(node)) return [node];
    const { type, initializer } = node as ts.VariableDeclaration;
    if (type) return [type];
    if (initializer) return compiler.isFunctionLike(initializer) ? sourcesOf(initializer) : [initializer];
    if (compiler.isShorthandPropertyAssignment(node)) return [node];
    // The parameter of a callback, or the variable of a loop.
    const holder = compiler.isParameter(node) || compiler.isVariableDeclaration(node) ? node.parent.parent : undefined;
    return [holder && 'expression' in holder ? (holder.expression as ts.Node) : undefined];
  }

  function declarationsAt(name: ts.Identifier): readonly ts.Declaration[] {
    const symbol = compiler.isShorthandPropertyAssignment(name.parent)
      ? checker.getShorthandAssignmentValueSymbol(name.parent)
      : checker.getSymbolAtLocation(name);
    return (
      (symbol && symbol.flags & compiler.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol)?.declarations ??
      []
    );
  }

  /** Notes the edits in a node, and gives the nodes that it leads on to. */
  function visit(root: ts.Node): ts.Node[] {
    const source = root.getSourceFile();
    if (seen.has(root) || seen.size > MOST_NODES || source.fileName.includes('/node_modules/')) return [];
    seen.add(root);
    const rewrite = rewrites.get(path.resolve(source.fileName));
    for (const edit of rewrite?.edited.editsBetween(root.getStart(), root.end) ?? [])
      for (const each of rewrite!.causes.get(edit) ?? []) suspects.add(each);
    const nodes = [root];
    for (const node of nodes) compiler.forEachChild(node, (child) => void nodes.push(child));
    return nodes
      .filter(compiler.isIdentifier)
      .flatMap(declarationsAt)
      .flatMap(sourcesOf)
      .filter((each) => each !== undefined);
  }

  let place: ts.Node = tree;
  for (
    let child: ts.Node | undefined = tree;
    child;
    child = compiler.forEachChild(place, (each) => (each.pos <= start && start + length <= each.end ? each : undefined))
  )
    place = child;
  // An error is often reported at a name, for the value beside it or for what the function is to return.
  const statement =
    compiler.findAncestor(place, (each) => !each.parent?.parent || 'statements' in each.parent) ?? place;
  const beside = compiler.findAncestor(
    place,
    (each) =>
      each === statement ||
      compiler.isCallExpression(each) ||
      compiler.isJsxOpeningLikeElement(each) ||
      compiler.isVariableDeclaration(each),
  )!;
  const returnType = compiler.findAncestor(place, compiler.isFunctionLike)?.type;
  const rings = [
    [compiler.isIdentifier(place) ? place.parent : place],
    [beside],
    [statement, ...(returnType ? [returnType] : [])],
  ];
  let frontier: ts.Node[] = [];
  for (let depth = 0; (depth < rings.length || frontier.length > 0) && (widely || suspects.size === 0); depth++)
    frontier = [...frontier, ...(rings[depth] ?? [])].flatMap(visit);
  return suspects;
}
