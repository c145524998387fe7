import { placeOf } from '../../model/operations.js';
import type { ChangeRule } from './rule.js';
import { describeParameter, renamedTo, wasRemoved } from './wording.js';

export const requestRemovedRule: ChangeRule = {
  code: 'request-removed',
  isBreaking: true,
  side: 'request',
  description: 'A parameter, a header or a key of a body is removed',
  example: { before: '{ plant, note }', after: '{ plant }' },
  cure: 'Stop sending it, or send it under the name that the message suggests.',
  ofOperation({ before: operation, parameters }) {
    const gone = parameters.flatMap(({ before, after }) => (before && !after && before.in !== 'path' ? before : []));
    const newNames = parameters.flatMap(({ before, after }) => (before ? [] : after!.name));
    return gone.map((parameter) => ({
      message: `${placeOf(operation)} no longer takes ${describeParameter(parameter)}.${renamedTo(parameter.name, newNames, gone.length)}`,
      property: parameter.name,
      parameter,
    }));
  },
  ofTypes: {
    applies: ({ kind }) => kind === 'removed',
    message: wasRemoved,
  },
};
