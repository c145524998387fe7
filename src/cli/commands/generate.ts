import { tuneEngine } from '../engine.js';
import { runAndReport } from '../run.js';
import { loadSettings } from '../settings.js';
import type { Terminal } from '../terminal.js';
import type { Invocation } from './command.js';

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
