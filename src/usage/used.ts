import path from 'node:path';
import { fail } from '../common/errors.js';
import type { Reporter } from '../document/reporter.js';
import type { NamedOperation } from '../model/named.js';
import { placeOf } from '../model/operations.js';
import type { Used } from '../shaping/filter.js';
import type { SourceWarning } from './result.js';
import { Codebase, relativeName } from './source/codebase.js';
import { keyOf, lastName } from './source/scopes.js';
import { eachNode, type Script } from './source/script.js';
import { constantsOf, lineOf, survey, type Subject } from './survey.js';
import type { Evaluator } from './values/evaluator.js';
import type { Values } from './values/value.js';
import ts = require('typescript');

const isAccess = (node: ts.Node): node is ts.PropertyAccessExpression | ts.ElementAccessExpression =>
  ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node);

/** The generated names, and the paths of the document, that some files mention. */
function namesUsed(scripts: readonly Script[], evaluator: Evaluator, output: string): Set<string> {
  const names = new Set<string>();
  const note = (values: Values): boolean => {
    const found = values.flatMap((value) =>
      value.kind === 'generated' && value.output === output
        ? value.keys.join('.')
        : (value.kind === 'text' && value.constant) || [],
    );
    for (const name of found) names.add(name);
    return found.length > 0 || values.some(({ kind }) => kind === 'module');
  };
  for (const script of scripts) {
    const roots = new Set<string>();
    const texts: string[] = [];
    const chains: (
      ts.PropertyAccessExpression | ts.ElementAccessExpression | ts.Identifier | ts.QualifiedName | ts.BindingElement
    )[] = [];
    eachNode(script.tree, (node) => {
      if (ts.isImportSpecifier(node) || ts.isNamespaceImport(node)) {
        if (note(evaluator.declared(node))) roots.add(node.name.text);
      } else if (ts.isExportSpecifier(node) && node.parent.parent.moduleSpecifier) {
        note(
          evaluator.member(
            evaluator.required(keyOf(node.parent.parent.moduleSpecifier) ?? '', node),
            (node.propertyName ?? node.name).text,
          ),
        );
      } else if (ts.isImportTypeNode(node) && node.qualifier && ts.isLiteralTypeNode(node.argument)) {
        note(
          evaluator.member(
            evaluator.required(keyOf(node.argument.literal) ?? '', node),
            node.qualifier.getText().split('.')[0]!,
          ),
        );
      } else if (ts.isStringLiteralLike(node) && !ts.isCallExpression(node.parent)) texts.push(node.text);
      else if (ts.isStringLiteralLike(node) && lastName((node.parent as ts.CallExpression).expression) === 'buildUrl')
        texts.push(node.text);
      else if (
        ts.isCallExpression(node) &&
        (node.expression.kind === ts.SyntaxKind.ImportKeyword || lastName(node.expression) === 'require')
      ) {
        if (note(evaluator.evaluate(node))) roots.add('');
      } else if (isAccess(node) || ts.isQualifiedName(node) || ts.isBindingElement(node)) chains.push(node);
      else if (ts.isIdentifier(node) && node.text === 'apiEndpoints' && ts.isCallExpression(node.parent))
        chains.push(node);
    });
    if (roots.size === 0) continue;
    for (const text of texts) names.add(text);
    for (const node of chains) {
      const values = ts.isQualifiedName(node)
        ? evaluator.named(node)
        : ts.isBindingElement(node)
          ? evaluator.declared(node)
          : evaluator.evaluate(node);
      note(values);
      // A group that is handed on whole keeps all that is in it.
      if (isAccess(node.parent) || ts.isQualifiedName(node.parent) || ts.isBindingElement(node)) continue;
      for (const value of values)
        if (value.kind === 'generated' && value.output === output) names.add(`${value.keys.join('.')}.*`);
    }
    // A component's markup is not parsed.
    if (script.isComponent) for (const [chain] of script.text.matchAll(/\bapiEndpoints(\.[\w$]+)+/g)) names.add(chain);
  }
  return names;
}

/** What the files of `include.usedIn` call or name. */
export function findUsed(
  subject: Subject,
  globs: readonly string[],
  reporter: Reporter,
  onRead?: (path: string) => void,
): Used {
  const { api, options } = subject;
  const output = path.resolve(options.output);
  const codebase = new Codebase([output], onRead);
  const files = codebase.lister.matching(globs, options.cwd);
  if (files.length === 0)
    fail(
      'options',
      `include.usedIn matches no source file, so every type would be removed. Give globs from the working directory, such as "src/**/*.ts".`,
    );
  // What the parser can make of a file in mid-edit still counts, so that its types stay.
  const scripts = codebase.load(files);
  const { findings, evaluator } = survey(codebase, scripts, [subject]);
  const warn = (code: string, { file, line, column, message }: SourceWarning): void =>
    reporter.warnOfOption(code, `${file}${line ? `:${line}:${column}` : ''}: ${message}`, 'include', 'usedIn');
  for (const warning of codebase.warnings) warn('unreadable-source', warning);
  for (const finding of findings.filter(({ status }) => status === 'unresolved')) {
    warn('unresolved-call', {
      file: relativeName(finding.script.file),
      ...lineOf(finding),
      message: 'the operation of this call cannot be worked out, so it keeps no types',
    });
  }
  const names = namesUsed(scripts, evaluator, output);
  const isNamed = (operation: NamedOperation): boolean =>
    [
      operation.path,
      operation.id,
      ...constantsOf(operation),
      ...['apiEndpoints', ...operation.groups].map((_, index, keys) => `${keys.slice(0, index + 1).join('.')}.*`),
      ...operation.declarations.flatMap(({ declaration, alias }) => [declaration.name, alias ?? declaration.name]),
    ].some((name) => names.has(name));
  return {
    operations: new Set(
      [...findings.flatMap(({ operations }) => operations), ...api.operations.filter(isNamed)].map(placeOf),
    ),
    schemas: api.schemas
      .filter(({ name, source }) => names.has(name) || names.has(source.origin.name))
      .map(({ source }) => source),
  };
}
