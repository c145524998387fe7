import { successesOf } from '../../model/operations.js';
import { fetchClient } from '../libraries/fetch.js';
import { isCertain } from '../match/verdict.js';
import { enclosingFunction } from '../source/scopes.js';
import type { FindingRule } from './rule.js';

export const emptyBodyRule: FindingRule = {
  code: 'empty-body',
  level: 'error',
  description: 'The code parses JSON from a response that has no content',
  cure: 'Do not call json() on this response. In a wrapper, test the status first.',
  failsAtRunTime: true,
  isOfRequests: true,
  example: {
    wrong: `fetch('/api/books/7', { method: 'DELETE' }).then((response) => response.json());`,
    right: `fetch('/api/books/7', { method: 'DELETE' }).then((response) => response.ok);`,
  },
  check({ traced, operation }) {
    // The other clients give an empty value for an empty body.
    if (!traced || !isCertain(traced) || traced.request.client !== fetchClient) return [];
    const statuses = traced.operations.map((each) => successesOf(each).map(({ status }) => status));
    const isEmpty = statuses.every((all) => all.length > 0 && all.every((status) => /^20[45]$/.test(status)));
    const [parse] = traced.trace.unguardedParses;
    if (!isEmpty || !parse) return [];
    const message = `json() throws on an empty body, and ${operation} answers with ${statuses[0]![0]}. Test the status first`;
    // A wrapper's `json()` is right for its other calls, so there the finding stands at the call.
    const isBesideCall = enclosingFunction(parse) === enclosingFunction(traced.request.call);
    return [isBesideCall ? { message, place: parse } : { message, at: parse }];
  },
};
