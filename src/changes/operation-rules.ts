// The changes of an operation as a whole.
import { placeOf } from '../model/operations.js';
import type { Docs } from '../model/types.js';
import type { ChangeRule } from './change.js';
import { describeParameter, pairParameters } from './operations.js';
import { sentence } from './wording.js';

export const operationRemoved: ChangeRule = {
  code: 'operation-removed',
  isBreaking: true,
  description: 'An operation is removed, or moves to another path or method',
};

export const operationAdded: ChangeRule = {
  code: 'operation-added',
  isBreaking: false,
  description: 'An operation is added',
};

export const authorizationRequired: ChangeRule = {
  code: 'authorization-required',
  isBreaking: true,
  description: 'An operation newly needs authorisation',
  ofOperation: ({ before, after }) =>
    after.needsAuthorization && !before.needsAuthorization
      ? [{ message: `${placeOf(before)} now needs authorisation.` }]
      : [],
};

export const deprecated: ChangeRule = {
  code: 'deprecated',
  isBreaking: false,
  description: 'An operation or a parameter is newly deprecated',
  ofOperation(pair) {
    const place = placeOf(pair.before);
    const isNew = ({ before, after }: { before?: { docs: Docs }; after?: { docs: Docs } }): boolean =>
      !!before && !before.docs.deprecated && !!after?.docs.deprecated;
    if (isNew(pair)) return [{ message: `${place} is now deprecated.` }];
    return pairParameters(pair)
      .filter(isNew)
      .map(({ before }) => ({
        message: sentence(`${describeParameter(before!)} of ${place} is now deprecated`),
        property: before!.name,
        parameter: before,
      }));
  },
};
