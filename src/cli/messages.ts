import { groupBy } from '../common/collections.js';
import { SwaggerTypeParserError, type Warning } from '../common/errors.js';
import { counted, formatCount } from '../common/limits.js';
import { escapeUnprintable } from '../common/unprintable.js';
import { redact } from '../config/secrets.js';
import type { GenerateResult } from '../generate.js';
import type { Changes } from '../output/index.js';
import type { Log } from './terminal.js';

/** More warnings of one kind than this are folded into one line. */
const MOST_UNFOLDED = 3;

export function duration(milliseconds: number): string {
  return milliseconds < 999.5 ? `${Math.round(milliseconds)} ms` : `${(milliseconds / 1000).toFixed(1)} s`;
}

export function printWarnings(terminal: Log, warnings: readonly Warning[], verbose: boolean): void {
  for (const [code, alike] of groupBy(warnings, (warning) => warning.code)) {
    const isFolded = !verbose && alike.length > MOST_UNFOLDED;
    const more = isFolded ? `, and ${formatCount(alike.length - 1)} more like it; --verbose lists them` : '';
    for (const { file, pointer, message } of isFolded ? alike.slice(0, 1) : alike) {
      terminal.note(escapeUnprintable(`${file}#${pointer}: ${message} (${code}${more})`), 'warning:', 'yellow');
    }
  }
}

/** Prints one of our errors and gives its exit code. */
export function printError(terminal: Log, error: unknown, verbose = false): number {
  if (!(error instanceof SwaggerTypeParserError)) throw error;
  printWarnings(terminal, error.warnings, verbose);
  terminal.note(redact(error.message), 'error:', 'red');
  if (verbose && error.cause instanceof Error) terminal.note(error.cause.stack?.replace(/^[^]*?\n(?= +at )/, '') ?? '');
  return error.code === 'options' ? 2 : 1;
}

const KINDS = ['added', 'changed', 'removed'] as const;

/** Such as `2 added, 1 removed`, or nothing. */
export function summarise(changes: Changes): string {
  return KINDS.filter((kind) => changes[kind].length > 0)
    .map((kind) => `${formatCount(changes[kind].length)} ${kind}`)
    .join(', ');
}

export function listChanges(changes: Changes): string[] {
  return KINDS.flatMap((kind) => changes[kind].map((path) => `  ${kind.padEnd(7)} ${escapeUnprintable(path)}`));
}

const MOST_API_CHANGES = 5;

/** The first few changes of the API since the snapshot. */
export function listApiChanges({ snapshot }: GenerateResult): string[] {
  const changes = snapshot?.changes ?? [];
  if (changes.length === 0) return [];
  const lines = changes.slice(0, MOST_API_CHANGES).map(({ message }) => `  ${escapeUnprintable(message)}`);
  const breaking = changes.filter(({ isBreaking }) => isBreaking).length;
  return [
    `The API has ${counted(changes.length, 'change')}, ${formatCount(breaking)} of them breaking:`,
    ...lines,
    ...(changes.length > lines.length ? [`  and ${formatCount(changes.length - lines.length)} more`] : []),
    ...(breaking > 0
      ? ['Until you commit, "swagger-type-parser diff --from HEAD" shows the code that they break.']
      : []),
  ];
}
