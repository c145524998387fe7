import type { JsonObject } from '../../common/json.js';
import type { Flag } from '../flag-table.js';
import type { Terminal } from '../terminal.js';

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
  switches?: JsonObject;
  /** The words after the command. */
  operands?: string[];
}

export interface Command {
  name: string;
  /** How help shows the words that it takes, if it takes any. */
  operands?: string;
  description: string;
  /** Whether its help lists a flag. It takes the others too, as it takes every key of the config. */
  shows(flag: Flag): boolean;
  examples: [command: string, meaning: string][];
  /** Returns the exit code. */
  run(terminal: Terminal, invocation: Invocation): Promise<number>;
}
