// Finds the edits that a compile error comes from. Blaming the wrong edit loses that edit or takes one more round. It
// cannot break the build, since whatever is left is compiled again.
import { remember } from '../../common/collections.js';
import type { Codebase } from '../source/codebase.js';
import { identifiersNamed } from '../source/scopes.js';
import { eachNode, isOfUser, parseScript, scriptOf, type Script } from '../source/script.js';
import { checkerFor } from '../types/program.js';
import type { CompileError } from '../verify/checkers.js';
import type { Proposal } from './proposal.js';
import type { Rewrite } from './rewrite.js';

import ts = require('typescript');

/** The search from one error ends after this many nodes. */
const MOST_NODES = 3000;

/** The offset of a line and a column, which both count from 1. */
export function positionOf({ line, column }: CompileError, text: string): number {
  const lineBreaks = [...text.matchAll(/\r\n|[\r\n\u2028\u2029]/g)];
  const previous = lineBreaks[line - 2];
  return (previous ? previous.index + previous[0].length : 0) + column - 1;
}

/** The parts of a declaration that give it its type. */
function sourcesOf(node: ts.Node): (ts.Node | undefined)[] {
  if (ts.isBindingElement(node)) return sourcesOf(node.parent.parent);
  if (ts.isFunctionLike(node))
    return [...node.parameters.map(({ type }) => type), node.type ?? (node as ts.FunctionDeclaration).body];
  if (ts.isInterfaceDeclaration(node) || ts.isTypeAliasDeclaration(node)) return [node];
  const { type, initializer } = node as ts.VariableDeclaration;
  if (type) return [type];
  if (initializer) return ts.isFunctionLike(initializer) ? sourcesOf(initializer) : [initializer];
  if (ts.isShorthandPropertyAssignment(node)) return [node];
  // The parameter of a callback gets its type from the call, and the variable of a loop from the list.
  const holder = ts.isParameter(node) || ts.isVariableDeclaration(node) ? node.parent.parent : undefined;
  return [holder && 'expression' in holder ? (holder.expression as ts.Node) : undefined];
}

function declarationsOf(name: ts.Identifier, checker: ts.TypeChecker): readonly ts.Declaration[] {
  const symbol = ts.isShorthandPropertyAssignment(name.parent)
    ? checker.getShorthandAssignmentValueSymbol(name.parent)
    : checker.getSymbolAtLocation(name);
  return (
    (symbol && symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol)?.declarations ?? []
  );
}

function innermostNodeAt(tree: ts.SourceFile, position: number): ts.Node {
  const childOf = (node: ts.Node): ts.Node | undefined =>
    ts.forEachChild(node, (each) => (each.getStart() <= position && position < each.end ? each : undefined));
  let innermost: ts.Node = tree;
  for (let child = childOf(tree); child; child = childOf(child)) innermost = child;
  return innermost;
}

/**
 * The nodes from which to search for the cause of an error, the nearest first. In `const id: string = book.id` the
 * error is at `id` and its cause is beside it, so the search widens to the declaration, the statement and the return
 * type.
 */
function startsInCode(tree: ts.SourceFile, position: number): ts.Node[][] {
  const place = innermostNodeAt(tree, position);
  const statement = ts.findAncestor(place, (each) => !each.parent?.parent || 'statements' in each.parent) ?? place;
  const holdsValue = (node: ts.Node): boolean =>
    ts.isCallExpression(node) || ts.isJsxOpeningLikeElement(node) || ts.isVariableDeclaration(node);
  const beside = ts.findAncestor(place, (each) => each === statement || holdsValue(each))!;
  const returnType = ts.findAncestor(place, ts.isFunctionLike)?.type;
  return [[ts.isIdentifier(place) ? place.parent : place], [beside], [statement, ...(returnType ? [returnType] : [])]];
}

/**
 * A template has no tree, so the search starts at the names on its line, and then takes the whole of the component's
 * code.
 */
function startsInTemplate(script: Script, line: string): ts.Node[][] {
  return [(line.match(/[\w$]+/g) ?? []).flatMap((word) => identifiersNamed(script, word)), [script.tree]];
}

/**
 * Goes from the starts to the declarations of the names there, and on from those, breadth first. It stops at the
 * nearest edits, or with `blamesAll` gathers every edit that it can reach.
 */
function searchFrom(
  starts: readonly ts.Node[][],
  checker: ts.TypeChecker,
  rewrites: ReadonlyMap<string, Rewrite>,
  blamesAll: boolean,
): Proposal[] {
  const suspects = new Set<Proposal>();
  const seen = new Set<ts.Node>();
  const visit = (root: ts.Node): ts.Node[] => {
    if (seen.has(root) || seen.size > MOST_NODES || !isOfUser(root)) return [];
    seen.add(root);
    const rewrite = rewrites.get(scriptOf(root).file);
    for (const edit of rewrite?.edited.editsBetween(root.getStart(), root.end) ?? [])
      for (const each of rewrite!.causes.get(edit) ?? []) suspects.add(each);
    const names: ts.Identifier[] = [];
    eachNode(root, (node) => ts.isIdentifier(node) && names.push(node));
    return names
      .flatMap((name) => declarationsOf(name, checker))
      .flatMap(sourcesOf)
      .filter((each) => each !== undefined);
  };
  let frontier: ts.Node[] = [];
  for (let depth = 0; (depth < starts.length || frontier.length > 0) && (blamesAll || suspects.size === 0); depth++)
    frontier = [...frontier, ...(starts[depth] ?? [])].flatMap(visit);
  return [...suspects];
}

export class Blame {
  /** The trees of packages and of generated files, which are the same in every round. */
  private readonly otherTrees = new Map<string, ts.SourceFile | undefined>();

  constructor(private readonly codebase: Codebase) {}

  suspectsOf(
    errors: readonly CompileError[],
    rewrites: ReadonlyMap<string, Rewrite>,
    blamesAll: boolean,
  ): { error: CompileError; suspects: Proposal[] }[] {
    const { codebase } = this;
    const edited = new Map<string, Script>();
    const scriptAt = (file: string): Script | undefined => {
      const text = rewrites.get(file)?.edited.text;
      return text === undefined ? codebase.script(file) : remember(edited, file, () => parseScript(file, text));
    };
    // The code of an Angular template stands in the file beside it.
    const scriptOfError = ({ file }: CompileError): Script | undefined =>
      file ? scriptAt(file.replace(/\.html$/, '.ts')) : undefined;
    const scripts = errors.flatMap((error) => scriptOfError(error) ?? []);
    const checker = checkerFor(scripts, codebase, { scriptAt, followsEveryImport: true, otherTrees: this.otherTrees });
    return errors.map((error) => {
      const script = scriptOfError(error);
      if (!script) return { error, suspects: [] };
      const text = script.file === error.file ? script.text : (codebase.textOf(error.file!) ?? '');
      const position = positionOf(error, text);
      const isInCode =
        script.file === error.file && script.blocks.some(({ start, end }) => start <= position && position < end);
      const starts = isInCode
        ? startsInCode(script.tree, position)
        : startsInTemplate(script, text.split('\n')[error.line - 1] ?? '');
      return { error, suspects: searchFrom(starts, checker, rewrites, blamesAll) };
    });
  }
}
