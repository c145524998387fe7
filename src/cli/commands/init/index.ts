import path from 'node:path';
import { createInterface } from 'node:readline';
import { fail } from '../../../common/errors.js';
import type { JsonObject } from '../../../common/json.js';
import { counted } from '../../../common/limits.js';
import { withSlashes } from '../../../common/paths.js';
import { escapeUnprintable } from '../../../common/unprintable.js';
import { createConfig, DEFAULT_CONFIG_FILE, findUsualDocument, refuseExistingConfig } from '../../../config/file.js';
import { redact } from '../../../config/secrets.js';
import { completeSettings } from '../../../config/settings.js';
import { OPTIONS } from '../../../config/table.js';
import type { DocumentSet } from '../../../document/documents.js';
import { guarded, readApi } from '../../../generate.js';
import type { NamedApi } from '../../../model/named.js';
import { concludeScan } from '../../../scan.js';
import { settingsOf, setUp } from '../../../setup/index.js';
import { outputUnder } from '../../../setup/output.js';
import { printError } from '../../messages.js';
import { runAndReport } from '../../run.js';
import type { Terminal } from '../../terminal.js';
import type { Invocation } from '../command.js';
import { nextStep } from './next-step.js';

const SCHEMA = 'node_modules/swagger-type-parser/dist/config.schema.json';
const FOR_ONE_RUN = new Set(['check', 'watch', 'verbose', 'quiet']);

interface Found {
  /** The address to store: that of the document, if the input was a docs page. */
  input: string;
  documents: DocumentSet;
}

/** A config file is committed, so a header goes into it only if its value comes from the environment. */
function storable({ headers = {}, ...options }: JsonObject, terminal: Terminal): JsonObject {
  const kept = Object.entries(headers as Record<string, string>).filter(([name, value]) => {
    if (value.includes('${')) return true;
    terminal.note(`The header ${name} is left out of the config. Add it with its secret as \${NAME}.`);
    return false;
  });
  if (/^https?:\/\/([^/]*@|.*\?)/i.test(String(options.input)) && !String(options.input).includes('${')) {
    terminal.note(
      'If the input holds a secret, replace it in the config with ${NAME}, which reads the environment.',
      'warning:',
      'yellow',
    );
  }
  const lasting = Object.entries(options).filter(([key]) => !FOR_ONE_RUN.has(key));
  return { ...Object.fromEntries(lasting), ...(kept.length > 0 && { headers: Object.fromEntries(kept) }) };
}

async function readInput(input: string, options: JsonObject, terminal: Terminal): Promise<Found> {
  const settings = completeSettings([options, { input, write: false, check: false, watch: false }]);
  let address = input;
  let documents!: DocumentSet;
  const onDocuments = (read: DocumentSet): void => {
    const [root] = (documents = read).documents;
    // Credentials or a variable in the input would be lost with it.
    if (root!.isFromPage && !/@|\$\{/.test(input)) address = root!.url;
    if (address !== input && !settings.quiet)
      terminal.note(redact(`The input is a docs page. Its document is at ${address}`, settings.secrets));
  };
  if (!settings.quiet) terminal.progress('Reading the document…');
  await readApi(settings, { onDocuments });
  return { input: address, documents };
}

/** Asks until an answer leads to a document, or the user gives none. */
async function askForInput(terminal: Terminal): Promise<Found | undefined> {
  const prompt = 'Where is the API described? Give a file, or the address of the document or its docs page: ';
  const lines = createInterface({ input: process.stdin, output: process.stdout, prompt });
  lines.prompt();
  try {
    for await (const line of lines) {
      if (line.trim() === '') break;
      try {
        return await readInput(line.trim(), {}, terminal);
      } catch (error) {
        printError(terminal, error);
        lines.prompt();
      }
    }
    return undefined;
  } finally {
    lines.close();
  }
}

/** Writes a config that fits the document and the project, generates, and shows the next step. */
export async function runInit(
  terminal: Terminal,
  { configFile = DEFAULT_CONFIG_FILE, options, switches }: Invocation,
): Promise<number> {
  refuseExistingConfig(configFile);
  if (options.offline) fail('options', 'init needs the document itself. Drop --offline.');
  const given = (options.input as string | undefined) ?? findUsualDocument();
  if (given === '-') fail('options', 'init cannot store stdin as the input. Save the document, and give that file.');
  const mayAsk = Object.keys(options).length === 0 && process.stdin.isTTY && process.stdout.isTTY && !process.env.CI;
  const found = given ? await readInput(given, options, terminal) : mayAsk ? await askForInput(terminal) : undefined;

  const save = (config: JsonObject): void => {
    const schema = withSlashes(path.relative(path.dirname(configFile), SCHEMA)).replace(/^(?!\.)/, './');
    createConfig(configFile, { $schema: schema, ...storable(config, terminal) });
  };
  if (!found) {
    save({
      output: outputUnder('./src'),
      generateApiEndpoints: true,
      checkTypes: true,
      checkRequests: true,
      ...options,
    });
    if (!options.quiet)
      terminal.say(
        `${configFile}. Set "input" in it to your document or its docs page, then run swagger-type-parser.`,
        'Wrote',
        'green',
      );
    return 0;
  }

  const { input, documents } = found;
  const onProgress = (text: string): void => (options.quiet ? undefined : terminal.progress(text));
  const job = { options: { ...options, input }, documents, verifies: switches?.verify !== false, onProgress };
  const { secrets } = settingsOf(job.options, { write: false });
  const { given: chosen, proposed, notes, project, styles } = await guarded({ secrets }, setUp(job));
  const settings = settingsOf(chosen, proposed);
  let api!: NamedApi;
  const exitCode = await runAndReport(terminal, settings, { documents, onModel: (named) => (api = named) });
  if (exitCode !== 0) return exitCode;
  save({ ...chosen, ...proposed });
  if (settings.quiet) return 0;
  const result = await guarded(settings, concludeScan(project, [settings], {}, { onProgress }));
  const reasons = Object.entries(proposed).map(
    ([key, value]) => `  "${key}": ${JSON.stringify(value)}. ${reasonFor(key, value, styles.length)}`,
  );
  const lines = [`${configFile}, with:`, ...reasons, ...notes, ...(await nextStep(api, settings, result, styles))];
  terminal.say(lines.map(escapeUnprintable).join('\n'), 'Wrote', 'green');
  return 0;
}

/** `fitting` is the number of calls that write their URLs as the constants do. */
function reasonFor(key: string, value: unknown, fitting: number): string {
  if (key === 'pathPrefix') return `Most paths begin with ${String(value)}, so names leave it out`;
  if (key === 'schemaNaming') return "The schemas' keys are only numbered, so their titles name them";
  if (key !== 'endpointsRelativeTo') return OPTIONS[key as keyof typeof OPTIONS].description!;
  return fitting > 0
    ? `The constants then hold each path as your code writes it in ${counted(fitting, 'call')}`
    : "The constants begin with the server's path. If your client adds a path by itself, put that here";
}
