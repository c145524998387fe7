import path from 'node:path';
import type { Codebase } from '../source/codebase.js';
import { isComponentFile } from '../source/component.js';
import { identifiersNamed } from '../source/scopes.js';
import { isOfUser, scriptOf, type Script } from '../source/script.js';

import ts = require('typescript');

/** Only the shapes of the project's own types matter, so the DOM is left out: `File` then agrees with everything. */
const OPTIONS: ts.CompilerOptions = {
  strict: true,
  noEmit: true,
  allowNonTsExtensions: true,
  target: ts.ScriptTarget.ES2022,
  module: ts.ModuleKind.Preserve,
  lib: ['lib.es2020.d.ts'],
  types: [],
};

const isJavaScript = (file: string): boolean => /\.[cm]?jsx?$/.test(file);

/** By its text, which spares the parsing of nearly all modules. */
const mayDeclareGlobals = (text = ''): boolean => !/^(import|export)\s/m.test(text) || text.includes('declare global');

/** Whether an import can bear on the types that a file declares. Most are of values, and would pull in the whole app. */
function mayGiveTypes(specifier: ts.Node): boolean {
  const { parent } = specifier;
  if (!parent?.getSourceFile() || !isOfUser(parent)) return true;
  if (!ts.isImportDeclaration(parent)) return !ts.isCallExpression(parent);
  const [script, clause] = [scriptOf(parent), parent.importClause];
  // `z.infer<typeof schema>` makes a type of any value.
  if (/[=<(]\s*(keyof )?typeof [\w$.]+\s*[>)[;\n]/.test(script.text)) return true;
  const bindings = clause?.namedBindings;
  const names = [
    clause?.name,
    ...(bindings && ts.isNamedImports(bindings) ? bindings.elements.map(({ name }) => name) : [bindings?.name]),
  ];
  const isInType = (node: ts.Node): boolean =>
    ts.isTypeNode(node) || ts.isExportSpecifier(node) || ts.isExportAssignment(node) || ts.isEnumMember(node);
  return names.some(
    (name) => name && identifiersNamed(script, name.text).some((use) => ts.findAncestor(use, isInType)),
  );
}

/** A checker for some scripts, what they import, and the project's global types. It takes the trees that the scan has. */
export function checkerFor(scripts: readonly Script[], codebase: Codebase): ts.TypeChecker {
  const host = ts.createCompilerHost(OPTIONS);
  const readOther = host.getSourceFile;
  host.jsDocParsingMode = ts.JSDocParsingMode.ParseNone;
  host.getSourceFile = (file, ...rest) => {
    const isOwn = !file.includes('/node_modules/');
    return (isOwn ? codebase.script(path.resolve(file))?.tree : undefined) ?? readOther(file, ...rest);
  };
  host.resolveModuleNameLiterals = (specifiers, importer) =>
    specifiers.map((specifier) => {
      const file = mayGiveTypes(specifier)
        ? codebase.resolver.resolve(specifier.text, path.resolve(importer)).file
        : undefined;
      const resolvedFileName = file?.replaceAll(path.sep, '/');
      return {
        resolvedModule:
          resolvedFileName && !isJavaScript(resolvedFileName)
            ? { resolvedFileName, extension: ts.Extension.Ts }
            : undefined,
      };
    });
  const globals = [...codebase.files]
    .filter((file) => !isJavaScript(file) && !isComponentFile(file) && mayDeclareGlobals(codebase.textOf(file)))
    .flatMap((file) => codebase.script(file) ?? []);
  const roots = new Set([...scripts, ...globals].map(({ file }) => file));
  return ts.createProgram([...roots], OPTIONS, host).getTypeChecker();
}
