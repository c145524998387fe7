import { compareText } from '../../common/collections.js';
import type { Reporter } from '../../document/reporter.js';
import { aliased, leavesOf, UNKNOWN } from '../../model/type-tree.js';
import type { Scalar, Schema, TypeNode } from '../../model/types.js';
import { allOf, draft } from '../drafts.js';
import { assemble, type Outline } from '../schema/outline.js';
import type { SchemaReader } from '../schema/reader.js';
import { extractBases } from './bases.js';
import { findFamily } from './families.js';
import { Lineage, type Family } from './lineage.js';
import { ownTags, Tagger, tagType } from './tags.js';

function canBeObject({ type }: Schema): boolean {
  const isObjectOrOpen = (leaf: TypeNode): boolean => leaf.kind === 'object' || leaf.kind === 'unknown';
  return (type.kind === 'intersection' && type.members.some(isObjectOrOpen)) || leavesOf(type).some(isObjectOrOpen);
}

/** A schema that extends the parent or a child, and is given a tag, keeps that tag though the union does not list it. */
function adoptUnlisted(family: Family, lineage: Lineage): void {
  const { parent, children, discriminator } = family;
  const line = lineage.withDescendants(parent ? [parent, ...children] : children);
  const hasTag = (schema: Schema): boolean =>
    discriminator.keys.has(schema) ||
    (lineage.parentsOf(schema).some((each) => children.has(each)) && ownTags(schema.type, family).length > 0);
  const unlisted = [...line].filter((schema) => schema !== parent && !children.has(schema) && hasTag(schema));
  for (const schema of unlisted) children.add(schema);
}

/** A member written inline has its own tags, or else those of the one mapped schema that it extends. */
function inlineTags(member: TypeNode, family: Family): Scalar[] | undefined {
  if (ownTags(member, family).length > 0) return [];
  const mapped = aliased(member).filter((schema) => family.discriminator.keys.has(schema));
  return member.kind === 'intersection' && mapped.length === 1 ? family.discriminator.keys.get(mapped[0]!) : undefined;
}

/** Gives the children their tags, and returns the values that each has in this family. */
function tagChildren(family: Family, tagger: Tagger, lineage: Lineage): Map<Schema, Scalar[]> {
  const { property, fallback } = family.discriminator;
  const values = new Map<Schema, Scalar[]>();
  for (const child of family.children) {
    const tagsItsOwnChildren =
      lineage.propertyOf(child) === property && lineage.outlines.get(child)!.choices[0]!.length > 0;
    if (child === fallback || tagsItsOwnChildren || !canBeObject(child)) continue;
    values.set(child, tagger.valuesFor(child, family));
    tagger.add(child, property, values.get(child)!);
    tagger.adoptEnum(child, family);
  }
  return values;
}

/** Rewrites the parent's outline as the union of its children. */
function buildUnion(family: Family, values: Map<Schema, Scalar[]>, tagger: Tagger, lineage: Lineage): void {
  const { outline, parent, discriminator } = family;
  const { property } = discriminator;
  const narrowed = (type: TypeNode, tags: Scalar[]): TypeNode =>
    allOf([type, tagType(property, tags)], { at: outline.node });
  const members = family.members.map((member) => {
    if (member.kind !== 'ref') {
      const tags = inlineTags(member, family);
      return tags ? narrowed(member, tags) : member;
    }
    const here = values.get(member.schema) ?? [];
    // A child of several parents has the tags of all, but each parent accepts only its own.
    const hasOthers = here.length > 0 && tagger.tags.get(member.schema)!.get(property)!.length > here.length;
    return hasOthers ? narrowed(member, here) : member;
  });
  const descendants = parent ? lineage.withDescendants(lineage.directChildrenOf(parent)) : new Set();
  const allInherit =
    members.length > 0 && family.members.every((member) => member.kind === 'ref' && descendants.has(member.schema));
  const isTaggedAsChild = parent && tagger.tags.get(parent)?.has(property);
  if (parent && family.includesParent && !isTaggedAsChild) {
    const tag = parent === discriminator.fallback ? UNKNOWN : tagType(property, tagger.valuesFor(parent, family));
    members.unshift(allOf([...(allInherit ? outline.parts : []), tag], { at: outline.node }));
  }
  if (allInherit) outline.parts = [];
  outline.choices = outline.choices.map((choice) => (choice === family.members ? members : choice));
}

/**
 * Makes each parent the union of its children and gives each child its tag, with no circular alias.
 * Returns the base schemas that this takes.
 */
export function applyPolymorphism(
  { outlines, inlineParents, listedWith }: Pick<SchemaReader, 'outlines' | 'inlineParents' | 'listedWith'>,
  reporter: Reporter,
): Schema[] {
  if (inlineParents.size === 0 && ![...outlines.values()].some(({ discriminator }) => discriminator)) return [];
  const sorted = new Map([...outlines].sort(([a], [b]) => compareText(a.origin.place, b.origin.place)));
  const lineage = new Lineage(sorted, listedWith);
  const families = [
    ...[...sorted].flatMap(([schema, outline]) =>
      outline.discriminator ? [findFamily(outline, schema, lineage)] : [],
    ),
    ...[...inlineParents.values()].map((outline) => findFamily(outline, undefined, lineage)),
  ];
  for (const family of families) adoptUnlisted(family, lineage);
  const tagger = new Tagger(families, lineage, reporter);
  const values = families.map((family) => tagChildren(family, tagger, lineage));
  const bases = extractBases(families, lineage, tagger.tags);
  families.forEach((family, index) => buildUnion(family, values[index]!, tagger, lineage));
  const finish = (outline: Outline, tags: TypeNode[] = []): TypeNode =>
    assemble({
      ...outline,
      parts: [...outline.parts, ...tags],
      choices: outline.choices.filter((members) => members.length > 0),
    });
  for (const [schema, outline] of sorted) {
    draft(schema).type = finish(
      outline,
      [...(tagger.tags.get(schema) ?? [])].map(([name, tags]) =>
        tagType(name, tags, tagger.enums.get(schema)?.get(name)),
      ),
    );
  }
  for (const [standIn, outline] of inlineParents) draft(standIn).members = [finish(outline)];
  return bases;
}
