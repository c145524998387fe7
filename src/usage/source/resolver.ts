import fs from 'node:fs';
import path from 'node:path';
import { createPathsMatcher, parseTsconfig } from 'get-tsconfig';
import { remember } from '../../common/collections.js';
import { withSlashes } from '../../common/paths.js';
import { isRelative } from '../../printer/spelling.js';
import { isSourceFile } from './files.js';

export type Resolution = { kind: 'file'; file: string } | { kind: 'output'; output: string } | { kind: 'package' };

type PathsMatcher = (specifier: string) => string[];

/** From an output folder, which may hold modules of the user's too. */
const GENERATED_MODULE =
  /^(\/(index|paths|api|api\/(index|urls|buildUrl)|(schemas|endpoints|webhooks|callbacks|fetch|clients)\/.*))?(\.[jt]s)?$/;
const EXTENSIONS = ['.ts', '.tsx', '.js', '.jsx', '.mts', '.mjs', '.cts', '.cjs'];
/** What bundlers and frameworks set up with no word in a tsconfig that a fresh checkout has. */
const USUAL_ALIAS = /^(?:(?:@@?|~~?|#)\/|~(?=\w)|\$(?=lib\b)|(?=(?:src|app)\/))/;

function matchersOf(file: string, withReferences = true): PathsMatcher[] {
  try {
    const config = parseTsconfig(file);
    const referenced = (withReferences ? (config.references ?? []) : []).flatMap((reference) => {
      const target = path.resolve(file, '..', reference.path);
      return matchersOf(target.endsWith('.json') ? target : path.join(target, 'tsconfig.json'), false);
    });
    const own = createPathsMatcher({ path: file, config });
    return own ? [own, ...referenced] : referenced;
  } catch {
    // What it extends may not be installed.
    return [];
  }
}

/** Finds what an import leads to. Our output counts whether or not it has been generated yet. */
export class ModuleResolver {
  private readonly resolved = new Map<string, Resolution>();
  private readonly matchers = new Map<string, PathsMatcher[]>();
  private readonly listings = new Map<string, Set<string>>();

  constructor(private readonly outputs: readonly string[]) {}

  resolve(specifier: string, importer: string): Resolution {
    const folder = path.dirname(importer);
    return remember(this.resolved, `${folder}\0${specifier}`, () => {
      for (const target of this.candidates(specifier, folder)) {
        const output = this.outputs.find(
          (each) => target.startsWith(each) && GENERATED_MODULE.test(withSlashes(target.slice(each.length))),
        );
        if (output) return { kind: 'output', output };
        const file = this.fileAt(target);
        if (file) return { kind: 'file', file };
      }
      return { kind: 'package' };
    });
  }

  private candidates(specifier: string, folder: string): string[] {
    if (isRelative(specifier)) return [path.resolve(folder, specifier)];
    const mapped = this.matchersFor(folder).flatMap((match) => match(specifier).map((target) => path.resolve(target)));
    if (!USUAL_ALIAS.test(specifier)) return mapped;
    const rest = specifier.replace(USUAL_ALIAS, '');
    for (let each = folder; ; each = path.dirname(each)) {
      if (this.has(each, 'package.json') || each === process.cwd() || each === path.dirname(each)) {
        return [...mapped, ...['src', '.', 'app'].map((root) => path.join(each, root, rest))];
      }
    }
  }

  private matchersFor(folder: string): PathsMatcher[] {
    return remember(this.matchers, folder, () => {
      const name = ['tsconfig.json', 'jsconfig.json'].find((each) => this.has(folder, each));
      if (name) return matchersOf(path.join(folder, name));
      return path.dirname(folder) === folder ? [] : this.matchersFor(path.dirname(folder));
    });
  }

  private fileAt(target: string): string | undefined {
    if (target.includes(`${path.sep}node_modules${path.sep}`)) return undefined;
    const [folder, name] = [path.dirname(target), path.basename(target)];
    const stem = name.replace(/\.[cm]?[jt]sx?$/, '');
    const sibling = [name, ...EXTENSIONS.map((extension) => stem + extension)].find(
      (each) => this.has(folder, each) && isSourceFile(each),
    );
    if (sibling) return path.join(folder, sibling);
    const index = this.has(folder, name) && EXTENSIONS.find((extension) => this.has(target, `index${extension}`));
    return index ? path.join(target, `index${index}`) : undefined;
  }

  private has(folder: string, name: string): boolean {
    return remember(this.listings, folder, () => {
      try {
        return new Set(fs.readdirSync(folder));
      } catch {
        return new Set<string>();
      }
    }).has(name);
  }
}
