import { messageOf, SwaggerTypeParserError } from '../../common/errors.js';
import { foldersOf, isHttpUrl } from '../../common/paths.js';
import type { Settings } from '../../config/options.js';
import { redact } from '../../config/secrets.js';
import { fingerprintOfDocuments, fingerprintOfFile } from '../../fetcher/fingerprint.js';
import { fetchDocuments } from '../../fetcher/index.js';
import { printError } from '../messages.js';
import { runAndReport } from '../run.js';
import type { Log } from '../terminal.js';
import { inventoryOf, listDifferences, type Inventory } from './inventory.js';

const URL_POLL_MS = 1000;
/** An output has many folders, so it is looked at less often than the input. */
const OUTPUT_POLL_MS = 1000;

const hasChanged = (fingerprints: ReadonlyMap<string, string>): boolean =>
  [...fingerprints].some(([file, fingerprint]) => fingerprintOfFile(file) !== fingerprint);

/** Keeps the output of one document up to date. */
export class Follower {
  private files = new Map<string, string>();
  /** The fingerprint of the last download. Absent while there is none to be had. */
  private download?: string;
  private nextPoll = 0;
  /** The entries of each folder of the output, after a round that wrote it. */
  private folders = new Map<string, string>();
  /** The message of a round that could not write. It is tried again in silence until something else comes of it. */
  private outputError?: string;
  private nextLook = 0;

  constructor(
    private readonly terminal: Log,
    readonly settings: Settings,
    public inventory?: Inventory,
  ) {}

  async generate(): Promise<void> {
    const { terminal, settings } = this;
    let inventory: Inventory | undefined;
    this.files = new Map();
    this.download = undefined;
    const lastError = this.outputError;
    const start = Date.now();
    this.folders = new Map();
    this.outputError = undefined;
    const exitCode = await runAndReport(terminal, settings, {
      onResult: ({ files }) => {
        const folders = new Set(
          ['', ...files.flatMap(({ path }) => foldersOf(path))].map((folder) => `${settings.output}/${folder}`),
        );
        this.folders = new Map(Array.from(folders, (folder) => [folder, fingerprintOfFile(folder)]));
      },
      onError: (error) => {
        // Trying again after `clean` has moved files could scatter them over several folders.
        if (error instanceof SwaggerTypeParserError && error.code === 'output' && !error.movedTo)
          this.outputError = error.message;
        if (messageOf(error) !== lastError) printError(terminal, error, settings.verbose);
      },
      // Taken before the file is read, so that a save during the run is not missed.
      onRead: (source) => void (isHttpUrl(source) || this.files.set(source, fingerprintOfFile(source))),
      onSource: (source) => this.files.set(source, fingerprintOfFile(source)),
      onDocuments: (documents) => (this.download = this.isRemote ? fingerprintOfDocuments(documents) : undefined),
      onModel: (api) => (inventory = inventoryOf(api)),
    });
    this.nextPoll = Date.now() + URL_POLL_MS;
    this.nextLook = Date.now() + Math.max(OUTPUT_POLL_MS, Date.now() - start);
    if (exitCode !== 0 || !inventory) return;
    if (this.inventory && !settings.quiet)
      for (const line of listDifferences(this.inventory, inventory)) terminal.say(line);
    this.inventory = inventory;
  }

  async isOutOfDate(): Promise<boolean> {
    if (hasChanged(this.files)) return true;
    if (Date.now() >= this.nextLook) {
      this.nextLook = Date.now() + OUTPUT_POLL_MS;
      if (this.outputError !== undefined || hasChanged(this.folders)) return true;
    }
    return this.isRemote && Date.now() >= this.nextPoll && this.poll();
  }

  private get isRemote(): boolean {
    const { input, overlays } = this.settings;
    return [input, ...overlays].some((source) => typeof source === 'string' && isHttpUrl(source));
  }

  /** An outage is reported once, however many polls it lasts. */
  private async poll(): Promise<boolean> {
    const start = Date.now();
    try {
      return fingerprintOfDocuments(await fetchDocuments(this.settings)) !== this.download;
    } catch (error) {
      if (this.download !== undefined && !this.settings.quiet) {
        this.terminal.note(redact(messageOf(error), this.settings.secrets), 'waiting:', 'yellow');
      }
      this.download = undefined;
      return false;
    } finally {
      // A document that is slow to make is asked for less often.
      this.nextPoll = Date.now() + Math.min(Math.max(URL_POLL_MS, Date.now() - start), 10 * URL_POLL_MS);
    }
  }
}
