import { faultsOfKind } from './facts/response.js';
import { subjectOf, type FindingRule } from './rule.js';

export const unknownPropertyRule: FindingRule = {
  code: 'unknown-property',
  level: 'error',
  description: 'The code expects a property that the response lacks',
  cure: 'Rename the property in your type and where it is read, or remove it.',
  example: {
    wrong: `axios.get<{ id: number; name: string }>('/api/books/7');`,
    right: `axios.get<{ id: number; title: string }>('/api/books/7');`,
  },
  check: (context) => [
    ...faultsOfKind('not-given', context),
    ...context.missingReads.map(({ at, place, property, problem }) => ({
      message: `the code ${problem} in the response of ${context.operation}`,
      property,
      at,
      place,
    })),
    ...(context.missingFailureReads ?? []).map(({ at, property, problem }) => ({
      message: `the code ${problem} in the body of a failure of ${context.operation}`,
      about: `${subjectOf(context.operation, property)} (failure)`,
      property,
      at,
    })),
  ],
};
