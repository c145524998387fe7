import { atomsOf, branchesOf, commonAtoms, hasValue, type Atom } from '../../model/scalars.js';
import { intersection, membersOf, NEVER, NULL, sameType, union, UNKNOWN, withoutNull } from '../../model/type-tree.js';
import type { Pending, TypeNode } from '../../model/types.js';
import { Conflicts } from './conflicts.js';
import { mergeArrays, mergeObjects } from './merge.js';
import { ALL_KINDS, KINDS, type Shapes } from './shapes.js';

/** Beyond this many alternatives, unions are left for the compiler to multiply. */
const WIDEST_WRITTEN_OUT = 2000;
/** The compiler refuses to multiply unions to 100,000 alternatives. */
const WIDEST_COMPILED = 50_000;
/** A part is compared with this many later ones. Every pair would be slow, and a repeat that stays does no harm. */
const REPEAT_WINDOW = 16;
const CONTRADICTION = 'no value can satisfy all the parts of this schema; the most specific one is used';

export interface Supervisor {
  complain(message: string, pending: Pending): void;
  /** Counts copied parts, and throws when they are past all reason. */
  spend(steps: number): void;
}

function resolve(type: TypeNode): TypeNode {
  let end = type;
  while (end.kind === 'ref') end = end.schema.type;
  return end;
}

/** Whether a part says no more than `type` can. */
function isTypeOnly(part: TypeNode): boolean {
  return membersOf(part).every((member) => {
    if (member.kind === 'object') return member.properties.length === 0 && member.index === undefined;
    if (member.kind === 'array') return member.items.kind === 'unknown';
    return (
      member.kind === 'null' ||
      member.kind === 'boolean' ||
      ((member.kind === 'string' || member.kind === 'number') && !member.format)
    );
  });
}

/** Of two strings or two numbers, the one that says all that both do. No intersection is more common. */
function narrowerOf([a, b, more]: readonly TypeNode[]): TypeNode | undefined {
  if (more || (a?.kind !== 'string' && a?.kind !== 'number') || b?.kind !== a.kind) return undefined;
  return !a.format ? b : !b.format ? a : undefined;
}

function isClosedAndEmpty(part: TypeNode): boolean {
  const type = resolve(part);
  return type.kind === 'object' && type.properties.length === 0 && type.index?.kind === 'never';
}

/** The objects and unions behind the parts, in order, with references and intersections opened. */
function open(parts: readonly TypeNode[]): TypeNode[] {
  const opened: TypeNode[] = [];
  const seen = new Set<TypeNode>();
  const stack = parts.toReversed();
  for (let type = stack.pop(); type; type = stack.pop()) {
    if (seen.has(type)) continue;
    seen.add(type);
    const solid = withoutNull(type);
    if (solid.kind === 'ref') stack.push(solid.schema.type);
    else if (solid.kind === 'intersection') stack.push(...solid.members.toReversed());
    else opened.push(solid);
  }
  return opened;
}

/**
 * Works out the type of values that satisfy several schemas. It is `A & B` wherever that is true, which keeps
 * the names; only parts that disagree are opened and merged. Property types are left pending.
 */
export class Intersector {
  private readonly conflicts: Conflicts;

  constructor(
    private readonly shapes: Shapes,
    private readonly supervisor: Supervisor,
  ) {
    this.conflicts = new Conflicts(shapes);
  }

  intersect(members: readonly TypeNode[], pending: Pending): TypeNode {
    const narrower = narrowerOf(members);
    if (narrower) return narrower;
    const flat = members.some(({ kind }) => kind === 'intersection')
      ? members.flatMap((member) => (member.kind === 'intersection' ? member.members : [member]))
      : members;
    if (flat.some((part) => this.shapes.of(part).allows === 0)) return NEVER;
    const telling = flat.filter(
      (part, index) =>
        !this.isUnknown(part) &&
        !flat.slice(index + 1, index + 1 + REPEAT_WINDOW).some((later) => sameType(part, later)),
    );
    if (telling.length < 2) return telling[0] ?? flat[0] ?? UNKNOWN;
    const parts = this.withoutRedundant(this.withoutContradicted(telling, pending));
    if (parts.length === 1) return parts[0]!;

    const atoms = parts.map(atomsOf);
    if (atoms.every((each) => each !== undefined)) return this.intersectScalars(parts, atoms, pending);
    const stated = parts.reduce((kinds, part) => kinds | this.shapes.of(part).states, 0);
    if ((stated & ~KINDS.null) === KINDS.object) {
      const isNullable = this.allowedBy(parts) & stated & KINDS.null;
      return union([this.intersectObjects(parts.map(withoutNull), pending), isNullable ? NULL : NEVER]);
    }
    const choice = parts.findLastIndex((part) => branchesOf(part).length > 1);
    if (choice !== -1) return this.distribute(parts, choice, pending);
    const arrays = parts.map(resolve).filter((part) => part.kind === 'array' || part.kind === 'tuple');
    return arrays.length === parts.length ? mergeArrays(arrays, pending) : intersection(parts);
  }

  private isUnknown(part: TypeNode): boolean {
    return this.shapes.of(part).states === ALL_KINDS && resolve(part).kind === 'unknown';
  }

  private allowedBy(parts: readonly TypeNode[]): number {
    return parts.reduce((kinds, part) => kinds & this.shapes.of(part).allows, ALL_KINDS);
  }

