import v8 from 'node:v8';
import { runAndReport } from '../run.js';
import { loadSettings } from '../settings.js';
import type { Terminal } from '../terminal.js';
import type { Invocation } from './index.js';

/**
 * A run is over before inlining has paid for its compilation: without it, a large document is a sixth quicker.
 * The flag is V8's own, so it is left alone in versions newer than those of Node 20 to 24.
 */
function tuneEngine(): void {
  const isNode = !('bun' in process.versions || 'deno' in process.versions);
  if (isNode && parseInt(process.versions.v8) <= 13) v8.setFlagsFromString('--no-turbo-inlining');
}

export async function runGenerate(terminal: Terminal, invocation: Invocation): Promise<number> {
  const all = await loadSettings(invocation);
  if (all.some((settings) => settings.watch)) {
    const { watch } = await import('../watch/index.js');
    return watch(terminal, all, () => loadSettings({ ...invocation, configFile: all[0]!.configFile }));
  }
  tuneEngine();
  let exitCode = 0;
  for (const settings of all) exitCode = Math.max(exitCode, await runAndReport(terminal, settings));
  return exitCode;
}
