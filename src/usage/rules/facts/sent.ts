// What the facts about a query and those about a body share.
import type ts from 'typescript';
import { groupBy } from '../../../common/collections.js';
import { suggestion } from '../../../common/suggest.js';
import type { Comparer } from '../../../compare/comparer.js';
import type { Difference } from '../../../compare/difference.js';
import type { ModelSource, ModelViews } from '../../../compare/model-view.js';
import { shortened, type TypeView } from '../../../compare/view.js';
import type { SentSource, SentViews } from '../../types/sent-view.js';
import type { Fault } from '../rule.js';

/** A key that is at fault, and the place that declares or adds it. */
export interface SentKey extends Pick<Fault, 'at' | 'place'> {
  /** Such as `page`, or `loan.book` inside a body. */
  property: string;
  /** The keys that are taken there and not sent. One of them may be what was meant. */
  unsent?: readonly string[];
  /** Its type lets it be left out. */
  isOptional?: boolean;
}

export interface WrongValue extends SentKey {
  /** Such as `string`, or `"GIFT"`. */
  given: string;
  taken: string;
}

/** How the query, the path or the body of a call differs from what its operation takes. */
export interface SentDifferences {
  /** Sent, and not taken. */
  unknown: SentKey[];
  /** Required, and surely not sent. */
  missing: string[];
  wrong: WrongValue[];
  /** Whether the source showed enough to compare anything. */
  isCompared: boolean;
}

export const NOT_COMPARED: SentDifferences = { unknown: [], missing: [], wrong: [], isCompared: false };

/** What the checks of one call go by. */
export interface SentJob {
  views: SentViews;
  models: ModelViews;
  comparer: Comparer<SentSource, ModelSource>;
  /** The spelling by which two keys are compared. Some servers take them in any case. */
  folded(name: string): string;
  /** Whether a property is declared by a type that the app also has for a response. */
  isOfResponse(declaration: ts.Node): boolean;
  /** Whether a word stands anywhere in the project's source. */
  isMentioned(word: string): boolean;
}

/** The declaration of a property in a type. One that is written in a literal has none. */
export const declarationOfSent = (source: SentSource): ts.Node | undefined =>
  source && !('kind' in source) ? source.declarations?.[0] : undefined;

/** A function, or a value that is always `undefined` or `null`, is no key that a server would miss or refuse. */
export const isIgnorable = (type: TypeView<unknown>): boolean =>
  type.members().every(({ kind }) => kind === 'unchecked' || kind === 'null');

/** The two sides in words, if a difference is one for `wrong-value`. */
export function wrongValueOf({
  kind,
  given,
  taken,
  values = [],
}: Difference<unknown, unknown>): Pick<WrongValue, 'given' | 'taken'> | undefined {
  if (kind === 'other-kind') return { given: given!.text().replace(/ \| undefined$/, ''), taken: taken!.text() };
  const takesSameKind = (value: unknown): boolean =>
    typeof value !== 'boolean' && taken!.members().some((each) => typeof each.value === typeof value);
  const lacking = kind === 'extra-values' ? values.filter(takesSameKind).map((value) => JSON.stringify(value)) : [];
  return lacking.length > 0 ? { given: shortened(lacking.join(' or ')), taken: taken!.text() } : undefined;
}

/** The differences of the first, and those of the second that are about other keys. */
export function mergeDifferences(first: SentDifferences, second: SentDifferences): SentDifferences {
  const eachOnce = <Key extends SentKey>(keys: Key[]): Key[] =>
    Array.from(groupBy(keys, ({ property }) => property).values(), ([key]) => key!);
  return {
    unknown: eachOnce([...first.unknown, ...second.unknown]),
    missing: [...new Set([...first.missing, ...second.missing])],
    wrong: eachOnce([...first.wrong, ...second.wrong]),
    isCompared: first.isCompared || second.isCompared,
  };
}

/** `noun` is "the query parameter" or "the body key". */
export function unknownKeyFaults(sent: SentDifferences | undefined, noun: string, operation: string): Fault[] {
  return (sent?.unknown ?? []).map(({ unsent = [], isOptional, ...key }) => {
    const message = `the call ${isOptional ? 'may send' : 'sends'} ${noun} ${key.property}, which ${operation} does not take`;
    const hint = suggestion(key.property.replace(/.*\./, ''), unsent);
    return { ...key, message: hint ? `${message}.${hint}` : message };
  });
}

export const missingKeyFaults = (sent: SentDifferences | undefined, noun: string, operation: string): Fault[] =>
  (sent?.missing ?? []).map((property) => ({
    message: `the call lacks ${noun} ${property}, which ${operation} requires`,
    property,
  }));
