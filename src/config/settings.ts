import fs from 'node:fs';
import path from 'node:path';
import { fail } from '../common/errors.js';
import { withLegalCharacters } from '../common/identifiers.js';
import { asList, asText, isObject, quoted, type JsonObject } from '../common/json.js';
import { formatCount } from '../common/limits.js';
import { LONGEST_HEADER } from '../common/marker.js';
import { foldCase, isHttpUrl, isWithin, realPath } from '../common/paths.js';
import type { Settings } from './options.js';
import { asShellWould, expandOutput } from './paths.js';
import type { Rule } from './rules.js';
import { Secrets } from './secrets.js';
import { configRule, OPTIONS } from './table.js';
import { findViolation } from './validate.js';

const DEFAULTS = Object.fromEntries(Object.entries(OPTIONS).map(([key, rule]) => [key, rule.default]));

/** Later layers win. Headers add up, and either way of giving the prefix replaces the other. */
function overlay(layers: readonly JsonObject[]): JsonObject {
  const result: JsonObject = { ...DEFAULTS, write: true };
  for (const layer of layers) {
    if (layer.pathPrefix && layer.pathPrefixSkip) {
      fail('options', 'pathPrefix and pathPrefixSkip cannot be used together. Remove one of them.');
    }
    if (layer.pathPrefix) result.pathPrefixSkip = 0;
    else if (layer.pathPrefixSkip !== undefined) result.pathPrefix = undefined;
    for (const [key, value] of Object.entries(layer)) {
      if (value === undefined) continue;
      result[key] = key === 'headers' ? Object.assign({}, result.headers, value) : value;
    }
  }
  return result;
}

