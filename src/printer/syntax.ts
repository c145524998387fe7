import type { EnumValue } from '../model/named.js';
import { NO_DOCS } from '../model/type-tree.js';
import type { Docs, Scalar } from '../model/types.js';

// What writers describe: TypeScript with no layout, quotes or punctuation yet.

/** A property, or the index signature for the keys of a type. */
export interface Member {
  docs: Docs;
  key: string | number | { index: Syntax };
  optional: boolean;
  isReadonly?: boolean;
  /** It stands in many places as one object, so its lines are worth keeping. */
  isRepeated?: boolean;
  value: Syntax;
}

export interface TupleElement {
  value: Syntax;
  label?: string;
  mode?: 'optional' | 'rest';
}

/** A type. A string is a name, a keyword or a number. */
export type Syntax =
  | string
  | { form: 'text'; text: string }
  | { form: 'pattern'; fixedParts: readonly string[] }
  | { form: 'lookup'; name: string; key: string }
  | { form: 'readonly'; list: Syntax }
  | { form: 'array'; items: Syntax }
  | { form: 'tuple'; elements: readonly TupleElement[] }
  | { form: 'object'; members: readonly Member[]; isIndexOnly: boolean }
  | { form: 'generic'; name: string; parameters: readonly Syntax[] }
  | { form: 'union'; members: readonly Syntax[] }
  | { form: 'intersection'; members: readonly Syntax[] };

export interface Entry {
  key: string;
  value: Expression;
  docs?: Docs;
}

/** A value: a scalar, or an object with a line for each entry unless it is `inline`. */
export type Expression = Scalar | { entries: readonly Entry[]; inline?: boolean };

export interface Binding {
  name: string;
  as?: string;
}

export interface TypeParameter {
  name: string;
  fallback: string;
}

/** Every declaration is exported. */
export type Statement =
  | { form: 'alias'; name: string; parameter?: TypeParameter; value: Syntax; docs: Docs }
  | { form: 'interface'; name: string; bases: readonly Syntax[]; body?: Syntax; docs: Docs }
  | { form: 'enum'; name: string; value: EnumValue; docs: Docs }
  | { form: 'constant'; name: string; type?: Syntax | 'const'; value: Expression; docs: Docs }
  | { form: 'import' | 'export'; bindings: readonly Binding[]; from: string; typesOnly: boolean }
  | { form: 'export-types'; from: string }
  | { form: 'export-nothing' }
  | { form: 'verbatim'; code: string };

/** Statements with no blank line between them. */
export type Section = Statement | readonly Statement[];

export const textSyntax = (text: string): Syntax => ({ form: 'text', text });

/** The strings that have these parts in order, with any text between them. */
export function patternSyntax(fixedParts: readonly string[]): Syntax {
  return fixedParts.length === 1 ? textSyntax(fixedParts[0]!) : { form: 'pattern', fixedParts };
}

export const genericSyntax = (name: string, ...parameters: Syntax[]): Syntax => ({ form: 'generic', name, parameters });

export function member(key: string | number, value: Syntax, required = true): Member {
  return { docs: NO_DOCS, key, optional: !required, value };
}

/** With no members it is `object`, which has no keys either and which linters do not mind. */
export function objectSyntax(members: readonly Member[]): Syntax {
  return members.length > 0 ? { form: 'object', members, isIndexOnly: false } : 'object';
}

export function tupleSyntax(values: readonly Syntax[]): Syntax {
  return { form: 'tuple', elements: values.map((value) => ({ value })) };
}

export function isForm<Name extends Exclude<Syntax, string>['form']>(
  form: Name,
  syntax: Syntax | undefined,
): syntax is Extract<Syntax, { form: Name }> {
  return typeof syntax === 'object' && syntax.form === form;
}

const isUnion = (syntax: Syntax): boolean => isForm('union', syntax);

export function unionSyntax(parts: readonly Syntax[]): Syntax {
  if (parts.length === 2 && parts[1] === 'null' && parts[0] !== 'null' && !isUnion(parts[0]!))
    return { form: 'union', members: parts };
  const flat = parts.some(isUnion) ? parts.flatMap((part) => (isForm('union', part) ? part.members : [part])) : parts;
  const members = [...new Set(flat)];
  return members.length > 1 ? { form: 'union', members } : (members[0] ?? 'never');
}

export function alias(name: string, value: Syntax, docs: Docs = NO_DOCS, parameter?: TypeParameter): Statement {
  return { form: 'alias', name, parameter, value, docs };
}
