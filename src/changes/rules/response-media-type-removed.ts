import { placeOf, successesOf } from '../../model/operations.js';
import { partnerOfContent, partnerOfSuccess } from '../operations.js';
import type { ChangeRule } from './rule.js';

export const responseMediaTypeRemovedRule: ChangeRule = {
  code: 'response-media-type-removed',
  isBreaking: true,
  side: 'response',
  description: 'A 2xx response loses a media type',
  example: { before: 'text/csv', after: 'application/json' },
  cure: 'Read the body in a format that the operation still offers.',
  ofOperation({ before, after }) {
    const lost = successesOf(before).flatMap((success) =>
      success.content.filter((each) => !partnerOfContent(each, partnerOfSuccess(success, after)?.content ?? [])),
    );
    return [...new Set(lost.map(({ mediaType }) => mediaType))].map((mediaType) => ({
      message: `${placeOf(before)} no longer answers with a body of ${mediaType}.`,
      lost: mediaType,
    }));
  },
};
