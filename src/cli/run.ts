import { counted } from '../common/limits.js';
import type { Settings } from '../config/options.js';
import { redact } from '../config/secrets.js';
import type { DocumentSet } from '../document/documents.js';
import { generateOne, type GenerateResult, type Observer, type Stage } from '../generate.js';
import type { NamedApi } from '../model/named.js';
import { duration, listApiChanges, listChanges, printError, printWarnings, summarise } from './messages.js';
import type { Log } from './terminal.js';

const ACTIVITIES: Record<Stage, string> = {
  read: 'Reading the document',
  model: 'Working out the types',
  name: 'Giving out names',
  print: 'Printing the files',
  format: 'Formatting with Prettier',
  write: 'Updating the folder',
};

/** In milliseconds. The global `performance` takes several of them to load. */
const now = (): number => process.uptime() * 1000;

/** Shows the stage that is under way, and under `verbose` logs the time of the one before. */
function stageFollower(terminal: Log, { quiet, verbose }: Settings): (stage?: Stage) => void {
  let current: { stage: Stage; since: number } | undefined;
  return (stage) => {
    const time = now();
    if (current && verbose && !quiet) terminal.note(`${ACTIVITIES[current.stage]}: ${duration(time - current.since)}`);
    current = stage && { stage, since: time };
    if (!stage) terminal.clearProgress();
    else if (!quiet) terminal.progress(`${ACTIVITIES[stage]}…`);
  };
}

function report(terminal: Log, settings: Settings, result: GenerateResult, contents: string, time: string): number {
  const { output, check, quiet, verbose } = settings;
  const summary = summarise(result);
  if (!quiet) printWarnings(terminal, result.warnings, verbose);
  if (check && summary) {
    const headline = `${output} is out of date (${summary}). Run swagger-type-parser without --check.`;
    terminal.note([headline, ...listChanges(result), ...listApiChanges(result)].join('\n'), 'error:', 'red');
    return 1;
  }
  if (check && result.snapshot) {
    const headline = `${settings.snapshot} is out of date. Run swagger-type-parser without --check.`;
    terminal.note([headline, ...listApiChanges(result)].join('\n'), 'error:', 'red');
    return 1;
  }
  // Even under `quiet`: this line is the only way back to those files.
  if (result.movedTo) terminal.note(`Files that swagger-type-parser did not write were moved to ${result.movedTo}`);
  if (quiet) return 0;
  if (verbose) {
    const touched = new Set([...result.added, ...result.changed]);
    const untouched = result.files.filter(({ path }) => !touched.has(path)).map(({ path }) => `  same    ${path}`);
    terminal.note([...listChanges(result), ...untouched].join('\n'));
  }
  const files = counted(result.files.length, 'file');
  if (check) terminal.say(`${output} is up to date: ${contents}, ${files}, in ${time}`, 'Checked:', 'green');
  else
    terminal.say(
      `${contents} into ${output} (${files}: ${summary || 'none changed'}) in ${time}`,
      'Generated',
      'green',
    );
  for (const line of listApiChanges(result)) terminal.say(line);
  return 0;
}

function describe({ operations, schemas }: NamedApi): string {
  const declared = schemas.filter(({ source }) => !source.derived && !source.origin.isLifted);
  return `${counted(operations.length, 'operation')} and ${counted(declared.length, 'schema')}`;
}

export interface RunObserver extends Observer {
  onResult?: (result: GenerateResult) => void;
  /** Takes the place of printing the error. */
  onError?: (error: unknown) => void;
}

/** Generates one document and prints the outcome. Returns the exit code. */
export async function runAndReport(terminal: Log, settings: Settings, observer: RunObserver = {}): Promise<number> {
  const start = now();
  const onStage = stageFollower(terminal, settings);
  let contents = '';
  const onModel = (api: NamedApi): void => {
    contents = describe(api);
    observer.onModel?.(api);
  };
  const onDocuments = (documents: DocumentSet): void => {
    const [root] = documents.documents;
    if (root!.isFromPage && !settings.quiet)
      terminal.note(redact(`The input is a docs page. Its document is at ${root!.label}`, settings.secrets));
    observer.onDocuments?.(documents);
  };
  try {
    const result = await generateOne(settings, { ...observer, onStage, onModel, onDocuments });
    onStage();
    observer.onResult?.(result);
    return report(terminal, settings, result, contents, duration(now() - start));
  } catch (error) {
    onStage();
    if (!observer.onError) return printError(terminal, error, settings.verbose);
    observer.onError(error);
    return 1;
  }
}
