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

/** Most of it is in very long lines of statements. A long line of data, such as an image, has few of those. */
export function isMinified(text: string): boolean {
  if (text.length < 10_000) return false;
  const isDense = (line: string): boolean => line.length > 400 && line.split(/[;{]/).length > line.length / 200;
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

/** Those that hold for `folder` from above, up to the top of its repository. */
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
    /** Told of each folder too, since a new file shows in its folder. */
    private readonly onRead?: (path: string) => void,
  ) {}

  /** What is named outright is read even if git ignores it. */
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
    const folders = [
      {
        folder: start,
        inherited: isIgnored(
          start,
          true,
          above.filter(({ folder }) => folder !== start),
        )
          ? []
          : above,
      },
    ];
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

  /** An output may hold files of the user's too, so only its folders are left out. Its files go by their marker. */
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
