import path from 'node:path';
import { remember } from '../../common/collections.js';
import { isWithin } from '../../common/paths.js';
import type { Codebase } from '../source/codebase.js';
import { isDeclarationFile } from '../source/files.js';
import type { Script } from '../source/script.js';
import { readTsconfig, type Tsconfig } from '../source/tsconfig.js';

import ts = require('typescript');

/** The deepest folder that holds all of some files. */
function commonFolderOf(files: readonly string[]): string {
  let folder = path.dirname(files[0]!);
  while (!files.every((file) => isWithin(folder, file)) && path.dirname(folder) !== folder)
    folder = path.dirname(folder);
  return folder;
}

/**
 * `tsc` mirrors the folder that holds all sources in its `outDir`. An import from a sibling package makes that folder a
 * higher one, so `dist/index.js` would become `dist/app/src/index.js`.
 */
export class BuildOutputs {
  private readonly known = new Map<string, boolean>();

  constructor(private readonly codebase: Codebase) {}

  /** Whether importing the generated types into a file could move what its project builds. */
  wouldMove({ file }: Script, output: string): boolean {
    return this.codebase.resolver.tsconfigs
      .at(path.dirname(file))
      .filter((config) => config.options.outDir && !config.options.noEmit && isWithin(path.dirname(config.file), file))
      .some((config) =>
        remember(this.known, `${config.file} ${output}`, () => this.isOutside(readTsconfig(config.file), output)),
      );
  }

  private isOutside({ options, fileNames, projectReferences = [] }: Tsconfig, output: string): boolean {
    const sources = fileNames.filter((file) => !isDeclarationFile(file));
    // A project that is referred to is built by itself, and only its declarations are read.
    const isBuiltApart = projectReferences.some((each) =>
      isWithin(path.dirname(ts.resolveProjectReferencePath(each)), output),
    );
    return sources.length > 0 && !isBuiltApart && !isWithin(options.rootDir ?? commonFolderOf(sources), output);
  }
}
