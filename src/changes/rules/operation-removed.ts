import { placeOf } from '../../model/operations.js';
import { replacementFinder } from '../operations.js';
import type { ChangeRule } from './rule.js';

export const operationRemovedRule: ChangeRule = {
  code: 'operation-removed',
  isBreaking: true,
  description: 'An operation is removed, or moves to another path or method',
  example: { before: 'POST /orders', after: 'PUT /orders' },
  cure: 'Call the operation that the message suggests, or remove the call.',
  ofUnpaired({ removed, added }) {
    const replacementOf = replacementFinder(added);
    return removed.map((operation) => {
      const replacement = replacementOf(operation);
      const hint = replacement ? ` It may now be ${placeOf(replacement)}.` : '';
      return { message: `${placeOf(operation)} was removed.${hint}`, operations: [operation] };
    });
  },
};
