import { append } from '../../common/collections.js';
import { blocksOfComponent, codeOnly, isComponentFile, type CodeBlock } from './component.js';

import ts = require('typescript');

export type Call = ts.CallExpression | ts.NewExpression;

/** A parsed source file. Positions in its tree are positions in `text`. */
export interface Script {
  file: string;
  text: string;
  tree: ts.SourceFile;
  blocks: readonly CodeBlock[];
  isComponent: boolean;
  /** They are sorted by where they end, so that `callsIn` can use a binary search. */
  calls: Call[];
  /** `url = ...` is listed under `url`, and `config.url = ...` under `.url`. */
  assignments: Map<string, ts.BinaryExpression[]>;
  /** The variables that a loop sets without declaring them, as in `for (url of urls)`. */
  setByLoops: Set<string>;
  syntaxError?: { position: number; message: string };
}

type Tree = ts.SourceFile & { script: Script; parseDiagnostics: ts.DiagnosticWithLocation[] };

export const scriptOf = (node: ts.Node): Script => (node.getSourceFile() as Tree).script;

/** False for a node of a package or a generated file, which a type checker may return and which has no `Script`. */
export const isOfUser = (node: ts.Node): boolean => 'script' in node.getSourceFile();

export const isCall = (node: ts.Node): node is Call => ts.isCallExpression(node) || ts.isNewExpression(node);

/** True for the `f` of `f(x)` and of `new f(x)`, and false for the `x`. */
export const isCallee = (node: ts.Node): boolean => isCall(node.parent) && node.parent.expression === node;

export function isAssignment(node: ts.Node): node is ts.BinaryExpression {
  if (!ts.isBinaryExpression(node)) return false;
  const { kind } = node.operatorToken;
  return kind >= ts.SyntaxKind.FirstAssignment && kind <= ts.SyntaxKind.LastAssignment;
}

/** Visits `root` and all under it, in no set order. It uses no recursion, since a long `+` makes a deep tree. */
export function eachNode(root: ts.Node, visit: (node: ts.Node) => void): void {
  const stack = [root];
  const push = (child: ts.Node): void => void stack.push(child);
  for (let node = stack.pop(); node; node = stack.pop()) {
    visit(node);
    ts.forEachChild(node, push);
  }
}

/** The variables that `({ a, b: [c] } = value)` sets. */
function namesSetByPattern(target: ts.Node): string[] {
  if (ts.isIdentifier(target)) return [target.text];
  if (ts.isObjectLiteralExpression(target)) return target.properties.flatMap(namesSetByPattern);
  if (ts.isArrayLiteralExpression(target)) return target.elements.flatMap(namesSetByPattern);
  if (ts.isShorthandPropertyAssignment(target)) return [target.name.text];
  if (ts.isPropertyAssignment(target)) return namesSetByPattern(target.initializer);
  if (ts.isSpreadAssignment(target) || ts.isSpreadElement(target)) return namesSetByPattern(target.expression);
  return isAssignment(target) ? namesSetByPattern(target.left) : [];
}

/** Whether an expression is given a value: as in `a.b = c`, `({ b: a.b } = c)` or `for (a.b of c)`. */
export function isAssignedTo(node: ts.Node): boolean {
  const { parent } = node;
  if (isAssignment(parent)) return parent.left === node;
  if (ts.isForOfStatement(parent) || ts.isForInStatement(parent)) return parent.initializer === node;
  const isInPattern = ts.isObjectLiteralElement(parent) || ts.isSpreadElement(parent);
  return (
    (isInPattern || ts.isObjectLiteralExpression(parent) || ts.isArrayLiteralExpression(parent)) && isAssignedTo(parent)
  );
}

/** Sets the `parent` of each node, and gathers the calls and the assignments in the same pass. */
function index({ tree, calls, assignments, setByLoops }: Script): void {
  const { CallExpression, NewExpression, BinaryExpression, LastToken } = ts.SyntaxKind;
  const { forEachChild } = ts;
  const stack: ts.Node[] = [];
  let node: ts.Node | undefined = tree;
  const adopt = (child: { parent: ts.Node } & ts.Node): void => {
    child.parent = node!;
    if (child.kind > LastToken) stack.push(child);
  };
  for (; node; node = stack.pop()) {
    const { kind } = node;
    if (kind === CallExpression || kind === NewExpression) calls.push(node as Call);
    else if (kind === BinaryExpression && isAssignment(node)) {
      if (ts.isIdentifier(node.left)) append(assignments, node.left.text, node);
      else if (ts.isPropertyAccessExpression(node.left)) append(assignments, `.${node.left.name.text}`, node);
      else if (ts.isElementAccessExpression(node.left) && ts.isStringLiteral(node.left.argumentExpression))
        append(assignments, `.${node.left.argumentExpression.text}`, node);
      else for (const name of namesSetByPattern(node.left)) append(assignments, name, node);
    } else if (ts.isForOfStatement(node) || ts.isForInStatement(node))
      for (const name of namesSetByPattern(node.initializer)) setByLoops.add(name);
    forEachChild(node, adopt);
  }
  calls.sort((a, b) => a.end - b.end);
  for (const list of assignments.values()) list.sort((a, b) => a.pos - b.pos);
}

