// Reads a project's files, and finds the calls in them.
import fs from 'node:fs';
import path from 'node:path';
import { compareText } from '../common/collections.js';
import { isWithin, realPath } from '../common/paths.js';
import type { NamedApi } from '../model/named.js';
import { Codebase, type CodebaseOptions } from './source/codebase.js';
import { isDeclarationFile, SourceLister } from './source/files.js';
import type { Survey } from './survey.js';

/** One document, with the options for it. */
export interface ProjectDocument {
  /** No filter is applied here, since a call to an operation that is filtered out is still no drift. */
  api: NamedApi;
  /** What the filters keep, which is what has been generated. */
  kept: NamedApi;
}

/** The files of a project, and those of them that were asked for. */
export interface Sources {
  codebase: Codebase;
  /** The paths that the user gave, made absolute. */
  roots: readonly string[];
  /** The files under those paths. Others are read too, but nothing in them is reported or edited. */
  wanted: ReadonlySet<string>;
}

/** Progress is shown once for this many files. */
const FILES_PER_STEP = 50;

export function listSources(paths: readonly string[], options: CodebaseOptions): Sources {
  const { cwd, outputs, followsResponses } = options;
  const codebase = new Codebase(options);
  const given = paths.length > 0 ? paths : ['.'];
  const wanted = codebase.lister.under(given);
  // An interceptor, or another call of the same type, may stand outside the paths.
  const readsWholeProject = paths.length > 0 && (followsResponses || fs.existsSync(path.join(cwd, 'package.json')));
  codebase.add([...wanted, ...(readsWholeProject ? new SourceLister(cwd, outputs, () => undefined).under(['.']) : [])]);
  return { codebase, roots: given.map((root) => path.resolve(cwd, root)), wanted: new Set(wanted) };
}

/** Adds the calls of the files to a survey, and gives the number of wanted files that could be read. */
export async function findCalls(
  { codebase, wanted }: Sources,
  survey: Survey,
  onProgress: (text: string) => void,
): Promise<number> {
  const { cwd, followsResponses } = codebase.options;
  const files = [...(followsResponses ? codebase.files : wanted)].filter((file) => !isDeclarationFile(file));
  let [done, scanned] = [0, 0];
  for await (const script of codebase.each(files)) {
    if (done++ % FILES_PER_STEP === 0) onProgress(`Scanning the calls, file ${done} of ${files.length}…`);
    if (script.syntaxError) continue;
    survey.add(script);
    scanned += Number(wanted.has(script.file));
  }
  const isOutsidePaths = (file: string): boolean => codebase.files.has(file) && !wanted.has(file);
  const warnings = codebase.warnings.filter(({ file }) => !isOutsidePaths(path.resolve(cwd, file)));
  codebase.warnings.splice(0, Infinity, ...warnings.sort((a, b) => compareText(a.file, b.file)));
  return scanned;
}

/** Tells whether a file may be edited: it was asked for, and no symlink puts it outside the paths. */
export function editableIn({ codebase, roots, wanted }: Sources): (file: string) => boolean {
  // A path that is itself a symlink is not followed, unless it is the working directory.
  const realRoots = roots.map((root) =>
    root === codebase.options.cwd ? realPath(root) : path.join(realPath(path.dirname(root)), path.basename(root)),
  );
  return (file) => wanted.has(file) && realRoots.some((root) => isWithin(root, realPath(file)));
}
