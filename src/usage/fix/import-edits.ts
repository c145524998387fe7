import { OUR_STYLE } from '../../printer/style.js';
import { Tokens } from '../../printer/tokens.js';
import { keyOf } from '../source/scopes.js';
import type { CodeBlock, Script } from '../source/script.js';
import { applyEdits, insertion, type Edit } from './edits.js';

import ts = require('typescript');

const lineEndOf = (text: string): string => /\r\n|\r|\n/.exec(text)?.[0] ?? '\n';
const occurrences = (text: string, name: string): number =>
  text.split(new RegExp(`(?<![\\w$])${name.replaceAll('$', '\\$')}(?![\\w$])`)).length - 1;

/** A file with no import or export would become a module by one, and compile to other JavaScript. */
export const canImport = (script: Script): boolean => script.isComponent || ts.isExternalModule(script.tree);

/** A string literal in the quotes of the file's imports, or else of its first string. */
export function quoteFor({ tree }: Script, text: string): string {
  const sample = tree.statements.find(ts.isImportDeclaration)?.moduleSpecifier.getText() ?? tree.text;
  return new Tokens({ ...OUR_STYLE, quote: /['"]/.exec(sample)?.[0] === '"' ? '"' : "'" }).string(text);
}

/** After the last import or directive of a block, else after the comments that head the file and belong to no statement. */
function placeIn({ tree }: Script, block: CodeBlock): { after: number; sample?: ts.Statement } {
  const statements = tree.statements.filter((each) => each.end > block.start && each.end <= block.end);
  const isHead = (each: ts.Statement): boolean =>
    ts.isImportDeclaration(each) || (ts.isExpressionStatement(each) && ts.isStringLiteral(each.expression));
  const sample = statements[statements.findIndex((each) => !isHead(each)) - 1];
  if (sample) return { after: ts.getTrailingCommentRanges(tree.text, sample.end)?.at(-1)?.end ?? sample.end, sample };
  const isDetached = ({ pos, end }: ts.CommentRange): boolean =>
    /^[ \t]*\r?\n[ \t]*\r?\n/.test(tree.text.slice(end, end + 20)) ||
    /^\/\/\/|@(ts-nocheck|jsx)/.test(tree.text.slice(pos, end));
  const header = ts.getLeadingCommentRanges(tree.text, block.start)?.findLast(isDetached);
  return { after: header?.end ?? ts.getShebang(tree.text)?.length ?? block.start };
}

/** Imports types from one module, in the block of code that holds `position`. */
export function addImport(script: Script, specifier: string, names: readonly string[], position: number): Edit {
  const { tree, text } = script;
  const block = script.blocks.find(({ end }) => position <= end)!;
  const bindings = tree.statements
    .filter(ts.isImportDeclaration)
    .find((each) => keyOf(each.moduleSpecifier) === specifier && each.importClause?.isTypeOnly && each.end <= block.end)
    ?.importClause?.namedBindings;
  const last = bindings && ts.isNamedImports(bindings) && bindings.elements.at(-1);
  if (last) return insertion(last.end, names.map((name) => `, ${name}`).join(''));
  const { after, sample } = placeIn(script, block);
  const model =
    sample ??
    tree.statements.find(
      (each) => each.end > block.start && (ts.isVariableStatement(each) || ts.isExpressionStatement(each)),
    );
  const lineEnd = lineEndOf(text);
  const first = tree.statements.find((each) => each.end > block.start)!;
  const indent = /[ \t]*$/.exec(text.slice(Math.max(block.start, first.getStart() - 16), first.getStart()))![0];
  const nextStartsLine = /^[ \t]*[\r\n]/.test(text.slice(after, after + 100));
  const semicolon = !model || model.getText().endsWith(';') || (after > 0 && !nextStartsLine) ? ';' : '';
  const statement = `import type { ${names.join(', ')} } from ${quoteFor(script, specifier)}${semicolon}`;
  return insertion(after, after === 0 ? statement + lineEnd : lineEnd + indent + statement);
}

/** Removes the imports of types that the edits have left unused, which `noUnusedLocals` would refuse. */
export function dropUnusedImports(
  script: Script,
  edits: readonly Edit[],
  isTypeAlone: (specifier: ts.ImportSpecifier) => boolean,
): Edit[] {
  const { tree, text } = script;
  const imports = tree.statements.filter(ts.isImportDeclaration);
  const outside = imports.map((each) => ({ start: each.getStart(), end: each.end, text: '' }));
  const [before, after] = [applyEdits(text, outside), applyEdits(text, [...outside, ...edits])];
  return imports.flatMap((statement): Edit[] => {
    const clause = statement.importClause;
    if (!clause?.namedBindings || !ts.isNamedImports(clause.namedBindings)) return [];
    const { elements } = clause.namedBindings;
    const isLeft = (each: ts.ImportSpecifier): boolean =>
      occurrences(after, each.name.text) === 0 &&
      occurrences(before, each.name.text) > 0 &&
      (clause.isTypeOnly || each.isTypeOnly || isTypeAlone(each));
    const kept = elements.filter((each) => !isLeft(each));
    if (kept.length === elements.length) return [];
    if (kept.length > 0) {
      const separator = text.slice(elements[0]!.end, elements[1]!.getStart());
      return separator.includes('/')
        ? []
        : [
            {
              start: elements[0]!.getStart(),
              end: elements.at(-1)!.end,
              text: kept.map((each) => each.getText()).join(separator),
            },
          ];
    }
    if (clause.name) return [{ start: clause.name.end, end: clause.namedBindings.end, text: '' }];
    // With `{ type A }` some compilers still load the module.
    if (!clause.isTypeOnly && elements.some(({ isTypeOnly }) => isTypeOnly))
      return [{ start: elements.pos, end: clause.namedBindings.end - 1, text: '' }];
    return [{ start: statement.getStart(), end: statement.end, text: '' }];
  });
}

/** Where a statement was removed whole, its line goes too. */
export function withEmptiedLines(text: string, removals: readonly Edit[], others: readonly Edit[]): Edit[] {
  return removals.map((edit) => {
    if (!text.startsWith('import', edit.start)) return edit;
    const before = /(\r\n|\n)[ \t]*$/.exec(text.slice(Math.max(edit.start - 20, 0), edit.start))?.[0];
    const after = /^(\r\n|\n)/.exec(text.slice(edit.end, edit.end + 2))?.[0];
    if (!after) return edit;
    const isAnchor = others.some(({ start }) => start === edit.end);
    return before
      ? { ...edit, start: edit.start - before.length }
      : isAnchor
        ? edit
        : { ...edit, end: edit.end + after.length };
  });
}
