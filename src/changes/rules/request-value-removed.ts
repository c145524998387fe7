import type { ChangeRule } from './rule.js';
import { sentence, valuesText } from './wording.js';

export const requestValueRemovedRule: ChangeRule = {
  code: 'request-value-removed',
  isBreaking: true,
  side: 'request',
  description: 'An enum in a request loses a value',
  example: { before: "pot: 'clay' | 'tin'", after: "pot: 'clay'" },
  cure: 'Send one of the values that are left.',
  ofTypes: {
    applies: ({ kind }) => kind === 'extra-values',
    message: (difference, { subject, place }) =>
      sentence(`${subject} no longer takes ${valuesText(difference)} in ${place}`),
  },
};
