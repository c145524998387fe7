import { missingKeyFaults } from './facts/sent.js';
import type { FindingRule } from './rule.js';

export const missingBodyKeyRule: FindingRule = {
  code: 'missing-body-key',
  level: 'error',
  description: 'The call lacks a required key of its body',
  cure: 'Send the key in the body.',
  failsAtRunTime: true,
  example: {
    wrong: `axios.post('/api/books', { pages: 3 });`,
    right: `axios.post('/api/books', { title: 'Emma', pages: 3 });`,
  },
  check: ({ body, operation }) => missingKeyFaults(body, 'the body key', operation),
};
