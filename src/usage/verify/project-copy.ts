import fs from 'node:fs';
import path from 'node:path';
import { isWithin, realPath, withSlashes } from '../../common/paths.js';

/** The files that a checker may write over, or that a trial may change. */
const CODE_FILE = /\.([cm]?[jt]sx?|vue|svelte)$/;
/** Tools write into these folders of `node_modules`, so the copy starts with none. */
const CACHE_FOLDER = /^\.(cache|tmp|vite)/;

function entriesOf(folder: string): fs.Dirent[] {
  try {
    return fs.readdirSync(folder, { withFileTypes: true });
  } catch {
    // A folder above the project may be closed to us, and one inside it may have just been removed.
    return [];
  }
}

function copyIfThere(file: string, copy: string): void {
  try {
    fs.copyFileSync(file, copy);
  } catch {
    // The checker reports a file that is gone, with and without the edits alike.
  }
}

function link(target: string, place: string): void {
  // Windows lets everyone link to a folder, by a junction, but not to a file.
  const isFileOnWindows = process.platform === 'win32' && fs.statSync(target, { throwIfNoEntry: false })?.isFile();
  if (isFileOnWindows) copyIfThere(target, place);
  else fs.symlinkSync(target, place, 'junction');
}

/**
 * A temporary copy of a project, in which a checker can run on edited files while the project itself is left alone.
 *
 * `/home/ada/app/src/a.ts` stands at `<root>/home/ada/app/src/a.ts`, so every relative path still leads somewhere. Only
 * the folders that hold source code, and those above them, are real folders. All else is a link to the original.
 */
export class ProjectCopy {
  private readonly realFolders = new Set<string>();
  /** The files that differ from the originals. */
  private changed: ReadonlyMap<string, string | undefined> = new Map();

  /**
   * The parent of `root` must hold nothing but copies. It is left out of the copy, which would otherwise contain
   * itself.
   */
  constructor(
    private readonly root: string,
    private readonly sourceFolders: ReadonlySet<string>,
  ) {
    for (const folder of sourceFolders) this.makeReal(folder);
    for (const folder of this.realFolders) this.linkPackages(path.join(folder, 'node_modules'));
  }

  /** Where a file of the project stands in the copy. */
  pathOf(file: string): string {
    return path.join(this.root, file.replace(/^([a-z]):/i, '$1'));
  }

  /** A path or a message from a checker, as it would read in the project itself. */
  asOriginal(text: string): string {
    const roots = [this.root, withSlashes(this.root)];
    const bare = roots.reduce((rest, root) => rest.replaceAll(root, ''), text);
    return process.platform === 'win32' ? bare.replace(/^\\([a-z])\\/i, '$1:\\') : bare;
  }

  /** Gives some files a new text, or removes those that have none. Files from an earlier call are restored. */
  lay(texts: ReadonlyMap<string, string | undefined>): void {
    for (const file of new Set([...this.changed.keys(), ...texts.keys()])) {
      const [copy, text] = [this.pathOf(file), texts.get(file)];
      this.makeReal(path.dirname(file));
      // Writing to a link would change the original.
      fs.rmSync(copy, { force: true });
      if (text !== undefined) fs.writeFileSync(copy, text);
      else if (!texts.has(file)) copyIfThere(file, copy);
    }
    this.changed = texts;
  }

  /** Puts an empty folder in the place of one that a checker is going to write into. */
  makeEmpty(folder: string): void {
    this.makeReal(path.dirname(folder));
    fs.rmSync(this.pathOf(folder), { recursive: true, force: true });
    fs.mkdirSync(this.pathOf(folder));
  }

  private makeReal(folder: string): void {
    if (this.realFolders.has(folder)) return;
    if (path.dirname(folder) !== folder) this.makeReal(path.dirname(folder));
    this.realFolders.add(folder);
    const copy = this.pathOf(folder);
    fs.rmSync(copy, { recursive: true, force: true });
    fs.mkdirSync(copy, { recursive: true });
    for (const entry of entriesOf(folder)) {
      const original = path.join(folder, entry.name);
      const holdsCopies = isWithin(original, path.dirname(this.root));
      if (holdsCopies || entry.name === 'node_modules') continue;
      const isSource = this.sourceFolders.has(folder) && !entry.isDirectory() && CODE_FILE.test(entry.name);
      (isSource ? copyIfThere : link)(original, path.join(copy, entry.name));
    }
  }

  /** A package of the workspace is linked to its copy, so that the packages that import it see its edits. */
  private linkPackages(folder: string): void {
    const entries = entriesOf(folder).filter(({ name }) => !CACHE_FOLDER.test(name));
    if (entries.length > 0) fs.mkdirSync(this.pathOf(folder), { recursive: true });
    for (const { name } of entries) {
      const original = path.join(folder, name);
      const target = realPath(original);
      if (name.startsWith('@')) this.linkPackages(original);
      else link(this.realFolders.has(target) ? this.pathOf(target) : target, this.pathOf(original));
    }
  }
}
