import { groupBy } from '../common/collections.js';
import { shortHash } from '../common/hash.js';
import { canNameValue, pascalCase, withLegalCharacters, withLegalStart } from '../common/identifiers.js';
import { isObject } from '../common/json.js';
import type { EnumValue, NamedSchema } from '../model/named.js';
import { membersOf } from '../model/type-tree.js';
import type { EnumMember } from '../model/types.js';

type NamedMember = EnumValue['members'][number];

function nameFromValue(value: EnumMember['value']): string {
  const text = withLegalCharacters(
    String(value)
      .replace(/^-(?=.)/, 'minus_')
      .replace(/^\+(?=.)/, 'plus_'),
  );
  if (text === '') return value === '' ? 'Empty' : `Value_${shortHash(String(value))}`;
  return text === text.toUpperCase() ? text : pascalCase(text);
}

function legalName(name: string): string {
  // As a key, `__proto__` would set the prototype of the object.
  return name === '__proto__' ? `${name}_` : withLegalStart(name);
}

/** Members whose names meet fall back to their values as written, and then to a hash, whatever their order. */
function nameMembers(members: readonly EnumMember[]): NamedMember[] {
  const rename = (given: readonly NamedMember[], fallback: (member: NamedMember) => string): NamedMember[] => {
    const holders = groupBy(given, ({ name }) => name);
    return given.map((each) =>
      holders.get(each.name)!.length > 1 ? { ...each, name: legalName(fallback(each)) } : each,
    );
  };
  const named = members.map((each) => ({
    ...each,
    name: legalName(withLegalCharacters(each.name ?? '') || nameFromValue(each.value)),
  }));
  const asWritten = rename(
    named,
    ({ value, name }) => (typeof value === 'string' && withLegalCharacters(value)) || name,
  );
  return rename(asWritten, ({ value, name }) => `${name}_${shortHash(JSON.stringify(value))}`);
}

/** The schema with its runtime value, if it is an enum that can have one. */
export function withEnumValue(schema: NamedSchema, style: EnumValue['form']): NamedSchema {
  const { name, type, source } = schema;
  if (!source.members || !canNameValue(name)) return schema;
  const alternatives = membersOf(type);
  const values = new Set(alternatives.map((each) => (each.kind === 'literal' ? each.value : undefined)));
  const members = source.members.filter(({ value }) => values.has(value));
  const isNullable = alternatives.at(-1)?.kind === 'null';
  const isFlags = isObject(source.origin.node) && source.origin.node['x-enumFlags'] === true;
  if (members.length === 0 || members.length + Number(isNullable) + Number(isFlags) < alternatives.length)
    return schema;
  // An `enum` can hold neither `null` nor a boolean.
  const form = isNullable || values.has(true) || values.has(false) ? 'const' : style;
  return { ...schema, asValue: { form, members: nameMembers(members) } };
}
