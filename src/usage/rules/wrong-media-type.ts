import { admits } from '../../model/media.js';
import type { FindingRule } from './rule.js';

export const wrongMediaTypeRule: FindingRule = {
  code: 'wrong-media-type',
  level: 'error',
  description: 'The operation does not take the media type that the client sends',
  cure: 'Set the Content-Type header, or send the kind of body that the operation takes.',
  failsAtRunTime: true,
  isOfRequests: true,
  example: {
    wrong: `fetch('/api/books', { method: 'POST', body: JSON.stringify({ title: 'Emma' }) });`,
    right: `fetch('/api/books', { method: 'POST', headers: { 'Content-Type': 'application/json' }, body: JSON.stringify({ title: 'Emma' }) });`,
  },
  check({ call, mediaType, operation }) {
    const taken = call.operations[0]?.body?.content.map((each) => each.mediaType) ?? [];
    if (!mediaType || taken.length === 0 || taken.some((each) => admits(each, mediaType))) return [];
    const cure = mediaType === 'text/plain' ? '. Set the header Content-Type' : '';
    return [{ message: `the body goes as ${mediaType}, and ${operation} takes ${taken.join(' or ')}${cure}` }];
  },
};
