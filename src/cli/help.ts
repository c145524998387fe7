import yargs from 'yargs';
import { DEFAULT_CONFIG_FILE } from '../config/file.js';
import { FLAGS } from './flag-table.js';

const WIDEST = 110;

const EXAMPLES: [command: string, meaning: string][] = [
  ['$0 -i openapi.yaml -o src/api', 'Write the types of a local document'],
  ['$0 init -i openapi.yaml', `Write ${DEFAULT_CONFIG_FILE}`],
  ['$0', 'Generate as that file says'],
  ['$0 --watch', 'Generate on every change'],
  ['$0 --check', 'In CI: fail if the output is out of date'],
];

export function helpText(): Promise<string> {
  const parser = yargs([])
    .scriptName('swagger-type-parser')
    .locale('en')
    .help(false)
    .version(false)
    .usage('Writes TypeScript types and URL constants from an OpenAPI or Swagger document.\n\nUsage: $0 [flags]')
    .command('init', 'Write a config file, with the path prefix that the document suggests')
    .example(EXAMPLES)
    .epilogue(
      'Each flag is a config key in camel case. include, exclude, typeNames, formats, parameters and specs are keys ' +
        'only. --no-pretty turns a toggle off, and a flag that takes a list can be repeated.\n\n' +
        'Exit codes: 0 done; 1 failed, or out of date under --check; 2 wrong flags or config.',
    )
    .wrap(Math.min(process.stdout.columns || WIDEST, WIDEST));
  for (const [name, { rule, group, alias }] of FLAGS) {
    const showsDefault = rule.default === true || (typeof rule.default !== 'object' && !!rule.default);
    parser.option(name, {
      alias,
      group: `${group}:`,
      describe: name === 'header' ? `'Name: value'. ${rule.description}` : rule.description,
      choices: rule.enum,
      defaultDescription: showsDefault ? String(rule.default) : undefined,
    });
  }
  return parser.getHelp();
}
