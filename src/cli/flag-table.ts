import { DEFAULT_CONFIG_FILE } from '../config/file.js';
import { choice, toggle, type Rule } from '../config/rules.js';
import { configRule, DIFF_SWITCHES, OPTION_GROUPS, SCAN_SWITCHES } from '../config/table.js';

export interface Flag {
  /** The key of its option. */
  key: string;
  rule: Rule;
  group: string;
  alias?: string;
}

const ALIASES: Record<string, string> = { input: 'i', output: 'o', config: 'c', help: 'h', version: 'v' };

export const SCAN_GROUP = 'Of scan alone';
export const DIFF_GROUP = 'Of diff alone';
export const REPORT_GROUP = 'Of scan and diff';
export const INIT_GROUP = 'Of init alone';
export const FORMATS = ['text', 'json', 'github', 'sarif', 'markdown'] as const;

const GROUPS: Record<string, Record<string, Rule>> = {
  ...OPTION_GROUPS,
  [SCAN_GROUP]: SCAN_SWITCHES,
  [DIFF_GROUP]: DIFF_SWITCHES,
  [REPORT_GROUP]: {
    format: choice(FORMATS, 'How to print the report; github is for GitHub Actions'),
    json: { type: 'boolean', description: 'The same as --format json' },
  },
  Other: {
    config: { type: 'string', minLength: 1, description: `The config file; ${DEFAULT_CONFIG_FILE} if it exists` },
    cwd: { type: 'string', minLength: 1, description: 'Run as if started in this folder' },
    help: { type: 'boolean', description: 'Show this help' },
    version: { type: 'boolean', description: 'Show the version' },
  },
};

export const kebabCase = (key: string): string => key.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);

/** By name: every option with a simple value, `--header`, and the flags that are no option. */
export const FLAGS: ReadonlyMap<string, Flag> = new Map(
  Object.entries(GROUPS).flatMap(([group, rules]) =>
    Object.entries(rules)
      .filter(([key, { type }]) => type !== 'object' || key === 'headers')
      .map(([key, rule]) => [key === 'headers' ? 'header' : kebabCase(key), { key, rule, group, alias: ALIASES[key] }]),
  ),
);

/** `--verify` is a flag of both commands. For `init` it is on unless `--no-verify` is given. */
export const INIT_FLAGS: ReadonlyMap<string, Flag> = new Map([
  [
    'verify',
    {
      key: 'verify',
      rule: toggle('Compile the project with the options; --no-verify does not', true),
      group: INIT_GROUP,
    },
  ],
]);

/** The keys of the config that have no flag. */
export const CONFIG_ONLY = Object.keys(configRule().properties!).filter(
  (key) => key !== '$schema' && ![...FLAGS.values()].some((flag) => flag.key === key),
);

/** The commands that take the flags of a group, for the groups whose flags are no options. */
export const COMMANDS_OF_GROUP: Readonly<Record<string, readonly string[]>> = {
  [SCAN_GROUP]: ['scan'],
  [DIFF_GROUP]: ['diff'],
  [REPORT_GROUP]: ['scan', 'diff'],
  [INIT_GROUP]: ['init'],
};
