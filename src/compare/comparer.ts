import { remember } from '../common/collections.js';
import type { Difference, PropertyPair } from './difference.js';
import { pairObjects, tagValuesOf, type ObjectPair } from './pairing.js';
import { anyOf, overlap, type BodyPath, type Member, type ObjectView, type TypeView } from './view.js';

/** `type Deep<T> = { next: Deep<T[]> }` makes a new type at each step, so one generic type meets one object only this often. */
const MOST_INSTANCES = 50;
/** `type Nested = Nested[]` is a list at any depth. No real type has more lists directly inside each other than this. */
const MOST_NESTED_LISTS = 8;

/** The way from some value to a pair of objects inside it. */
export interface Link<Given, Taken> {
  kind: 'link';
  path: BodyPath;
  property?: PropertyPair<Given, Taken>;
  pair: ObjectPair<Given, Taken>;
}

/** What comparing one level gives. */
export type Entry<Given, Taken> = Difference<Given, Taken> | Link<Given, Taken>;

export interface Comparison<Given, Taken> {
  /** Each difference of two objects stands once, under the first path that leads to them. */
  differences: Difference<Given, Taken>[];
  /** Every pair of objects that was met, with the first path to it. */
  links: Link<Given, Taken>[];
  /** False if a generic type grows without end, and was compared only in part. */
  isComplete: boolean;
}

const objectsOf = <Source>(members: readonly Member<Source>[]): ObjectView<Source>[] => [
  ...new Set(members.flatMap(({ object }) => object ?? [])),
];

const itemsOf = <Source>(members: readonly Member<Source>[]): TypeView<Source>[] =>
  members.flatMap(({ list }) => list?.item() ?? []);

/** True for `string | null` against `string | null` and the like, which is by far the most common comparison. */
function areSameScalars(given: readonly Member<unknown>[], taken: readonly Member<unknown>[]): boolean {
  const isSame = (one: Member<unknown>, other: Member<unknown>): boolean =>
    one.kind === other.kind && one.value === other.value && !one.list && !one.object;
  return given.length === taken.length && given.every((one, index) => isSame(one, taken[index]!));
}

/** The differences of two unions that have some value in common, leaving aside what is inside their lists and objects. */
function differencesOfMembers(
  given: readonly Member<unknown>[],
  taken: readonly Member<unknown>[],
): Pick<Difference<never, never>, 'kind' | 'values'>[] {
  const notTaken = given.filter((one) => !taken.some((other) => overlap(one, other)));
  const values = [...new Set(notTaken.flatMap(({ value }) => value ?? []))];
  const isTakenInPart = (one: Member<unknown>): boolean =>
    one.value === undefined &&
    taken.some((other) => overlap(one, other)) &&
    taken.every((other) => !overlap(one, other) || other.value !== undefined);
  return [
    ...(notTaken.some(({ kind }) => kind === 'null') ? [{ kind: 'null' as const }] : []),
    ...(values.length > 0 ? [{ kind: 'extra-values' as const, values }] : []),
    ...(notTaken.some(({ kind, value }) => kind !== 'null' && value === undefined)
      ? [{ kind: 'extra-member' as const }]
      : []),
    ...(given.some(isTakenInPart) ? [{ kind: 'narrower' as const }] : []),
  ];
}

/**
 * Answers one question: does everything that one side gives fit what the other side takes? A response is given to the
 * user's type, and the user's value is given to a request.
 *
 * Each pair of objects is compared once, one level deep, and links to the pairs inside it. So types that refer to each
 * other need no limit on depth.
 */
export class Comparer<Given, Taken> {
  private readonly ids = new Map<object, number>();
  private readonly pairs = new Map<string, ObjectPair<Given, Taken>>();
  private readonly entries = new Map<ObjectPair<Given, Taken>, Entry<Given, Taken>[]>();

  compare(given: TypeView<Given>, taken: TypeView<Taken>): Comparison<Given, Taken> {
    return this.follow(this.entriesOfTypes(given, taken));
  }

  /** Goes through some entries and all that they link to, depth first. */
  follow(start: readonly Entry<Given, Taken>[]): Comparison<Given, Taken> {
    const result: Comparison<Given, Taken> = { differences: [], links: [], isComplete: true };
    const visited = new Set<ObjectPair<Given, Taken>>();
    const instances = new Map<string, number>();
    const waiting = start.toReversed();
    for (let entry = waiting.pop(); entry; entry = waiting.pop()) {
      if (entry.kind !== 'link') result.differences.push(entry);
      if (entry.kind !== 'link' || visited.has(entry.pair)) continue;
      const { pair, path, property } = entry;
      const families = this.keyOf([...pair.given, pair.taken].map(({ family }) => family));
      instances.set(families, (instances.get(families) ?? 0) + 1);
      if (instances.get(families)! > MOST_INSTANCES) {
        result.isComplete = false;
        continue;
      }
      visited.add(pair);
      result.links.push(entry);
      for (const inner of this.entriesOfPair(pair).toReversed())
        waiting.push({ ...inner, path: [...path, ...inner.path], property: inner.property ?? property });
    }
    return result;
  }

