import { NO_DOCS } from '../model/type-tree.js';
import type { Docs } from '../model/types.js';
import { typeKey } from './text.js';

/** A property or an index signature. */
export interface Member {
  docs: Docs;
  /** Up to and with the colon. */
  head: string;
  value: Syntax;
}

/** A type as TypeScript spells it, before it is laid out. A string is a part that never breaks. */
export type Syntax =
  | string
  | { form: 'array'; items: Syntax }
  | { form: 'tuple'; elements: { before: string; value: Syntax; after: string }[] }
  | { form: 'object'; members: Member[]; isIndexOnly: boolean }
  | { form: 'generic'; name: string; parameters: string[] }
  | { form: 'union'; members: Syntax[] }
  | { form: 'intersection'; members: Syntax[] };

export function member(name: string, value: Syntax, required = true): Member {
  return { docs: NO_DOCS, head: typeKey(name) + (required ? ':' : '?:'), value };
}

/** With no members it is `object`, which has no keys either and which linters do not mind. */
export function objectSyntax(members: Member[]): Syntax {
  return members.length > 0 ? { form: 'object', members, isIndexOnly: false } : 'object';
}

export function tupleSyntax(values: readonly Syntax[]): Syntax {
  return { form: 'tuple', elements: values.map((value) => ({ before: '', value, after: '' })) };
}
