// Pairs the operations of two versions, and tells where one that is gone may have moved.
import { groupBy } from '../common/collections.js';
import { editDistance } from '../common/suggest.js';
import type { Content, Parameter, Response } from '../model/api.js';
import { admits } from '../model/media.js';
import { endpointsOf, type NamedApi, type NamedOperation } from '../model/named.js';
import { successesOf } from '../model/operations.js';
import { pathOfServer } from '../routes/bases.js';
import { placeholdersOf, segmentsOf } from '../routes/template.js';
import { shapeOf } from '../routes/tree.js';

/** One operation in both versions. */
export interface OperationPair {
  before: NamedOperation;
  after: NamedOperation;
  /** Each parameter of either version, with its partner if it has one. */
  parameters: { before?: Parameter; after?: Parameter }[];
}

export interface Operations {
  pairs: OperationPair[];
  removed: NamedOperation[];
  added: NamedOperation[];
}

/** The ways to tell that two operations are one on the wire. A base may have moved between the server and the path. */
const KEYS: readonly ((operation: NamedOperation) => string)[] = [
  ({ method, path }) => `${method} ${path}`,
  ({ method, path }) => `${method} ${shapeOf(path)}`,
  ({ method, path, server }) => `${method} ${shapeOf(pathOfServer(server).replace(/\/$/, '') + path)}`,
];

export function pairOperations(before: NamedApi, after: NamedApi): Operations {
  const [removed, added] = [new Set(endpointsOf(before)), new Set(endpointsOf(after))];
  const pairs: OperationPair[] = [];
  for (const keyOf of KEYS) {
    const candidates = groupBy(added, keyOf);
    for (const operation of removed) {
      const partner = candidates.get(keyOf(operation))?.shift();
      if (!partner) continue;
      pairs.push({ before: operation, after: partner, parameters: pairParameters(operation, partner) });
      removed.delete(operation);
      added.delete(partner);
    }
  }
  return { pairs, removed: [...removed], added: [...added] };
}

/** Among more new operations than this, only the id and the path are looked up, since comparing each with each is slow. */
const MOST_COMPARED = 300;

/** Gives a function that finds the new operation with the same id, the same path, or a path that differs in one segment. */
export function replacementFinder(
  added: readonly NamedOperation[],
): (gone: NamedOperation) => NamedOperation | undefined {
  const byId = groupBy(added, ({ operationId }) => operationId);
  const byPath = groupBy(added, ({ path }) => shapeOf(path));
  return (gone) => {
    const segments = segmentsOf(shapeOf(gone.path));
    const isNear = ({ method, path }: NamedOperation): boolean =>
      method === gone.method && segments.length > 1 && editDistance(segments, segmentsOf(shapeOf(path))) === 1;
    const near = added.length <= MOST_COMPARED ? added.filter(isNear) : [];
    const withSameId = gone.operationId === undefined ? undefined : byId.get(gone.operationId)?.[0];
    return withSameId ?? byPath.get(shapeOf(gone.path))?.[0] ?? (near.length === 1 ? near[0] : undefined);
  };
}

/** Equal for one parameter in two versions. One in the path is known by its position, since its name is not sent. */
function keyOfParameter(parameter: Parameter, { path }: NamedOperation): string {
  if (parameter.in === 'path') return `path ${placeholdersOf(path).indexOf(parameter.placeholder ?? parameter.name)}`;
  return `${parameter.in} ${parameter.in === 'header' ? parameter.name.toLowerCase() : parameter.name}`;
}

function pairParameters(before: NamedOperation, after: NamedOperation): OperationPair['parameters'] {
  const pairs = new Map<string, OperationPair['parameters'][number]>();
  for (const parameter of before.parameters) pairs.set(keyOfParameter(parameter, before), { before: parameter });
  for (const parameter of after.parameters) {
    const key = keyOfParameter(parameter, after);
    pairs.set(key, { ...pairs.get(key), after: parameter });
  }
  return [...pairs.values()];
}

/** The new version's answer in the place of a success: that of the same status, or else its first success. */
export function partnerOfSuccess({ status }: Response, after: NamedOperation): Response | undefined {
  const successes = successesOf(after);
  return successes.find((each) => each.status === status) ?? successes[0];
}

/** The content that a client of some media type meets in the new version. */
export const partnerOfContent = ({ mediaType }: Content, offered: readonly Content[]): Content | undefined =>
  offered.find((each) => each.mediaType === mediaType) ??
  offered.find((each) => admits(each.mediaType, mediaType) || admits(mediaType, each.mediaType));
