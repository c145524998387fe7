import { branchesOf } from '../../model/scalars.js';
import {
  arrayOf,
  BOOLEAN,
  literal,
  membersOf,
  NEVER,
  NULL,
  NUMBER,
  objectOf,
  STRING,
  union,
  UNKNOWN,
} from '../../model/type-tree.js';
import type { TypeNode } from '../../model/types.js';
import type { Shapes } from './shapes.js';

const ANY_JSON = [STRING, NUMBER, BOOLEAN, arrayOf(UNKNOWN), objectOf([]), NULL];

/** `type` less the values or whole JSON types in `excluded`, as far as a union can say that. */
export function exclude(type: TypeNode, excluded: TypeNode, shapes: Shapes): TypeNode {
  if (excluded.kind === 'unknown') return NEVER;
  const values = new Set<unknown>();
  let kinds = 0;
  for (const member of membersOf(excluded)) {
    if (member.kind === 'literal') values.add(member.value);
    // A tuple or a closed object here is one listed value, not a whole JSON type.
    else if (member.kind !== 'tuple' && !(member.kind === 'object' && member.index)) kinds |= shapes.of(member).states;
  }
  const splitsBoolean = values.has(true) || values.has(false);
  const before = (type.kind === 'unknown' && kinds ? ANY_JSON : branchesOf(type)).flatMap((branch) =>
    branch.kind === 'boolean' && splitsBoolean ? [literal(true), literal(false)] : [branch],
  );
  const after = before.filter(
    (branch) => shapes.of(branch).allows & ~kinds && !(branch.kind === 'literal' && values.has(branch.value)),
  );
  return after.length === before.length || after.length === 0 ? type : union(after);
}
