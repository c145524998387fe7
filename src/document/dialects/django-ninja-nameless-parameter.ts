import type { Dialect } from './dialect.js';

/** django-ninja writes a field with one value and a default as a required parameter with the name `''`. */
export const djangoNinjaNamelessParameter: Dialect = {
  source: 'https://github.com/vitalik/django-ninja/issues/1052',
  parameterUse(node, { declared }) {
    if (node.name !== '' || node.in === 'path') return undefined;
    // Without its only parameter, the operation would lose a type that users may import.
    return declared.some((other) => other.node !== node && other.node.in === node.in) ? 'ignore' : 'optional';
  },
};
