import { unknownKeyFaults } from './facts/sent.js';
import type { FindingRule } from './rule.js';

export const unknownParameterRule: FindingRule = {
  code: 'unknown-parameter',
  level: 'error',
  description: 'The call sends a query key that the operation lacks',
  cure: 'Correct the name of the key, or stop sending it.',
  example: {
    wrong: `axios.get('/api/books?pgae=2');`,
    right: `axios.get('/api/books?page=2');`,
  },
  check: ({ query, operation }) => unknownKeyFaults(query, 'the query parameter', operation),
};
