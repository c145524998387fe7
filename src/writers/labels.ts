import type { NamedOperation } from '../model/named.js';
import type { Docs } from '../model/types.js';

/** A one-line comment for a constant or a member that stands for an operation. */
export function labelOf({ method, path, docs }: NamedOperation): Docs {
  const summary = docs.summary?.trim().replace(/[\r\n].*/s, '');
  return { summary: `\`${method} ${path}\`${summary ? `: ${summary}` : ''}`, deprecated: docs.deprecated };
}
