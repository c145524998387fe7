import { OUR_STYLE } from '../../printer/style.js';
import { Tokens } from '../../printer/tokens.js';
import type { CodeBlock } from '../source/component.js';
import { keyOf } from '../source/scopes.js';
import type { Script } from '../source/script.js';
import { insertion, type Edit } from './edits.js';

import ts = require('typescript');

/** A new import that would be longer than this gets a line for each name. */
const LONGEST_LINE = 100;
/** These limit how much text is searched for white space, so that a huge file is not slow. */
const MOST_CHARACTERS_TO_BLANK_LINE = 20;
const MOST_CHARACTERS_TO_LINE_END = 100;
const DEEPEST_INDENT = 16;

const STARTS_WITH_BLANK_LINE = /^[ \t]*\r?\n[ \t]*\r?\n/;
const STARTS_WITH_LINE_END = /^[ \t]*[\r\n]/;
const BLANK_LINE_OR_COMMENT = /\n\s*\n|\//;
/** Matches a comment that works only at the top of a file, such as `/// <reference ...>` or `@ts-nocheck`. */
const FILE_DIRECTIVE = /^\/\/\/|@(ts-nocheck|jsx)|eslint-disable\s/;
/** Captures the indent of the first indented line, leaving out the ` *` lines of a block comment. */
const FIRST_INDENT = /^([ \t]+)[^\s*]/m;

const lineEndOf = (text: string): string => /\r\n|\r|\n/.exec(text)?.[0] ?? '\n';

export const importsOf = ({ tree }: Script): ts.ImportDeclaration[] => tree.statements.filter(ts.isImportDeclaration);

/** A file with no import or export would become a module by one, and compile to other JavaScript. */
export const canImport = ({ tree }: Script): boolean => ts.isExternalModule(tree);

/** A string literal in the quotes of an import. */
export function quotedLike(sample: ts.ImportDeclaration | undefined, text: string): string {
  return new Tokens({ ...OUR_STYLE, quote: sample?.moduleSpecifier.getText()[0] === '"' ? '"' : "'" }).string(text);
}

/** The position after a licence or any other comment at the top of a block that belongs to no statement. */
function startOfCode({ tree }: Script, block: CodeBlock): number {
  const isDetached = ({ pos, end }: ts.CommentRange): boolean =>
    STARTS_WITH_BLANK_LINE.test(tree.text.slice(end, end + MOST_CHARACTERS_TO_BLANK_LINE)) ||
    FILE_DIRECTIVE.test(tree.text.slice(pos, end));
  const header = ts.getLeadingCommentRanges(tree.text, block.start)?.findLast(isDetached);
  return header?.end ?? ts.getShebang(tree.text)?.length ?? block.start;
}

/** What the project's habits say of a file's imports. */
export interface ImportStyle {
  sample?: ts.ImportDeclaration;
  isOfProject(specifier: string): boolean;
}

/** Packages come first, then aliases, then parent folders, then the file's own folder, as linters have them. */
const rankOf = (specifier: string, style: ImportStyle): number =>
  specifier.startsWith('./') ? 3 : specifier.startsWith('.') ? 2 : Number(style.isOfProject(specifier));

/**
 * The import or directive that the new import follows: the last of its own rank that sorts before it, or else the
 * nearest.
 */
function predecessorOf(
  heads: readonly ts.Statement[],
  specifier: string,
  style: ImportStyle,
): ts.Statement | undefined {
  const rank = rankOf(specifier, style);
  const ranked = heads.map((node) => {
    const text = ts.isImportDeclaration(node) && node.importClause ? keyOf(node.moduleSpecifier) : undefined;
    return { node, text, rank: text === undefined ? -1 : rankOf(text, style) };
  });
  const peers = ranked.filter((each) => each.rank === rank);
  const earlier = peers.findLast(({ text }) => text! <= specifier);
  if (earlier) return earlier.node;
  if (!peers[0]) return (ranked.findLast((each) => each.rank < rank) ?? ranked.at(-1))?.node;
  // It can go before the first of its rank only if no blank line or comment begins their group.
  const { node } = peers[0];
  const followsDirectly = !BLANK_LINE_OR_COMMENT.test(node.getSourceFile().text.slice(node.pos, node.getStart()));
  return (followsDirectly && heads[heads.indexOf(node) - 1]) || node;
}

