import { placeOf } from '../../model/operations.js';
import type { ChangeRule } from './rule.js';

export const authorizationRequiredRule: ChangeRule = {
  code: 'authorization-required',
  isBreaking: true,
  description: 'An operation newly needs authorisation',
  example: { before: 'security: []', after: 'security: [{ token: [] }]' },
  cure: 'Send the credentials with the call.',
  ofOperation: ({ before, after }) =>
    after.needsAuthorization && !before.needsAuthorization
      ? [{ message: `${placeOf(before)} now needs authorisation.` }]
      : [],
};