function expandHeaders(headers: Settings['headers'], secrets: Secrets): Record<string, string> {
  const entries = Object.entries(headers).map(([name, template]): [string, string] => {
    if (!/^[\w!#$%&'*+.^`|~-]+$/.test(name)) fail('options', 'A header name holds a character that HTTP forbids.');
    const value = secrets.expand(template, `the header ${name}`).trim();
    if (/[^\t -~\x80-\xff]/.test(value)) {
      fail('options', `The header ${name} holds a line break or another character that HTTP forbids.`);
    }
    secrets.hide(value.replace(/^(Bearer|Basic|Token) +/i, ''));
    return [name.toLowerCase(), value];
  });
  return Object.fromEntries(entries);
}

function expandInput(input: string, secrets: Secrets): string {
  if (input.includes('\n')) fail('options', 'The input has several lines. Give a path, a URL or a parsed document.');
  const expanded = secrets.expand(input, 'the input');
  secrets.hideInAddress(expanded);
  // A path that leads nowhere either way stays as it was typed, for the message.
  if (!isHttpUrl(expanded)) return [expanded, asShellWould(expanded)].find((file) => fs.existsSync(file)) ?? expanded;
  if (!URL.canParse(expanded)) fail('options', 'The input is not a valid URL. Check its host and port.');
  return expanded;
}

/** The settings of one document, from layers that have been validated. */
export function completeSettings(layers: readonly JsonObject[], where = ''): Settings {
  const merged = overlay(layers);
  if (merged.offline && merged.snapshot === undefined)
    fail(
      'options',
      `--offline reads the snapshot, and none is named${where}. Set "snapshot" in the config, and generate once without --offline.`,
    );
  // The input and its headers may name variables that are not set where the snapshot is read.
  if (merged.offline) Object.assign(merged, { input: merged.snapshot, headers: {}, insecure: false });
  for (const key of merged.write || merged.check ? ['input', 'output'] : ['input']) {
    if (merged[key] !== undefined) continue;
    const cure = `Pass --${key}, or set "${key}" in the config file ("swagger-type-parser init" writes one).`;
    fail('options', `No ${key} is given${where}. ${cure}`);
  }
  const settings = {
    ...merged,
    output: expandOutput(asText(merged.output) ?? '.'),
    cwd: process.cwd(),
  } as unknown as Settings;
  if (settings.watch && settings.check) fail('options', 'check and watch cannot be used together. Drop one of them.');
  if (settings.watch && settings.input === '-') fail('options', 'watch cannot follow stdin. Give a file or a URL.');
  for (const key of ['typePrefix', 'typeSuffix'] as const) {
    if (withLegalCharacters(settings[key]) === settings[key]) continue;
    fail('options', `${key} ${quoted(settings[key])} cannot be part of a name. Use letters, digits, _ and $.`);
  }
  if ((settings.banner?.length ?? 0) > LONGEST_HEADER / 4)
    fail(
      'options',
      `The banner is over ${formatCount(LONGEST_HEADER / 4)} characters. Shorten it, or refer to a licence file.`,
    );
  const inputKind = Object.prototype.toString.call(settings.input).slice('[object '.length, -1);
  if (!/^(String|Object|Module)$/.test(inputKind)) {
    fail('options', `The input is a ${inputKind}. Give a path or a URL as a string, or a parsed document.`);
  }
  const { snapshot, input, output, offline } = settings;
  const isInput =
    !offline && typeof input === 'string' && snapshot !== undefined && realPath(input) === realPath(snapshot);
  if (isInput)
    fail('options', `The snapshot ${snapshot} is the input, which a run would overwrite. Give it another name.`);
  if (
    snapshot !== undefined &&
    merged.output !== undefined &&
    settings.clean &&
    isWithin(realPath(output), realPath(snapshot))
  )
    fail('options', `The snapshot ${snapshot} lies in the output, where clean would remove it. Put it elsewhere.`);
  const secrets = new Secrets();
  return {
    ...settings,
    input: typeof settings.input === 'string' ? expandInput(settings.input, secrets) : settings.input,
    headers: expandHeaders(settings.headers, secrets),
    secrets: secrets.standIns,
  };
}

function refuseOverlap(all: readonly Settings[], overrides: JsonObject): void {
  const written = all.filter(({ write }) => write);
  const folders = written.map(({ output }) => foldCase(realPath(output)));
  folders.forEach((folder, index) => {
    const outer = folders.findIndex((other, otherIndex) => otherIndex !== index && isWithin(other, folder));
    if (outer === -1) return;
    if (overrides.output !== undefined)
      fail(
        'options',
        '--output names one folder, and the config has several specs. Give --input too, or leave --output out.',
      );
    const pair = `${written[outer]!.output} and ${written[index]!.output}`;
    fail('options', `The outputs ${pair} overlap. Give each of the specs a folder of its own.`);
  });
  if (all.filter(({ input }) => input === '-').length > 1) fail('options', 'Only one of the specs can read stdin.');
}

/** One `Settings` for each document that a validated config names. `overrides` beat the config and its specs. */
export function resolveSettings(config: JsonObject, overrides: JsonObject = {}): Settings[] {
  const namesOneDocument = overrides.input !== undefined && overrides.output !== undefined;
  if (config.specs === undefined || namesOneDocument) return [completeSettings([config, overrides])];
  const specs = asList(config.specs).filter(isObject);
  if (specs.length === 0) fail('options', '"specs" is empty. Add an option set to it, or remove it.');
  const all = specs.map((spec, index) => completeSettings([config, spec, overrides], ` for specs[${index}]`));
  refuseOverlap(all, overrides);
  const snapshots = all.flatMap(({ snapshot }) => (snapshot === undefined ? [] : realPath(snapshot)));
  if (new Set(snapshots).size < snapshots.length)
    fail('options', 'Several specs have one snapshot. Give each a file of its own.');
  return all;
}

/** The library also takes a document in memory, writers as functions, and `write`. */
export function validateLibraryOptions(options: unknown, further: Record<string, Rule> = {}): JsonObject {
  const rule = configRule({
    ...OPTIONS,
    input: { anyOf: [OPTIONS.input, { type: 'object' }] },
    writers: { type: 'array' },
    write: { type: 'boolean' },
  });
  const violation = findViolation(options, { ...rule, properties: { ...rule.properties, ...further } });
  return violation ? fail('options', `Invalid options: ${violation.message}`) : (options as JsonObject);
}

/** A caller of the library may change the working directory while the run goes on. */
export const withFixedOutput = (settings: Settings): Settings => ({
  ...settings,
  output: path.resolve(settings.output),
});
