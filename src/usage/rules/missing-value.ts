import { faultsOfKind } from './facts/response.js';
import type { FindingRule } from './rule.js';

export const missingValueRule: FindingRule = {
  code: 'missing-value',
  level: 'warning',
  description: 'The document lists a value that the written type lacks',
  cure: 'Add the value to your union or enum, and handle it.',
  example: {
    wrong: `axios.get<{ state: 'shelved' | 'lent' }>('/api/books/7');`,
    right: `axios.get<{ state: 'shelved' | 'lent' | 'lost' }>('/api/books/7');`,
  },
  check: (context) => faultsOfKind('extra-values', context),
};
