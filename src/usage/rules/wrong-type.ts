import { faultsOfKind } from './facts/response.js';
import type { FindingRule } from './rule.js';

export const wrongTypeRule: FindingRule = {
  code: 'wrong-type',
  level: 'error',
  description: 'The written type and the response have no value in common',
  cure: 'Write the type that the response has, or use the generated type.',
  example: {
    wrong: `axios.get<{ id: string }>('/api/books/7');`,
    right: `axios.get<{ id: number }>('/api/books/7');`,
  },
  check: (context) => faultsOfKind('other-kind', context),
};
