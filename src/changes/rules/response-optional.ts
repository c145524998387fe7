import type { ChangeRule } from './rule.js';
import { sentence } from './wording.js';

export const responseOptionalRule: ChangeRule = {
  code: 'response-optional',
  isBreaking: true,
  side: 'response',
  description: 'A property of a response becomes optional',
  example: { before: 'name: string', after: 'name?: string' },
  cure: 'Make the property optional in your type, and handle a response that lacks it.',
  ofTypes: {
    applies: ({ kind }) => kind === 'optional',
    message: (_, { subject, place }) => sentence(`${subject} is now optional in ${place}`),
  },
};
