import fs from 'node:fs';
import path from 'node:path';
import { printWarnings } from './cli/messages.js';
import { runAndReport } from './cli/run.js';
import type { Log } from './cli/terminal.js';
import { Watcher } from './cli/watch/index.js';
import { fail, SwaggerTypeParserError } from './common/errors.js';
import { isHttpUrl, shownPath } from './common/paths.js';
import { escapeUnprintable } from './common/unprintable.js';
import { DEFAULT_CONFIG_FILE, readConfig } from './config/file.js';
import type { Settings } from './config/options.js';
import { resolveSettings, validateLibraryOptions } from './config/settings.js';
import type { Options } from './index.js';

// These describe the parts of Vite that the plugin uses, so that the package needs no Vite of its own.

interface ViteConfig {
  root: string;
  command: string;
  logger: Record<'info' | 'warn' | 'error', (message: string) => void>;
}

interface VitePlugin {
  name: string;
  enforce: 'pre';
  configResolved(config: ViteConfig): void;
  buildStart(this: { addWatchFile(file: string): void }): Promise<void>;
  configureServer(): Promise<void>;
  buildEnd(): Promise<void>;
}

const NAME = 'swagger-type-parser';

function logTo({ logger }: ViteConfig): Log {
  const lineOf = (text: string, label = ''): string =>
    `[${NAME}] ${`${label} ${text}`.trimStart().split('\n').map(escapeUnprintable).join('\n')}`;
  return {
    say: (text, label) => logger.info(lineOf(text, label)),
    note: (text, label, colour) => logger[colour === 'red' ? 'error' : 'warn'](lineOf(text, label)),
    progress: () => undefined,
    clearProgress: () => undefined,
  };
}

/** The config file in Vite's root, or else in the working directory, with `options` laid over it. */
async function settingsFor({ root }: ViteConfig, options: Options): Promise<Settings[]> {
  const configFile = [root, process.cwd()].map((folder) => path.join(folder, DEFAULT_CONFIG_FILE)).find(fs.existsSync);
  const config = configFile ? await readConfig(configFile) : {};
  const cwd = configFile ? path.dirname(configFile) : process.cwd();
  // Vite decides when to watch.
  const { specs = config.specs, ...overrides } = validateLibraryOptions({ ...options, watch: false });
  return resolveSettings({ ...config, specs }, overrides).map((settings) => ({
    ...settings,
    configFile,
    cwd,
    output: shownPath(path.resolve(cwd, settings.output)),
  }));
}

/** Vite prints the stack of an error, which would show only our own code. */
function withoutStack(error: unknown): never {
  if (error instanceof SwaggerTypeParserError) error.stack = '';
  throw error;
}

/** Generates each document. An error is thrown, which fails the build. */
async function generateForBuild(config: ViteConfig, options: Options, onFile: (file: string) => void): Promise<void> {
  const log = logTo(config);
  const onRead = (source: string): void => void (isHttpUrl(source) || onFile(source));
  for (const settings of await settingsFor(config, options)) {
    if (settings.configFile) onFile(settings.configFile);
    const exitCode = await runAndReport(log, settings, {
      onRead,
      onError(error) {
        if (error instanceof SwaggerTypeParserError) printWarnings(log, error.warnings, settings.verbose);
        throw error;
      },
    });
    // Only `check` fails without an error, and it has listed the files.
    if (exitCode !== 0) fail('output', `${settings.output} is out of date. Run ${NAME}.`);
  }
}

/**
 * A plugin for Vite. It generates before a build, and follows the document while the dev server runs.
 *
 * @param options These beat those of `swagger-type-parser.config.json`.
 */
export default function swaggerTypeParser(options: Options & { specs?: readonly Options[] } = {}): VitePlugin {
  let config: ViteConfig;
  // On a restart the new server is set up before the old one closes, so for a moment there are two.
  const stoppers: (() => Promise<void>)[] = [];
  return {
    name: NAME,
    // Other plugins may read the generated files when they start.
    enforce: 'pre',
    configResolved(resolved) {
      config = resolved;
    },
    async buildStart() {
      if (config.command !== 'build') return;
      await generateForBuild(config, options, (file) => this.addWatchFile(file)).catch(withoutStack);
    },
    async configureServer() {
      const load = (): Promise<Settings[]> => settingsFor(config, options);
      const watcher = new Watcher(logTo(config), load);
      await watcher.start(await load().catch(withoutStack));
      const stop = new AbortController();
      const following = watcher.follow(stop.signal);
      stoppers.push(() => {
        stop.abort();
        return following;
      });
    },
    // Vite calls this when a dev server closes.
    async buildEnd() {
      await stoppers.shift()?.();
    },
  };
}
