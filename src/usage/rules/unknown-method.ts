import { shownUrl } from '../match/urls.js';
import { methodOf, requestTextOf } from '../match/verdict.js';
import type { FindingRule } from './rule.js';

export const unknownMethodRule: FindingRule = {
  code: 'unknown-method',
  level: 'error',
  description: 'The path lacks that method',
  cure: 'Use a method that the path has, or a path that has the method.',
  failsAtRunTime: true,
  example: {
    wrong: `axios.delete('/api/books');`,
    right: `axios.delete('/api/books/7');`,
  },
  check({ call }) {
    if (call.status !== 'unknown-method') return [];
    return [{ message: `the API has no ${methodOf(call)} for ${shownUrl(call.url.text)}`, about: requestTextOf(call) }];
  },
};
