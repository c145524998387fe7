// Decides which object of one union is meant for which object of the other.
import { append, groupBy } from '../common/collections.js';
import type { Scalar } from '../model/types.js';
import { overlap, type ObjectView, type TypeView } from './view.js';

export interface Partners<Given, Taken> {
  /** Any of these may arrive where `taken` is expected. */
  given: ObjectView<Given>[];
  taken: ObjectView<Taken>;
}

export interface Pairing<Given, Taken> {
  pairs: Partners<Given, Taken>[];
  /** The given objects that nothing is meant for. */
  unpaired: ObjectView<Given>[];
  /** The property whose values tell the members apart, if they were paired by one. */
  tag?: string;
}

/** Two candidates that fit equally well at the top are told apart by looking this far into their properties. */
const TIE_BREAK_DEPTH = 3;

/** The values of a property, if it has only fixed ones, as the `kind: 'cat'` of a discriminated union does. */
export function tagValuesOf(object: ObjectView<unknown>, name: string): Scalar[] | undefined {
  const members =
    object
      .properties()
      .get(name)
      ?.type.members()
      .filter(({ kind }) => kind !== 'null') ?? [];
  return members.length > 0 && members.every(({ value }) => value !== undefined)
    ? members.map(({ value }) => value!)
    : undefined;
}

/** A property that has fixed values in every object, and other values in some objects of one side than in others. */
function findTag(given: readonly ObjectView<unknown>[], taken: readonly ObjectView<unknown>[]): string | undefined {
  const tellsApart = (objects: readonly ObjectView<unknown>[], name: string): boolean =>
    new Set(objects.map((object) => tagValuesOf(object, name)!.join())).size > 1;
  return [...taken[0]!.properties().keys()].find(
    (name) =>
      [...given, ...taken].every((object) => tagValuesOf(object, name)) &&
      (tellsApart(given, name) || tellsApart(taken, name)),
  );
}

function misfitOfTypes(given: TypeView<unknown>, taken: TypeView<unknown>, depth: number): number {
  const [some, others] = [given.members(), taken.members()];
  if ([...some, ...others].some(({ kind }) => kind === 'any' || kind === 'unchecked')) return 0;
  const misfits = some.flatMap((one) =>
    others
      .filter((other) => overlap(one, other))
      .map((other) => {
        if (depth === 0) return 0;
        if (one.list && other.list) return misfitOfTypes(one.list.item(), other.list.item(), depth - 1);
        return one.object && other.object ? Math.min(1, misfitOf(one.object, other.object, depth - 1) / 2) : 0;
      }),
  );
  return misfits.reduce((least, each) => Math.min(least, each), 1);
}

/** How badly two objects fit, as a count of properties. One that is optional and absent from the other counts little. */
function misfitOf(given: ObjectView<unknown>, taken: ObjectView<unknown>, depth = 0): number {
  let misfit = 0;
  let shared = 0;
  for (const { name, isOptional, type } of taken.properties().values()) {
    const other = given.properties().get(name);
    shared += other ? 1 : 0;
    if (other) misfit += misfitOfTypes(other.type, type, depth) + (other.isOptional === isOptional ? 0 : 0.001);
    else misfit += isOptional ? 0.01 : 1;
  }
  const notTaken = given.properties().size - shared;
  return misfit + notTaken * 0.01 + (shared === 0 && notTaken > 0 ? 1 : 0);
}

function bestFor<Taken>(
  given: ObjectView<unknown>,
  candidates: readonly ObjectView<Taken>[],
): ObjectView<Taken> | undefined {
  const best = (some: readonly ObjectView<Taken>[], depth: number): readonly ObjectView<Taken>[] => {
    if (some.length < 2) return some;
    const misfits = some.map((each) => misfitOf(given, each, depth));
    const least = Math.min(...misfits);
    return some.filter((_, index) => misfits[index] === least);
  };
  return best(best(candidates, 0), TIE_BREAK_DEPTH)[0];
}

function pairBy<Given, Taken>(
  given: readonly ObjectView<Given>[],
  candidatesFor: (object: ObjectView<Given>) => readonly ObjectView<Taken>[],
): Pairing<Given, Taken> {
  const groups = groupBy(given, (object) => bestFor(object, candidatesFor(object)));
  return {
    pairs: [...groups].flatMap(([taken, some]) => (taken ? { given: some, taken } : [])),
    unpaired: groups.get(undefined) ?? [],
  };
}

function pairByTag<Given, Taken>(
  given: readonly ObjectView<Given>[],
  taken: readonly ObjectView<Taken>[],
  tag: string,
): Pairing<Given, Taken> {
  const byValue = new Map<Scalar, ObjectView<Taken>[]>();
  for (const object of taken) for (const value of tagValuesOf(object, tag)!) append(byValue, value, object);
  const sharingAValue = (object: ObjectView<Given>): ObjectView<Taken>[] => [
    ...new Set(tagValuesOf(object, tag)!.flatMap((value) => byValue.get(value) ?? [])),
  ];
  return { ...pairBy(given, sharingAValue), tag };
}

/**
 * Without a tag only the pair that fits best is surely meant. In `Book | Problem`, the `Problem` may be there for
 * something else, so any other pair counts only if it has every property that is required.
 */
function pairByProperties<Given, Taken>(
  given: readonly ObjectView<Given>[],
  taken: readonly ObjectView<Taken>[],
): Pairing<Given, Taken> {
  const misfitOfPair = (pair: Partners<Given, Taken>): number =>
    Math.min(...pair.given.map((each) => misfitOf(each, pair.taken)));
  const hasAllRequired = (pair: Partners<Given, Taken>): boolean =>
    [...pair.taken.properties().values()].every(
      ({ name, isOptional }) => isOptional || pair.given.some((each) => each.properties().has(name)),
    );
  const [best, ...others] = pairBy(given, () => taken).pairs.sort((a, b) => misfitOfPair(a) - misfitOfPair(b));
  return {
    pairs: [best!, ...others.filter(hasAllRequired)],
    unpaired: others.filter((pair) => !hasAllRequired(pair)).flatMap((pair) => pair.given),
  };
}

/** Neither list may be empty. */
export function pairObjects<Given, Taken>(
  given: readonly ObjectView<Given>[],
  taken: readonly ObjectView<Taken>[],
): Pairing<Given, Taken> {
  const tag = given.length + taken.length > 2 ? findTag(given, taken) : undefined;
  const byTag = tag === undefined ? undefined : pairByTag(given, taken, tag);
  if (byTag && byTag.pairs.length > 0) return byTag;
  return taken.length === 1
    ? { pairs: [{ given: [...given], taken: taken[0]! }], unpaired: [] }
    : pairByProperties(given, taken);
}

/** Two objects that are compared. There is one for each pair, however many ways lead to it. */
export interface ObjectPair<Given, Taken> extends Partners<Given, Taken> {
  /** The other members of the taken union, any of which may be the one that takes a property. */
  otherTaken: readonly ObjectView<Taken>[];
}
