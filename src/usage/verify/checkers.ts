import { createRequire } from 'node:module';
import path from 'node:path';
import { asText, isObject } from '../../common/json.js';
import { dependenciesAt, installedAt } from '../source/packages.js';
import { manifestIn } from '../source/workspaces.js';

// The programs that check a project's types, and how to read what they print.

export interface CompileError {
  /** The path is absolute. An error in the settings has none. */
  file?: string;
  line: number;
  column: number;
  code: string;
  message: string;
}

/** One run of a checker, with the paths as they are in the copy. */
export interface CheckerJob {
  tsconfig: string;
  /** The `.tsbuildinfo` file, which makes the next run incremental. */
  buildInfo: string;
  /** Whether it is to write declaration files, which other projects read. */
  emitsDeclarations: boolean;
  /**
   * The folder for those, unless they go beside the sources. It is given outright, since a tsconfig could name one
   * outside the copy.
   */
  declarationDir?: string;
}

export interface Checker {
  /** Its command. */
  name: string;
  /** The package that has the command. */
  package: string;
  argumentsFor(job: CheckerJob): string[];
  /** Reads the errors from what the checker printed. Their paths are still those of the copy, and may be relative. */
  errorsIn(output: string): CompileError[];
  /** Set for `ngc`, which checks templates only if the TypeScript code has no error. */
  stopsAtFirstErrors?: boolean;
}

/** `a.ts(3,5): error TS2322: ...` as `tsc` writes it, or `a.html:3:5 - error NG8002: ...` as `ngc` does. */
const ERROR_LINE = /^(?:(\S.*?)(?:\((\d+),(\d+)\):|:(\d+):(\d+) -) )?error ((?:TS|NG)-?\d+): (.*(?:\r?\n +\S.*)*)/gm;

function errorsOfCompiler(output: string): CompileError[] {
  return Array.from(output.matchAll(ERROR_LINE), ([, file, line, column, otherLine, otherColumn, code, message]) => ({
    file,
    line: Number(line ?? otherLine ?? 1),
    column: Number(column ?? otherColumn ?? 1),
    code: code!,
    message: message!.replace(/\s*\n\s*/g, ' '),
  }));
}

const NO_OUTPUT = ['--noEmit', '--emitDeclarationOnly', 'false'];
const DECLARATIONS_ONLY = [
  '--noEmit',
  'false',
  '--emitDeclarationOnly',
  '--declarationMap',
  'false',
  '--noEmitOnError',
  'false',
];

const compilerArguments = ({ tsconfig, buildInfo, emitsDeclarations, declarationDir }: CheckerJob): string[] => [
  ...['-p', tsconfig, '--pretty', 'false', '--incremental', '--tsBuildInfoFile', buildInfo],
  ...(emitsDeclarations ? DECLARATIONS_ONLY : NO_OUTPUT),
  ...(declarationDir ? ['--declarationDir', declarationDir] : []),
];

export const TSC: Checker = {
  name: 'tsc',
  package: 'typescript',
  argumentsFor: compilerArguments,
  errorsIn: errorsOfCompiler,
};

export const VUE_TSC: Checker = { ...TSC, name: 'vue-tsc', package: 'vue-tsc' };

export const NGC: Checker = {
  name: 'ngc',
  package: '@angular/compiler-cli',
  argumentsFor: ({ tsconfig }) => [
    '-p',
    tsconfig,
    ...NO_OUTPUT,
    '--incremental',
    'false',
    '--composite',
    'false',
    '--tsBuildInfoFile',
    'null',
  ],
  errorsIn: errorsOfCompiler,
  stopsAtFirstErrors: true,
};

/** What svelte-check prints for a diagnostic, after a time stamp. Its lines and columns count from 0. */
interface SvelteDiagnostic {
  type: string;
  filename: string;
  start: { line: number; character: number };
  message: string;
  code?: string | number;
}

/** Matches a time stamp and the JSON after it, and captures the JSON. */
const SVELTE_DIAGNOSTIC_LINE = /^\d+ (\{.*\})\r?$/gm;

export const SVELTE_CHECK: Checker = {
  name: 'svelte-check',
  package: 'svelte-check',
  argumentsFor: ({ tsconfig }) => ['--tsconfig', tsconfig, '--output', 'machine-verbose', '--threshold', 'error'],
  errorsIn: (output) =>
    Array.from(output.matchAll(SVELTE_DIAGNOSTIC_LINE), ([, json]) => JSON.parse(json!) as SvelteDiagnostic)
      .filter(({ type }) => type === 'ERROR')
      .map(({ filename, start, message, code }) => ({
        file: filename,
        line: start.line + 1,
        column: start.character + 1,
        code: String(code),
        message: message.replace(/\s*\n\s*/g, ' '),
      })),
};

/**
 * The script of a checker's command, as it is installed for a folder. Our own `tsc` is used only if the project lists
 * no TypeScript.
 */
export function scriptOfChecker({ name, package: wanted }: Checker, folder: string): string | undefined {
  const mayUseOurs = wanted === 'typescript' && !('typescript' in dependenciesAt(folder));
  const ours = mayUseOurs ? path.dirname(createRequire(import.meta.url).resolve('typescript/package.json')) : undefined;
  const home = installedAt(folder, wanted) ?? ours;
  if (!home) return undefined;
  const { bin } = manifestIn(home);
  const script = asText(isObject(bin) ? bin[name] : bin);
  return script && path.join(home, script);
}
