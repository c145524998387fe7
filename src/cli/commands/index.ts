import { DEFAULT_CONFIG_FILE } from '../../config/file.js';
import { DIFF_GROUP, INIT_GROUP, REPORT_GROUP, SCAN_GROUP, type Flag } from '../flag-table.js';
import type { Command } from './command.js';
import { runGenerate } from './generate.js';

const isOfScan = ({ group }: Flag): boolean =>
  group === SCAN_GROUP || group === REPORT_GROUP || group === 'Checking your calls';
const OF_INPUT = ['input', 'output', 'headers', 'timeout', 'insecure', 'overlays', 'allowRefs', 'verbose', 'quiet'];
const OF_SNAPSHOT = ['snapshot', 'offline'];
const OF_URLS = ['baseUrls', 'clientPrefixes', 'caseInsensitivePaths'];

/** The first is that of a run that names none. */
export const COMMANDS: readonly [Command, ...Command[]] = [
  {
    name: 'generate',
    description: 'Write the types. A run without a command does this',
    examples: [
      ['$0 -i openapi.yaml -o src/api', 'Write the types of a local document'],
      ['$0', 'Generate as the config file says'],
      ['$0 --watch', 'Generate on every change'],
      ['$0 --check', 'In CI: fail if the output is out of date'],
    ],
    shows: (flag) => !isOfScan(flag) && flag.group !== INIT_GROUP && flag.group !== DIFF_GROUP,
    run: runGenerate,
  },
  {
    name: 'init',
    description: 'Set the project up: write a config that fits it, and generate',
    examples: [['$0 init -i http://localhost:3000/docs', `Write ${DEFAULT_CONFIG_FILE} and the types`]],
    shows: ({ group, key }) => group === INIT_GROUP || group === 'Other' || OF_INPUT.includes(key),
    run: async (...args) => (await import('./init/index.js')).runInit(...args),
  },
  {
    name: 'scan',
    operands: '[paths..]',
    description: 'Check the calls in your code against the document',
    examples: [
      ['$0 scan', 'In CI: fail if a call disagrees with the document'],
      ['$0 scan --update-baseline', "Accept today's findings"],
      ['$0 scan --fix --verify', 'Move calls onto the generated types'],
    ],
    shows: (flag) =>
      isOfScan(flag) ||
      flag.group === 'Other' ||
      [...OF_INPUT, ...OF_URLS, ...OF_SNAPSHOT, 'failOnWarning'].includes(flag.key),
    run: async (...args) => (await import('./scan.js')).runScan(...args),
  },
  {
    name: 'diff',
    operands: '[paths..]',
    description: 'Say what changed in the API, and which of your code that breaks',
    examples: [['$0 diff --from origin/main', 'In a pull request: fail if a change of the API breaks the code']],
    shows: ({ group, key }) =>
      [DIFF_GROUP, REPORT_GROUP, 'Other'].includes(group) ||
      [...OF_INPUT, ...OF_URLS, ...OF_SNAPSHOT, 'callers'].includes(key),
    run: async (...args) => (await import('./diff.js')).runDiff(...args),
  },
];
