import path from 'node:path';
import { SwaggerTypeParserError } from '../../common/errors.js';
import type { JsonObject } from '../../common/json.js';
import { withSlashes } from '../../common/paths.js';
import { createConfig, DEFAULT_CONFIG_FILE, findUsualDocument } from '../../config/file.js';
import { completeSettings } from '../../config/settings.js';
import { readApi } from '../../generate.js';
import { endpointsOf } from '../../model/named.js';
import { hasPlaceholder, segmentsOf } from '../../routes/template.js';
import type { Terminal } from '../terminal.js';
import type { Invocation } from './index.js';

const SCHEMA = 'node_modules/swagger-type-parser/dist/config.schema.json';
const FOR_ONE_RUN = new Set(['check', 'watch', 'verbose', 'quiet']);

/** The leading segments that all paths share, leaving each path a name of its own. */
function sharedPrefix(paths: readonly string[]): string | undefined {
  const all = paths.map(segmentsOf);
  const [first = []] = all;
  const isShared = (segment: string, index: number): boolean =>
    all.every((other) => other[index] === segment && other.slice(index + 1).some((later) => !hasPlaceholder(later)));
  const end = first.findIndex((segment, index) => hasPlaceholder(segment) || !isShared(segment, index));
  return end > 0 ? `/${first.slice(0, end).join('/')}` : undefined;
}

async function suggestPrefix(options: JsonObject): Promise<string | undefined> {
  const { api } = await readApi(completeSettings([options, { write: false }]));
  return sharedPrefix(endpointsOf(api).map((endpoint) => endpoint.path));
}

/** A config file is committed, so a header goes into it only if its value comes from the environment. */
function storable({ headers = {}, ...options }: JsonObject, terminal: Terminal): JsonObject {
  const kept = Object.entries(headers as Record<string, string>).filter(([name, value]) => {
    if (value.includes('${')) return true;
    terminal.note(`The header ${name} is left out of the config. Add it with its secret as \${NAME}.`);
    return false;
  });
  if (/^https?:\/\/([^/]*@|.*\?)/i.test(String(options.input)) && !String(options.input).includes('${')) {
    terminal.note(
      'If the input holds a secret, replace it in the config with ${NAME}, which reads the environment.',
      'warning:',
      'yellow',
    );
  }
  const lasting = Object.entries(options).filter(([key]) => !FOR_ONE_RUN.has(key));
  return { ...Object.fromEntries(lasting), ...(kept.length > 0 && { headers: Object.fromEntries(kept) }) };
}

/** Writes a config file from the flags that were typed, and from what the document suggests. */
export async function runInit(
  terminal: Terminal,
  { configFile = DEFAULT_CONFIG_FILE, options }: Invocation,
): Promise<number> {
  const input = options.input ?? findUsualDocument();
  const typed: JsonObject = {
    input: input ?? './openapi.json',
    output: './src/api',
    generateApiEndpoints: true,
    ...options,
  };
  let pathPrefix: string | undefined;
  try {
    if (input && (typed.pathPrefix ?? typed.pathPrefixSkip) === undefined) pathPrefix = await suggestPrefix(typed);
  } catch (error) {
    if (!(error instanceof SwaggerTypeParserError) || error.code === 'options') throw error;
    terminal.note(`No prefix can be suggested. ${error.message}`, 'warning:', 'yellow');
  }
  const schema = withSlashes(path.relative(path.dirname(configFile), SCHEMA));
  createConfig(configFile, { $schema: schema.replace(/^(?!\.)/, './'), ...storable(typed, terminal), pathPrefix });
  if (options.quiet) return 0;
  const prefix = pathPrefix ? ` All paths begin with ${pathPrefix}, so pathPrefix leaves that out of names.` : '';
  const next = input ? 'Now run' : 'Set "input" in it to your document, then run';
  terminal.say(`${configFile}.${prefix} ${next} swagger-type-parser.`, 'Wrote', 'green');
  return 0;
}
