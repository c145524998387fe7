import { placeOf } from '../../model/operations.js';
import type { ChangeRule } from './rule.js';
import { describeParameter, sentence } from './wording.js';

export const requestRequiredRule: ChangeRule = {
  code: 'request-required',
  isBreaking: true,
  side: 'request',
  description: 'A parameter, a header, a body or a key of a body is newly required',
  example: { before: 'note?: string', after: 'note: string' },
  cure: 'Send it with every call.',
  ofOperation({ before, after, parameters }) {
    const place = placeOf(before);
    // A path parameter is always sent, whatever the old document says of it.
    const required = parameters.flatMap((each) =>
      each.after?.required && !each.before?.required && each.after.in !== 'path' ? each.after : [],
    );
    const needsBody = after.body?.required && !before.body?.required;
    return [
      ...required.map((parameter) => ({
        message: `${place} now requires ${describeParameter(parameter)}.`,
        property: parameter.name,
        parameter,
      })),
      ...(needsBody ? [{ message: `${place} now requires a body.` }] : []),
    ];
  },
  ofTypes: {
    applies: ({ kind, property }) => kind === 'optional' || (kind === 'added' && !property!.after!.isOptional),
    message: (_, { subject, place }) => sentence(`${subject} is now required in ${place}`),
  },
};
