import { describePlace } from '../../common/excerpt.js';
import { formatCount } from '../../common/limits.js';
import { escapeUnprintable } from '../../common/unprintable.js';
import type { Settings } from '../../config/options.js';
import { scanAll, type ScanOutcome } from '../../scan.js';
import { isDrift } from '../../usage/match/judge.js';
import type { ScannedCall, ScanRequest, SourceWarning } from '../../usage/result.js';
import { relativeName } from '../../usage/source/codebase.js';
import type { Script } from '../../usage/source/script.js';
import { counted } from '../messages.js';
import { loadSettings } from '../settings.js';
import type { Terminal } from '../terminal.js';
import type { Invocation } from './index.js';

const STATUSES = ['matched', 'unknown-path', 'unknown-method', 'elsewhere', 'unresolved'] as const;

const placeText = ({ file, line, column }: SourceWarning | ScannedCall): string =>
  line ? `${file}:${line}:${column}` : file;

function driftText(call: ScannedCall, scripts: ReadonlyMap<string, Script>): string {
  const { status, method, url, nearest, file, line, column } = call;
  const { text, tree } = scripts.get(file)!;
  const problem =
    status === 'unknown-path'
      ? `the API has no path for ${method ?? ''} ${url}`
      : `the API has no ${method} for ${url}`;
  const place = describePlace(
    escapeUnprintable(file),
    text,
    tree.getPositionOfLineAndCharacter(line - 1, column - 1),
    `${escapeUnprintable(problem)} (${status})`,
  );
  return nearest ? `${place}\n  The nearest operation is ${escapeUnprintable(nearest)}.` : place;
}

function summaryOf({ result: { calls, unused, suggestions }, scripts }: ScanOutcome): string[] {
  const counts = STATUSES.map(
    (status) => `${formatCount(calls.filter((call) => call.status === status).length)} ${status}`,
  );
  const settings = suggestions.map(
    ({ option, value, calls: count }) =>
      `  "${option}": ${escapeUnprintable(JSON.stringify(value))} (${counted(count, 'call')})`,
  );
  return [
    `${counted(calls.length, 'call')} in ${counted(scripts.length, 'file')}: ${counts.join(', ')}.`,
    `Unused: ${counted(unused.length, 'operation')} that nothing calls.`,
    ...(settings.length > 0 ? ['With these in the config, the compiler would type more:', ...settings] : []),
  ];
}

function report(
  terminal: Terminal,
  outcome: ScanOutcome,
  { quiet, verbose }: Settings,
  { fix, dryRun }: ScanRequest,
): void {
  const { calls, unused, fixed } = outcome.result;
  const scripts = new Map(outcome.scripts.map((script) => [relativeName(script.file), script]));
  for (const call of calls) if (isDrift(call.status)) terminal.say(driftText(call, scripts));
  if (dryRun) for (const { diff } of fixed) terminal.showSource(diff);
  if (quiet) return;
  if (verbose) {
    const lines = calls.map((call) => `${placeText(call)}: ${call.status} ${call.operations.join(', ') || call.url}`);
    for (const line of [...lines, ...unused.map((operation) => `unused ${operation}`)])
      terminal.say(escapeUnprintable(line));
  }
  terminal.say(summaryOf(outcome).join('\n'), 'Scanned', 'green');
  const converted = `${counted(
    fixed.reduce((sum, each) => sum + each.calls, 0),
    'call',
  )} in ${counted(fixed.length, 'file')}.`;
  if (fix || dryRun) terminal.say(converted, dryRun ? 'Would convert' : 'Converted', 'green');
}

export async function runScan(terminal: Terminal, invocation: Invocation): Promise<number> {
  const { json, ...switches } = invocation.switches ?? {};
  const all = await loadSettings({
    ...invocation,
    options: { ...invocation.options, write: !!(switches.fix || switches.dryRun), check: false, watch: false },
  });
  const settings = all[0]!;
  const request = { ...switches, paths: invocation.operands };
  if (!settings.quiet) terminal.progress('Scanning the calls…');
  const outcome = await scanAll(all, request);
  const { calls, warnings } = outcome.result;
  for (const warning of settings.quiet ? [] : warnings)
    terminal.note(escapeUnprintable(`${placeText(warning)}: ${warning.message}`), 'warning:', 'yellow');
  if (json) terminal.say(JSON.stringify(outcome.result, null, 2));
  else report(terminal, outcome, settings, request);
  return Number(calls.some(({ status }) => isDrift(status)) || (settings.failOnWarning && warnings.length > 0));
}
