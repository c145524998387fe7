// Removes the imports and the types that the edits leave unused, since `noUnusedLocals` or a linter would refuse them.
import path from 'node:path';
import type { Codebase } from '../source/codebase.js';
import { hasModifier, keyOf, usesOf } from '../source/scopes.js';
import { eachNode, markupOf, scriptOf, type Script } from '../source/script.js';
import { isUnreadable } from '../source/tsconfig.js';
import type { Evaluation } from '../values/value.js';
import type { Edit } from './edits.js';
import { canImport, importsOf } from './imports.js';

import ts = require('typescript');

type Range = Pick<Edit, 'start' | 'end'>;
type Binding = ts.ImportSpecifier | ts.NamespaceImport | ts.ImportClause;

function bindingsOf({ importClause: clause }: ts.ImportDeclaration): Binding[] {
  const bindings = clause?.namedBindings;
  return [
    ...(clause?.name ? [clause] : []),
    ...(!bindings ? [] : ts.isNamedImports(bindings) ? bindings.elements : [bindings]),
  ];
}

/** The types that no other file can name. Those at the top of a file that is no module are global. */
function localTypesOf(script: Script): ts.DeclarationStatement[] {
  const isModule = canImport(script) && !script.tree.isDeclarationFile;
  const types: ts.DeclarationStatement[] = [];
  eachNode(script.tree, (node) => {
    if (!ts.isInterfaceDeclaration(node) && !ts.isTypeAliasDeclaration(node)) return;
    const isPrivate = isModule && ts.isSourceFile(node.parent) && !hasModifier(node, ts.SyntaxKind.ExportKeyword);
    if (isPrivate || ts.isBlock(node.parent)) types.push(node);
  });
  return types;
}

/** Whether the compiler drops an import that only types use, so that taking it out changes no JavaScript. */
function dropsImports(script: Script, { resolver }: Codebase): boolean {
  const configs = resolver.tsconfigs.at(path.dirname(script.file));
  const keeps = (options: ts.CompilerOptions): unknown =>
    options.verbatimModuleSyntax ?? options['preserveValueImports'] ?? options['importsNotUsedAsValues'];
  return (
    !script.isComponent &&
    configs.length > 0 &&
    configs.every(({ options, errors }) => !keeps(options) && !errors.some(isUnreadable))
  );
}

/** The imported names and the local types whose every use lies in these ranges, or in another such type. */
export function leftUnused(
  script: Script,
  replaced: readonly Range[],
  evaluation: Evaluation,
  codebase: Codebase,
): Set<ts.NamedDeclaration> {
  const markup = markupOf(script);
  const isOnlyAType = (each: Binding): boolean =>
    ts.isTypeOnlyImportDeclaration(each) ||
    dropsImports(script, codebase) ||
    evaluation.declared(each).every(({ kind }) => kind === 'shape' || kind === 'alias');
  const candidates = [...importsOf(script).flatMap(bindingsOf), ...localTypesOf(script)];
  const gone = [...replaced];
  const unused = new Set<ts.NamedDeclaration>();
  // Removing one type can leave another unused, so this repeats until it finds no more.
  for (let count = -1; count < unused.size;) {
    count = unused.size;
    for (const each of candidates.filter((candidate) => !unused.has(candidate))) {
      const uses = usesOf(each, true).filter(({ pos, end }) => pos < each.pos || end > each.end);
      const isGone = (use: ts.Node): boolean =>
        gone.some(({ start, end }) => start <= use.getStart() && use.end <= end);
      if (uses.length === 0 || !uses.every(isGone) || markup.includes(each.name!.text)) continue;
      if (ts.isStatement(each)) gone.push({ start: each.pos, end: each.end });
      if (ts.isStatement(each) || isOnlyAType(each as Binding)) unused.add(each);
    }
  }
  return unused;
}

/** Only this much text is searched for the white space around a statement, so that a huge file is not slow. */
const MOST_BLANKS = 40;
const INDENT_WITH_LINE_BREAK = /(\r?\n)?[ \t]*$/;
const STARTS_WITH_LINE_END = /^[ \t]*(\r?\n|$)/;
/** Matches a comment that is about the whole file, and so stays when the statement below it is removed. */
const ABOUT_THE_FILE = /licen[cs]e|copyright|@ts-nocheck|@jsx|eslint-disable(?!-)|^\/\/\//i;

