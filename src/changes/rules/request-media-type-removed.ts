import { placeOf } from '../../model/operations.js';
import { partnerOfContent } from '../operations.js';
import type { ChangeRule } from './rule.js';

export const requestMediaTypeRemovedRule: ChangeRule = {
  code: 'request-media-type-removed',
  isBreaking: true,
  side: 'request',
  description: 'An operation no longer takes a body of some media type',
  example: { before: 'application/json', after: 'multipart/form-data' },
  cure: 'Send the body in a format that the operation still takes.',
  ofOperation: ({ before, after }) =>
    (before.body?.content ?? [])
      .filter((each) => !partnerOfContent(each, after.body?.content ?? []))
      .map(({ mediaType }) => ({
        message: `${placeOf(before)} no longer takes a body of ${mediaType}.`,
        lost: mediaType,
      })),
};
