import { asList, asName, asText, isObject } from '../../common/json.js';
import type { Dialect } from './dialect.js';

/** `x-ms-enum: { values: [{ value: s, name: Small }] }` names and describes the values of an `enum`. */
export const azureEnumValues: Dialect = {
  source: 'https://azure.github.io/autorest/extensions/#x-ms-enum',
  enumNote(node, value) {
    const extension = node['x-ms-enum'];
    const entry = asList(isObject(extension) && extension.values).find(
      (each) => isObject(each) && asName(each.value) === value,
    );
    return isObject(entry) ? { name: asText(entry.name), description: asText(entry.description) } : undefined;
  },
};
