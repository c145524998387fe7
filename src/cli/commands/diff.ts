import path from 'node:path';
import { isHttpUrl, withSlashes } from '../../common/paths.js';
import { diffAll, type DiffRequest } from '../../diff.js';
import {
  changesAsAnnotations,
  changesAsMarkdown,
  changesAsSarif,
  changesAsText,
  summaryOfChanges,
} from '../reporters/changes.js';
import { prefixOf, warningText } from '../reporters/places.js';
import { loadSettings } from '../settings.js';
import type { Terminal } from '../terminal.js';
import type { Invocation } from './command.js';

export async function runDiff(terminal: Terminal, invocation: Invocation): Promise<number> {
  const { json, format = json ? 'json' : 'text', ...switches } = invocation.switches ?? {};
  const request: DiffRequest = { ...switches, paths: invocation.operands };
  const all = await loadSettings({
    ...invocation,
    options: { ...invocation.options, write: false, check: false, watch: false },
  });
  const { quiet, verbose, cwd, input, snapshot, configFile } = all[0]!;
  const onProgress = (text: string): void => (quiet ? undefined : terminal.progress(text));
  onProgress('Reading the documents…');
  const result = await diffAll(all, request, onProgress);

  const home = typeof input === 'string' && !isHttpUrl(input) ? input : (snapshot ?? configFile ?? 'package.json');
  const report = { result, verbose, prefix: prefixOf(cwd), home: withSlashes(path.relative(cwd, home)) };
  for (const warning of quiet ? [] : result.warnings) terminal.note(warningText(warning), 'warning:', 'yellow');
  if (format === 'json') terminal.say(JSON.stringify(result, null, 2));
  else if (format === 'sarif') terminal.say(changesAsSarif(report));
  else if (format === 'markdown') terminal.say(changesAsMarkdown(report));
  else {
    const lines = format === 'github' ? changesAsAnnotations(report) : changesAsText(report);
    for (const line of [...lines, ...(quiet ? [] : summaryOfChanges(report))]) terminal.say(line);
  }
  return Number(result.changes.some(({ effect }) => effect === 'breaks'));
}
