import { placeOf } from '../../model/operations.js';
import type { ChangeRule } from './rule.js';
import { describeParameter, wasAdded } from './wording.js';

export const requestAddedRule: ChangeRule = {
  code: 'request-added',
  isBreaking: false,
  side: 'request',
  description: 'An optional parameter, header or key of a body is added',
  example: { before: '{ plant }', after: '{ plant, gift? }' },
  cure: 'Your code needs no change.',
  ofOperation: (pair) =>
    pair.parameters
      .filter(({ before, after }) => !before && !after!.required)
      .map(({ after }) => ({
        message: `${placeOf(pair.before)} now takes ${describeParameter(after!)}.`,
        property: after!.name,
      })),
  ofTypes: {
    applies: ({ kind, property }) => kind === 'added' && property!.after!.isOptional,
    message: wasAdded,
  },
};
