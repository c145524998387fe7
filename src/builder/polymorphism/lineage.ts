import { append, reachable } from '../../common/collections.js';
import { membersOf } from '../../model/type-tree.js';
import type { Schema, TypeNode } from '../../model/types.js';
import type { Discriminator, Outline } from '../schema/outline.js';

/** A schema with a discriminator, and its children. */
export interface Family {
  outline: Outline;
  /** Absent if the parent is written inline. */
  parent?: Schema;
  discriminator: Discriminator;
  /** The alternatives of the parent's union, which is the first of its `choices`. */
  members: TypeNode[];
  /** The named schemas that get a tag from this family, which some do without being members. */
  children: Set<Schema>;
  /** Whether the parent's own properties, under its own tag, are one of the alternatives. */
  includesParent: boolean;
}

export function namedMembersOf(types: readonly TypeNode[]): Schema[] {
  return types.flatMap(membersOf).flatMap((type) => (type.kind === 'ref' ? [type.schema] : []));
}

/** Who extends whom. */
export class Lineage {
  private readonly directChildren = new Map<Schema, Schema[]>();

  constructor(
    readonly outlines: ReadonlyMap<Schema, Outline>,
    readonly listedWith: ReadonlyMap<Schema, readonly Schema[][]>,
  ) {
    for (const [schema, { parents }] of outlines)
      for (const parent of parents) append(this.directChildren, parent, schema);
  }

  directChildrenOf(schema: Schema): readonly Schema[] {
    return this.directChildren.get(schema) ?? [];
  }

  parentsOf(schema: Schema): readonly Schema[] {
    return this.outlines.get(schema)?.parents ?? [];
  }

  withAncestors(schemas: Iterable<Schema>): Set<Schema> {
    return reachable(schemas, (schema) => this.parentsOf(schema));
  }

  withDescendants(schemas: Iterable<Schema>): Set<Schema> {
    return reachable(schemas, (schema) => this.directChildrenOf(schema));
  }

  propertyOf(schema: Schema): string | undefined {
    return this.outlines.get(schema)?.discriminator?.property;
  }

  alternativesOf(schema: Schema): Schema[] {
    return namedMembersOf(this.outlines.get(schema)?.choices.flat() ?? []);
  }
}
