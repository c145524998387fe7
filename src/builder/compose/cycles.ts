import { dependenciesFirst } from '../../common/collections.js';
import { quoted } from '../../common/json.js';
import type { Reporter } from '../../document/reporter.js';
import { aliased, NEVER, union, UNKNOWN } from '../../model/type-tree.js';
import type { Schema, TypeNode } from '../../model/types.js';
import { allOf, draft } from '../drafts.js';

function cut(type: TypeNode, target: Schema): TypeNode {
  if (type.kind === 'ref') return type.schema === target ? UNKNOWN : type;
  if (type.kind === 'intersection')
    return allOf(
      type.members.map((member) => cut(member, target)),
      type.pending ?? {},
    );
  if (type.kind !== 'union') return type;
  const rest = union(
    type.members.map((member) => (member.kind === 'ref' && member.schema === target ? NEVER : cut(member, target))),
  );
  return rest.kind === 'never' || rest.kind === 'null' ? UNKNOWN : rest;
}

/** The schemas, each after those that it is an alias of. TypeScript refuses a circle of aliases, so one is cut. */
export function orderByAlias(schemas: readonly Schema[], reporter: Reporter): Schema[] {
  return dependenciesFirst(
    schemas,
    (schema) => aliased(schema.type),
    (schema, target) => {
      draft(schema).type = cut(schema.type, target);
      const message = `this schema is defined by ${quoted(target.origin.name)}, which leads back to it; that reference is ignored`;
      reporter.warn('circular-ref', message, schema.origin.node);
    },
  );
}
