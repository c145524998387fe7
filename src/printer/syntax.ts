import type { Docs } from '../model/types.js';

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
  | { form: 'union'; members: Syntax[] }
  | { form: 'intersection'; members: Syntax[] };
