import { faultsOfKind } from './facts/response.js';
import type { FindingRule } from './rule.js';

export const missingNullRule: FindingRule = {
  code: 'missing-null',
  level: 'warning',
  description: 'The response may be null, and the written type may not',
  cure: 'Add null to your type, and handle that value.',
  example: {
    wrong: `axios.get<{ subtitle: string }>('/api/books/7');`,
    right: `axios.get<{ subtitle: string | null }>('/api/books/7');`,
  },
  check: (context) => faultsOfKind('null', context),
};
