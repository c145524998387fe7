import { placeOf, successesOf } from '../../model/operations.js';
import type { ChangeRule } from './rule.js';

export const responseStatusRemovedRule: ChangeRule = {
  code: 'response-status-removed',
  isBreaking: true,
  side: 'response',
  description: "One of an operation's 2xx statuses is removed",
  example: { before: '200', after: '201' },
  cure: 'Accept the new status, or any status from 200 to 299.',
  ofOperation({ before, after }) {
    const statuses = successesOf(after).map(({ status }) => status);
    const isKept = (status: string): boolean => [status, '2XX', 'default'].some((each) => statuses.includes(each));
    const instead = statuses.length > 0 ? ` It answers with ${statuses.join(' or ')}.` : '';
    return successesOf(before)
      .filter(({ status }) => /^\d+$/.test(status) && !isKept(status))
      .map(({ status }) => ({
        message: `${placeOf(before)} no longer answers with ${status}.${instead}`,
        lost: status,
      }));
  },
};
