import { unknownKeyFaults } from './facts/sent-keys.js';
import type { FindingRule } from './rule.js';

export const unknownBodyKeyRule: FindingRule = {
  code: 'unknown-body-key',
  level: 'error',
  description: 'The call sends a key of a body that the operation lacks',
  example: {
    wrong: `axios.post('/api/books', { title: 'Emma', pagse: 3 });`,
    right: `axios.post('/api/books', { title: 'Emma', pages: 3 });`,
  },
  check: ({ body, operation }) => unknownKeyFaults(body, 'the body key', operation),
};
