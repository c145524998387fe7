// The pairs of types at which a comparison starts: those of each parameter and each body.
import type { Content, Parameter } from '../model/api.js';
import type { NamedOperation } from '../model/named.js';
import { successesOf } from '../model/operations.js';
import { alternativesOf } from '../compare/alternatives.js';
import { isLeaf, sameType } from '../model/type-tree.js';
import type { TypeNode } from '../model/types.js';
import type { Side } from './change.js';
import { partnerOfContent, partnerOfSuccess, type OperationPair } from './operations.js';

/** The type of one parameter or one body, in both versions. */
export interface Start {
  /** As the old document has it. */
  operation: NamedOperation;
  parameter?: Parameter;
  before: TypeNode;
  after: TypeNode;
}

type Types = Pick<Start, 'before' | 'after'>;

/** The types of each old content and its partner. Media types that share both their types are compared once. */
function typesOfContents(contents: readonly Content[], offered: readonly Content[] = []): Types[] {
  const pairs = contents.flatMap((each): Types | [] => {
    const partner = partnerOfContent(each, offered);
    return partner ? { before: each.type, after: partner.type } : [];
  });
  const areAlike = (a: Types, b: Types): boolean => sameType(a.before, b.before) && sameType(a.after, b.after);
  return pairs.filter((pair, index) => index === pairs.findIndex((other) => areAlike(pair, other)));
}

/** A parameter is sent as text, so a `string` takes whatever single value was sent before. */
function isStillAcceptedAsString({ before, after }: Types): boolean {
  const has = (type: TypeNode, ...kinds: TypeNode['kind'][]): boolean =>
    alternativesOf([type]).some(({ kind }) => kinds.includes(kind));
  return has(after, 'string') && !has(before, 'array', 'tuple', 'object');
}

function startsOfRequest({ before: operation, after, parameters }: OperationPair): Start[] {
  const ofParameters = parameters.flatMap((each): Start | [] =>
    each.before && each.after
      ? { operation, parameter: each.before, before: each.before.type, after: each.after.type }
      : [],
  );
  const ofBody = typesOfContents(operation.body?.content ?? [], after.body?.content);
  return [
    ...ofParameters.filter((start) => !isStillAcceptedAsString(start)),
    ...ofBody.map((types) => ({ operation, ...types })),
  ];
}

const startsOfResponse = ({ before: operation, after }: OperationPair): Start[] =>
  successesOf(operation)
    .flatMap((success) => typesOfContents(success.content, partnerOfSuccess(success, after)?.content))
    .map((types) => ({ operation, ...types }));

/** Two types that are written alike, such as two `number`s, need no comparing. The `ref`s of two documents are never alike. */
export const startsOf = (pairs: readonly OperationPair[], side: Side): Start[] =>
  pairs
    .flatMap(side === 'request' ? startsOfRequest : startsOfResponse)
    .filter(({ before, after }) => !(isLeaf(before) && sameType(before, after)));
