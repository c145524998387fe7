import { FAILSAFE_SCHEMA, loadAll, Type, YAMLException } from 'js-yaml';
import { fail, messageOf } from '../../common/errors.js';
import { describePlace } from '../../common/excerpt.js';
import type { JsonObject } from '../../common/json.js';
import { LIMITS } from '../../common/limits.js';
import type { Warn } from '../../document/documents.js';
import { measureValue, measureYaml } from './measure.js';
import { findNearMiss } from './near-misses.js';

/** A number or a boolean that is not written as JavaScript prints it, such as `1.10`. As a key or a string it is its text. */
class Spelt {
  readonly [Symbol.toStringTag] = 'Spelt';

  constructor(
    readonly text: string,
    readonly value: number | boolean,
  ) {}

  toString(): string {
    return this.text;
  }
}

/** The scalars of YAML 1.2's core schema that are no strings. */
const NOT_TEXT =
  /^(?:~|null|Null|NULL|true|True|TRUE|false|False|FALSE|0o[0-7]+|0x[\da-fA-F]+|[-+]?(?:\.\d+|\d+(?:\.\d*)?)(?:[eE][-+]?\d+)?|[-+]?\.(?:inf|Inf|INF)|\.(?:nan|NaN|NAN))$/;
const NAMING_KEYS = /^(name|operationId|tags|required|title|version|propertyName|x-enum-varnames|x-enumNames)$/;
const VALUE_KEYS = /^(enum|const|default|example|examples|x-extensible-enum)$/;
const UNQUOTED_REFERENCE = /^([ \t-]*\$ref:[ \t]+)(#[^\s']*)/gm;

function scalarOf(text: string): number | boolean | null {
  if (/^[~nN]/.test(text)) return null;
  if (/^[tTfF]/.test(text)) return /^t/i.test(text);
  return /inf$/i.test(text) ? (text[0] === '-' ? -Infinity : Infinity) : Number(text);
}

/** Whether some `&name` has a `*name`. Prose has both signs, but seldom before the same word. */
function mayHaveAlias(text: string): boolean {
  const stemsAfter = (sign: RegExp): string[] => Array.from(text.matchAll(sign), (match) => match[1]!);
  const anchors = new Set(stemsAfter(/&(?<![^\s[{,:]&)(?=\S)(\w*)/g));
  return anchors.size > 0 && stemsAfter(/\*(?<![^\s[{,:]\*)(?=\S)(\w*)/g).some((stem) => anchors.has(stem));
}

function load(text: string, label: string): { value: unknown; hasSpelt: boolean } {
  let hasSpelt = false;
  const plain = (written: string): unknown => {
    const value = scalarOf(written);
    if (value === null || String(value) === written) return value;
    hasSpelt = true;
    return new Spelt(written, value);
  };
  const implicit = [
    new Type('!plain', { kind: 'scalar', resolve: (written: string) => NOT_TEXT.test(written), construct: plain }),
    new Type('tag:yaml.org,2002:merge', { kind: 'scalar', resolve: (written) => written === '<<' }),
  ];
  // No type needs what a tag such as `!!binary` or `!Sub` would add, so its content stands for it.
  const untagged = (content: unknown, tag = ''): unknown =>
    /:(int|float|bool|null)$/.test(tag) && typeof content === 'string' && NOT_TEXT.test(content)
      ? scalarOf(content)
      : content;
  const explicit = (['scalar', 'sequence', 'mapping'] as const).map(
    (kind) => new Type('', { kind, multi: true, construct: untagged }),
  );
  const options = {
    schema: FAILSAFE_SCHEMA.extend({ implicit, explicit }),
    maxDepth: LIMITS.nesting,
    maxTotalMergeKeys: LIMITS.aliasedValues,
  };
  let values: unknown[];
  try {
    values = loadAll(text, null, options).filter((value) => value !== null && value !== undefined);
  } catch (error) {
    if (!(error instanceof YAMLException) || !error.mark) fail('input', `${label}: invalid YAML: ${messageOf(error)}`);
    const problem = error.reason.replace(/maxDepth|maxTotalMergeKeys/, 'the limit');
    fail(
      'input',
      findNearMiss(text, label) ?? describePlace(label, text, error.mark.position, `invalid YAML: ${problem}`),
    );
  }
  if (values.length > 1) fail('input', `${label} holds ${values.length} YAML documents. Keep one to a file.`);
  // Without an alias nothing is shared, and the parser has checked the nesting.
  if (mayHaveAlias(text)) measureValue(values[0], label);
  return { value: values[0], hasSpelt };
}

/** Replaces each `Spelt` by its text where a name or a string is meant, and by its value elsewhere. */
function settle(node: unknown, isText: boolean): unknown {
  if (node instanceof Spelt) return isText ? node.text : node.value;
  if (typeof node !== 'object' || node === null) return node;
  const holder = node as JsonObject;
  for (const key in holder) {
    const member = holder[key];
    if (typeof member !== 'object' || member === null) continue;
    if (!(member instanceof Spelt) && !Array.isArray(member)) settle(member, false);
    else {
      const isString =
        VALUE_KEYS.test(key) &&
        [holder.type]
          .flat()
          .filter((type) => type !== 'null')
          .join() === 'string';
      const isName = NAMING_KEYS.test(key) && (key !== 'required' || Array.isArray(member));
      holder[key] = settle(member, Array.isArray(holder) ? isText : isString || isName);
    }
  }
  return node;
}

function findEmptyReferences(node: unknown, keys: readonly string[]): string[][] {
  if (typeof node !== 'object' || node === null) return [];
  return Object.entries(node).flatMap(([key, member]) =>
    key === '$ref' && member === null ? [[...keys, key]] : findEmptyReferences(member, [...keys, key]),
  );
}

export function parseYaml(text: string, label: string, warn: Warn): unknown {
  measureYaml(text, label);
  let loaded = load(text, label);
  const unquoted = /\$ref:[ \t]+#/.test(text) ? findEmptyReferences(loaded.value, []) : [];
  if (unquoted.length > 0) loaded = load(text.replace(UNQUOTED_REFERENCE, "$1'$2'"), label);
  for (const keys of unquoted)
    warn(
      'unquoted-ref',
      'an unquoted # begins a comment in YAML; it is taken as the reference, but put it in quotes',
      label,
      keys,
    );
  return loaded.hasSpelt ? settle(loaded.value, false) : loaded.value;
}
