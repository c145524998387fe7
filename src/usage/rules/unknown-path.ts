import { shownUrl } from '../match/urls.js';
import { methodOf, requestTextOf } from '../match/verdict.js';
import type { FindingRule } from './rule.js';

export const unknownPathRule: FindingRule = {
  code: 'unknown-path',
  level: 'error',
  description: 'The API has no such path',
  cure: 'Correct the URL, or remove the call. The report suggests the nearest operation.',
  failsAtRunTime: true,
  example: {
    wrong: `axios.get('/api/boks');`,
    right: `axios.get('/api/books');`,
  },
  check({ call }) {
    if (call.status !== 'unknown-path') return [];
    const request = `${methodOf(call) ?? ''} ${shownUrl(call.url.text)}`.trim();
    return [{ message: call.misuse ?? `the API has no path for ${request}`, about: requestTextOf(call) }];
  },
};
