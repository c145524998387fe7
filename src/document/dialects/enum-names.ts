import { asList, asText, isObject, own } from '../../common/json.js';
import type { Dialect } from './dialect.js';

/** `x-enum-varnames: [Small, Large]` and its like name or describe the values of an `enum`, as a list or by value. */
export const enumNames: Dialect = {
  source:
    'https://github.com/OpenAPITools/openapi-generator/blob/0651bafe99b4115cd34d40da245f9f8f72cc936f/docs/templating.md#enum',
  enumNote(node, value, index) {
    const pick = (notes: unknown): string | undefined =>
      asText(isObject(notes) ? own(notes, value) : asList(notes)[index]);
    return {
      name: pick(node['x-enum-varnames'] ?? node['x-enumNames']),
      description: pick(node['x-enum-descriptions'] ?? node['x-enumDescriptions']),
    };
  },
};
