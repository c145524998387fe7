import type { ChangeRule } from './rule.js';
import { sentence, valuesText } from './wording.js';

export const responseValueAddedRule: ChangeRule = {
  code: 'response-value-added',
  isBreaking: true,
  side: 'response',
  description: 'An enum or a union in a response gains a member',
  example: { before: "light: 'sun' | 'shade'", after: "light: 'sun' | 'shade' | 'dark'" },
  cure: 'Add the new member to your type, and handle it.',
  ofTypes: {
    applies: ({ kind }) => kind === 'extra-values' || kind === 'extra-member',
    message: (difference, { subject, place }) =>
      difference.kind === 'extra-values'
        ? sentence(`${subject} may now also be ${valuesText(difference)} in ${place}`)
        : sentence(`${subject} has a new member in ${place}, and is now ${difference.after!.text()}`),
  },
};
