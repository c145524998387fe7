import { unknownKeyFaults } from './facts/sent.js';
import type { FindingRule } from './rule.js';

export const unknownBodyKeyRule: FindingRule = {
  code: 'unknown-body-key',
  level: 'error',
  description: 'The call sends a key of a body that the operation lacks',
  cure: 'Correct the name of the key, or stop sending it.',
  example: {
    wrong: `axios.post('/api/books', { title: 'Emma', pagse: 3 });`,
    right: `axios.post('/api/books', { title: 'Emma', pages: 3 });`,
  },
  check({ body, isBodyUndescribed, operation }) {
    const faults = unknownKeyFaults(body, 'the body key', operation);
    if (!isBodyUndescribed) return faults;
    // A baseline knows these by their keys, so each stays a finding, and a report says once what they share.
    const message = `the call sends a body, and ${operation} describes none`;
    return faults.length > 0 ? faults.map(({ property }) => ({ property, message })) : [{ message }];
  },
};
