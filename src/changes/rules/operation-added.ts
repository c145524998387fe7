import { placeOf } from '../../model/operations.js';
import type { ChangeRule } from './rule.js';

export const operationAddedRule: ChangeRule = {
  code: 'operation-added',
  isBreaking: false,
  description: 'An operation is added',
  example: { before: 'GET /plants', after: 'GET /plants, GET /seeds' },
  cure: 'Your code needs no change.',
  ofUnpaired: ({ added }) =>
    added.map((operation) => ({ message: `${placeOf(operation)} was added.`, operations: [operation] })),
};
