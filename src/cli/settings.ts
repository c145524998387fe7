import { findConfigFile, readConfig } from '../config/file.js';
import type { Settings } from '../config/options.js';
import { resolveSettings } from '../config/settings.js';
import type { Invocation } from './commands/command.js';

/** The settings of each document, from the config file and the flags. */
export async function loadSettings({ options, configFile = findConfigFile() }: Invocation): Promise<Settings[]> {
  const config = configFile === undefined ? {} : await readConfig(configFile);
  return resolveSettings(config, options).map((settings) => ({ ...settings, configFile }));
}
