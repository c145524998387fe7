import { placeOf } from '../../model/operations.js';
import type { Docs } from '../../model/types.js';
import type { ChangeRule } from './rule.js';
import { describeParameter, sentence } from './wording.js';

const isNewlyDeprecated = ({ before, after }: { before?: { docs: Docs }; after?: { docs: Docs } }): boolean =>
  !!before && !before.docs.deprecated && !!after?.docs.deprecated;

export const deprecatedRule: ChangeRule = {
  code: 'deprecated',
  isBreaking: false,
  description: 'An operation, a parameter or a property is newly deprecated',
  example: { before: 'deprecated: false', after: 'deprecated: true' },
  cure: 'Stop using it before it is removed.',
  ofOperation(pair) {
    const place = placeOf(pair.before);
    if (isNewlyDeprecated(pair)) return [{ message: `${place} is now deprecated.` }];
    return pair.parameters.filter(isNewlyDeprecated).map(({ before }) => ({
      message: sentence(`${describeParameter(before!)} of ${place} is now deprecated`),
      property: before!.name,
      parameter: before,
    }));
  },
  ofTypes: {
    applies: ({ kind }) => kind === 'deprecated',
    message: (_, { subject, place }) => sentence(`${subject} is now deprecated in ${place}`),
  },
};
