import { fail, systemCode } from '../common/errors.js';
import { packageVersion } from '../config/version.js';
import type { Invocation } from './commands/command.js';
import { COMMANDS } from './commands/index.js';
import { printError } from './messages.js';
import { Terminal } from './terminal.js';

function enter(folder: string): void {
  try {
    process.chdir(folder);
  } catch (error) {
    fail('options', `--cwd cannot enter ${folder} (${systemCode(error)}). Give a folder that exists.`);
  }
}

/** Runs the command line, and returns its exit code. */
export async function main(args: readonly string[]): Promise<number> {
  const terminal = new Terminal();
  process.stderr.on('error', () => undefined);
  process.stdout.on('error', (error) => {
    // A reader such as `head` may close the pipe before we are done.
    if (systemCode(error) === 'EPIPE') return;
    terminal.note(`Cannot write the output (${systemCode(error)}). Check the disk, and run again.`, 'error:', 'red');
    process.once('exit', () => (process.exitCode = 1));
  });
  try {
    const invocation: Invocation =
      args.length === 0 ? { command: COMMANDS[0], options: {} } : (await import('./flags.js')).readInvocation(args);
    if (invocation.cwd !== undefined) enter(invocation.cwd);
    if (!invocation.asksFor) return await invocation.command.run(terminal, invocation);
    terminal.say(
      invocation.asksFor === 'help' ? await (await import('./help.js')).helpText(invocation) : packageVersion(),
    );
    return 0;
  } catch (error) {
    return printError(terminal, error);
  }
}
