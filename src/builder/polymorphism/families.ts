import { reachable } from '../../common/collections.js';
import { rulesFor } from '../../document/dialects/index.js';
import { ref } from '../../model/type-tree.js';
import type { Schema, TypeNode } from '../../model/types.js';
import type { Discriminator, Outline } from '../schema/outline.js';
import { namedMembersOf, type Family, type Lineage } from './lineage.js';
import { spareTags } from './tags.js';

const CONCRETE_RULES = rulesFor('isParentConcrete');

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
  const includesParent = keys.has(parent) || fallback === parent || above.length > 0;
  const family = { outline, parent, discriminator, members: [...children].map(ref), children, includesParent };
  const unions = lineage.listedWith.get(parent) ?? [];
  family.includesParent ||=
    CONCRETE_RULES.some((rule) => rule.isParentConcrete(unions, children)) &&
    (keys.size === 0 || spareTags(parent, family).length > 0);
  return family;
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
