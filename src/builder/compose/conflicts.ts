import {
  atomsOf,
  branchesOf,
  commonAtoms,
  hasValue,
  intersectNatively,
  isAtom,
  shareJsonType,
} from '../../model/scalars.js';
import { mapChildren, sameType } from '../../model/type-tree.js';
import type { Property, TypeNode } from '../../model/types.js';
import { demandOf } from '../drafts.js';
import { mergeDocs } from '../schema/docs.js';
import { admitsTag, asMembersOf } from './merge.js';
import { KINDS, type Shapes } from './shapes.js';

const isFlagged = (property: Property): boolean => property.readOnly || property.writeOnly;

/** Whether two scalar types have no value in common. */
function areDisjoint(a: TypeNode, b: TypeNode): boolean {
  const [left, right] = [atomsOf(a), atomsOf(b)];
  return !!left && !!right && hasValue(left) && hasValue(right) && !hasValue(commonAtoms(left, right));
}

/** Whether `&` would be wrong or awkward for two declarations, leaving aside literals that merely differ. */
function declarationsClash(a: Property, b: Property): boolean {
  const [tag, other] = a.role === 'tag' ? [a, b] : b.role === 'tag' ? [b, a] : [];
  if (tag && other) {
    if (!admitsTag(other.type, tag.type)) return true;
  } else if (a.role === 'mention' || b.role === 'mention') {
    const [mention, declared] = a.role === 'mention' ? [a, b] : [b, a];
    // `{ x: unknown } & { x?: string }` would let `x` be undefined.
    return (
      !declared.role && (isFlagged(declared) || (mention.required && (!declared.required || !!declared.isAssumed)))
    );
  } else if (a.readOnly !== b.readOnly || a.writeOnly !== b.writeOnly) return true;
  if (a.type.kind === 'never' || b.type.kind === 'never') return false;
  if (a.type.kind === 'unknown' || b.type.kind === 'unknown' || sameType(a.type, b.type)) return false;
  const [left, right] = [atomsOf(a.type), atomsOf(b.type)];
  return !left || !right || !shareJsonType(left, right) || !intersectNatively(left, right);
}

/** Finds where TypeScript's `&` means something other than `allOf`, for parts that are all objects. */
export class Conflicts {
  constructor(private readonly shapes: Shapes) {}

  /** An inline part, with the types of the properties that it only mentions taken from `others`. */
  complete(part: TypeNode, others: readonly TypeNode[]): TypeNode {
    if (part.kind === 'union' || part.kind === 'intersection')
      return mapChildren(part, (member) => this.complete(member, others));
    if (part.kind !== 'object') return part;
    const certain = others.filter((other) => this.shapes.of(other).width === 1);
    const properties = part.properties.map((each): Property => {
      const declared = certain
        .flatMap((other) => this.shapes.declarations(other, each.name))
        .find(({ role }) => role !== 'mention');
      if (!declared) return each;
      const flags =
        each.role === 'tag'
          ? {}
          : { readOnly: each.readOnly || declared.readOnly, writeOnly: each.writeOnly || declared.writeOnly };
      if (each.role !== 'mention') return { ...each, ...flags, type: asMembersOf(each.type, declared.type) };
      return { ...declared, ...demandOf(each, declared), docs: mergeDocs(each.docs, declared.docs) };
    });
    return { ...part, properties };
  }

  /** Whether the parts have to be written out, because `&` would reject valid values or lose types. */
  exist(parts: readonly TypeNode[]): boolean {
    const shapes = parts.map((part) => this.shapes.of(part));
    if (
      shapes.some(
        (shape, i) =>
          shape.hasStrictIndex && shapes.some((other, j) => j !== i && (other.size > 0 || other.hasStrictIndex)),
      )
    )
      return true;
    // Where literals differ in some alternatives only, the compiler drops those alternatives, which is right.
    return this.someSharedProperty(
      parts,
      (left, right, isCertain) =>
        left.some((a) => right.some((b) => declarationsClash(a, b) || (isCertain && areDisjoint(a.type, b.type)))) ||
        left.every((a) => right.every((b) => areDisjoint(a.type, b.type))),
    );
  }

  /** Whether no value could be of all the parts, by a look at their own properties alone. */
  areFatal(parts: readonly TypeNode[]): boolean {
    const differInKind = (a: TypeNode, b: TypeNode): boolean => {
      const kinds = [a, b].map((type) =>
        type.kind === 'intersection' || branchesOf(type).some((each) => each.kind === 'intersection')
          ? -1
          : this.shapes.of(type).allows,
      );
      return (kinds[0]! & kinds[1]! & ~KINDS.null) === 0;
    };
    const collide = (a: Property, b: Property): boolean =>
      !sameType(a.type, b.type) && (areDisjoint(a.type, b.type) || differInKind(a.type, b.type));
    return (
      parts.some((part) => this.shapes.of(part).hasStrictIndex) ||
      this.someSharedProperty(parts, (left, right) => left.every((a) => right.every((b) => collide(a, b))))
    );
  }

  /** Whether `other` picks among alternatives by literal values, and `branch` is not one that it picks. */
  rulesOut(other: TypeNode, branch: TypeNode): boolean {
    const { allows, states } = this.shapes.of(other);
    if (isAtom(branch))
      return allows === states && commonAtoms(branchesOf(other).filter(isAtom), [branch]).length === 0;
    const differ = (a: Property, b: Property): boolean =>
      a.role !== 'tag' &&
      (a.required || b.required) &&
      areDisjoint(a.type, b.type) &&
      shareJsonType(atomsOf(a.type)!, atomsOf(b.type)!);
    return (
      this.shapes.of(other).width === 1 &&
      this.someSharedProperty([other, branch], (left, right) => left.every((a) => right.every((b) => differ(a, b))))
    );
  }

  private someSharedProperty(
    parts: readonly TypeNode[],
    test: (left: Property[], right: Property[], isCertain: boolean) => boolean,
  ): boolean {
    const shapes = parts.map((part) => this.shapes.of(part));
    // A shared name is in one of the smaller parts too, so a long line of ancestors need not be listed.
    const largest = shapes.reduce((best, shape, index) => (shape.size > shapes[best]!.size ? index : best), 0);
    const names = new Set(parts.flatMap((part, index) => (index === largest ? [] : [...this.shapes.namesIn(part)])));
    for (const name of names) {
      const holders = parts
        .map((part, index) => ({
          declarations: this.shapes.declarations(part, name),
          isCertain: shapes[index]!.width === 1,
        }))
        .filter(({ declarations }) => declarations.length > 0);
      const clash = holders.some((a, index) =>
        holders.slice(index + 1).some((b) => test(a.declarations, b.declarations, a.isCertain && b.isCertain)),
      );
      if (clash) return true;
    }
    return false;
  }
}
