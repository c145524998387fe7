import { withoutQuery } from '../../routes/patterns.js';
import type { SiteUrl } from '../calls/site.js';
import { hasOpenTail } from '../match/urls.js';
import { soleOperationOf } from './facts/request.js';
import type { FindingRule } from './rule.js';

export const trailingSlashRule: FindingRule = {
  code: 'trailing-slash',
  level: 'warning',
  description: 'The URL and the path differ by a final slash',
  cure: 'Write the path as the document does.',
  isOfRequests: true,
  example: { wrong: `axios.get('/api/books/');`, right: `axios.get('/api/books');` },
  check({ traced, query, operation }) {
    const declared = traced && soleOperationOf(traced)?.path;
    // A hook that may change the query may change the URL.
    if (!declared || declared === '/' || !query) return [];
    const hasSlash = declared.endsWith('/');
    const twin = hasSlash ? declared.slice(0, -1) : `${declared}/`;
    const differs = ({ text }: SiteUrl): boolean => !hasOpenTail(text) && withoutQuery(text).endsWith('/') !== hasSlash;
    if (traced.index.byPath.has(twin) || !traced.site.urls.every(differs)) return [];
    const problem = `the URL ${hasSlash ? 'lacks the final slash of' : 'has a final slash, unlike'} ${operation}`;
    return [{ message: `${problem}. A server may redirect it, which can lose a body or fail CORS` }];
  },
};
