import { asText, quoted, type JsonObject } from '../../common/json.js';
import type { Reporter } from '../../document/reporter.js';
import { isBinaryMedia } from '../../model/media.js';

const JSON_TYPES = new Map<unknown, string>([
  ...['string', 'number', 'boolean', 'null', 'array', 'object', 'file'].map((name) => [name, name] as const),
  ['integer', 'number'],
]);

const ALONE = new Map(Array.from(JSON_TYPES, ([name, type]) => [name, [type]]));

/** Type names from programming languages that find their way into documents. */
const LOOKALIKES: [RegExp, string][] = [
  [/^(u?int\d*|long|short|float\d*|double|decimal|numeric|bigint)$/, 'number'],
  [/^(str|text|char|date|date-?time|time|uuid|guid|url|uri|email|enum)$/, 'string'],
  [/^bool$/, 'boolean'],
  [/^(list|set)$/, 'array'],
  [/^(dict|map|hash|json)$/, 'object'],
  [/^binary$/, 'file'],
];

/** The JSON types that `type` names, with `integer` as `number`. Empty if it does not say. */
export function readJsonTypes(node: JsonObject, reporter: Reporter): readonly string[] {
  const { type } = node;
  if (type === undefined) return [];
  const plain = ALONE.get(type);
  if (plain) return plain;
  const types = (Array.isArray(type) ? type : [type]).map((name: unknown) => {
    // In YAML, an unquoted `null` is no text.
    const exact = name === null ? 'null' : JSON_TYPES.get(name);
    if (exact) return exact;
    const word = typeof name === 'string' ? name.toLowerCase() : '';
    const meant = JSON_TYPES.get(word) ?? LOOKALIKES.find(([pattern]) => pattern.test(word))?.[1];
    const outcome = meant ? `it is taken as "${meant}"` : 'it is ignored';
    reporter.warn('unknown-type', `${quoted(name)} is not a JSON Schema type; ${outcome}`, node, 'type');
    return meant;
  });
  return types.every((name) => name !== undefined) ? [...new Set(types)] : [];
}

export function holdsBinary(node: JsonObject): boolean {
  const mediaType = asText(node.contentMediaType);
  if (mediaType === undefined && node.format !== 'binary') return false;
  const isEncoded =
    /^(byte|base64(url)?)$/.test(asText(node.format) ?? '') ||
    !/^(binary|8bit)$/.test(asText(node.contentEncoding) ?? 'binary');
  return !isEncoded && (node.format === 'binary' || (mediaType !== undefined && isBinaryMedia(mediaType)));
}
