import fs from 'node:fs';
import path from 'node:path';
import { reachable, remember } from '../../common/collections.js';
import { withSlashes } from '../../common/paths.js';

import ts = require('typescript');

/** A tsconfig or jsconfig, as far as it can be read. */
export interface Tsconfig extends ts.ParsedCommandLine {
  file: string;
}

const NAMES = ['tsconfig.json', 'jsconfig.json'];

export const tsconfigIn = (folder: string): string | undefined =>
  NAMES.map((name) => path.join(folder, name)).find((file) => fs.existsSync(file));

/** With these, a tsconfig lists the components that it includes, as it does for `vue-tsc`. */
const COMPONENT_ENDINGS = ['.vue', '.svelte'].map((extension) => ({
  extension,
  isMixedContent: true,
  scriptKind: ts.ScriptKind.Deferred,
}));

/** A fault, such as an `extends` that is not installed, leaves the other settings in force, and is in `errors`. */
export function readTsconfig(file: string, host: ts.ParseConfigHost = ts.sys): Tsconfig {
  const { config, error } = ts.readConfigFile(file, host.readFile) as { config?: object; error?: ts.Diagnostic };
  const parsed = ts.parseJsonConfigFileContent(
    config ?? {},
    host,
    path.dirname(file),
    undefined,
    file,
    undefined,
    COMPONENT_ENDINGS,
  );
  return { ...parsed, file, errors: [...(error ? [error] : []), ...parsed.errors] };
}

/** A tsconfig and all that it refers to, as Vite's refers to one for the app and one for Node. */
export function withReferences(file: string, read: (file: string) => Tsconfig): Tsconfig[] {
  const configs = new Map<string, Tsconfig>();
  const referenced = (each: string): string[] =>
    (remember(configs, each, () => read(each)).projectReferences ?? [])
      .map((reference) => ts.resolveProjectReferencePath(reference))
      .filter((target) => fs.existsSync(target));
  return Array.from(reachable([file], referenced), (each) => configs.get(each)!);
}

/**
 * The codes of TypeScript's errors for a tsconfig that lists no file, or has an option that only a newer compiler
 * knows.
 */
const HARMLESS_ERRORS = new Set([18002, 18003, 5023, 5025, 6046]);

/**
 * Whether an error in a tsconfig means that some of its settings are missing, as with an `extends` that is not found.
 */
export const isUnreadable = ({ code }: ts.Diagnostic): boolean => !HARMLESS_ERRORS.has(code);

const WITHOUT_FILES: ts.ParseConfigHost = { ...ts.sys, readDirectory: () => [] };

/** Finds the settings that apply in each folder. It leaves `fileNames` empty, since listing the files is slow. */
export class Tsconfigs {
  private readonly byFolder = new Map<string, Tsconfig[]>();

  /** The nearest tsconfig, and those that it refers to. */
  at(folder: string): Tsconfig[] {
    return remember(this.byFolder, folder, () => {
      const file = tsconfigIn(folder);
      if (file) return withReferences(file, (each) => readTsconfig(each, WITHOUT_FILES));
      return path.dirname(folder) === folder ? [] : this.at(path.dirname(folder));
    });
  }
}

/** The message of an error in a tsconfig, with its paths from `cwd`. */
export const textOfDiagnostic = ({ messageText }: ts.Diagnostic, cwd: string): string =>
  ts.flattenDiagnosticMessageText(messageText, ' ').replaceAll(`${withSlashes(cwd)}/`, '');
