import { isNoLongerDescribed } from './response-undescribed.js';
import type { ChangeRule } from './rule.js';
import { wasRemoved } from './wording.js';

export const responseRemovedRule: ChangeRule = {
  code: 'response-removed',
  isBreaking: true,
  side: 'response',
  description: 'A property of a response is removed',
  example: { before: '{ name, height }', after: '{ name }' },
  cure: 'Stop reading it, or read it under the name that the message suggests.',
  ofTypes: {
    applies: (difference) => difference.kind === 'removed' && !isNoLongerDescribed(difference),
    message: wasRemoved,
  },
};