export function parseScript(file: string, text: string): Script {
  const isComponent = isComponentFile(file);
  const blocks = isComponent
    ? blocksOfComponent(text)
    : [{ start: 0, end: text.length, language: file.replace(/.*\.[cm]?/s, '') }];
  const typed = blocks.find(({ language }) => language.startsWith('ts'));
  const kind = !typed ? ts.ScriptKind.JSX : typed.language === 'tsx' ? ts.ScriptKind.TSX : ts.ScriptKind.TS;
  const options: ts.CreateSourceFileOptions = {
    languageVersion: ts.ScriptTarget.Latest,
    jsDocParsingMode: ts.JSDocParsingMode.ParseNone,
    // A component is a module even if it has no import.
    setExternalModuleIndicator: isComponent
      ? (each) => Object.assign(each, { externalModuleIndicator: true })
      : undefined,
  };
  const tree = ts.createSourceFile(file, isComponent ? codeOnly(text, blocks) : text, options, false, kind) as Tree;
  // This property is internal, but the public API gives syntax errors only for a whole program, which is slow.
  const [error] = tree.parseDiagnostics;
  tree.script = {
    file,
    text,
    tree,
    blocks,
    isComponent,
    calls: [],
    assignments: new Map(),
    setByLoops: new Set(),
    syntaxError: error && { position: error.start, message: ts.flattenDiagnosticMessageText(error.messageText, ' ') },
  };
  index(tree.script);
  return tree.script;
}

export const blockOf = (node: ts.Node): CodeBlock => scriptOf(node).blocks.find(({ end }) => node.end <= end)!;

/** Whether a compiler of TypeScript reads the code at this place. */
export const isTypeScript = (node: ts.Node): boolean => blockOf(node).language.startsWith('ts');

export const contains = (outer: ts.Node, inner: ts.Node): boolean =>
  outer.pos <= inner.pos && inner.end <= outer.end && outer.getSourceFile() === inner.getSourceFile();

/** The calls within a node. */
export function callsIn(node: ts.Node): Call[] {
  const { calls } = scriptOf(node);
  const firstAfter = (position: number): number => {
    let [low, high] = [0, calls.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (calls[middle]!.end <= position) low = middle + 1;
      else high = middle;
    }
    return low;
  };
  return calls.slice(firstAfter(node.pos), firstAfter(node.end));
}

/** The line and the column both count from 1. */
export function lineAndColumn({ tree }: Script, position: number): { line: number; column: number } {
  const { line, character } = tree.getLineAndCharacterOfPosition(position);
  return { line: line + 1, column: character + 1 };
}

/** Tells a node from all others without keeping its tree in memory. */
export const idOf = (node: ts.Node): string => `${node.getSourceFile().fileName}:${node.pos}:${node.end}`;

const LONGEST_SHORT_TEXT = 60;
/** More is read than is shown, since runs of white space are collapsed first. */
const MOST_CHARACTERS_READ = 200;

/** The text of a node, made fit for a one-line message. */
export function shortText(node: ts.Node): string {
  const start = node.getStart();
  const text = node
    .getSourceFile()
    .text.slice(start, Math.min(node.end, start + MOST_CHARACTERS_READ))
    .replace(/\s+/g, ' ');
  return text.length > LONGEST_SHORT_TEXT ? `${text.slice(0, LONGEST_SHORT_TEXT)}…` : text;
}

/** The text of a component outside its scripts. */
export const markupOf = ({ text, blocks }: Script): string =>
  blocks.map(({ start }, index) => text.slice(blocks[index - 1]?.end ?? 0, start)).join('') +
  text.slice(blocks.at(-1)?.end ?? 0);

/** The calls that are chained to a call: those of `send` and `ok` in `post(url).send(body).ok(test)`. */
export function chainedTo(node: ts.Node): Call[] {
  const calls: Call[] = [];
  for (
    let each = node;
    ts.isPropertyAccessExpression(each.parent) && isCall(each.parent.parent);
    each = each.parent.parent
  )
    calls.push(each.parent.parent);
  return calls;
}