/** Removes a statement with the line break before it, and the comments that belong to it. */
function removalOf(statement: ts.Statement, text: string): Edit {
  const comments = ts.isImportDeclaration(statement) ? [] : (ts.getLeadingCommentRanges(text, statement.pos) ?? []);
  const isAttached = ({ end }: ts.CommentRange): boolean => !/\n\s*\n/.test(text.slice(end, statement.getStart()));
  const lastAboutFile = comments.findLastIndex(({ pos, end }) => ABOUT_THE_FILE.test(text.slice(pos, end)));
  const start = comments.slice(lastAboutFile + 1).find(isAttached)?.pos ?? statement.getStart();
  const space = (ts.isImportDeclaration(statement) ? INDENT_WITH_LINE_BREAK : /\s*$/).exec(
    text.slice(Math.max(start - MOST_BLANKS, statement.pos), start),
  )![0];
  const isAloneInLine = STARTS_WITH_LINE_END.test(text.slice(statement.end, statement.end + MOST_BLANKS));
  return { start: isAloneInLine ? start - space.length : start, end: statement.end, text: '' };
}

/** Whether running a module does nothing, as with one that only declares types. */
function hasOnlyTypes({ moduleSpecifier }: ts.ImportDeclaration, codebase: Codebase): boolean {
  const { file } = codebase.resolver.resolve(keyOf(moduleSpecifier) ?? '', scriptOf(moduleSpecifier).file);
  const isOfTypes = (each: ts.Statement): boolean =>
    ts.isInterfaceDeclaration(each) ||
    ts.isTypeAliasDeclaration(each) ||
    (ts.isImportDeclaration(each) && !!each.importClause?.isTypeOnly);
  return !!file && !!codebase.script(file)?.tree.statements.every(isOfTypes);
}

function removalsIn(
  statement: ts.ImportDeclaration,
  unused: ReadonlySet<ts.Node>,
  script: Script,
  codebase: Codebase,
): Edit[] {
  const clause = statement.importClause!;
  const all = bindingsOf(statement);
  const listed = all.filter(ts.isImportSpecifier);
  const kept = listed.filter((each) => !unused.has(each));
  if (all.every((each) => unused.has(each))) {
    // Under `verbatimModuleSyntax`, `import { type A } from './a'` still runs that module, as `import './a'` does.
    const runsModule =
      !clause.isTypeOnly && listed.some(({ isTypeOnly }) => isTypeOnly) && !dropsImports(script, codebase);
    return runsModule && !hasOnlyTypes(statement, codebase)
      ? [{ start: clause.getStart(), end: statement.moduleSpecifier.getStart(), text: '' }]
      : [removalOf(statement, script.text)];
  }
  const ofDefault =
    clause.name && unused.has(clause)
      ? [{ start: clause.name.getStart(), end: clause.namedBindings!.getStart(), text: '' }]
      : [];
  if (all.every((each) => each === clause || unused.has(each)) && clause.namedBindings)
    return [{ start: clause.name!.end, end: clause.end, text: '' }];
  if (kept.length === listed.length) return ofDefault;
  const lastKept = kept.at(-1)!;
  const inner = listed.flatMap((each, index) =>
    unused.has(each) && each.pos < lastKept.pos
      ? { start: each.getStart(), end: listed[index + 1]!.getStart(), text: '' }
      : [],
  );
  return [...ofDefault, ...inner, { start: lastKept.end, end: listed.at(-1)!.end, text: '' }];
}

/** Without semicolons, `start()` and `(async () => {})()` become one statement once what stood between them is gone. */
function separators(statements: readonly ts.Statement[], isGone: (statement: ts.Statement) => boolean): Edit[] {
  return statements.flatMap((next, index) => {
    const followsRemoval = index > 0 && !isGone(next) && isGone(statements[index - 1]!);
    const previous = followsRemoval && statements.slice(0, index).findLast((each) => !isGone(each));
    if (!previous) return [];
    const joined = ts.createSourceFile(
      'joined.tsx',
      `${previous.getText()}\n${next.getText()}`,
      ts.ScriptTarget.Latest,
    );
    const staysApart = joined.statements[0]?.end === previous.getWidth() || /^[\w@]/.test(next.getText());
    return staysApart ? [] : { start: next.getStart(), end: next.getStart(), text: ';' };
  });
}

export function removals(script: Script, unused: ReadonlySet<ts.NamedDeclaration>, codebase: Codebase): Edit[] {
  const touched = importsOf(script).filter((statement) => bindingsOf(statement).some((each) => unused.has(each)));
  const blocks = new Set([script.tree, ...[...unused].map(({ parent }) => parent).filter(ts.isBlock)]);
  const isGone = (each: ts.Statement): boolean =>
    unused.has(each as ts.DeclarationStatement) ||
    (touched.some((one) => one === each) && bindingsOf(each as ts.ImportDeclaration).every((one) => unused.has(one)));
  return [
    ...[...blocks].flatMap(({ statements }) => separators(statements, isGone)),
    ...touched.flatMap((statement) => removalsIn(statement, unused, script, codebase)),
    ...[...unused].filter((each) => ts.isStatement(each)).map((each) => removalOf(each, script.tree.text)),
  ];
}
