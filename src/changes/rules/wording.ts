// The parts of messages that several rules share.
import { nearestWord } from '../../common/suggest.js';
import { shortened, type ObjectView } from '../../compare/view.js';
import type { Parameter } from '../../model/api.js';
import type { TypeDifference } from '../change.js';
import type { Wording } from './rule.js';

const capitalised = (text: string): string =>
  text.replace(/^(the|each) /, (word) => word[0]!.toUpperCase() + word.slice(1));

/** Ends a message. A subject that is a name keeps its case. */
export const sentence = (text: string): string => `${capitalised(text)}.`;

export const describeParameter = (parameter: Parameter): string =>
  `the ${parameter.in === 'header' ? 'header' : `${parameter.in} parameter`} ${parameter.name}`;

export const valuesText = ({ values = [] }: TypeDifference): string =>
  shortened(values.map((value) => JSON.stringify(value)).join(', '));

/** Gives ` It may now be bookLocked.` if a new name is like the old one, or if one name is gone and one is new. */
export function renamedTo(name: string, newNames: readonly string[], goneCount: number): string {
  const alike = nearestWord(name, newNames) ?? (newNames.length === 1 && goneCount === 1 ? newNames[0] : undefined);
  return alike === undefined ? '' : ` It may now be ${alike}.`;
}

const namesOf = (objects: readonly ObjectView<unknown>[]): Set<string> =>
  new Set(objects.flatMap((each) => [...each.properties().keys()]));

export function wasRemoved({ property }: TypeDifference, { subject, place }: Wording): string {
  const [before, after] = [namesOf(property!.objectsBefore), namesOf(property!.objectsAfter)];
  const goneNames = [...before].filter((name) => !after.has(name));
  const newNames = [...after].filter((name) => !before.has(name));
  return sentence(`${subject} was removed from ${place}`) + renamedTo(property!.name, newNames, goneNames.length);
}

export const wasAdded = (_: TypeDifference, { subject, place }: Wording): string =>
  sentence(`${subject} was added to ${place}`);

export const hasNewType = ({ before, after }: TypeDifference, { subject, place }: Wording): string =>
  sentence(`${subject} was ${before!.text()} and is now ${after!.text()} in ${place}`);
