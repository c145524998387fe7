import type { ChangeRule } from './rule.js';
import { wasAdded } from './wording.js';

export const responseAddedRule: ChangeRule = {
  code: 'response-added',
  isBreaking: false,
  side: 'response',
  description: 'A property is added to a response',
  example: { before: '{ name }', after: '{ name, family }' },
  cure: 'Your code needs no change.',
  ofTypes: {
    applies: ({ kind }) => kind === 'added',
    message: wasAdded,
  },
};
