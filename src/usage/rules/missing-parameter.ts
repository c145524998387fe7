import { missingKeyFaults } from './facts/sent.js';
import type { FindingRule } from './rule.js';

export const missingParameterRule: FindingRule = {
  code: 'missing-parameter',
  level: 'error',
  description: 'The call lacks a required query parameter',
  cure: 'Send the parameter with the call.',
  failsAtRunTime: true,
  example: {
    wrong: `axios.get('/api/loans');`,
    right: `axios.get('/api/loans?reader=ada');`,
  },
  check: ({ query, operation }) => missingKeyFaults(query, 'the query parameter', operation),
};
