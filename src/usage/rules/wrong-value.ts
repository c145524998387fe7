import type { WrongValue } from './facts/sent.js';
import type { Fault, FindingRule } from './rule.js';

export const wrongValueRule: FindingRule = {
  code: 'wrong-value',
  level: 'error',
  description: 'The call sends a value that the operation does not take',
  cure: 'Convert the value, or narrow its type to the values that the operation takes.',
  failsAtRunTime: true,
  isOfRequests: true,
  example: {
    wrong: `axios.post('/api/books', { title: 'Emma', pages: '300' });`,
    right: `axios.post('/api/books', { title: 'Emma', pages: 300 });`,
  },
  check({ path = [], query, body, operation }) {
    const faultsOf = (values: readonly WrongValue[], noun: string): Fault[] =>
      values.map(({ given, taken, ...key }) => ({
        ...key,
        message: `the call sends ${given} for ${key.property ? `${noun} ${key.property}` : 'the body'}, and ${operation} takes ${taken}`,
      }));
    return [
      ...faultsOf(path, 'the path parameter'),
      ...faultsOf(query?.wrong ?? [], 'the query parameter'),
      ...faultsOf(body?.wrong ?? [], 'the body key'),
    ];
  },
};
