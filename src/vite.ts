import fs from 'node:fs';
import path from 'node:path';
import { inspect } from 'node:util';
import { printWarnings } from './cli/messages.js';
import { runAndReport } from './cli/run.js';
import type { Log } from './cli/terminal.js';
import { Watcher } from './cli/watch/index.js';
import { fail, SwaggerTypeParserError } from './common/errors.js';
import { asList, isObject, type JsonObject } from './common/json.js';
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

/** The usual message for a missing input or output names a flag, and the plugin has no flags. */
function requireInputAndOutput(config: JsonObject, overrides: JsonObject): void {
  const specs = config.specs === undefined ? [config] : asList(config.specs).filter(isObject);
  const examples = { input: './openapi.yaml', ...(overrides.write !== false && { output: './src/api' }) };
  for (const [key, example] of Object.entries(examples)) {
    const lacking = specs.findIndex((spec) => (overrides[key] ?? spec[key] ?? config[key]) === undefined);
    if (lacking === -1) continue;
    if (config.specs !== undefined) fail('options', `No ${key} is given for specs[${lacking}]. Set "${key}" in it.`);
    fail(
      'options',
      `No ${key} is given. Give it to the plugin, as in swaggerTypeParser({ ${key}: '${example}' }), or set "${key}" in ${DEFAULT_CONFIG_FILE} in Vite's root ("${NAME} init" writes one).`,
    );
  }
}

/** The config file in Vite's root, or else in the working directory, with `options` laid over it. */
async function settingsFor({ root }: ViteConfig, options: Options): Promise<Settings[]> {
  const configFile = [root, process.cwd()].map((folder) => path.join(folder, DEFAULT_CONFIG_FILE)).find(fs.existsSync);
  const config = configFile ? await readConfig(configFile) : {};
  const cwd = configFile ? path.dirname(configFile) : process.cwd();
  // Vite decides when to watch.
  const { specs = config.specs, ...overrides } = validateLibraryOptions({ ...options, watch: false });
  requireInputAndOutput({ ...config, specs }, overrides);
  return resolveSettings({ ...config, specs }, overrides).map((settings) => ({
    ...settings,
    configFile,
    cwd,
    output: shownPath(path.resolve(cwd, settings.output)),
  }));
}

/** Vite prints the stack and the fields of an error. Those of ours would only bury the message, which has the cure. */
function throwWithMessageOnly(error: unknown): never {
  if (error instanceof SwaggerTypeParserError)
    Object.assign(error, { stack: '', [inspect.custom]: () => error.message });
  throw error;
}

/** Generates each document. An error is thrown, which fails the build. */
async function generateForBuild(config: ViteConfig, options: Options, onFile: (file: string) => void): Promise<void> {
  const log = logTo(config);
  const onRead = (source: string): void => {
    // Vite can watch a file, but not a URL.
    if (!isHttpUrl(source)) onFile(source);
  };
  for (const settings of await settingsFor(config, options)) {
    if (settings.configFile) onFile(settings.configFile);
    const exitCode = await runAndReport(log, settings, {
      onRead,
      onError(error) {
        if (error instanceof SwaggerTypeParserError) printWarnings(log, error.warnings, settings.verbose);
        throw error;
      },
    });
    // Any other failure is thrown, so this code means that the option `check` found stale files. It has listed them.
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
      await generateForBuild(config, options, (file) => this.addWatchFile(file)).catch(throwWithMessageOnly);
    },
    async configureServer() {
      const load = (): Promise<Settings[]> => settingsFor(config, options);
      const watcher = new Watcher(logTo(config), load);
      await watcher.start(await load().catch(throwWithMessageOnly));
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
