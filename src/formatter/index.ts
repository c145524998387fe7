import path from 'node:path';
import { remember } from '../common/collections.js';
import { own } from '../common/json.js';
import type { OutputFile } from '../common/marker.js';
import type { Uses } from '../config/options.js';
import { Printer } from '../printer/printer.js';
import { OUR_STYLE, type Break } from '../printer/style.js';
import { FOR_PRETTIER, DeferringPrinter } from '../printer/deferring.js';
import { formatInBatches } from './batches.js';
import { FormatCache } from './cache.js';
import { optionsFor } from './options.js';
import type { Piece } from './piece.js';
import { loadPrettier, locatePrettier, type Prettier, type PrettierOptions } from './prettier.js';
import { mayPrintItself, probesFor, styleOf } from './probes.js';

type FormatOptions = Uses<'output' | 'cwd' | 'write' | 'check'>;

/** The top folders of our own files. */
const FOLDERS = ['', 'schemas', 'endpoints', 'webhooks', 'callbacks', 'common', 'api', 'fetch', 'clients'];
const LINE_ENDS: Record<string, string> = { crlf: '\r\n', cr: '\r' };

const topFolderOf = (file: string): string => file.slice(0, Math.max(file.indexOf('/'), 0));

/** Formats as the project's Prettier would: through the printer where that is exact, and else through Prettier. */
export class Formatter {
  private readonly prettierFile: string;
  private readonly prettier: Prettier;
  private readonly cache: FormatCache;
  private readonly root: string;
  /** By top folder and extension. */
  private readonly settings = new Map<string, Promise<PrettierOptions>>();
  /** By top folder, where the printer can write the style. */
  private readonly printers = new Map<string, Printer>();
  private readonly styled = new Set<string>();

  private constructor(private readonly options: FormatOptions) {
    this.root = path.resolve(options.output);
    this.prettierFile = locatePrettier(this.root);
    this.prettier = loadPrettier(this.prettierFile);
    this.cache = new FormatCache(options, this.prettier.version);
  }

  static async create(options: FormatOptions): Promise<Formatter> {
    const formatter = new Formatter(options);
    await formatter.prettier.clearConfigCache();
    const bySettings = new Map<string, Promise<Printer | undefined>>();
    for (const folder of FOLDERS) {
      const settings = await formatter.settingsFor(path.posix.join(folder, 'index.ts'));
      const printer =
        mayPrintItself(settings) &&
        (await remember(bySettings, JSON.stringify(settings), () => formatter.probe(settings)));
      if (printer) formatter.printers.set(folder, printer);
    }
    return formatter;
  }

  /** The printer for one of our own files, if there is one for the project's style. */
  printerFor(file: string): Printer | undefined {
    const printer = this.printers.get(topFolderOf(file));
    if (printer) this.styled.add(file);
    return printer;
  }

  /** The marker stays out of Prettier's sight, so that no plugin or pragma can move it from the first line. */
  async finish(files: readonly OutputFile[]): Promise<OutputFile[]> {
    const drafts = [];
    for (const { path: file, content } of files) {
      const options = await this.settingsFor(file);
      const isStyled = this.styled.has(file);
      const bodyStart = content.indexOf('\n') + 1;
      const start = content[bodyStart] === '\n' ? bodyStart + 1 : bodyStart;
      const texts = isStyled ? content.split(FOR_PRETTIER) : [content.slice(0, start), content.slice(start)];
      const filepath = `${this.root}/${file}`;
      const parts = texts.map((text, index) =>
        index % 2 === 0
          ? text
          : { text, filepath, options: { ...options, endOfLine: 'lf' as const }, isStatement: isStyled },
      );
      drafts.push({ file, parts, lineEnd: own(LINE_ENDS, String(options.endOfLine)) });
    }
    await this.format(drafts.flatMap(({ parts }) => parts.filter((part) => typeof part !== 'string')));
    if (this.options.write && !this.options.check) this.cache.save();
    return drafts.map(({ file, parts, lineEnd }) => {
      const content = parts.map((part) => (typeof part === 'string' ? part : part.text)).join('');
      return { path: file, content: lineEnd ? content.replace(/\r?\n/g, lineEnd) : content };
    });
  }

  private settingsFor(file: string): Promise<PrettierOptions> {
    return remember(this.settings, topFolderOf(file) + path.extname(file), () =>
      optionsFor(this.prettier, `${this.root}/${file}`),
    );
  }

  /** Asks this Prettier how it breaks lines, and trusts the printer with each way that comes out the same. */
  private async probe(options: PrettierOptions): Promise<Printer | undefined> {
    const style = styleOf(options);
    const probes = Object.entries(probesFor(style));
    const [plain, styled] = [new Printer(OUR_STYLE), new Printer(style)];
    const divider = '\n// Next\n';
    const text = probes.map(([, statements]) => plain.sections([statements])).join(divider);
    const piece = { text, filepath: `${this.root}/index.ts`, options: { ...options, endOfLine: 'lf' as const } };
    await this.format([piece]);
    const formatted = piece.text.split(divider);
    const trusted = probes
      .filter(([, statements], index) => styled.sections([statements]) === formatted[index])
      .map(([name]) => name);
    return trusted.includes('always') ? new DeferringPrinter(style, new Set(trusted as Break[])) : undefined;
  }

  /** Formats the pieces in place, asking Prettier only about those that the cache does not know. */
  private async format(pieces: readonly Piece[]): Promise<void> {
    const unknown = pieces.filter((piece) => !this.cache.restore(piece));
    const results = await formatInBatches(this.prettierFile, unknown);
    unknown.forEach((piece, index) => this.cache.store(piece, results[index]!));
  }
}