  /** Where JSON types contradict each other, a later part wins over an earlier, and any part over a bare `type`. */
  private withoutContradicted(parts: TypeNode[], pending: Pending): TypeNode[] {
    const common = this.allowedBy(parts);
    if (common & ~KINDS.null || parts.some((part) => common && this.shapes.of(part).allows === KINDS.null))
      return parts;
    this.supervisor.complain(CONTRADICTION, pending);
    const kept = new Set<TypeNode>();
    const ranked = pending.inherited
      ? parts
      : [...parts.filter(isTypeOnly), ...parts.filter((part) => !isTypeOnly(part))];
    for (const part of ranked.toReversed()) {
      if (kept.size === 0 || this.allowedBy([...kept, part]) & ~KINDS.null) kept.add(part);
    }
    return parts.filter((part) => kept.has(part));
  }

  private withoutRedundant(parts: TypeNode[]): TypeNode[] {
    const common = this.allowedBy(parts);
    let kept = parts;
    for (const part of parts) {
      const others = kept.filter((other) => other !== part);
      const addsNothing =
        this.constrainsAbsentObjects(part, common) ||
        this.repeatsTheType(part, others, common) ||
        this.offersWhatIsDemanded(part, others);
      if (addsNothing && others.length > 0) kept = others;
    }
    return kept;
  }

  private isImplied(part: TypeNode): boolean {
    const { allows, states } = this.shapes.of(part);
    return allows !== states;
  }

  /** Such as a lone `required` beside `type: string`. */
  private constrainsAbsentObjects(part: TypeNode, common: number): boolean {
    return this.isImplied(part) && this.shapes.of(part).states === KINDS.object && !(common & KINDS.object);
  }

  /** Such as `type: object` beside a reference to an object. */
  private repeatsTheType(part: TypeNode, others: readonly TypeNode[], common: number): boolean {
    if (!isTypeOnly(part) || others.every((other) => this.isImplied(other))) return false;
    const statedByOthers = others
      .map((other) => this.shapes.of(other))
      .reduce((kinds, { states, allows }) => kinds & (states | (allows & common)), ALL_KINDS);
    return (statedByOthers & ~this.shapes.of(part).allows) === 0;
  }

  /** Such as `Cat | Dog` beside `Cat`. */
  private offersWhatIsDemanded(part: TypeNode, others: readonly TypeNode[]): boolean {
    const isOffered = (other: TypeNode): boolean => branchesOf(part).some((branch) => sameType(branch, other));
    return this.shapes.of(part).width > 1 && others.some((other) => other.kind === 'ref' && isOffered(other));
  }

  private intersectScalars(parts: readonly TypeNode[], atoms: Atom[][], pending: Pending): TypeNode {
    const common = atoms.reduce((earlier, later) => {
      const shared = commonAtoms(earlier, later);
      if (hasValue(shared) || !hasValue(earlier) || !hasValue(later)) return shared;
      this.supervisor.complain(CONTRADICTION, pending);
      return later;
    });
    const result = union(common);
    return parts.find((part, index) => part.kind === 'ref' && sameType(union(atoms[index]!), result)) ?? result;
  }

  private intersectObjects(given: readonly TypeNode[], pending: Pending): TypeNode {
    const complain = (message: string): void => this.supervisor.complain(message, pending);
    const parts = given.every(isClosedAndEmpty) ? given.slice(0, 1) : given.filter((part) => !isClosedAndEmpty(part));
    const inline = parts.filter((part) => part.kind === 'object');
    const merged = [
      ...parts.filter((part) => part.kind !== 'object' && part.kind !== 'union'),
      ...(inline.length > 0 ? [mergeObjects(inline, pending, complain)] : []),
      ...parts.filter((part) => part.kind === 'union'),
    ];
    if (merged.length === 1) return merged[0]!;
    const completed = merged.map((part) =>
      part.kind === 'ref'
        ? part
        : this.conflicts.complete(
            part,
            merged.filter((other) => other !== part),
          ),
    );
    const width = completed.reduce((product, part) => product * this.shapes.of(part).width, 1);
    if (width > WIDEST_COMPILED) {
      complain('the unions of this schema have too many combinations for the compiler; the last one is ignored');
      const last = completed.findLast((part) => this.shapes.of(part).width > 1);
      return this.intersect(
        completed.filter((part) => part !== last),
        pending,
      );
    }
    if (width > WIDEST_WRITTEN_OUT || !this.conflicts.exist(completed)) return intersection(completed);
    // Opening the named types of a property could go on for ever, since they may hold that property again.
    if (pending.inherited && completed.every((part) => part.kind === 'ref')) {
      if (!this.conflicts.areFatal(completed)) return intersection(completed);
      complain(CONTRADICTION);
      return completed.at(-1)!;
    }
    const choice = completed.findLastIndex((part) => this.shapes.of(part).width > 1);
    if (choice !== -1) {
      const inner = branchesOf(withoutNull(completed[choice]!)).filter((branch) => branch.kind !== 'null');
      if (inner.length > 1) return this.distribute(completed.with(choice, union(inner)), choice, pending);
      return this.intersect(completed.toSpliced(choice, 1, ...open(inner)), pending);
    }
    const objects = open(completed).filter((part) => part.kind === 'object');
    this.supervisor.spend(objects.reduce((count, { properties }) => count + properties.length, 0));
    return mergeObjects(objects, pending, complain);
  }

  /** Intersects the other parts with each alternative of one. */
  private distribute(parts: readonly TypeNode[], choice: number, pending: Pending): TypeNode {
    const others = parts.toSpliced(choice, 1);
    const allowed = this.allowedBy(others);
    const possible = branchesOf(parts[choice]!).filter((branch) => this.shapes.of(branch).allows & allowed);
    const picked = possible.filter((branch) => !others.some((other) => this.conflicts.rulesOut(other, branch)));
    this.supervisor.spend(possible.length * 10);
    const branches = picked.some((branch) => branch.kind !== 'null') ? picked : possible;
    return union(
      branches.map((branch) => (branch.kind === 'null' ? branch : this.intersect(parts.with(choice, branch), pending))),
    );
  }
}
