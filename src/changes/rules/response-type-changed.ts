import { isNoLongerDescribed } from './response-undescribed.js';
import type { ChangeRule } from './rule.js';
import { hasNewType } from './wording.js';

export const responseTypeChangedRule: ChangeRule = {
  code: 'response-type-changed',
  isBreaking: true,
  side: 'response',
  description: 'A value in a response has another type, or a wider one',
  example: { before: 'height: number', after: 'height: string' },
  cure: 'Give your type the new type, and correct the code that the compiler then reports.',
  ofTypes: {
    applies: (difference) =>
      difference.kind === 'other-kind' || (difference.kind === 'narrower' && !isNoLongerDescribed(difference)),
    message: hasNewType,
  },
};
