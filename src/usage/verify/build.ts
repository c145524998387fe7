import fs from 'node:fs';
import path from 'node:path';
import type ts from 'typescript';
import { groupBy, remember } from '../../common/collections.js';
import { isWithin } from '../../common/paths.js';
import type { Codebase } from '../source/codebase.js';
import { isComponentFile } from '../source/component.js';
import { readTsconfig, withReferences, type Compiler, type Tsconfig } from '../source/tsconfig.js';
import { compilerAt, dependenciesAt, installedAt } from '../source/packages.js';

export interface CompileError {
  /** Absolute. */
  file: string;
  start: number;
  length: number;
  line: number;
  column: number;
  code: number;
  message: string;
  program: ts.Program;
  compiler: Compiler;
}

/** The text of some files, in place of what is on disk. */
export type Overlay = ReadonlyMap<string, string>;

/** Nothing is written, and projects that refer to each other are compiled from their sources. */
const ONLY_CHECK: ts.CompilerOptions = {
  noEmit: true,
  composite: false,
  incremental: false,
  declaration: false,
  declarationMap: false,
  emitDeclarationOnly: false,
};

const FOR_TESTS = ['tsconfig.spec.json', 'tsconfig.test.json'];

const isOfPackage = (file: string): boolean => file.includes('/node_modules/');

interface Compiled {
  program: ts.Program;
  compiler: Compiler;
  /** The files that its tsconfig lists. */
  listed: readonly string[];
}

/** One tsconfig. A file is parsed again only if its text has changed. */
class Compilation {
  readonly compiler: Compiler;
  private readonly trees = new Map<string, ts.SourceFile>();
  private last?: ts.Program;

  constructor(
    private readonly tsconfig: string,
    private readonly outputs: readonly string[],
  ) {
    this.compiler = compilerAt(path.dirname(tsconfig));
  }

  compile(overlay: Overlay): Compiled {
    const { compiler, trees } = this;
    const config = readTsconfig(this.tsconfig, compiler.sys, compiler);
    const options = { ...config.options, ...ONLY_CHECK };
    const host = compiler.createCompilerHost(options);
    host.getSourceFile = (file, version) => {
      const known = trees.get(file);
      const text = known && isOfPackage(file) ? known.text : (overlay.get(path.resolve(file)) ?? host.readFile(file));
      if (text !== undefined && known?.text !== text)
        trees.set(file, compiler.createSourceFile(file, text, version, !isOfPackage(file)));
      return text === undefined ? undefined : trees.get(file);
    };
    // The files that an import may find have changed, unless only texts are laid over them.
    const oldProgram = overlay.size > 0 ? this.last : undefined;
    const rootNames = [...config.fileNames, ...this.generatedUpstream(config)];
    this.last = compiler.createProgram({ rootNames, options, host, oldProgram });
    return { program: this.last, compiler, listed: config.fileNames };
  }

  /** What a project infers from the global types reaches those that refer to it, through its declaration files. */
  private generatedUpstream({ fileNames, projectReferences }: Tsconfig): string[] {
    if (fileNames.length === 0 || !projectReferences) return [];
    const { compiler, outputs } = this;
    return withReferences(this.tsconfig, (file) => readTsconfig(file, compiler.sys, compiler))
      .flatMap((each) => each.fileNames)
      .filter((file) => outputs.some((output) => isWithin(output, path.resolve(file))));
  }
}

/** The project as it is at one moment. Each file is checked when it is first asked about. */
export class Snapshot {
  private readonly homes = new Map<string, { program: ts.Program; compiler: Compiler; tree: ts.SourceFile }>();
  private readonly errors = new Map<string, CompileError[]>();

  constructor(programs: readonly Compiled[]) {
    // A file belongs to a project that lists it, before one that only imports it.
    for (const isListed of [false, true]) {
      for (const { program, compiler, listed } of programs.toReversed()) {
        const trees = isListed ? listed.flatMap((file) => program.getSourceFile(file) ?? []) : program.getSourceFiles();
        for (const tree of trees.filter(({ fileName }) => !isOfPackage(fileName)))
          this.homes.set(path.resolve(tree.fileName), { program, compiler, tree });
      }
    }
  }

