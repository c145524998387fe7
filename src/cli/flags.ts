import parseArguments from 'yargs-parser';
import { fail } from '../common/errors.js';
import type { JsonObject } from '../common/json.js';
import { suggestion } from '../common/suggest.js';
import { configRule } from '../config/table.js';
import { findViolation } from '../config/validate.js';
import type { Invocation } from './commands/command.js';
import { COMMANDS } from './commands/index.js';
import { COMMANDS_OF_GROUP, CONFIG_ONLY, FLAGS, INIT_FLAGS, kebabCase, type Flag } from './flag-table.js';

function refuseUnknown(name: string): never {
  const isConfigOnly = CONFIG_ONLY.some((key) => kebabCase(key) === name);
  const cure = isConfigOnly
    ? ' That option belongs in the config file.'
    : suggestion(
        `--${name}`,
        [...FLAGS.keys()].map((known) => `--${known}`),
      ) || ' See --help.';
  return fail('options', `Unknown flag ${name.length === 1 ? '-' : '--'}${name}.${cure}`);
}

function toHeaders(lines: readonly string[]): JsonObject {
  const entries = lines.map((line) => {
    const colon = line.indexOf(':');
    if (colon < 1) fail('options', "--header needs a name and a value, as in --header 'Authorization: Bearer abc'.");
    return [line.slice(0, colon).trim(), line.slice(colon + 1).trim()];
  });
  return Object.fromEntries(entries) as JsonObject;
}

/** Every flag is parsed as text, so that a wrong value is seen and not silently turned into `false` or `NaN`. */
function valueOf(name: string, { rule }: Flag, given: unknown): unknown {
  const values = [given].flat();
  const last = values.at(-1);
  if (rule.type === 'boolean') return last === '' || last === 'true' ? true : last === 'false' ? false : last;
  const mayBeEmpty = rule.type === 'string' && !rule.enum && !rule.minLength;
  if (last === false || (last === '' && !mayBeEmpty)) fail('options', `--${name} needs a value. See --help.`);
  if (rule.type === 'object') return toHeaders(values.map(String));
  if (rule.type === 'array') return values;
  return rule.type === 'string' || Number.isNaN(Number(last)) ? last : Number(last);
}

function parse(args: readonly string[]): { words: string[]; given: Map<string, unknown> } {
  // A toggle takes the next word only if that is `true` or `false`.
  const spelt = args.map((arg, index) => {
    const isToggle = FLAGS.get(kebabCase(arg.slice(2)))?.rule.type === 'boolean' && arg.startsWith('--');
    return isToggle && !/^(true|false)$/.test(args[index + 1] ?? '') ? `${arg}=true` : arg;
  });
  const { _: words, ...flags } = parseArguments(spelt, {
    configuration: {
      'camel-case-expansion': false,
      'dot-notation': false,
      'parse-numbers': false,
      'parse-positional-numbers': false,
      'strip-aliased': true,
    },
    string: [...FLAGS.keys()],
    alias: Object.fromEntries([...FLAGS].flatMap(([name, { alias }]) => (alias ? [[name, alias]] : []))),
  });
  return { words: words.map(String), given: new Map(Object.entries(flags)) };
}

export function readInvocation(args: readonly string[]): Invocation {
  const { words, given } = parse(args);
  const typed: JsonObject = {};
  const switches: JsonObject = {};
  for (const [spelling, value] of given) {
    const name = spelling.length === 1 ? spelling : kebabCase(spelling);
    const flag = (words[0] === 'init' ? INIT_FLAGS.get(name) : undefined) ?? FLAGS.get(name) ?? refuseUnknown(name);
    const parsed = valueOf(name, flag, value);
    const commands = COMMANDS_OF_GROUP[flag.group];
    if (!commands) typed[flag.key] = parsed;
    else if (!commands.includes(words[0]!))
      fail(
        'options',
        `--${name} is a flag of the command ${commands.join(' or ')}. Run "swagger-type-parser ${commands[0]} --${name}".`,
      );
    else if (flag.rule.enum && !flag.rule.enum.includes(String(parsed)))
      fail('options', `--${name} must be one of ${flag.rule.enum.join(', ')}.`);
    else
      switches[flag.key] =
        flag.rule.type === 'string' || typeof parsed === 'boolean'
          ? parsed
          : fail('options', `--${name} takes no value.`);
  }
  const { help, version, config, cwd, ...options } = typed;
  const named = COMMANDS.find(({ name }) => name === words[0]);
  const command = named ?? COMMANDS[0];
  if (help || version) return { command, isNamed: !!named, asksFor: help ? 'help' : 'version', options: {} };
  const stray = words[named ? 1 : 0];
  if (stray !== undefined && !command.operands) {
    const cure =
      suggestion(
        stray,
        COMMANDS.map(({ name }) => name),
      ) || ' Name the document with --input and the folder with --output.';
    fail(
      'options',
      `Unexpected argument${/[:@=]/.test(stray) || args.includes('--header') ? '' : ` "${stray}"`}.${cure}`,
    );
  }
  const violation = findViolation(options, configRule(), ([key]) => `--${kebabCase(String(key))}`);
  if (violation) fail('options', violation.message);
  return {
    command,
    configFile: config as string | undefined,
    cwd: cwd as string | undefined,
    options,
    switches,
    operands: words.slice(1),
  };
}
