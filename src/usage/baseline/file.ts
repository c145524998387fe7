import fs from 'node:fs';
import { byKey, groupBy } from '../../common/collections.js';
import { decodeText } from '../../common/decode.js';
import { fail, systemCode } from '../../common/errors.js';
import { findJsonError } from '../../common/json-syntax.js';
import { isObject, quoted, type JsonObject } from '../../common/json.js';
import type { Found } from '../rules/run.js';
import { saveFiles } from '../source/save.js';

const VERSION = 1;

/** How many findings are accepted for one file, code and subject. */
export interface Entry {
  file: string;
  code: string;
  about: string;
  count: number;
}

const keyOf = ({ file, code, about }: Omit<Entry, 'count'>): string => JSON.stringify([file, code, about]);
const keyOfFound = ({ finding, about }: Found): string => keyOf({ ...finding, about });

/** `name` is the file as messages show it. */
export async function readBaseline(file: string, name: string): Promise<Entry[]> {
  const refuse = (problem: string): never =>
    fail('input', `${problem}\nMend it, or remove it and run "swagger-type-parser scan --update-baseline".`);
  let bytes: Buffer;
  try {
    bytes = fs.readFileSync(file);
  } catch (error) {
    return fail(
      'input',
      `Cannot read the baseline ${name} (${systemCode(error)}). Check its path, or write it with "swagger-type-parser scan --update-baseline".`,
    );
  }
  const text = decodeText(bytes, name, 'input');
  const syntaxError = await findJsonError(text, name, false);
  const baseline: unknown = syntaxError ? refuse(syntaxError) : JSON.parse(text);
  const objectAt = (value: unknown, ...keys: string[]): JsonObject =>
    isObject(value) ? value : refuse(`${name}: ${keys.map(quoted).join(' > ') || 'the baseline'} must be an object.`);
  const { version, findings } = objectAt(baseline);
  if (typeof version === 'number' && version > VERSION)
    fail(
      'input',
      `${name} has version ${version} of the baseline's format, and this release reads version ${VERSION}. Upgrade swagger-type-parser.`,
    );
  if (version !== VERSION) refuse(`${name}: "version" must be ${VERSION}.`);
  return Object.entries(objectAt(findings, 'findings')).flatMap(([source, codes]) =>
    Object.entries(objectAt(codes, 'findings', source)).flatMap(([code, counts]) =>
      Object.entries(objectAt(counts, 'findings', source, code)).map(([about, count]) => {
        if (!Number.isInteger(count) || (count as number) < 0)
          refuse(`${name}: ${['findings', source, code, about].map(quoted).join(' > ')} must be a count.`);
        return { file: source.replaceAll('\\', '/'), code, about, count: count as number };
      }),
    ),
  );
}

export const entriesOf = (found: readonly Found[]): Entry[] =>
  Array.from(groupBy(found, keyOfFound).values(), (all) => ({
    file: all[0]!.finding.file,
    code: all[0]!.finding.code,
    about: all[0]!.about,
    count: all.length,
  }));

/**
 * If a file has three equal findings and two are accepted, all three are listed, since any of them may be the new one.
 */
export function applyBaseline(
  found: readonly Found[],
  entries: readonly Entry[],
): { unaccepted: Found[]; stale: Entry[] } {
  const accepted = new Map(entries.map((entry) => [keyOf(entry), entry.count]));
  const today = groupBy(found, keyOfFound);
  return {
    unaccepted: found.filter((each) => today.get(keyOfFound(each))!.length > (accepted.get(keyOfFound(each)) ?? 0)),
    stale: entries.filter((entry) => (today.get(keyOf(entry))?.length ?? 0) < entry.count),
  };
}

export function writeBaseline(file: string, name: string, entries: readonly Entry[]): void {
  const nested = <Value>(
    all: readonly Entry[],
    key: 'file' | 'code' | 'about',
    valueOf: (some: Entry[]) => Value,
  ): Record<string, Value> =>
    Object.fromEntries(
      [...groupBy(all, (entry) => entry[key])].sort(byKey).map(([text, some]) => [text, valueOf(some)]),
    );
  const findings = nested(entries, 'file', (ofFile) =>
    nested(ofFile, 'code', (ofCode) => nested(ofCode, 'about', ([entry]) => entry!.count)),
  );
  saveFiles([{ file, name, bytes: Buffer.from(`${JSON.stringify({ version: VERSION, findings }, null, 2)}\n`) }]);
}
