// The changes of a response. The new version gives it, and a client of the old version must take it.
import { placeOf, successesOf } from '../model/operations.js';
import type { ChangeRule, TypeDifference } from './change.js';
import { partnerOfContent, partnerOfSuccess } from './operations.js';
import { renamedProperty, sentence, valuesText } from './wording.js';

/** The document no longer says what the value is. That is most often a loss in the document, and no change of the API. */
function isNoLongerDescribed({ kind, given, property }: TypeDifference): boolean {
  if (kind !== 'narrower') return false;
  if (given) return given.members().some((each) => each.kind === 'any');
  // An object that had one property may simply have lost that.
  return (
    property!.objects.taken.properties().size > 1 &&
    property!.objects.given.every((each) => each.properties().size === 0)
  );
}

export const responsePropertyRemoved: ChangeRule = {
  code: 'response-removed',
  isBreaking: true,
  side: 'response',
  description: 'A property of a response is removed',
  ofDifference(difference, { subject, place }) {
    const isGone = !difference.given && !isNoLongerDescribed(difference);
    return isGone ? sentence(`${subject} was removed from ${place}`, renamedProperty(difference)) : undefined;
  },
};

export const responseTypeChanged: ChangeRule = {
  code: 'response-type-changed',
  isBreaking: true,
  side: 'response',
  description: 'A value in a response has another type, or a wider one',
  ofDifference(difference, { subject, place }) {
    const { kind, given, taken } = difference;
    const isChanged = kind === 'other-kind' || (kind === 'narrower' && given && !isNoLongerDescribed(difference));
    return isChanged ? sentence(`${subject} was ${taken!.text()} and is now ${given!.text()} in ${place}`) : undefined;
  },
};

export const responsePropertyOptional: ChangeRule = {
  code: 'response-optional',
  isBreaking: true,
  side: 'response',
  description: 'A property of a response becomes optional',
  ofDifference: ({ kind }, { subject, place }) =>
    kind === 'optional' ? sentence(`${subject} is now optional in ${place}`) : undefined,
};

export const responseNullable: ChangeRule = {
  code: 'response-nullable',
  isBreaking: true,
  side: 'response',
  description: 'A value in a response becomes nullable',
  ofDifference: ({ kind }, { subject, place }) =>
    kind === 'null' ? sentence(`${subject} may now be null in ${place}`) : undefined,
};

export const responseValueAdded: ChangeRule = {
  code: 'response-value-added',
  isBreaking: true,
  side: 'response',
  description: 'An enum or a union in a response gains a member',
  ofDifference(difference, { subject, place }) {
    if (difference.kind === 'extra-values')
      return sentence(`${subject} may now also be ${valuesText(difference)} in ${place}`);
    return difference.kind === 'extra-member'
      ? sentence(`${subject} has a new member in ${place}, and is now ${difference.given!.text()}`)
      : undefined;
  },
};

export const responseStatusRemoved: ChangeRule = {
  code: 'response-status-removed',
  isBreaking: true,
  side: 'response',
  description: 'An operation no longer answers with the status of a success',
  ofOperation({ before, after }) {
    const statuses = successesOf(after).map(({ status }) => status);
    const isKept = (status: string): boolean => [status, '2XX', 'default'].some((each) => statuses.includes(each));
    const instead = statuses.length > 0 ? ` It answers with ${statuses.join(' or ')}.` : '';
    return successesOf(before)
      .filter(({ status }) => /^\d+$/.test(status) && !isKept(status))
      .map(({ status }) => ({
        message: `${placeOf(before)} no longer answers with ${status}.${instead}`,
        lost: status,
      }));
  },
};

export const responseMediaTypeRemoved: ChangeRule = {
  code: 'response-media-type-removed',
  isBreaking: true,
  side: 'response',
  description: 'A success no longer has a body of some media type',
  ofOperation({ before, after }) {
    const lost = successesOf(before).flatMap((success) =>
      success.content.filter((each) => !partnerOfContent(each, partnerOfSuccess(success, after)?.content ?? [])),
    );
    return [...new Set(lost.map(({ mediaType }) => mediaType))].map((mediaType) => ({
      message: `${placeOf(before)} no longer answers with a body of ${mediaType}.`,
      lost: mediaType,
    }));
  },
};

export const responseUndescribed: ChangeRule = {
  code: 'response-undescribed',
  isBreaking: false,
  side: 'response',
  description: 'The document no longer says what a value in a response is',
  ofDifference: (difference, { subject, place }) =>
    isNoLongerDescribed(difference) ? sentence(`${subject} is no longer described in ${place}`) : undefined,
};

export const responsePropertyAdded: ChangeRule = {
  code: 'response-added',
  isBreaking: false,
  side: 'response',
  description: 'A property is added to a response',
  ofDifference: ({ kind }, { subject, place }) =>
    kind === 'not-taken' ? sentence(`${subject} was added to ${place}`) : undefined,
};
