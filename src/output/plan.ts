import fs from 'node:fs';
import { fail } from '../common/errors.js';
import { bannerFor, hasMarker, headerOf, LONGEST_HEADER, markerFor, type OutputFile } from '../common/marker.js';
import { foldCase, foldersOf, shownPath } from '../common/paths.js';
import type { Uses } from '../config/options.js';
import type { EntryKind } from './listing.js';

/** All that a run would do to the output folder. */
export interface Plan {
  added: OutputFile[];
  changed: OutputFile[];
  /** Files that we wrote once and no longer do. */
  stale: string[];
  /** Under `clean`, the files that we did not write. */
  foreign: string[];
  /** Folders to remove if they turn out empty, deepest first. */
  spareFolders: string[];
}

const head = Buffer.alloc(LONGEST_HEADER);

/** Under a header that is not the banner, the file may be someone's copy, so it is not ours to remove. */
function isOurs(file: string, banner: string | undefined): boolean {
  if (!markerFor(file)) return false;
  const descriptor = fs.openSync(file, 'r');
  try {
    const header = headerOf(head.toString('utf8', 0, fs.readSync(descriptor, head)));
    return header === '' || (!!banner && header === bannerFor(file, banner));
  } finally {
    fs.closeSync(descriptor);
  }
}

/** The source from which a compiler may have emitted this file, marker and all. */
const sourceOf = (path: string): string => path.replace(/\.(?:([cm]?)jsx?|d\.([cm]?)ts)$/, '.ts');

/** Git may have changed the line ends on checkout. */
function isSame(onDisk: string, wanted: string): boolean {
  const plain = (text: string): string => text.replaceAll('\r\n', '\n').replace(/^\uFEFF/, '');
  return onDisk === wanted || plain(onDisk) === plain(wanted);
}

/** The first foreign entry that stands where one of our files or folders must go. */
function findObstacle(
  root: string,
  foreign: readonly string[],
  files: readonly OutputFile[],
  folders: ReadonlySet<string>,
  entries: ReadonlyMap<string, EntryKind>,
): string | undefined {
  if (foreign.length === 0) return undefined;
  const byFoldedPath = (paths: Iterable<string>): Map<string, string> =>
    new Map(Array.from(paths, (path) => [foldCase(path), path]));
  const [wantedFiles, wantedFolders] = [byFoldedPath(files.map(({ path }) => path)), byFoldedPath(folders)];
  const takes = (path: string, wanted: ReadonlyMap<string, string>): boolean => {
    const twin = wanted.get(foldCase(path));
    if (twin === undefined || twin === path) return twin === path;
    // A path that exists, though the listing lacks it, shows that the disk ignores case.
    return !entries.has(twin) && fs.lstatSync(`${root}/${twin}`, { throwIfNoEntry: false }) !== undefined;
  };
  return foreign.find(
    (path) => takes(path, wantedFolders) || [...foldersOf(path), path].some((each) => takes(each, wantedFiles)),
  );
}

export function planChanges(
  root: string,
  entries: ReadonlyMap<string, EntryKind>,
  files: readonly OutputFile[],
  { clean, banner }: Uses<'clean' | 'banner'>,
): Plan {
  const plan: Plan = { added: [], changed: [], stale: [], foreign: [], spareFolders: [] };
  if (entries.size === 0) return { ...plan, added: [...files] };
  const others = new Map(entries);
  for (const file of files) {
    const onDisk = entries.get(file.path) === 'file' ? fs.readFileSync(`${root}/${file.path}`, 'utf8') : '';
    if (!hasMarker(onDisk)) plan.added.push(file);
    else if (others.delete(file.path) && !isSame(onDisk, file.content)) plan.changed.push(file);
  }
  const wanted = new Set(files.map(({ path }) => path));
  const isEmitted = (path: string): boolean => sourceOf(path) !== path && wanted.has(sourceOf(path));
  for (const [path, kind] of others) {
    if (kind !== 'folder')
      (kind === 'file' && !isEmitted(path) && isOurs(`${root}/${path}`, banner) ? plan.stale : plan.foreign).push(path);
  }

  const folders = new Set(files.flatMap(({ path }) => foldersOf(path)));
  // An empty folder may be left by a run that was killed, or stand where a file must go.
  const emptied = new Set([...plan.stale.flatMap(foldersOf), ...plan.added.map(({ path }) => path)]);
  const isSpare = (path: string): boolean => clean || emptied.has(path) || path.startsWith('endpoints/');
  for (const [path, kind] of others)
    if (kind === 'folder' && !folders.has(path) && isSpare(path)) plan.spareFolders.push(path);
  plan.spareFolders.reverse();
  if (clean) return plan;

  const obstacle = findObstacle(root, plan.foreign, files, folders, entries);
  if (obstacle === undefined) return { ...plan, foreign: [] };
  const problem = `${shownPath(`${root}/${obstacle}`)} is in the way, and swagger-type-parser did not write it`;
  return fail('output', `${problem}. Move it, choose another output, or pass --clean to have it moved aside.`);
}
