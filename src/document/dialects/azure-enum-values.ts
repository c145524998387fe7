import { asList, asName, asText, isObject } from '../../common/json.js';
import type { Dialect } from './dialect.js';

/** `x-ms-enum: { values: [{ value: s, name: Small }] }` replaces the values of an `enum`, and names and describes them. */
export const azureEnumValues: Dialect = {
  source:
    'https://github.com/Azure/autorest/blob/08432fe6e97969ac3d81522fc7bc7c5999fa8ccb/docs/extensions/readme.md#x-ms-enum',
  keywords: ['x-ms-enum'],
  schema(node) {
    const extension = node['x-ms-enum'];
    if (!isObject(extension) || !Array.isArray(extension.values) || extension.values.length === 0) return undefined;
    // On a list with no `enum` of its own, the extension is about the items.
    if (node.enum === undefined && node.items !== undefined) return undefined;
    const values = extension.values.map((entry) => (isObject(entry) ? entry.value : undefined));
    if (values.includes(undefined)) return undefined;
    // A value that both lists have keeps its place and its JSON type from `enum`, so `'1'` does not replace `1`.
    const wanted = new Set(values.map(asName));
    const kept = asList(node.enum).filter((value) => wanted.has(asName(value)));
    const present = new Set(kept.map(asName));
    const added = values.filter((value) => !present.has(asName(value)));
    // The result has no `values`, so that a copy of it with a shorter `enum` stays that narrow.
    return { ...node, enum: [...kept, ...added], 'x-ms-enum': { ...extension, values: undefined } };
  },
  enumNote(node, value) {
    const extension = node['x-ms-enum'];
    const entry = asList(isObject(extension) && extension.values).find(
      (each) => isObject(each) && asName(each.value) === value,
    );
    return isObject(entry) ? { name: asText(entry.name), description: asText(entry.description) } : undefined;
  },
};
