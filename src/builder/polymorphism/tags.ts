import { reachable, remember } from '../../common/collections.js';
import { isSameWording } from '../../common/identifiers.js';
import type { Reporter } from '../../document/reporter.js';
import { facetsOf, leavesOf, literal, objectOf, property, union } from '../../model/type-tree.js';
import type { Scalar, Schema, TypeNode } from '../../model/types.js';
import { mention } from '../drafts.js';
import { convertScalar } from '../schema/enums.js';
import type { Family, Lineage } from './families.js';

/** No values means that the property is required, with the values that the schema's own alternatives give it. */
export type Tags = Map<string, Scalar[]>;

export function tagType(name: string, values: readonly Scalar[]): TypeNode {
  const tag =
    values.length > 0
      ? { ...property(name, union(values.map(literal)), true), role: 'tag' as const }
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
  const isOpen = type.kind !== 'intersection' && leaves.some((leaf) => leaf.kind !== 'literal' && leaf.kind !== 'null');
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

/** Decides the tag of each child, in each family that it belongs to. */
export class Tagger {
  /** By schema, then by property, over all families. */
  readonly tags = new Map<Schema, Tags>();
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

  /** A schema's name is its tag, unless the parent lists the values and that is not among them, as springdoc writes. */
  private implicitTags({ origin }: Schema, { parent, discriminator, children, outline }: Family): string[] {
    const [declared] = parent ? declaredTypes(parent.type, discriminator.property, (other) => children.has(other)) : [];
    const listed = declared ? literalsOf(declared).map(String) : [];
    if (listed.length === 0 || listed.includes(origin.name)) return [origin.name];
    const alike = listed.filter((value) => isSameWording(value, origin.name));
    if (alike.length === 0)
      this.reporter.warn(
        'invalid-discriminator',
        'the names of the children are not among the values of the tag, so the tag does not tell them apart; add a mapping',
        outline.node,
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
