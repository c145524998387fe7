import fs from 'node:fs';
import path from 'node:path';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { groupBy, once, remember } from '../../common/collections.js';
import { messageOf, systemCode } from '../../common/errors.js';
import { LIMITS } from '../../common/limits.js';
import { hasMarker } from '../../common/marker.js';
import { isWithin, withSlashes } from '../../common/paths.js';
import type { Place, SourceWarning } from '../result.js';
import { isDeclarationFile, isMinified, SourceLister } from './files.js';
import { ModuleResolver } from './resolver.js';
import { keyOf } from './scopes.js';
import { lineAndColumn, parseScript, type Script } from './script.js';

import ts = require('typescript');

/** A tree takes about 50 times the memory of its text, so only those of this much text are kept at once. */
const KEPT_CHARACTERS = { toFindCalls: 4_000_000, toFollowResponses: 12_000_000 };
/** Each file in a chain of imports keeps its tree while the next is scanned, so a chain is followed only this far. */
const DEEPEST_IMPORT_CHAIN = 50;
/** After this many files the scan yields to the event loop. */
const FILES_PER_TURN = 50;

const WORD = /[\p{L}\p{N}_$]+/gu;

/** Matches the `from './books'` of an import or an export, and captures the specifier. */
const FROM_CLAUSE = /\b(?:from|(?:require|import)\()\s*['"]([^'"\n]+)['"]/g;

/** Gives `books` for `../api/books.js`, and `lib` for `$lib`. */
const endingOf = (specifier: string): string =>
  specifier.replace(/.*[/~@#$]/, '').replace(/\.([cm]?[jt]sx?|vue|svelte)$/, '');

/** Why a file is not read. The message is empty for a generated file, which is skipped without a warning. */
type Skipped = Pick<SourceWarning, 'message' | 'isAdvisory'>;

export interface CodebaseOptions {
  cwd: string;
  /** The absolute paths of the output folders. */
  outputs: readonly string[];
  /** Set for `checkTypes` and `--fix`, which follow each response into other files and so need its tree to stay. */
  followsResponses?: boolean;
  onRead?: (path: string) => void;
}

/** The files of a project. Each is read once, and parsed when it is asked for. */
export class Codebase {
  readonly warnings: SourceWarning[] = [];
  readonly lister: SourceLister;
  readonly resolver: ModuleResolver;
  /** All files of the project. They are searched for interceptors, subclasses and the callers of a function. */
  readonly files = new Set<string>();
  private readonly texts = new Map<string, string | Skipped>();
  /** A dropped tree that something still refers to is found here again, so that a file never has two trees. */
  private readonly dropped = new Map<string, WeakRef<Script>>();
  private readonly names = new Map<string, string>();
  /**
   * The files that are being scanned. It is an array, since a `Map` keeps deleted entries alive until a full garbage
   * collection.
   */
  private readonly open: Script[] = [];
  /** This is a cache of trees, from which the least recently used is dropped first. */
  private readonly kept = new Map<string, Script>();
  /**
   * All import specifiers of the project, by `endingOf`. They are found in the text, so that no file need be parsed.
   */
  private readonly specifiersByEnding = once(() => {
    const all = [...this.files].flatMap((importer) =>
      Array.from(this.textOf(importer)?.matchAll(FROM_CLAUSE) ?? [], ([, specifier]) => ({
        importer,
        specifier: specifier!,
      })),
    );
    return groupBy(all, ({ specifier }) => endingOf(specifier));
  });
  private readonly words = once(
    () => new Set([...this.files].flatMap((file) => [...new Set(this.textOf(file)?.toLowerCase().match(WORD))])),
  );
  private readonly characterBudget: number;
  private keptCharacters = 0;
  /** The files to scan are too many for all their trees to be kept. */
  dropsTrees = false;

  constructor(readonly options: CodebaseOptions) {
    const { cwd, outputs, onRead } = options;
    this.lister = new SourceLister(cwd, outputs, (file, message) => this.warn(file, message), onRead);
    this.characterBudget = KEPT_CHARACTERS[options.followsResponses ? 'toFollowResponses' : 'toFindCalls'];
    this.resolver = new ModuleResolver(cwd, outputs);
  }

  nameOf(file: string): string {
    return remember(this.names, file, () => withSlashes(path.relative(this.options.cwd, file)));
  }

  placeOf(node: ts.Node, position = node.getStart()): Place {
    const tree = node.getSourceFile();
    const { line, character } = tree.getLineAndCharacterOfPosition(position);
    return { file: this.nameOf(tree.fileName), line: line + 1, column: character + 1 };
  }

  warn(file: string, message: string, isAdvisory?: true): void {
    this.warnings.push({ file: this.nameOf(file) || '.', message, ...(isAdvisory && { isAdvisory }) });
  }

  add(files: Iterable<string>): void {
    for (const file of files) this.files.add(file);
  }

  textOf(file: string): string | undefined {
    const text = remember(this.texts, file, () => this.read(file));
    return typeof text === 'string' ? text : undefined;
  }

  /** Parses a file, or takes it from the cache. Unlike `each`, it gives no warning if that fails. */
  script(file: string): Script | undefined {
    const script = this.known(file) ?? this.parse(file);
    if (script) this.keep(script);
    return script;
  }

  /** The files whose text has all of these words. Searching the text first spares the parsing of all the others. */
  mentioning(...words: string[]): Script[] {
    const mentions = (text: string | undefined): boolean => words.every((word) => text?.includes(word));
    return [...this.files].flatMap((file) => (mentions(this.textOf(file)) && this.script(file)) || []);
  }

  /**
   * The files whose text has a name as a whole word. It gives `undefined` if they are too many to keep in memory at once, as
   * those with `value` are in a large project.
   */
  naming(name: string): Script[] | undefined {
    const word = new RegExp(`(?<![\\w$])${name.replace(/\W/g, '\\$&')}(?![\\w$])`);
    const files = [...this.files].filter((file) => word.test(this.textOf(file) ?? ''));
    return this.lengthOf(files) > this.characterBudget ? undefined : files.flatMap((file) => this.script(file) ?? []);
  }

  private lengthOf(files: readonly string[]): number {
    return files.reduce((sum, file) => sum + (this.textOf(file)?.length ?? 0), 0);
  }

  /** The statements of the project that import a file, or export it again. */
  importsOf(file: string): (ts.ImportDeclaration | ts.ExportDeclaration)[] {
    return this.importersOf(file).flatMap((importer) =>
      [...importer.tree.statements]
        .filter((each) => ts.isImportDeclaration(each) || ts.isExportDeclaration(each))
        .filter(({ moduleSpecifier }) => this.leadsTo(file, keyOf(moduleSpecifier), importer.file)),
    );
  }

  /** The scripts that load a file by `require()` or `import()`. */
  lateImportersOf(file: string): Script[] {
    return this.importersOf(file).filter((importer) =>
      importer.calls.some(
        ({ expression, arguments: given }) =>
          (expression.kind === ts.SyntaxKind.ImportKeyword || keyOf(expression) === 'require') &&
          this.leadsTo(file, keyOf(given?.[0]), importer.file),
      ),
    );
  }

  /** Whether any file has this as a whole word, in any letter case. */
  mentions(word: string): boolean {
    const parts = word.toLowerCase().match(WORD) ?? [];
    return parts.every((part) => this.words().has(part));
  }

  isGenerated(node: ts.Node): boolean {
    return this.options.outputs.some((output) => isWithin(output, path.resolve(node.getSourceFile().fileName)));
  }

  private leadsTo(file: string, specifier: string | undefined, importer: string): boolean {
    return specifier !== undefined && this.resolver.resolve(specifier, importer).file === file;
  }

  private importersOf(file: string): Script[] {
    // Only a specifier that ends in the name of the file, or of the folder of an index, is worth resolving.
    const { name, dir } = path.parse(file);
    const endings = name === 'index' ? ['index', path.basename(dir), '.', '..', ''] : [name];
    const candidates = [...new Set(endings)].flatMap((ending) => this.specifiersByEnding().get(ending) ?? []);
    const importers = candidates.filter(({ specifier, importer }) => this.leadsTo(file, specifier, importer));
    return [...new Set(importers.map(({ importer }) => importer))].flatMap((importer) => this.script(importer) ?? []);
  }

  /** Parses the files one by one, and warns of each that cannot be read or has a syntax error. */
  async *each(files: readonly string[]): AsyncGenerator<Script> {
    const waiting = new Set(files);
    this.dropsTrees = this.lengthOf(files) > this.characterBudget;
    let count = 0;
    for (const file of waiting) {
      for (const script of this.withImports(file, waiting)) {
        yield script;
        // The target of a `WeakRef` cannot be collected until this turn of the event loop ends.
        if (++count % FILES_PER_TURN === 0) await nextTurn();
      }
    }
  }

  /**
   * Where trees are dropped, a file's imports are scanned first, so that they seldom have to be parsed again for it.
   */
  private *withImports(file: string, waiting: Set<string>): Generator<Script> {
    const script = this.known(file) ?? this.parse(file);
    waiting.delete(file);
    this.warnIfUnreadable(file, script);
    if (!script) return;
    if (!this.dropsTrees) this.keep(script);
    this.open.push(script);
    const imports =
      this.dropsTrees && this.open.length < DEEPEST_IMPORT_CHAIN
        ? script.tree.statements.filter(ts.isImportDeclaration)
        : [];
    for (const { moduleSpecifier } of imports) {
      const imported = this.resolver.resolve(keyOf(moduleSpecifier) ?? '', file).file;
      if (imported && waiting.has(imported)) yield* this.withImports(imported, waiting);
    }
    yield script;
    this.open.pop();
    if (this.options.followsResponses) this.dropped.set(file, new WeakRef(script));
  }

  private warnIfUnreadable(file: string, script: Script | undefined): void {
    if (!script) {
      const { message, isAdvisory } = this.texts.get(file) as Skipped;
      if (message) this.warn(file, `${message}, so it is skipped`, isAdvisory);
    } else if (script.syntaxError && !isDeclarationFile(file)) {
      const { position, message } = script.syntaxError;
      const place = { file: this.nameOf(file), ...lineAndColumn(script, position) };
      this.warnings.push({ ...place, message: `this file does not parse: ${message}` });
    }
  }

  private known(file: string): Script | undefined {
    return this.open.find((each) => each.file === file) ?? this.kept.get(file) ?? this.dropped.get(file)?.deref();
  }

  private keep(script: Script): void {
    if (!this.kept.delete(script.file)) this.keptCharacters += script.text.length;
    this.kept.set(script.file, script);
    if (this.keptCharacters <= this.characterBudget) return;
    for (const oldest of this.kept.values()) {
      if (this.keptCharacters <= this.characterBudget || oldest === script) return;
      this.kept.delete(oldest.file);
      this.dropped.set(oldest.file, new WeakRef(oldest));
      this.keptCharacters -= oldest.text.length;
    }
  }

  private parse(file: string): Script | undefined {
    const text = this.textOf(file);
    if (text === undefined) return undefined;
    try {
      return parseScript(file, text);
    } catch (error) {
      const message = error instanceof RangeError ? 'this file is nested too deeply' : 'this file does not parse';
      this.texts.set(file, { message });
      return undefined;
    }
  }

  private read(file: string): string | Skipped {
    this.options.onRead?.(file);
    try {
      if (fs.statSync(file).size > LIMITS.sourceMegabytes * 1024 * 1024)
        return { message: `this file is over ${LIMITS.sourceMegabytes} MB` };
      const bytes = fs.readFileSync(file);
      const text = bytes.toString(bytes[0] === 0xff && bytes[1] === 0xfe ? 'utf16le' : 'utf8').replace(/^\uFEFF/, '');
      if (hasMarker(text)) return { message: '' };
      return isMinified(text) ? { message: 'this file is minified', isAdvisory: true } : text;
    } catch (error) {
      return { message: `this file cannot be read (${systemCode(error) || messageOf(error)})` };
    }
  }
}
