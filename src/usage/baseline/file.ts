import fs from 'node:fs';
import path from 'node:path';
import { byKey, groupBy } from '../../common/collections.js';
import { decodeText } from '../../common/decode.js';
import { fail, systemCode } from '../../common/errors.js';
import { findJsonError } from '../../common/json-syntax.js';
import { isObject, quoted, type JsonObject } from '../../common/json.js';
import { withSlashes } from '../../common/paths.js';
import { saveFiles } from '../source/save.js';

/** Version 1 has the file first, from the working directory. Version 2 has it last, from the baseline's folder. */
const VERSION = 2;

/** How many findings are accepted for one file, code and subject. */
export interface Entry {
  file: string;
  code: string;
  about: string;
  count: number;
}

export interface Baseline {
  version: number;
  /** Their files are named from the working directory. */
  entries: Entry[];
}

/** `name` is the file as messages show it. */
export async function readBaseline(file: string, name: string, cwd: string): Promise<Baseline> {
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
      `${name} has version ${version} of the baseline's format, and this release reads up to version ${VERSION}. Upgrade swagger-type-parser.`,
    );
  if (version !== 1 && version !== VERSION) refuse(`${name}: "version" must be 1 or ${VERSION}.`);
  const entryOf = (keys: [string, string, string], count: unknown): Entry => {
    if (!Number.isInteger(count) || (count as number) < 0)
      refuse(`${name}: ${['findings', ...keys].map(quoted).join(' > ')} must be a count.`);
    const [source, code, about] = version === 1 ? keys : [keys[2], keys[0], keys[1]];
    const absolute = path.resolve(version === 1 ? cwd : path.dirname(file), source.replaceAll('\\', '/'));
    return { file: withSlashes(path.relative(cwd, absolute)), code, about, count: count as number };
  };
  const entries = Object.entries(objectAt(findings, 'findings')).flatMap(([first, inner]) =>
    Object.entries(objectAt(inner, 'findings', first)).flatMap(([second, counts]) =>
      Object.entries(objectAt(counts, 'findings', first, second)).map(([third, count]) =>
        entryOf([first, second, third], count),
      ),
    ),
  );
  return { version: version as number, entries };
}

export function writeBaseline(file: string, name: string, cwd: string, entries: readonly Entry[]): void {
  const nested = <Value>(
    all: readonly Entry[],
    key: 'file' | 'code' | 'about',
    valueOf: (some: Entry[]) => Value,
  ): Record<string, Value> =>
    Object.fromEntries(
      [...groupBy(all, (entry) => entry[key])].sort(byKey).map(([text, some]) => [text, valueOf(some)]),
    );
  const placed = entries.map((entry) => ({
    ...entry,
    file: withSlashes(path.relative(path.dirname(file), path.resolve(cwd, entry.file))),
  }));
  const findings = nested(placed, 'code', (ofCode) =>
    nested(ofCode, 'about', (ofSubject) => nested(ofSubject, 'file', ([entry]) => entry!.count)),
  );
  saveFiles([{ file, name, bytes: Buffer.from(`${JSON.stringify({ version: VERSION, findings }, null, 2)}\n`) }]);
}
