import path from 'node:path';
import { groupBy, remember } from '../../common/collections.js';
import type { Codebase } from '../source/codebase.js';
import { isComponentFile } from '../source/component.js';
import { identifiersNamed } from '../source/scopes.js';
import { isOfUser, isTypeScript, scriptOf, type Script } from '../source/script.js';
import { readTsconfig, type Tsconfig } from '../source/tsconfig.js';
import { CheckerViews } from './checker-view.js';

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

/**
 * A file with no `import` or `export`, or with `declare global`, may declare globals. Only its text is searched, so that
 * the many ordinary modules need not be parsed.
 */
const mayDeclareGlobals = (text = ''): boolean => !/^(import|export)\s/m.test(text) || text.includes('declare global');

/** This matches `z.infer<typeof schema>` and `type Key = keyof typeof table;`, and not the test `typeof id === 'string'`. */
const TYPEOF_IN_TYPE = /[=<(]\s*(keyof )?typeof [\w$.]+\s*[>)[;\n]/;

/** Whether an import can bear on the types that a file declares. Most are of values, and would pull in the whole app. */
function mayGiveTypes(specifier: ts.Node): boolean {
  const { parent } = specifier;
  if (!parent?.getSourceFile() || !isOfUser(parent)) return true;
  if (!ts.isImportDeclaration(parent)) return !ts.isCallExpression(parent);
  const [script, clause] = [scriptOf(parent), parent.importClause];
  // `z.infer<typeof schema>` makes a type of any value.
  if (TYPEOF_IN_TYPE.test(script.text)) return true;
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

/** Where a checker gets its files. */
export interface ProgramSources {
  /** The tree of one of the project's own files. */
  scriptAt(file: string): Script | undefined;
  /** Without this only the imports of types are followed, which is enough to compare a written type. */
  followsEveryImport?: boolean;
  /** Keeps the trees of packages and of generated files for another checker. */
  otherTrees: Map<string, ts.SourceFile | undefined>;
}

/** A program of some files and what they import. It takes the trees that the scan has. */
export function programFor(
  files: readonly string[],
  codebase: Codebase,
  { scriptAt, followsEveryImport, otherTrees }: ProgramSources,
  moreOptions: ts.CompilerOptions = {},
): ts.Program {
  const options = { ...OPTIONS, ...moreOptions };
  const host = ts.createCompilerHost(options);
  const readOther = host.getSourceFile;
  host.jsDocParsingMode = ts.JSDocParsingMode.ParseNone;
  host.getSourceFile = (file, ...rest) => {
    const isOwn = !file.includes('/node_modules/');
    return (
      (isOwn ? scriptAt(path.resolve(file))?.tree : undefined) ??
      remember(otherTrees, file, () => readOther(file, ...rest))
    );
  };
  host.resolveModuleNameLiterals = (specifiers, importer) =>
    specifiers.map((specifier) => {
      const file =
        followsEveryImport || mayGiveTypes(specifier)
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
  return ts.createProgram([...new Set(files)], options, host);
}

export const checkerFor = (scripts: readonly Script[], codebase: Codebase, sources: ProgramSources): ts.TypeChecker =>
  programFor(
    scripts.map(({ file }) => file),
    codebase,
    sources,
  ).getTypeChecker();

/** The files that may declare global types for the code under some tsconfigs, or under none. */
function globalsFor(configs: readonly Tsconfig[], codebase: Codebase): Script[] {
  const included = new Set(
    configs.flatMap(({ file }) => readTsconfig(file).fileNames.map((each) => path.resolve(each))),
  );
  const isInScope = (file: string): boolean =>
    included.has(file) || codebase.resolver.tsconfigs.at(path.dirname(file)) === configs;
  return [...codebase.files]
    .filter(
      (file) =>
        !isJavaScript(file) && !isComponentFile(file) && isInScope(file) && mayDeclareGlobals(codebase.textOf(file)),
    )
    .flatMap((file) => codebase.script(file) ?? []);
}

/**
 * Gives the checker for each of some scripts. Each tsconfig has its own, since two apps of one repository may each
 * declare a global `API.Book`, which one checker would merge.
 */
export function checkersFor(scripts: readonly Script[], codebase: Codebase): (script: Script) => CheckerViews {
  const configsOf = ({ file }: Script): Tsconfig[] => codebase.resolver.tsconfigs.at(path.dirname(file));
  const projects = groupBy(scripts, configsOf);
  const checkers = new Map<Tsconfig[], CheckerViews>();
  const sources = { scriptAt: (file: string) => codebase.script(file), otherTrees: new Map() };
  return (script) => {
    const configs = configsOf(script);
    return remember(
      checkers,
      configs,
      () =>
        new CheckerViews(checkerFor([...projects.get(configs)!, ...globalsFor(configs, codebase)], codebase, sources)),
    );
  };
}

/** Asks the checker about expressions, which takes every import, and not only those of types. */
export class ValueTypes {
  private readonly projects: Map<Tsconfig[], Script[]>;
  private readonly checkers = new Map<Tsconfig[], { views: CheckerViews; loaded: Set<Script | undefined> }>();
  private readonly otherTrees = new Map<string, ts.SourceFile | undefined>();

  /** It knows these scripts, and those that they import. */
  constructor(
    scripts: readonly Script[],
    private readonly codebase: Codebase,
  ) {
    this.projects = groupBy(
      scripts.filter(({ file }) => !isJavaScript(file)),
      (script) => this.configsOf(script),
    );
  }

  /** The checker that knows a node. There is none for JavaScript, where a variable may take a value of any type. */
  at(node: ts.Node): CheckerViews | undefined {
    const { codebase, otherTrees } = this;
    const configs = this.configsOf(scriptOf(node));
    const scripts = this.projects.get(configs);
    if (!scripts || !isTypeScript(node)) return undefined;
    const { views, loaded } = remember(this.checkers, configs, () => {
      const loaded = new Set<Script | undefined>();
      const scriptAt = (file: string): Script | undefined => {
        const script = codebase.script(file);
        loaded.add(script);
        return script;
      };
      const roots = [...scripts, ...globalsFor(configs, codebase)];
      const checker = checkerFor(roots, codebase, { scriptAt, otherTrees, followsEveryImport: true });
      return { views: new CheckerViews(checker, true), loaded };
    });
    return loaded.has(scriptOf(node)) ? views : undefined;
  }

  private configsOf({ file }: Script): Tsconfig[] {
    return this.codebase.resolver.tsconfigs.at(path.dirname(file));
  }
}
