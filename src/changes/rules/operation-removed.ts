import { placeOf } from '../../model/operations.js';
import { successorsAmong } from '../operations.js';
import type { ChangeRule } from './rule.js';

export const operationRemovedRule: ChangeRule = {
  code: 'operation-removed',
  isBreaking: true,
  description: 'An operation is removed, or moves to another path or method',
  example: { before: 'POST /orders', after: 'PUT /orders' },
  cure: 'Call the operation that the message suggests, or remove the call.',
  ofUnpaired({ removed, added }) {
    const successorOf = successorsAmong(added);
    return removed.map((operation) => {
      const successor = successorOf(operation);
      const hint = successor ? ` It may now be ${placeOf(successor)}.` : '';
      return { message: `${placeOf(operation)} was removed.${hint}`, operations: [operation] };
    });
  },
};
