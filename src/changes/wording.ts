// What the rules for requests and for responses say alike.
import { nearestWord } from '../common/suggest.js';
import { shortened, type ObjectView } from '../compare/view.js';
import type { TypeDifference } from './change.js';

const capitalised = (text: string): string =>
  text.replace(/^(the|each) /, (word) => word[0]!.toUpperCase() + word.slice(1));

/** Ends a message. A subject that is a name keeps its case. */
export const sentence = (text: string, more = ''): string => `${capitalised(text)}.${more}`;

export const valuesText = ({ values = [] }: TypeDifference): string =>
  shortened(values.map((value) => JSON.stringify(value)).join(', '));

/** ` It may now be bookLocked.`, where one of the names that are new is like the old one, or only one is new. */
export function renamedTo(name: string, newNames: readonly string[], goneCount: number): string {
  const alike = nearestWord(name, newNames) ?? (newNames.length === 1 && goneCount === 1 ? newNames[0] : undefined);
  return alike === undefined ? '' : ` It may now be ${alike}.`;
}

/** The same for a property that is gone from one side of a difference. */
export function renamedProperty({ property }: TypeDifference): string {
  const { name, given, objects } = property!;
  const namesOf = (all: readonly ObjectView<unknown>[]): string[] =>
    all.flatMap((each) => [...each.properties().keys()]);
  const sides = [namesOf(objects.given), namesOf([objects.taken])];
  const [old, now] = given ? sides : sides.reverse();
  const gone = old!.filter((each) => !now!.includes(each));
  return renamedTo(
    name,
    now!.filter((each) => !old!.includes(each)),
    gone.length,
  );
}
