import type { Argv } from 'yargs';
import type { Invocation } from './commands/command.js';
import { COMMANDS } from './commands/index.js';
import { CONFIG_ONLY, FLAGS, INIT_FLAGS, type Flag } from './flag-table.js';

const WIDEST = 110;

function addFlags(parser: Argv, flags: ReadonlyMap<string, Flag>): void {
  for (const [name, { rule, group, alias }] of flags) {
    const showsDefault = rule.default === true || (typeof rule.default !== 'object' && !!rule.default);
    parser.option(name, {
      alias,
      group: `${group}:`,
      describe: name === 'header' ? `'Name: value'. ${rule.description}` : rule.description,
      choices: rule.enum ?? rule.items?.enum,
      defaultDescription: showsDefault ? String(rule.default) : undefined,
    });
  }
}

/** The help of the command that was named, or of them all. */
export async function helpText({ command, isNamed }: Invocation): Promise<string> {
  const { default: yargs } = await import('yargs');
  const parser = yargs(isNamed ? [command.name] : [])
    .scriptName('swagger-type-parser')
    .locale('en')
    .help(false)
    .version(false)
    .usage(
      'Writes TypeScript types and URL constants from an OpenAPI or Swagger document.\n\nUsage: $0 [command] [flags]',
    )
    .example(COMMANDS.flatMap(({ examples }) => examples))
    .epilogue(
      `The flag of an option is its config key in kebab case. These are keys only: ${CONFIG_ONLY.join(', ')}. ` +
        '--no-pretty turns a toggle off, and a flag that takes a list can be repeated.\n\n' +
        'Exit codes: 0 done; 1 failed, out of date under --check, a finding under scan, or broken code under diff; 2 wrong flags or config.',
    )
    .wrap(Math.min(process.stdout.columns || WIDEST, WIDEST));
  for (const { name, operands, description, examples } of COMMANDS) {
    parser.command(operands ? `${name} ${operands}` : name, description, (own) => own.example(examples));
  }
  addFlags(parser, isNamed ? new Map([...FLAGS, ...INIT_FLAGS].filter(([, flag]) => command.shows(flag))) : FLAGS);
  return parser.getHelp();
}
