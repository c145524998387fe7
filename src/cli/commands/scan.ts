import path from 'node:path';
import { remember } from '../../common/collections.js';
import { counted } from '../../common/limits.js';
import type { Settings } from '../../config/options.js';
import { DEFAULT_BASELINE } from '../../config/table.js';
import { scanAll } from '../../scan.js';
import type { ScanRequest, ScanResult } from '../../usage/result.js';
import { findingsText } from '../reporters/findings.js';
import { githubReport } from '../reporters/github.js';
import { markdownReport } from '../reporters/markdown.js';
import { prefixOf, warningText } from '../reporters/places.js';
import type { Report } from '../reporters/report.js';
import { sarifReport } from '../reporters/sarif.js';
import { callsText, keptBackText, summaryText } from '../reporters/text.js';
import { loadSettings } from '../settings.js';
import type { Terminal } from '../terminal.js';
import type { Invocation } from './command.js';

function shortfallOf({ calls }: ScanResult, minMatched: number): string | undefined {
  const ours = calls.filter(({ status }) => status !== 'elsewhere');
  const matched = ours.filter(({ status }) => status === 'matched').length;
  if (ours.length > 0 ? matched * 100 >= minMatched * ours.length : minMatched === 0) return undefined;
  return `${matched} of ${counted(ours.length, 'call')} matched, which is under the ${minMatched}% of minMatched. --verbose says why for each.`;
}

function printText(
  terminal: Terminal,
  report: Report,
  { quiet, verbose, baseline }: Settings,
  { fix, dryRun, updateBaseline }: ScanRequest,
): void {
  const { result } = report;
  const { fixed, keptBack, notFixed, accepted } = result;
  for (const text of findingsText(report)) terminal.say(text);
  if (dryRun) for (const { diff } of fixed) terminal.showSource(diff);
  if (quiet) return;
  if (verbose) for (const line of callsText(result)) terminal.say(line);
  for (const line of keptBackText(report)) terminal.say(line);
  terminal.say(summaryText(report).join('\n'), 'Scanned', 'green');
  if (updateBaseline)
    terminal.say(
      `${baseline ?? DEFAULT_BASELINE}, which accepts ${counted(accepted.byBaseline, 'finding')} here. Commit it.`,
      'Wrote',
      'green',
    );
  if (!fix && !dryRun) return;
  const calls = fixed.reduce((sum, each) => sum + each.calls, 0);
  const what = calls === 0 && fixed.length > 0 ? 'the types of some properties' : counted(calls, 'call');
  const converted = `${what} in ${counted(fixed.length, 'file')}.`;
  const held = keptBack.length > 0 ? ` Kept back: ${counted(keptBack.length, 'edit')}.` : '';
  const left =
    notFixed.length > 0 && !verbose ? ` Left alone: ${counted(notFixed.length, 'call')}; --verbose says why.` : '';
  terminal.say(converted + held + left, dryRun ? 'Would convert' : 'Converted', 'green');
}

export async function runScan(terminal: Terminal, invocation: Invocation): Promise<number> {
  const { json, format = json ? 'json' : 'text', ...switches } = invocation.switches ?? {};
  const request: ScanRequest = { ...switches, paths: invocation.operands };
  const all = await loadSettings({
    ...invocation,
    options: { ...invocation.options, write: !!(request.fix || request.dryRun), check: false, watch: false },
  });
  const settings = all[0]!;
  const { quiet, verbose, cwd, failOnWarning } = settings;
  const onProgress = (text: string): void => (quiet ? undefined : terminal.progress(text));
  onProgress('Reading the document…');
  const { project, result } = await scanAll(all, request, { onProgress });
  const lines = new Map<string, string[]>();
  const report: Report = {
    result,
    verbose,
    files: project.scanned,
    lineOf: (file, line) =>
      remember(
        lines,
        file,
        () => project.codebase.textOf(path.resolve(cwd, file))?.split(/\r\n|[\r\n\u2028\u2029]/) ?? [],
      )[line - 1],
    prefix: prefixOf(cwd),
    shortfall: request.updateBaseline ? undefined : shortfallOf(result, settings.minMatched),
  };

  if (format === 'github') {
    for (const line of [...githubReport(report), ...(quiet ? [] : summaryText(report).slice(0, 1))]) terminal.say(line);
  } else {
    for (const warning of quiet ? [] : result.warnings) terminal.note(warningText(warning), 'warning:', 'yellow');
    if (format === 'text') printText(terminal, report, settings, request);
    else if (format === 'markdown') terminal.say(markdownReport(report));
    else terminal.say(format === 'json' ? JSON.stringify(result, null, 2) : sarifReport(report));
    if (report.shortfall) terminal.note(report.shortfall, 'error:', 'red');
  }
  if (request.updateBaseline) return 0;
  const hasWarning = result.findings.length > 0 || result.warnings.some(({ isAdvisory }) => !isAdvisory);
  return Number(
    result.findings.some(({ level }) => level === 'error') ||
      (failOnWarning && hasWarning) ||
      report.shortfall !== undefined,
  );
}