export interface NewImport {
  specifier: string;
  /** Such as `Book` or `Book as ApiBook`. */
  names: readonly string[];
  /** A place in the block of code that needs it. */
  position: number;
}

function listOf({ importClause }: ts.ImportDeclaration): readonly ts.ImportSpecifier[] {
  return importClause?.namedBindings && ts.isNamedImports(importClause.namedBindings)
    ? importClause.namedBindings.elements
    : [];
}

/** One line, or a line for each name if that would be too long. */
function importText(
  { specifier, names }: NewImport,
  { sample }: ImportStyle,
  semicolon: string,
  newLine: string,
  indentUnit: string,
): string {
  const space = sample && /\{\S/.test(sample.getText()) ? '' : ' ';
  const withList = (list: string): string => `import type {${list}} from ${quotedLike(sample, specifier)}${semicolon}`;
  const inOneLine = withList(space + names.join(', ') + space);
  return inOneLine.length <= LONGEST_LINE
    ? inOneLine
    : withList(names.map((name) => `${newLine}${indentUnit}${name},`).join('') + newLine);
}

/**
 * Imports types from one module, as the file's other imports are written. `removed` are the imports that other edits
 * take out.
 */
export function addImport(script: Script, wanted: NewImport, removed: ReadonlySet<ts.Node>, style: ImportStyle): Edit {
  const { tree, text } = script;
  const block = script.blocks.find(({ end }) => wanted.position <= end)!;
  const statements = tree.statements.filter((each) => each.end > block.start && each.end <= block.end);
  const same = statements
    .filter(ts.isImportDeclaration)
    .find((each) => keyOf(each.moduleSpecifier) === wanted.specifier && each.importClause?.isTypeOnly);
  const listed = same ? listOf(same) : [];
  if (listed.length > 0 && !listed.some((each) => removed.has(each)))
    return insertion(listed.at(-1)!.end, wanted.names.map((name) => `, ${name}`).join(''));

  const isImportOrDirective = (each: ts.Statement): boolean =>
    ts.isImportDeclaration(each) || (ts.isExpressionStatement(each) && ts.isStringLiteral(each.expression));
  const firstOther = statements.findIndex((each) => !isImportOrDirective(each));
  const before = predecessorOf(statements.slice(0, firstOther), wanted.specifier, style);
  const after = before
    ? (ts.getTrailingCommentRanges(tree.text, before.end)?.at(-1)?.end ?? before.end)
    : startOfCode(script, block);
  const start = statements[0]!.getStart();
  const indent = /[ \t]*$/.exec(text.slice(Math.max(block.start, start - DEEPEST_INDENT), start))![0];
  const indentUnit = FIRST_INDENT.exec(text.slice(start))?.[1]?.slice(indent.length) || '  ';
  const semicolonSample =
    before ?? statements.find((each) => ts.isVariableStatement(each) || ts.isExpressionStatement(each)) ?? style.sample;
  const sharesLine = after > 0 && !STARTS_WITH_LINE_END.test(text.slice(after, after + MOST_CHARACTERS_TO_LINE_END));
  const lineEnd = lineEndOf(text);
  const needsSemicolon = !semicolonSample || semicolonSample.getText().endsWith(';') || sharesLine;
  const statement = importText(wanted, style, needsSemicolon ? ';' : '', lineEnd + indent, indentUnit);
  if (after === 0) return insertion(0, statement + lineEnd + lineEnd);
  // After the comment that heads the file, a blank line follows already.
  return insertion(after, (before || after === block.start ? lineEnd : lineEnd + lineEnd) + indent + statement);
}
