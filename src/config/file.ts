import fs from 'node:fs';
import { decodeText } from '../common/decode.js';
import { fail, messageOf, systemCode } from '../common/errors.js';
import { describePlace } from '../common/excerpt.js';
import { findJsonError } from '../common/json-syntax.js';
import type { JsonObject } from '../common/json.js';
import { redact } from './secrets.js';
import { configRule } from './table.js';
import { findViolation } from './validate.js';

export const DEFAULT_CONFIG_FILE = 'swagger-type-parser.config.json';

/** A config may hold tokens, and an excerpt of it may end up in a CI log. */
function withoutSecrets(message: string): string {
  const [headline = '', excerpt = ''] = message.split('\n');
  const [, key = '', rest = ''] = /\| [\s{]*"([^"]*)"(.*)/.exec(excerpt) ?? [];
  const mayHoldSecret =
    /header|auth|token|key|secret|pass|cookie/i.test(key) || /[@?:]|Bearer|Basic/.test(rest.replace(/^\s*:/, ''));
  const isOption = key in configRule().properties! || /^\s*:?\s*(true|false|\d{1,3})\W*$/.test(rest);
  return redact(isOption && !mayHoldSecret ? message : headline);
}

function decodeConfig(bytes: Buffer, file: string): string {
  try {
    return decodeText(bytes, file, 'options');
  } catch (error) {
    return fail('options', withoutSecrets(messageOf(error)));
  }
}

async function parseConfig(text: string, file: string): Promise<unknown> {
  try {
    return JSON.parse(text);
  } catch {
    if (text.trim() === '') fail('options', `${file} is empty. Remove it, or give it "input" and "output".`);
    const error = await findJsonError(text, file, true);
    if (error) fail('options', withoutSecrets(error));
    return (await import('jsonc-parser')).parse(text, [], { allowTrailingComma: true });
  }
}

/** The checked content of a config file, which may have comments and trailing commas. */
export async function readConfig(file: string): Promise<JsonObject> {
  let bytes: Buffer;
  try {
    bytes = fs.readFileSync(file);
  } catch (error) {
    if (systemCode(error) !== 'ENOENT') fail('options', `Cannot read the config file ${file}: ${messageOf(error)}`);
    fail('options', `The config file ${file} does not exist. Check the path, or run "swagger-type-parser init".`);
  }
  const text = decodeConfig(bytes, file);
  const config = await parseConfig(text, file);
  const violation = findViolation(config, configRule());
  if (!violation) return config as JsonObject;
  const { parseTree, findNodeAtLocation } = await import('jsonc-parser');
  const tree = parseTree(text);
  const node = tree && findNodeAtLocation(tree, violation.keys);
  const offset = (node?.parent?.type === 'property' ? node.parent : node)?.offset ?? 0;
  return fail('options', withoutSecrets(describePlace(file, text, offset, violation.message)));
}

export function refuseExistingConfig(file: string): void {
  if (fs.existsSync(file)) fail('output', `${file} exists already. Edit it, or remove it and run init again.`);
}

export function createConfig(file: string, config: JsonObject): void {
  try {
    fs.writeFileSync(file, `${JSON.stringify(config, null, 2)}\n`, { flag: 'wx' });
  } catch (error) {
    fail('output', `Cannot write ${file}: ${messageOf(error)}`);
  }
}

export function findConfigFile(): string | undefined {
  return fs.existsSync(DEFAULT_CONFIG_FILE) ? DEFAULT_CONFIG_FILE : undefined;
}

/** A document in the working directory that goes by one of the usual names. */
export function findUsualDocument(): string | undefined {
  const names = ['openapi', 'swagger'].flatMap((stem) => ['json', 'yaml', 'yml'].map((kind) => `./${stem}.${kind}`));
  return names.find((name) => fs.existsSync(name));
}
