import { firstResult, reachable, remember } from '../../common/collections.js';
import { rulesFor } from '../../document/dialects/index.js';
import type { Reporter } from '../../document/reporter.js';
import { atomsOf } from '../../model/scalars.js';
import { facetsOf, intersection, leavesOf, literal, objectOf, property, union } from '../../model/type-tree.js';
import type { Scalar, Schema, TypeNode } from '../../model/types.js';
import { asMembersOf } from '../compose/merge.js';
import { mention } from '../drafts.js';
import { convertScalar } from '../schema/enums.js';
import type { Family, Lineage } from './lineage.js';

/** No values means that the property is required, with the values that the schema's own alternatives give it. */
export type Tags = Map<string, Scalar[]>;

const IMPLICIT_RULES = rulesFor('implicitTags');

/** With `namedEnum`, the values are its members. */
export function tagType(name: string, values: readonly Scalar[], namedEnum?: TypeNode): TypeNode {
  const type = union(values.map(literal));
  const tag =
    values.length > 0
      ? { ...property(name, namedEnum ? asMembersOf(type, namedEnum) : type, true), role: 'tag' as const }
      : mention(name, true);
  return { ...objectOf([tag]), implied: true };
}

/** The types that `start` declares for a property, nearest first, passing through no schema that `stopsAt`. */
function declaredTypes(start: TypeNode, name: string, stopsAt: (schema: Schema) => boolean): TypeNode[] {
  const next = (type: TypeNode): readonly TypeNode[] =>
    type.kind === 'ref' && stopsAt(type.schema) ? [] : facetsOf(type);
  return [...reachable([start], next)].flatMap((type) =>
    type.kind === 'object'
      ? type.properties.filter((each) => each.name === name && !each.role).map((each) => each.type)
      : [],
  );
}

function literalsOf(type: TypeNode): Scalar[] {
  const leaves = leavesOf(type);
  // An open enum of one value is still that tag.
  const isOpen =
    type.kind !== 'intersection' &&
    leaves.some((leaf) => leaf.kind !== 'literal' && leaf.kind !== 'null') &&
    leaves.filter((leaf) => leaf.kind === 'literal').length !== 1;
  const narrowest =
    type.kind === 'intersection' ? type.members.map(literalsOf).findLast((values) => values.length > 0) : undefined;
  return narrowest ?? (isOpen ? [] : leaves.flatMap((leaf) => (leaf.kind === 'literal' ? [leaf.value] : [])));
}

/** The values that a child's own `const` or `enum` allows; what it inherits from its family does not count. */
export function ownTags(type: TypeNode, { discriminator, parent, children }: Family): Scalar[][] {
  return declaredTypes(type, discriminator.property, (schema) => schema === parent || children.has(schema))
    .map(literalsOf)
    .filter((values) => values.length > 0);
}

/** The values that a parent's own `enum` gives its tag. */
function listedTags({ parent, discriminator, children }: Family): string[] {
  const [declared] = parent ? declaredTypes(parent.type, discriminator.property, (other) => children.has(other)) : [];
  return declared ? literalsOf(declared).map(String) : [];
}

/** What the children leave for the parent's own tag: of the values that it lists, or else its name. */
export function spareTags(parent: Schema, family: Family): string[] {
  const { keys } = family.discriminator;
  const taken = new Set(
    [...keys.values(), ...[...family.children].map((child) => (keys.has(child) ? [] : child.origin.name))].flat(),
  );
  const listed = listedTags(family);
  return (listed.length > 0 ? listed : [parent.origin.name]).filter((value) => !taken.has(value));
}

/** The enums with a name of their own that a type takes its values from. */
const enumsOf = (type: TypeNode): Schema[] =>
  (atomsOf(type) ?? []).flatMap((atom) => (atom.kind === 'literal' && atom.of) || []);

/** Decides the tag of each child, in each family that it belongs to. */
export class Tagger {
  /** By schema, then by property, over all families. */
  readonly tags = new Map<Schema, Tags>();
  /** Likewise, the named enum that a parent declares for the tag. */
  readonly enums = new Map<Schema, Map<string, TypeNode>>();
  private readonly mappedKeys = new Map<Schema, Map<string, string[]>>();
  private readonly jsonTypes = new Map<Schema, Map<string, string[]>>();

