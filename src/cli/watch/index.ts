import { setTimeout as sleep } from 'node:timers/promises';
import type { Settings } from '../../config/options.js';
import { fingerprintOfFile } from '../../fetcher/fingerprint.js';
import { printError } from '../messages.js';
import type { Terminal } from '../terminal.js';
import { Follower } from './follower.js';

/** Polling, unlike file events, behaves alike on every system, in containers and on network disks. */
const POLL_MS = 150;
/** Lets an editor finish a save that takes several steps. */
const SETTLE_MS = 50;

/** Generates, and does so again on each change, until the process is stopped. */
export async function watch(terminal: Terminal, first: Settings[], reload: () => Promise<Settings[]>): Promise<never> {
  const [{ configFile, quiet }] = first as [Settings];
  const fingerprintOfConfig = (): string | undefined => configFile && fingerprintOfFile(configFile);
  let config = fingerprintOfConfig();
  let followers: Follower[] = [];
  const start = async (all: readonly Settings[]): Promise<void> => {
    const inventories = new Map(followers.map(({ settings, inventory }) => [settings.output, inventory]));
    followers = all.map((settings) => new Follower(terminal, settings, inventories.get(settings.output)));
    for (const follower of followers) await follower.generate();
  };

  await start(first);
  if (!quiet) terminal.say('Watching for changes. Press Ctrl+C to stop.');
  for (;;) {
    await sleep(POLL_MS);
    if (fingerprintOfConfig() !== config) {
      await sleep(SETTLE_MS);
      config = fingerprintOfConfig();
      await reload().then(start, (error: unknown) => printError(terminal, error));
    }
    for (const follower of followers) {
      if (!(await follower.isOutOfDate())) continue;
      await sleep(SETTLE_MS);
      await follower.generate();
    }
  }
}
