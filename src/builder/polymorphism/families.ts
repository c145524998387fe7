import { append, reachable } from '../../common/collections.js';
import { membersOf, ref } from '../../model/type-tree.js';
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

function namedMembersOf(types: readonly TypeNode[]): Schema[] {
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

/** A listed union with no discriminator or key of its own only groups the real children. */
function listedChildren(members: TypeNode[], { keys }: Discriminator, lineage: Lineage): Set<Schema> {
  const groupedBy = (schema: Schema): Schema[] =>
    keys.has(schema) || lineage.propertyOf(schema) !== undefined ? [] : lineage.alternativesOf(schema);
  return new Set([...reachable(namedMembersOf(members), groupedBy)].filter((schema) => groupedBy(schema).length === 0));
}

/** `{ nullable: true, allOf: [Pet] }` is a pet or null, not a kind of pet. */
function isNullableWrapper({ nullable, parts }: Outline): boolean {
  const adds = (part: TypeNode): boolean => part.kind === 'object' && part.properties.length > 0;
  return nullable && parts.filter((part) => part.kind === 'ref').length === 1 && !parts.some(adds);
}

function unlistedFamily(parent: Schema, outline: Outline, discriminator: Discriminator, lineage: Lineage): Family {
  const { property, keys, fallback } = discriminator;
  const descendants = lineage.withDescendants(lineage.directChildrenOf(parent));
  // Below a parent that has another discriminator, schemas differ by that one and share its tag for ours.
  const tagged = reachable(lineage.directChildrenOf(parent), (schema) =>
    (lineage.propertyOf(schema) ?? property) === property ? lineage.directChildrenOf(schema) : [],
  );
  const above = [...lineage.withAncestors(lineage.parentsOf(parent))].filter(
    (each) => lineage.propertyOf(each) === property,
  );
  // Some frameworks repeat the whole discriminator on each child, where its siblings are not its children.
  const mapped = [...keys.keys(), ...(fallback ? [fallback] : [])].filter(
    (schema) => above.length === 0 || descendants.has(schema),
  );
  const children = new Set([
    ...mapped,
    ...[...tagged].filter((schema) => !isNullableWrapper(lineage.outlines.get(schema)!)),
  ]);
  children.delete(parent);
  // Swashbuckle lists a base class that is not abstract beside its children.
  const isConcrete = !!lineage.listedWith.get(parent)?.some((listed) => listed.some((each) => children.has(each)));
  const includesParent = keys.has(parent) || fallback === parent || above.length > 0 || (isConcrete && keys.size === 0);
  return { outline, parent, discriminator, members: [...children].map(ref), children, includesParent };
}

/** The family of a schema that has a discriminator. Where no union is listed, one is added to its outline. */
export function findFamily(outline: Outline, parent: Schema | undefined, lineage: Lineage): Family {
  const discriminator = outline.discriminator!;
  const isConstraint = (member: TypeNode): boolean => member.kind === 'object' && member.implied === true;
  const listed = outline.choices.find((members) => !members.every(isConstraint));
  if (listed || !parent) {
    const isParent = (member: TypeNode): boolean => member.kind === 'ref' && member.schema === parent;
    const members = listed?.filter((member) => !isParent(member)) ?? [...discriminator.keys.keys()].map(ref);
    const includesParent = parent !== undefined && (discriminator.keys.has(parent) || listed!.some(isParent));
    outline.choices = [members, ...outline.choices.filter((choice) => choice !== listed)];
    const children = listedChildren(members, discriminator, lineage);
    return { outline, parent, discriminator, members, children, includesParent };
  }
  const family = unlistedFamily(parent, outline, discriminator, lineage);
  outline.choices = [family.members, ...outline.choices];
  return family;
}