  /** The differences of two types down to their objects, and a link for each pair of those. */
  entriesOfTypes(
    given: TypeView<Given>,
    taken: TypeView<Taken>,
    path: BodyPath = [],
    property?: PropertyPair<Given, Taken>,
  ): Entry<Given, Taken>[] {
    const [some, others] = [given.members(), taken.members()];
    if (areSameScalars(some, others)) return [];
    const here = { path, property, given, taken };
    const isAny = ({ kind }: Member<unknown>): boolean => kind === 'any';
    const isUnchecked = ({ kind }: Member<unknown>): boolean => kind === 'unchecked';
    if (some.some(isUnchecked) || others.some(isUnchecked) || others.some(isAny)) return [];
    if (some.some(isAny)) return [{ ...here, kind: 'narrower' }];
    const values = some.filter(({ kind }) => kind !== 'null');
    if (values.length > 0 && !values.some((one) => others.some((other) => overlap(one, other))))
      return [{ ...here, kind: 'other-kind' }];

    const [givenItems, takenItems] = [itemsOf(some), itemsOf(others)];
    const hasLists = givenItems.length > 0 && takenItems.length > 0 && path.length <= MOST_NESTED_LISTS;
    return [
      ...differencesOfMembers(some, others).map((difference) => ({ ...here, ...difference })),
      ...(hasLists ? this.entriesOfTypes(anyOf(givenItems), anyOf(takenItems), [...path, 'item'], property) : []),
      ...this.entriesOfObjects(objectsOf(some), objectsOf(others), here),
    ];
  }

  /** The differences of two objects in their own properties, and a link for each pair of objects inside those. */
  entriesOfPair(pair: ObjectPair<Given, Taken>): readonly Entry<Given, Taken>[] {
    return remember(this.entries, pair, () => {
      const names = new Set([pair.taken, ...pair.given].flatMap((object) => [...object.properties().keys()]));
      const [givenValues, takenValues] = [pair.given.map((each) => each.otherValues()), pair.taken.otherValues()];
      const areMaps = takenValues !== undefined && givenValues.every((each) => each !== undefined);
      return [
        ...[...names].flatMap((name) => this.entriesOfProperty(name, pair)),
        ...(areMaps ? this.entriesOfTypes(anyOf(givenValues), takenValues, ['item']) : []),
      ];
    });
  }

  private entriesOfObjects(
    given: readonly ObjectView<Given>[],
    taken: readonly ObjectView<Taken>[],
    here: Omit<Difference<Given, Taken>, 'kind'>,
  ): Entry<Given, Taken>[] {
    if (given.length === 0 || taken.length === 0) return [];
    const { pairs, unpaired, tag } = pairObjects(given, taken);
    const links = pairs.map((found): Link<Given, Taken> => {
      const key = `${this.keyOf(found.given)}>${this.keyOf([found.taken, ...found.otherTaken])}`;
      return { kind: 'link', path: here.path, property: here.property, pair: remember(this.pairs, key, () => found) };
    });
    if (unpaired.length === 0) return links;
    if (tag === undefined) return [{ ...here, kind: 'extra-member' }, ...links];
    const objects = { given: unpaired, taken: pairs[0]!.taken, otherTaken: [] };
    const typesOfTag = <Source>(all: readonly ObjectView<Source>[]): TypeView<Source> =>
      anyOf(all.map((each) => each.properties().get(tag)!.type));
    const ofTag: Difference<Given, Taken> = {
      kind: 'extra-values',
      path: [...here.path, `.${tag}`],
      property: {
        name: tag,
        given: unpaired[0]!.properties().get(tag),
        taken: objects.taken.properties().get(tag),
        objects,
      },
      given: typesOfTag(given),
      taken: typesOfTag(taken),
      values: unpaired.flatMap((object) => tagValuesOf(object, tag)!),
    };
    return [ofTag, ...links];
  }

  /** Where several objects may be given, a property counts as given if any of them has it. */
  private entriesOfProperty(name: string, objects: ObjectPair<Given, Taken>): Entry<Given, Taken>[] {
    const found = objects.given.flatMap((object) => object.properties().get(name) ?? []);
    const taken = objects.taken.properties().get(name);
    const property = { name, given: found[0], taken, objects };
    const given = found.length > 0 ? anyOf(found.map(({ type }) => type)) : undefined;
    const here = { path: [`.${name}` as const], property, given, taken: taken?.type };
    if (!taken) {
      const isTaken = [objects.taken, ...objects.otherTaken].some((each) => each.isOpen || each.properties().has(name));
      return isTaken ? [] : [{ ...here, kind: 'not-taken' }];
    }
    if (!given) return [{ ...here, kind: objects.given.some(({ isOpen }) => isOpen) ? 'narrower' : 'not-given' }];
    const mayBeLeftOut = found.length < objects.given.length || found.some(({ isOptional }) => isOptional);
    return [
      ...this.entriesOfTypes(given, taken.type, here.path, property),
      ...(mayBeLeftOut && !taken.isOptional ? [{ ...here, kind: 'optional' as const }] : []),
    ];
  }

  private keyOf(objects: readonly object[]): string {
    return objects.map((each) => remember(this.ids, each, () => this.ids.size)).join();
  }
}
