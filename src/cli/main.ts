import v8 from 'node:v8';
import { findConfigFile, readConfig } from '../config/file.js';
import type { Settings } from '../config/options.js';
import { resolveSettings } from '../config/settings.js';
import { packageVersion } from '../config/version.js';
import type { Invocation } from './flags.js';
import { printError } from './messages.js';
import { runAndReport } from './run.js';
import { Terminal } from './terminal.js';

async function loadSettings({ options }: Invocation, configFile: string | undefined): Promise<Settings[]> {
  const config = configFile === undefined ? {} : await readConfig(configFile);
  return resolveSettings(config, options).map((settings) => ({ ...settings, configFile }));
}

/**
 * A run is over before inlining has paid for its compilation: without it, a large document is a sixth quicker.
 * The flag is V8's own, so it is left alone in versions newer than those of Node 20 to 24.
 */
function tuneEngine(): void {
  if (parseInt(process.versions.v8) <= 13) v8.setFlagsFromString('--no-turbo-inlining');
}

async function generateAll(terminal: Terminal, invocation: Invocation): Promise<number> {
  const configFile = invocation.configFile ?? findConfigFile();
  const all = await loadSettings(invocation, configFile);
  if (all.some((settings) => settings.watch)) {
    const { watch } = await import('./watch/index.js');
    return watch(terminal, all, () => loadSettings(invocation, configFile));
  }
  tuneEngine();
  let exitCode = 0;
  for (const settings of all) exitCode = Math.max(exitCode, await runAndReport(terminal, settings));
  return exitCode;
}

/** Runs the command line, and returns its exit code. */
export async function main(args: readonly string[]): Promise<number> {
  const terminal = new Terminal();
  // A reader such as `head` may close the pipe before we are done.
  for (const stream of [process.stdout, process.stderr]) stream.on('error', () => undefined);
  try {
    const invocation: Invocation =
      args.length === 0 ? { command: 'generate', options: {} } : (await import('./flags.js')).readInvocation(args);
    if (invocation.command === 'generate') return await generateAll(terminal, invocation);
    if (invocation.command === 'init') await (await import('./init.js')).init(terminal, invocation);
    else terminal.say(invocation.command === 'help' ? await (await import('./help.js')).helpText() : packageVersion());
    return 0;
  } catch (error) {
    return printError(terminal, error);
  }
}
