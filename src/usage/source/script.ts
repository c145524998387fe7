import { append } from '../../common/collections.js';

import ts = require('typescript');

/** Where code stands in a file: all of it, or one script block of a component. */
export interface CodeBlock {
  start: number;
  end: number;
}

/** A parsed source file. Positions in its tree are positions in `text`. */
export interface Script {
  file: string;
  text: string;
  tree: ts.SourceFile;
  blocks: readonly CodeBlock[];
  isTypeScript: boolean;
  isComponent: boolean;
  /** In the order of the text. */
  calls: ts.CallExpression[];
  /** By the name of the variable, or by `.name` for a property. */
  assignments: Map<string, ts.BinaryExpression[]>;
  syntaxError?: { position: number; message: string };
}

const scripts = new WeakMap<ts.SourceFile, Script>();
export const scriptOf = (node: ts.Node): Script => scripts.get(node.getSourceFile())!;

/** A comment, or a script block after a line break or a tag. Svelte's `generics` may hold a `>`. */
const SCRIPT_BLOCK =
  /<!--[^]*?(?:-->|(?![^]))|(?<=^|>)[ \t]*<script\b((?:"[^"]*"|'[^']*'|[^>"'])*)>([^]*?)(?:<\/script\s*>|(?![^]))/dgm;

function blocksOfComponent(text: string): (CodeBlock & { language: string })[] {
  return [...text.matchAll(SCRIPT_BLOCK)].flatMap((match) => {
    const [, attributes] = match;
    if (
      attributes === undefined ||
      attributes.endsWith('/') ||
      /\btype=["']?(?!module|text\/(java|type)script)\w/.test(attributes)
    )
      return [];
    const [start, end] = match.indices![2]!;
    return { start, end, language: /\blang=["']?(\w+)/.exec(attributes)?.[1]?.replace('typescript', 'ts') ?? 'js' };
  });
}

/** The text with spaces for all but its code, so that places stay as they are. */
function codeOnly(text: string, blocks: readonly CodeBlock[]): string {
  return blocks.reduce(
    (code, { start, end }) => code + text.slice(code.length, start).replace(/[^\r\n]/g, ' ') + text.slice(start, end),
    '',
  );
}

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

/** One pass sets the parents and gathers what the scan looks up. */
function index({ tree, calls, assignments }: Script): void {
  const { CallExpression, BinaryExpression, LastToken } = ts.SyntaxKind;
  const { forEachChild } = ts;
  const stack: ts.Node[] = [];
  let node: ts.Node | undefined = tree;
  const adopt = (child: { parent: ts.Node } & ts.Node): void => {
    child.parent = node!;
    if (child.kind > LastToken) stack.push(child);
  };
  for (; node; node = stack.pop()) {
    if (node.kind === CallExpression) calls.push(node as ts.CallExpression);
    else if (node.kind === BinaryExpression && isAssignment(node)) {
      if (ts.isIdentifier(node.left)) append(assignments, node.left.text, node);
      else if (ts.isPropertyAccessExpression(node.left)) append(assignments, `.${node.left.name.text}`, node);
      else if (ts.isElementAccessExpression(node.left) && ts.isStringLiteral(node.left.argumentExpression))
        append(assignments, `.${node.left.argumentExpression.text}`, node);
    }
    forEachChild(node, adopt);
  }
  calls.sort((a, b) => a.arguments.pos - b.arguments.pos);
  for (const list of assignments.values()) list.sort((a, b) => a.pos - b.pos);
}

export function parseScript(file: string, text: string): Script {
  const isComponent = /\.(vue|svelte)$/.test(file);
  const blocks = isComponent
    ? blocksOfComponent(text)
    : [{ start: 0, end: text.length, language: file.replace(/.*\.[cm]?/s, '') }];
  const typed = blocks.find(({ language }) => language.startsWith('ts'));
  const kind = !typed ? ts.ScriptKind.JSX : typed.language === 'tsx' ? ts.ScriptKind.TSX : ts.ScriptKind.TS;
  const options = { languageVersion: ts.ScriptTarget.Latest, jsDocParsingMode: ts.JSDocParsingMode.ParseNone };
  const tree = ts.createSourceFile(file, isComponent ? codeOnly(text, blocks) : text, options, false, kind);
  // The public way to these errors is a whole program.
  const [error] = (tree as ts.SourceFile & { parseDiagnostics: ts.DiagnosticWithLocation[] }).parseDiagnostics;
  const script: Script = {
    file,
    text,
    tree,
    blocks,
    isTypeScript: typed !== undefined,
    isComponent,
    calls: [],
    assignments: new Map(),
    syntaxError: error && { position: error.start, message: ts.flattenDiagnosticMessageText(error.messageText, ' ') },
  };
  scripts.set(tree, script);
  index(script);
  return script;
}

export const contains = (outer: ts.Node, inner: ts.Node): boolean =>
  outer.pos <= inner.pos && inner.end <= outer.end && outer.getSourceFile() === inner.getSourceFile();

/** The calls within a node. */
export function callsIn(node: ts.Node): ts.CallExpression[] {
  const { calls } = scriptOf(node);
  const firstFrom = (position: number): number => {
    let [low, high] = [0, calls.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (calls[middle]!.arguments.pos < position) low = middle + 1;
      else high = middle;
    }
    return low;
  };
  return calls.slice(firstFrom(node.pos + 1), firstFrom(node.end));
}

/** Both count from 1. */
export function lineAndColumn({ tree }: Script, position: number): { line: number; column: number } {
  const { line, character } = tree.getLineAndCharacterOfPosition(position);
  return { line: line + 1, column: character + 1 };
}
