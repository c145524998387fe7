import { groupBy } from '../common/collections.js';
import { canNameValue, pascalCase, withLegalCharacters, withLegalStart } from '../common/identifiers.js';
import { shortHash } from '../common/hash.js';
import { membersOf } from '../model/type-tree.js';
import type { EnumMember, Schema } from '../model/types.js';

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
function nameMembers(members: readonly EnumMember[]): EnumMember[] {
  const rename = (given: readonly EnumMember[], fallback: (member: EnumMember) => string): EnumMember[] => {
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
    ({ value, name }) => (typeof value === 'string' && withLegalCharacters(value)) || name!,
  );
  return rename(asWritten, ({ value, name }) => `${name}_${shortHash(JSON.stringify(value))}`);
}

/** Marks the named enums that are to be written as runtime values too, and names their members. */
export function applyEnumStyle(schemas: readonly Schema[], style: 'const' | 'enum'): void {
  for (const schema of schemas) {
    if (!schema.members || !canNameValue(schema.name)) continue;
    const alternatives = membersOf(schema.type);
    const values = new Set(alternatives.map((each) => (each.kind === 'literal' ? each.value : undefined)));
    const members = schema.members.filter(({ value }) => values.has(value));
    const isNullable = alternatives.at(-1)?.kind === 'null';
    if (members.length === 0 || members.length + Number(isNullable) !== alternatives.length) continue;
    // An `enum` can hold neither `null` nor a boolean.
    schema.enumForm = isNullable || values.has(true) || values.has(false) ? 'const' : style;
    schema.members = nameMembers(members);
  }
}
