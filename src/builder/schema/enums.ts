import { firstResult } from '../../common/collections.js';
import { asList, asName, asText, isObject, quoted, type JsonObject } from '../../common/json.js';
import { inPlainKeywords, rulesFor } from '../../document/dialects/index.js';
import type { Reporter } from '../../document/reporter.js';
import { arrayOf, literal, NEVER, NULL, NUMBER, property, union } from '../../model/type-tree.js';
import type { EnumMember, TypeNode } from '../../model/types.js';

const OPEN_RULES = rulesFor('openValues');
const NOTE_RULES = rulesFor('enumNote');

function jsonTypeOf(value: unknown): string {
  return value === null ? 'null' : Array.isArray(value) ? 'array' : typeof value;
}

/** The type that has `value` as its one value. */
function exactly(value: unknown): TypeNode {
  if (typeof value === 'string' || typeof value === 'boolean') return literal(value);
  if (typeof value === 'number') return Number.isFinite(value) ? literal(value + 0) : NUMBER;
  if (Array.isArray(value)) return { kind: 'tuple', items: value.map(exactly), required: value.length, rest: NEVER };
  if (!isObject(value)) return NULL;
  const properties = Object.entries(value).map(([name, member]) => property(name, exactly(member), true));
  return { kind: 'object', properties, index: NEVER };
}

/** `value` as one of the JSON `types` where only its quotes were wrong; otherwise as it is. */
export function convertScalar(value: unknown, types: readonly string[]): unknown {
  const text = asName(value);
  if (text === undefined || types.includes(typeof value)) return value;
  if (types.includes('number') && /^-?\d+(\.\d+)?$/.test(text) && Number.isFinite(Number(text))) return Number(text);
  if (types.includes('boolean') && /^(true|false)$/i.test(text)) return text.toLowerCase() === 'true';
  return types.includes('string') ? text : value;
}

/** The values of `const` or `enum`, if the schema lists any. */
export function listedValues(node: JsonObject): readonly unknown[] | undefined {
  if (node.const !== undefined) return [node.const];
  return Array.isArray(node.enum) && node.enum.length > 0 ? node.enum : undefined;
}

/** The known values of a schema that allows others too. */
export function openValuesOf(node: JsonObject): readonly unknown[] | undefined {
  return firstResult(OPEN_RULES, (rule) => {
    const values = rule.openValues(node);
    return values?.length ? values : undefined;
  });
}

/** The union of `values`. Where they disagree with the JSON `types`, it is what the author evidently meant. */
export function readEnum(
  node: JsonObject,
  values: readonly unknown[],
  types: readonly string[],
  reporter: Reporter,
): TypeNode {
  const fits = (value: unknown): boolean =>
    types.includes(jsonTypeOf(value)) || (value === null && (node.nullable ?? node['x-nullable']) === true);
  const misfit = types.length === 0 ? -1 : values.findIndex((value) => !fits(value));
  if (misfit === -1) return union(values.map(exactly));
  const describesItems = types.includes('array') && !values.some(Array.isArray);
  const itemTypes = isObject(node.items) && node.items.type === 'integer' ? ['number'] : [];
  const choices = union(values.map((value) => exactly(convertScalar(value, describesItems ? itemTypes : types))));
  const meant = convertScalar(values[misfit], types);
  const outcome = describesItems
    ? 'the values are taken to be those of its items'
    : meant === values[misfit]
      ? 'it is allowed all the same'
      : `it is taken as ${quoted(meant)}`;
  const message = `the value ${quoted(values[misfit])} is not of the type ${quoted(node.type)}; ${outcome}`;
  reporter.warn('enum-type-mismatch', message, node, node.const === undefined ? 'enum' : 'const');
  return describesItems ? arrayOf(choices) : choices;
}

/** The names and descriptions that a schema gives its values, keyed by each value as text. Nothing if it is no enum. */
export function readEnumNotes(node: JsonObject): Map<string, Omit<EnumMember, 'value'>> | undefined {
  const branches = asList(node.oneOf ?? node.anyOf).filter(isObject);
  const plain = inPlainKeywords(node);
  if (!Array.isArray(plain.enum) && !branches.some(listedValues)) return undefined;
  const notes = new Map<string, Omit<EnumMember, 'value'>>();
  const addNote = (value: unknown, index: number): void => {
    const key = asName(value) ?? '';
    if (value === null || notes.has(key)) return;
    const all = NOTE_RULES.map((rule) => rule.enumNote(node, key, index));
    notes.set(key, {
      name: firstResult(all, (note) => note?.name),
      description: firstResult(all, (note) => note?.description),
    });
  };
  asList(node.enum).forEach(addNote);
  // A dialect may add values, which have no place in a list such as `x-enum-varnames`.
  if (plain.enum !== node.enum) for (const value of asList(plain.enum)) addNote(value, -1);
  for (const branch of branches) {
    const values = listedValues(branch);
    if (values?.length !== 1) continue;
    notes.set(asName(values[0]) ?? '', { name: asText(branch.title), description: asText(branch.description) });
  }
  return notes;
}
