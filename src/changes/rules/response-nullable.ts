import type { ChangeRule } from './rule.js';
import { sentence } from './wording.js';

export const responseNullableRule: ChangeRule = {
  code: 'response-nullable',
  isBreaking: true,
  side: 'response',
  description: 'A value in a response becomes nullable',
  example: { before: 'name: string', after: 'name: string | null' },
  cure: 'Add null to your type, and handle that value.',
  ofTypes: {
    applies: ({ kind }) => kind === 'null',
    message: (_, { subject, place }) => sentence(`${subject} may now be null in ${place}`),
  },
};