  constructor(
    families: readonly Family[],
    private readonly lineage: Lineage,
    private readonly reporter: Reporter,
  ) {
    for (const { discriminator, parent } of families) {
      const line = lineage.withDescendants(parent ? [parent] : []);
      for (const [schema, keys] of discriminator.keys) {
        if (!line.has(schema)) continue;
        const byProperty = remember(this.mappedKeys, schema, () => new Map<string, string[]>());
        byProperty.set(discriminator.property, [
          ...new Set([...(byProperty.get(discriminator.property) ?? []), ...keys]),
        ]);
      }
    }
  }

  /** The tag of `schema` in `family`. The mapping of an ancestor holds in a union that has none of its own. */
  valuesFor(schema: Schema, family: Family): Scalar[] {
    const { property: name, keys } = family.discriminator;
    const outline = this.lineage.outlines.get(schema);
    const isUnion = schema !== family.parent && outline?.choices.some((members) => members.length > 0);
    const own = schema === family.parent ? [] : ownTags(schema.type, family);
    const mapped = keys.get(schema);
    if (isUnion && own.length > 1) return [];
    if (!mapped && own[0]) return own[0];
    const texts =
      mapped ??
      this.mappedKeys.get(schema)?.get(name) ??
      (outline?.tag === undefined ? this.implicitTags(schema, family) : [outline.tag]);
    const declaredByParent = family.parent ? this.jsonTypesOf(family.parent, name, family) : [];
    const types = declaredByParent.length > 0 && !own[0] ? declaredByParent : this.jsonTypesOf(schema, name, family);
    return texts.map((text) => convertScalar(text, types) as Scalar);
  }

  add(schema: Schema, name: string, values: readonly Scalar[]): void {
    const tags = remember(this.tags, schema, (): Tags => new Map());
    tags.set(name, [...new Set([...(tags.get(name) ?? []), ...values])]);
  }

  /** As runtime enums, `'circle'` is no `Kind.Circle`. So a child fits its parent only with a tag of the parent's enum. */
  adoptEnum(child: Schema, { outline, discriminator: { property: name }, parent, children }: Family): void {
    const isInFamily = (schema: Schema): boolean => schema === parent || children.has(schema);
    const namedEnum = declaredTypes(intersection(outline.parts), name, isInFamily).find(
      (type) => enumsOf(type).length > 0,
    );
    if (!namedEnum) return;
    const own = declaredTypes(child.type, name, isInFamily).flatMap(enumsOf);
    if (own.every(({ origin }) => origin.isLifted)) remember(this.enums, child, () => new Map()).set(name, namedEnum);
  }

  /** A schema's name is its tag, unless the parent lists the values and that is not among them. */
  private implicitTags(schema: Schema, family: Family): string[] {
    const { name } = schema.origin;
    const alike = firstResult(IMPLICIT_RULES, (rule) => rule.implicitTags(name, listedTags(family))) ?? [name];
    const isUnmappedParent = schema === family.parent && family.discriminator.keys.size > 0;
    const spare = alike.length === 0 && isUnmappedParent ? spareTags(schema, family) : [];
    if (spare.length > 0) return spare;
    if (alike.length === 0)
      this.reporter.warn(
        'invalid-discriminator',
        'the names of the children are not among the values of the tag, so the tag does not tell them apart; add a mapping',
        family.outline.node,
        'discriminator',
      );
    return alike;
  }

  private jsonTypesOf(schema: Schema, name: string, { children }: Family): string[] {
    return remember(
      remember(this.jsonTypes, schema, () => new Map()),
      name,
      () => {
        const [declared] = declaredTypes(schema.type, name, (other) => children.has(other));
        return declared
          ? leavesOf(declared).map((leaf) => (leaf.kind === 'literal' ? typeof leaf.value : leaf.kind))
          : [];
      },
    );
  }
}
