import { rebuildApi } from '../builder/rebuild.js';
import { compareText } from '../common/collections.js';
import type { Api, Operation } from '../model/api.js';
import { changingTypes, mapOperations } from '../model/operations.js';
import { mapChildren } from '../model/type-tree.js';
import type { TypeNode } from '../model/types.js';

const byName = (a: { name: string }, b: { name: string }): number => compareText(a.name, b.name);

function sortType(type: TypeNode): TypeNode {
  const sorted = mapChildren(type, sortType);
  return sorted.kind === 'object' ? { ...sorted, properties: sorted.properties.toSorted(byName) } : sorted;
}

const sortParameters = (operation: Operation): Operation => ({
  ...operation,
  parameters: operation.parameters.toSorted((a, b) => byName(a, b) || compareText(a.in, b.in)),
  responses: operation.responses.map((response) => ({ ...response, headers: response.headers.toSorted(byName) })),
});

/** Applies `sortProperties`: properties, parameters and the headers of responses go by name. */
export function sortByName(api: Api): Api {
  const sorted = rebuildApi(api, sortType, changingTypes(sortType));
  return {
    ...sorted,
    operations: mapOperations(sorted.operations, sortParameters),
    components: sorted.components.map(sortParameters),
  };
}