  has(file: string): boolean {
    return this.homes.has(file);
  }

  errorsIn(files: Iterable<string> = this.homes.keys()): CompileError[] {
    return [...files].flatMap((file) => remember(this.errors, file, () => this.check(file)));
  }

  /** Those that were not there `before`. `placeBefore` tells where a position was then. */
  newErrors(
    before: Snapshot,
    files?: Iterable<string>,
    placeBefore = (_file: string, position: number): number => position,
  ): CompileError[] {
    return [...groupBy(this.errorsIn(files), ({ file }) => file)].flatMap(([file, errors]) => {
      const known = new Set(before.errorsIn([file]).map(({ start, code }) => `${start} ${code}`));
      return errors.filter(({ start, code }) => !known.has(`${placeBefore(file, start)} ${code}`));
    });
  }

  private check(file: string): CompileError[] {
    const home = this.homes.get(file);
    if (!home) return [];
    const { program, compiler, tree } = home;
    return [...program.getSyntacticDiagnostics(tree), ...program.getSemanticDiagnostics(tree)].map(
      ({ start = 0, length = 0, code, messageText }) => {
        const { line, character } = tree.getLineAndCharacterOfPosition(start);
        const message = compiler.flattenDiagnosticMessageText(messageText, '\n').replace(/\n\s*/g, ' ');
        return { file, start, length, line: line + 1, column: character + 1, code, message, program, compiler };
      },
    );
  }
}

/** The tsconfigs that hold some files, with those that they refer to, and those beside them for tests. */
export function tsconfigsOf(files: Iterable<string>, { resolver }: Codebase): string[] {
  const folders = new Set(Array.from(files, (file) => path.dirname(file)));
  const main = [...folders].flatMap((folder) => resolver.tsconfigs.at(folder)).map(({ file }) => file);
  const beside = [...new Set(main.map(path.dirname))].flatMap((folder) =>
    FOR_TESTS.map((name) => path.join(folder, name)),
  );
  return [...new Set([...main, ...beside.filter((file) => fs.existsSync(file))])];
}

/** The files whose tsconfig is that of a file, or refers to it. */
export function downstreamOf(file: string, { files, resolver }: Codebase): string[] {
  const [own] = resolver.tsconfigs.at(path.dirname(file));
  return [...files].filter((each) =>
    resolver.tsconfigs.at(path.dirname(each)).some((config) => config.file === own?.file),
  );
}

/** Compiles a project as its own build does, with its own TypeScript, and writes nothing. */
export class Build {
  private readonly compilations: Compilation[];

  constructor(
    readonly tsconfigs: readonly string[],
    private readonly codebase: Codebase,
    outputs = codebase.options.outputs,
  ) {
    this.compilations = tsconfigs.map((file) => new Compilation(file, outputs));
  }

  snapshot(overlay: Overlay = new Map()): Snapshot {
    return new Snapshot(this.compilations.map((each) => each.compile(overlay)));
  }

  /** Without its packages a project's calls give `any`, and the compiler misses what an edit does. */
  lacksPackages(): boolean {
    return this.tsconfigs.some((file) => {
      const names = Object.keys(dependenciesAt(path.dirname(file)));
      return names.filter((name) => installedAt(path.dirname(file), name)).length * 2 < names.length;
    });
  }

  /** Vue, Svelte and Angular check their markup with compilers of their own. */
  hasMarkup(): boolean {
    const files = [...this.codebase.files].filter((file) =>
      this.tsconfigs.some((each) => isWithin(path.dirname(each), file)),
    );
    return files.some(
      (file) =>
        isComponentFile(file) ||
        (this.codebase.textOf(file)?.includes('@Component(') && this.codebase.textOf(file)?.includes('@angular/')),
    );
  }
}
