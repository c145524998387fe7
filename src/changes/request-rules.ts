// The changes of a request. What a client of the old version sends is given, and the new version must take it.
import { placeOf } from '../model/operations.js';
import type { ChangeRule, TypeDifference } from './change.js';
import { describeParameter, pairParameters, partnerOfContent } from './operations.js';
import { renamedProperty, renamedTo, sentence, valuesText } from './wording.js';

/** A property that the old object does not list. If that object takes any keys, the comparer calls the new one narrower. */
const isNewKey = ({ kind, given }: TypeDifference): boolean => kind === 'not-given' || (kind === 'narrower' && !given);

const isRequired = ({ property }: TypeDifference): boolean => !property!.taken!.isOptional;

export const requestKeyRequired: ChangeRule = {
  code: 'request-required',
  isBreaking: true,
  side: 'request',
  description: 'A parameter, a header, a body or a key of one is newly required',
  ofOperation(pair) {
    const place = placeOf(pair.before);
    const parameters = pairParameters(pair).filter(
      ({ before, after }) => after?.required && !before?.required && after.in !== 'path',
    );
    const needsBody = pair.after.body?.required && !pair.before.body?.required;
    return [
      ...parameters.map(({ after }) => ({
        message: `${place} now requires ${describeParameter(after!)}.`,
        property: after!.name,
        parameter: after,
      })),
      ...(needsBody ? [{ message: `${place} now requires a body.` }] : []),
    ];
  },
  ofDifference: (difference, { subject, place }) =>
    difference.kind === 'optional' || (isNewKey(difference) && isRequired(difference))
      ? sentence(`${subject} is now required in ${place}`)
      : undefined,
};

export const requestKeyRemoved: ChangeRule = {
  code: 'request-removed',
  isBreaking: true,
  side: 'request',
  description: 'A parameter, a header or a key of a body is removed',
  ofOperation(pair) {
    const all = pairParameters(pair);
    const gone = all.flatMap(({ before, after }) => (before && !after && before.in !== 'path' ? before : []));
    const newNames = all.flatMap(({ before, after }) => (before ? [] : after!.name));
    return gone.map((parameter) => ({
      message: `${placeOf(pair.before)} no longer takes ${describeParameter(parameter)}.${renamedTo(parameter.name, newNames, gone.length)}`,
      property: parameter.name,
      parameter,
    }));
  },
  ofDifference: (difference, { subject, place }) =>
    difference.kind === 'not-taken'
      ? sentence(`${subject} was removed from ${place}`, renamedProperty(difference))
      : undefined,
};

export const requestTypeChanged: ChangeRule = {
  code: 'request-type-changed',
  isBreaking: true,
  side: 'request',
  description: 'A value in a request has another type, or a narrower one',
  ofDifference({ kind, given, taken }, { subject, place }) {
    if (kind === 'null') return sentence(`${subject} may no longer be null in ${place}`);
    const isChanged = kind === 'other-kind' || kind === 'extra-member' || (kind === 'narrower' && given);
    return isChanged ? sentence(`${subject} was ${given!.text()} and is now ${taken!.text()} in ${place}`) : undefined;
  },
};

export const requestValueRemoved: ChangeRule = {
  code: 'request-value-removed',
  isBreaking: true,
  side: 'request',
  description: 'An enum in a request loses a value',
  ofDifference: (difference, { subject, place }) =>
    difference.kind === 'extra-values'
      ? sentence(`${subject} no longer takes ${valuesText(difference)} in ${place}`)
      : undefined,
};

export const requestMediaTypeRemoved: ChangeRule = {
  code: 'request-media-type-removed',
  isBreaking: true,
  side: 'request',
  description: 'An operation no longer takes a body of some media type',
  ofOperation: ({ before, after }) =>
    (before.body?.content ?? [])
      .filter((each) => !partnerOfContent(each, after.body?.content ?? []))
      .map(({ mediaType }) => ({
        message: `${placeOf(before)} no longer takes a body of ${mediaType}.`,
        lost: mediaType,
      })),
};

export const requestKeyAdded: ChangeRule = {
  code: 'request-added',
  isBreaking: false,
  side: 'request',
  description: 'An optional parameter, header or key of a body is added',
  ofOperation: (pair) =>
    pairParameters(pair)
      .filter(({ before, after }) => !before && !after!.required)
      .map(({ after }) => ({
        message: `${placeOf(pair.before)} now takes ${describeParameter(after!)}.`,
        property: after!.name,
      })),
  ofDifference: (difference, { subject, place }) =>
    isNewKey(difference) && !isRequired(difference) ? sentence(`${subject} was added to ${place}`) : undefined,
};
