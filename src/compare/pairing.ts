// Decides which object of one union is meant for which object of the other.
import { append, groupBy } from '../common/collections.js';
import type { Scalar } from '../model/types.js';
import { overlap, type ObjectView, type TypeView } from './view.js';

export interface Partners<Given, Taken> {
  /** Any of these may arrive where `taken` is expected. */
  given: ObjectView<Given>[];
  taken: ObjectView<Taken>;
}

/** Two objects that are compared. The comparer keeps one for each pair, however many ways lead to it. */
export interface ObjectPair<Given, Taken> extends Partners<Given, Taken> {
  /** The other members of the taken union that may be meant too, any of which may be the one that takes a property. */
  otherTaken: readonly ObjectView<Taken>[];
}

export interface Pairing<Given, Taken> {
  pairs: ObjectPair<Given, Taken>[];
  /** The given objects that nothing is meant for. */
  unpaired: ObjectView<Given>[];
  /** The property whose values tell the members apart, if they were paired by one. */
  tag?: string;
}

/** Two candidates that fit equally well at the top are told apart by looking this far into their properties. */
const TIE_BREAK_DEPTH = 3;

// The distance of two objects is 0 if they fit, and grows by 1 for each required property that is missing or of another type.
/** `{ id }` fits `{ id, note? }` and `{ id, note }` fits `{ id }`, so such a property only decides between near equals. */
const DISTANCE_OF_SPARE_PROPERTY = 0.01;
/** `id` against `id?` counts least, so it decides only where the names and the types do not. */
const DISTANCE_OF_OTHER_OPTIONALITY = 0.001;
/** A missing `author.name` counts half as much as a missing `author`. */
const WEIGHT_OF_NESTED_OBJECT = 0.5;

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

/** For `{ kind: 'cat' } | { kind: 'dog' }` this finds `kind`: it has fixed values in every object, and they differ on one side. */
function findTag(given: readonly ObjectView<unknown>[], taken: readonly ObjectView<unknown>[]): string | undefined {
  const tellsApart = (objects: readonly ObjectView<unknown>[], name: string): boolean =>
    new Set(objects.map((object) => tagValuesOf(object, name)!.join())).size > 1;
  return [...taken[0]!.properties().keys()].find(
    (name) =>
      [...given, ...taken].every((object) => tagValuesOf(object, name)) &&
      (tellsApart(given, name) || tellsApart(taken, name)),
  );
}

function distanceOfTypes(given: TypeView<unknown>, taken: TypeView<unknown>, depth: number): number {
  const [some, others] = [given.members(), taken.members()];
  if ([...some, ...others].some(({ kind }) => kind === 'any' || kind === 'unchecked')) return 0;
  const distances = some.flatMap((one) =>
    others
      .filter((other) => overlap(one, other))
      .map((other) => {
        if (depth === 0) return 0;
        if (one.list && other.list) return distanceOfTypes(one.list.item(), other.list.item(), depth - 1);
        return one.object && other.object
          ? Math.min(1, distanceOfObjects(one.object, other.object, depth - 1) * WEIGHT_OF_NESTED_OBJECT)
          : 0;
      }),
  );
  return distances.reduce((least, each) => Math.min(least, each), 1);
}

/** Measures how badly two objects fit, roughly as the number of properties that are wrong. */
function distanceOfObjects(given: ObjectView<unknown>, taken: ObjectView<unknown>, depth = 0): number {
  let distance = 0;
  let shared = 0;
  for (const { name, isOptional, type } of taken.properties().values()) {
    const other = given.properties().get(name);
    shared += other ? 1 : 0;
    if (other)
      distance +=
        distanceOfTypes(other.type, type, depth) +
        (other.isOptional === isOptional ? 0 : DISTANCE_OF_OTHER_OPTIONALITY);
    else distance += isOptional ? DISTANCE_OF_SPARE_PROPERTY : 1;
  }
  const notTaken = given.properties().size - shared;
  return distance + notTaken * DISTANCE_OF_SPARE_PROPERTY + (shared === 0 && notTaken > 0 ? 1 : 0);
}

function bestFor<Taken>(
  given: ObjectView<unknown>,
  candidates: readonly ObjectView<Taken>[],
): ObjectView<Taken> | undefined {
  const best = (some: readonly ObjectView<Taken>[], depth: number): readonly ObjectView<Taken>[] => {
    if (some.length < 2) return some;
    const distances = some.map((each) => distanceOfObjects(given, each, depth));
    const least = Math.min(...distances);
    return some.filter((_, index) => distances[index] === least);
  };
  return best(best(candidates, 0), TIE_BREAK_DEPTH)[0];
}

function pairBy<Given, Taken>(
  given: readonly ObjectView<Given>[],
  candidatesFor: (object: ObjectView<Given>) => readonly ObjectView<Taken>[],
): Pairing<Given, Taken> {
  const groups = groupBy(given, (object) => bestFor(object, candidatesFor(object)));
  const pairOf = (some: ObjectView<Given>[], taken: ObjectView<Taken>): ObjectPair<Given, Taken> => ({
    given: some,
    taken,
    otherTaken: [...new Set(some.flatMap(candidatesFor))].filter((each) => each !== taken),
  });
  return {
    pairs: [...groups].flatMap(([taken, some]) => (taken ? pairOf(some, taken) : [])),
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
  const distanceOfPair = (pair: Partners<Given, Taken>): number =>
    Math.min(...pair.given.map((each) => distanceOfObjects(each, pair.taken)));
  const hasAllRequired = (pair: Partners<Given, Taken>): boolean =>
    [...pair.taken.properties().values()].every(
      ({ name, isOptional }) => isOptional || pair.given.some((each) => each.properties().has(name)),
    );
  const [best, ...others] = pairBy(given, () => taken).pairs.sort((a, b) => distanceOfPair(a) - distanceOfPair(b));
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
    ? { pairs: [{ given: [...given], taken: taken[0]!, otherTaken: [] }], unpaired: [] }
    : pairByProperties(given, taken);
}
