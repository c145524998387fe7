import type { JsonObject } from '../../common/json.js';
import { DEFAULT_CONFIG_FILE } from '../../config/file.js';
import type { Terminal } from '../terminal.js';
import { runGenerate } from './generate.js';

/** A command line, read and checked. */
export interface Invocation {
  command: Command;
  /** `--help` and `--version` take the place of the command. */
  asksFor?: 'help' | 'version';
  /** Whether the command was typed, and not only implied. */
  isNamed?: boolean;
  configFile?: string;
  cwd?: string;
  /** The options that were typed, and no others. */
  options: JsonObject;
  /** The command's own flags that were typed. */
  switches?: Record<string, boolean>;
  /** The words after the command. */
  operands?: string[];
}

export interface Command {
  name: string;
  /** How help shows the words that it takes, if it takes any. */
  operands?: string;
  description: string;
  examples: [command: string, meaning: string][];
  /** Returns the exit code. */
  run(terminal: Terminal, invocation: Invocation): Promise<number>;
}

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
    run: runGenerate,
  },
  {
    name: 'init',
    description: 'Set the project up: write a config that fits it, and generate',
    examples: [['$0 init -i http://localhost:3000/docs', `Write ${DEFAULT_CONFIG_FILE} and the types`]],
    run: async (...args) => (await import('./init/index.js')).runInit(...args),
  },
  {
    name: 'scan',
    operands: '[paths..]',
    description: 'Check the calls in your code against the document',
    examples: [
      ['$0 scan', 'In CI: fail if a call fits no operation'],
      ['$0 scan src --fix', 'Move calls onto the generated types'],
    ],
    run: async (...args) => (await import('./scan.js')).runScan(...args),
  },
];
