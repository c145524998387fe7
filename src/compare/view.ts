// The small view of a type that the comparer works on. Our model has one adapter, and TypeScript's checker another.
// `Source` is whatever an adapter wants to get back with a difference, such as the declaration of a property.
import type { Scalar } from '../model/types.js';

/**
 * The kinds of JSON, and three more. An `instance` is a `Date`, a `Map` or the like, which JSON never gives. `any` may be
 * every value. `unchecked` is not compared at all, such as a format that the user has mapped to a type of their own.
 */
export type Kind = 'null' | 'string' | 'number' | 'boolean' | 'array' | 'object' | 'instance' | 'any' | 'unchecked';

export interface TypeView<Source> {
  /** The members of a union, or the one type that it is. */
  members(): readonly Member<Source>[];
  /** As a message shows it. */
  text(): string;
}

export interface Member<Source> {
  kind: Kind;
  /** Set if it is this one value. */
  value?: Scalar;
  list?: ListView<Source>;
  object?: ObjectView<Source>;
}

export interface ListView<Source> {
  item(): TypeView<Source>;
}

/** An adapter gives the same view each time that it meets an object, which is how the comparer notices a cycle. */
export interface ObjectView<Source> {
  source: Source;
  /** Equal for all instances of one generic type. */
  family: object;
  /** As a message shows it. */
  text(): string;
  /** Whether it allows keys that it does not list. */
  isOpen: boolean;
  properties(): ReadonlyMap<string, PropertyView<Source>>;
  /** The type of the values under those other keys, if it says. */
  otherValues(): TypeView<Source> | undefined;
}

export interface PropertyView<Source> {
  source: Source;
  name: string;
  isOptional: boolean;
  type: TypeView<Source>;
}

/** The way from a value to one of its parts: `['.data', 'item']` is an item of the list in its `data`. */
export type BodyPath = readonly ('item' | `.${string}`)[];

/** `author.name`, or `data[].id`. */
export const pathText = (path: BodyPath): string =>
  path
    .map((step) => (step === 'item' ? '[]' : step))
    .join('')
    .replace(/^\./, '');

const LONGEST_TYPE_TEXT = 80;

export const shortened = (text: string): string =>
  text.length > LONGEST_TYPE_TEXT ? `${text.slice(0, LONGEST_TYPE_TEXT)}…` : text;

/** A value of any of these types. */
export function anyOf<Source>(types: readonly TypeView<Source>[]): TypeView<Source> {
  if (types.length === 1) return types[0]!;
  return {
    members: () => types.flatMap((type) => type.members()),
    text: () => shortened([...new Set(types.map((type) => type.text()))].join(' | ')),
  };
}

/** The members of a type, with the items of a list in its place: `string | number[]` gives `string` and `number`. */
export const membersOrItemsOf = <Source>(type: TypeView<Source>): Member<Source>[] =>
  type.members().flatMap((member) => member.list?.item().members() ?? member);

/** Whether a value can be of both members. Lists and objects count as one kind, whatever is in them. */
export const overlap = (a: Member<unknown>, b: Member<unknown>): boolean =>
  a.kind === b.kind && (a.value === undefined || b.value === undefined || a.value === b.value);
