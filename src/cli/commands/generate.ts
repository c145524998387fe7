import { tuneEngine } from '../engine.js';
import { runAndReport } from '../run.js';
import { loadSettings } from '../settings.js';
import type { Terminal } from '../terminal.js';
import type { Invocation } from './command.js';

export async function runGenerate(terminal: Terminal, invocation: Invocation): Promise<number> {
  const all = await loadSettings(invocation);
  if (all.some((settings) => settings.watch)) {
    const { Watcher } = await import('../watch/index.js');
    const watcher = new Watcher(terminal, () => loadSettings({ ...invocation, configFile: all[0]!.configFile }));
    await watcher.start(all);
    if (!all[0]!.quiet) terminal.say('Watching for changes. Press Ctrl+C to stop.');
    await watcher.follow();
    return 0;
  }
  tuneEngine();
  let exitCode = 0;
  for (const settings of all) exitCode = Math.max(exitCode, await runAndReport(terminal, settings));
  return exitCode;
}
