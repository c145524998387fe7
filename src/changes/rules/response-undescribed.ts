import type { TypeDifference } from '../change.js';
import type { ChangeRule } from './rule.js';
import { sentence } from './wording.js';

/** The document no longer says what the value is. That is most often a loss in the document, and no change of the API. */
export function isNoLongerDescribed({ kind, after, property }: TypeDifference): boolean {
  if (kind === 'narrower') return after!.members().some((each) => each.kind === 'any');
  if (kind !== 'removed') return false;
  // An object that had one property may simply have lost that.
  const hadSeveral = property!.objectsBefore.some((each) => each.properties().size > 1);
  return hadSeveral && property!.objectsAfter.every((each) => each.isOpen && each.properties().size === 0);
}

export const responseUndescribedRule: ChangeRule = {
  code: 'response-undescribed',
  isBreaking: false,
  side: 'response',
  description: 'The document no longer says what a value in a response is',
  example: { before: 'height: number', after: 'height: unknown' },
  cure: 'Ask the owners of the document to describe the value again.',
  ofTypes: {
    applies: isNoLongerDescribed,
    message: (_, { subject, place }) => sentence(`${subject} is no longer described in ${place}`),
  },
};
