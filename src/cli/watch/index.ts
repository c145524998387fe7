import { setTimeout as sleep } from 'node:timers/promises';
import type { Settings } from '../../config/options.js';
import { fingerprintOfFile } from '../../fetcher/fingerprint.js';
import { printError } from '../messages.js';
import type { Log } from '../terminal.js';
import { Follower } from './follower.js';

/** Polling, unlike file events, behaves alike on every system, in containers and on network disks. */
const POLL_MS = 150;
/** Lets an editor finish a save that takes several steps. */
const SETTLE_MS = 50;

/** Keeps the output of a config up to date, for `--watch` and for Vite's dev server. */
export class Watcher {
  private followers: Follower[] = [];
  private configFile?: string;
  private configFingerprint?: string;

  /** `reload` reads the config file again. */
  constructor(
    private readonly log: Log,
    private readonly reload: () => Promise<Settings[]>,
  ) {}

  /** Generates each document. An error is printed, and leaves the last output as it is. */
  async start(all: readonly Settings[]): Promise<void> {
    this.configFile = all[0]!.configFile;
    this.configFingerprint ??= this.fingerprintOfConfig();
    const inventories = new Map(this.followers.map(({ settings, inventory }) => [settings.output, inventory]));
    this.followers = all.map((settings) => new Follower(this.log, settings, inventories.get(settings.output)));
    for (const follower of this.followers) await follower.generate();
  }

  /** Generates again on each change. It ends once `signal` is aborted and the round that is under way is done. */
  async follow(signal?: AbortSignal): Promise<void> {
    while (!signal?.aborted) {
      await this.generateWhatChanged();
      await sleep(POLL_MS);
    }
  }

  private async generateWhatChanged(): Promise<void> {
    if (this.fingerprintOfConfig() !== this.configFingerprint) {
      await sleep(SETTLE_MS);
      this.configFingerprint = this.fingerprintOfConfig();
      await this.reload().then(
        (all) => this.start(all),
        (error: unknown) => printError(this.log, error),
      );
    }
    for (const follower of this.followers) {
      if (!(await follower.isOutOfDate())) continue;
      await sleep(SETTLE_MS);
      await follower.generate();
    }
  }

  private fingerprintOfConfig(): string | undefined {
    return this.configFile && fingerprintOfFile(this.configFile);
  }
}
