import type { ChangeRule } from './rule.js';
import { hasNewType, sentence } from './wording.js';

export const requestTypeChangedRule: ChangeRule = {
  code: 'request-type-changed',
  isBreaking: true,
  side: 'request',
  description: 'A value in a request has another type, or a narrower one',
  example: { before: 'plant: string', after: 'plant: number' },
  cure: 'Send a value of the new type.',
  ofTypes: {
    applies: ({ kind }) => ['other-kind', 'extra-member', 'narrower', 'null'].includes(kind),
    message: (difference, wording) =>
      difference.kind === 'null'
        ? sentence(`${wording.subject} may no longer be null in ${wording.place}`)
        : hasNewType(difference, wording),
  },
};
