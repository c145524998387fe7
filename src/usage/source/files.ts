import fs from 'node:fs';
import path from 'node:path';
import ignore, { type Ignore } from 'ignore';
import picomatch from 'picomatch';
import { compareText } from '../../common/collections.js';
import { fail, systemCode } from '../../common/errors.js';
import { isWithin, nearestHolding, withSlashes } from '../../common/paths.js';

const SOURCE_FILE = /(?<!\.min)\.([cm]?[jt]s|[jt]sx|vue|svelte)$/;
const NEVER_ENTERED = new Set(['node_modules', '.git']);

/** The patterns of one `.gitignore`, which lead from its folder. */
interface IgnoreFile {
  folder: string;
  patterns: Ignore;
}

const isSourceFile = (file: string): boolean => SOURCE_FILE.test(file);

export const isDeclarationFile = (file: string): boolean => /\.d\.[cm]?ts$/.test(file);

/** A shorter file is cheap to scan, so it never counts as minified. */
const SHORTEST_MINIFIED_FILE = 10_000;
const LONGEST_HANDWRITTEN_LINE = 400;
/** A long line of data, such as an inlined image, has fewer `;` and `{` than one in this many characters. */
const MOST_CHARACTERS_PER_STATEMENT = 200;

/** A file is minified if more than half of it is in very long lines of statements. */
export function isMinified(text: string): boolean {
  if (text.length < SHORTEST_MINIFIED_FILE) return false;
  const isDense = (line: string): boolean =>
    line.length > LONGEST_HANDWRITTEN_LINE && line.split(/[;{]/).length > line.length / MOST_CHARACTERS_PER_STATEMENT;
  const denseCharacters = text.split('\n').reduce((sum, line) => sum + (isDense(line) ? line.length : 0), 0);
  return denseCharacters > text.length / 2;
}

function readIgnoreFile(folder: string, name = '.gitignore'): IgnoreFile[] {
  try {
    return [
      {
        folder,
        patterns: ignore({ ignorecase: false, allowRelativePaths: true }).add(
          fs.readFileSync(path.join(folder, name), 'utf8'),
        ),
      },
    ];
  } catch {
    return [];
  }
}

/** Reads the ignore files in the folders above `folder`, up to the root of its repository. */
function ignoreFilesAbove(folder: string, cwd: string): IgnoreFile[] {
  const top = nearestHolding(folder, '.git') ?? (isWithin(cwd, folder) ? cwd : folder);
  const files: IgnoreFile[] = [];
  for (let each = folder; each !== top;) files.unshift(...readIgnoreFile((each = path.dirname(each))));
  return [...readIgnoreFile(top, '.git/info/exclude'), ...files];
}

/** As in git, the innermost file that says anything decides. */
function isIgnored(file: string, isFolder: boolean, ignoreFiles: readonly IgnoreFile[]): boolean {
  for (const { folder, patterns } of ignoreFiles.toReversed()) {
    const route = withSlashes(file.slice(folder.length)).replace(/^\//, '');
    const { ignored, unignored } = patterns.test(isFolder ? `${route}/` : route);
    if (ignored || unignored) return ignored;
  }
  return false;
}

/** Finds a project's source files, leaving out what git ignores, `node_modules`, symlinks and our output. */
export class SourceLister {
  constructor(
    private readonly cwd: string,
    private readonly outputs: readonly string[],
    private readonly warn: (file: string, message: string) => void,
    /** It is called for each folder too, so that `--watch` notices a new file. */
    private readonly onRead?: (path: string) => void,
  ) {}

  /** Lists the files under some paths. A path that the user names is read even if git ignores it. */
  under(paths: readonly string[]): string[] {
    const files = paths.flatMap((given) => {
      const file = path.resolve(this.cwd, given);
      if (!fs.existsSync(file))
        fail('options', `The path ${given} does not exist. Give files or folders from the working directory.`);
      if (fs.statSync(file).isDirectory()) return this.inFolder(file);
      if (isSourceFile(file)) return [file];
      this.warn(file, 'this is no TypeScript, JavaScript, Vue or Svelte source, so it is skipped');
      return [];
    });
    return [...new Set(files)].sort(compareText);
  }

  /** A glob that begins with `!` takes files away. One that names a folder stands for all in it. */
  matching(globs: readonly string[]): string[] {
    const absolute = (glob: string): { base: string; test: (file: string) => boolean } => {
      const { base, glob: rest } = picomatch.scan(glob, { unescape: true });
      const folder = path.resolve(this.cwd, base);
      const matches = picomatch(rest || '**', { dot: true });
      return {
        base: folder,
        test: (file) =>
          file === folder ? !rest : isWithin(folder, file) && matches(withSlashes(path.relative(folder, file))),
      };
    };
    const unwanted = globs.filter((glob) => glob.startsWith('!')).map((glob) => absolute(glob.slice(1)));
    const files = globs
      .filter((glob) => !glob.startsWith('!'))
      .map(absolute)
      .flatMap(({ base, test }) => {
        this.onRead?.(base);
        return fs.existsSync(base) ? this.under([base]).filter(test) : [];
      });
    return [...new Set(files)].filter((file) => !unwanted.some(({ test }) => test(file))).sort(compareText);
  }

  private inFolder(start: string): string[] {
    const files: string[] = [];
    const above = ignoreFilesAbove(start, this.cwd);
    // If the user names an ignored folder, the patterns from above would hide all that is in it.
    const isStartIgnored = isIgnored(
      start,
      true,
      above.filter(({ folder }) => folder !== start),
    );
    const folders = [{ folder: start, inherited: isStartIgnored ? [] : above }];
    for (const { folder, inherited } of folders) {
      const entries = this.entriesOf(folder);
      const ignoreFiles = entries.some(({ name }) => name === '.gitignore')
        ? [...inherited, ...readIgnoreFile(folder)]
        : inherited;
      for (const entry of entries) {
        const file = path.join(folder, entry.name);
        const isFolder = entry.isDirectory();
        const isWanted = isFolder
          ? !NEVER_ENTERED.has(entry.name) && !this.isOutput(file)
          : entry.isFile() && isSourceFile(entry.name);
        if (!isWanted || isIgnored(file, isFolder, ignoreFiles)) continue;
        if (isFolder) folders.push({ folder: file, inherited: ignoreFiles });
        else files.push(file);
      }
    }
    return files;
  }

  /**
   * An output folder may hold the user's files too, so only `schemas` and `endpoints` in it are skipped. Any other
   * generated file is recognised by its first line when it is read.
   */
  private isOutput(folder: string): boolean {
    return this.outputs.includes(path.dirname(folder)) && /^(schemas|endpoints)$/.test(path.basename(folder));
  }

  private entriesOf(folder: string): fs.Dirent[] {
    this.onRead?.(folder);
    try {
      return fs.readdirSync(folder, { withFileTypes: true });
    } catch (error) {
      this.warn(folder, `this folder cannot be read (${systemCode(error)}), so it is skipped`);
      return [];
    }
  }
}
