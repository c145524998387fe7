// These are the conditions that must hold before a type is replaced or added.
import { pathText } from '../../compare/view.js';
import type { Operation } from '../../model/api.js';
import { partAt } from '../flow/declared.js';
import { isOfSuccess, type Flow, type WrittenType } from '../flow/flow.js';
import type { TracedCall } from '../flow/traced.js';
import { hasTypeParameter, itemTypeOf, nameOfType } from '../flow/types.js';
import { because, type Reason } from '../reasons.js';
import { shortText } from '../source/script.js';
import { isGenerated } from '../types/generated.js';
import { isContradiction, type Mismatch } from '../types/mismatches.js';
import type { Evaluation } from '../values/value.js';
import type { FixJob } from './proposal.js';

import ts = require('typescript');

/** These say more than the shape of a body: that it is a file, or only a part of something. */
const TYPES_THAT_SAY_MORE = /^(Blob|File|ArrayBuffer|ReadableStream|Partial|Required|Pick|Omit|Readonly)$/;
/** These say that the body is not to be used as it is. */
const DELIBERATE_KEYWORDS = new Set([
  ts.SyntaxKind.UnknownKeyword,
  ts.SyntaxKind.NeverKeyword,
  ts.SyntaxKind.VoidKeyword,
  ts.SyntaxKind.UndefinedKeyword,
]);

/** Why the trace of a call proves nothing about the values that its caller gets. */
export function obstacleToEdit({ obstacle, trace, body, operations, site }: TracedCall): Reason | undefined {
  if (obstacle) return obstacle;
  if (operations.length > 1 && site.urls.some(({ mayNotOccur }) => mayNotOccur))
    return because('other-url', 'it is not known which of its operations it reaches');
  if (trace.convertsValues || trace.writes.length > 0)
    return because('changed-response', 'the code changes the body after it has arrived');
  const missingRead = trace.reads.find(
    ({ flow, isShared }) => !isShared && isOfSuccess(flow) && partAt(body, flow.path).lacking,
  );
  return (
    missingRead && because('disagrees', `the code reads ${pathText(missingRead.flow.path)}, which the response lacks`)
  );
}

/** Why a value may be something other than the body of a success. */
export function doubtAbout(flow: Flow): Reason | undefined {
  if (!isOfSuccess(flow)) return because('maybe-failure', "the body may be a failure's");
  return flow.isMixed || flow.sharesType
    ? because('other-values', 'other values than the body come the same way')
    : undefined;
}

/** Under `emitDecoratorMetadata`, the types of a decorated member are part of the JavaScript. */
function isInDecoratedSignature(type: ts.Node): boolean {
  const holder = ts.findAncestor(type, (node) => !ts.isTypeNode(node))!;
  const member = ts.isParameter(holder) ? holder.parent : holder;
  const parts = ts.isClassElement(member) ? [member, ...(ts.isFunctionLike(member) ? member.parameters : [])] : [];
  return parts.some((each) => ts.canHaveDecorators(each) && ts.getDecorators(each)?.length);
}

function saysMoreThanShape({ node, flow }: WrittenType): boolean {
  const joinsTypes =
    ts.isIntersectionTypeNode(node) || (ts.isUnionTypeNode(node) && !node.types.every(ts.isLiteralTypeNode));
  // In `(book as any).extra`, where `book` has a type already, the `any` is there to get round that type.
  const isEscapeHatch = node.kind === ts.SyntaxKind.AnyKeyword && flow.typedAt !== undefined;
  const item = itemTypeOf(node) ?? node;
  const hasSpecialName = ts.isTypeReferenceNode(item) && TYPES_THAT_SAY_MORE.test(nameOfType(item));
  const isSpecialType = hasSpecialName || DELIBERATE_KEYWORDS.has(node.kind) || hasTypeParameter(node);
  return joinsTypes || isEscapeHatch || isSpecialType;
}

/** Matches `text/plain`, `text/csv` and any XML, but not `text/json`. */
const TEXT_MEDIA_TYPE = /^text\/(?!json)|xml/;

const mayGiveText = ({ responses }: Operation): boolean =>
  responses.some(({ content }) => content.some(({ mediaType }) => TEXT_MEDIA_TYPE.test(mediaType)));

/** Why a written type must stay, though it stands for a part of the body. */
export function reasonToKeep(written: WrittenType, call: TracedCall, evaluation: Evaluation): Reason | undefined {
  const { node } = written;
  const shown = shortText(node);
  if (isGenerated(node, evaluation)) return because('already-typed', 'it has a generated type already');
  if (saysMoreThanShape(written))
    return because('deliberate-type', `${shown} says something else than the shape of the body`);
  if (ts.isTypeReferenceNode(node) && evaluation.named(node.typeName)[0]?.kind === 'enum')
    return because('enum', `${shown} is an enum, whose members the code may use`);
  if (isInDecoratedSignature(node))
    return because('decorated', 'its type is that of a decorated member, which can reach the JavaScript');
  const mayAskForText = node.kind === ts.SyntaxKind.StringKeyword && call.operations.some(mayGiveText);
  return mayAskForText ? because('not-json', 'it may ask for text') : undefined;
}

/** Why the generated type would say less than the written one, where a document merely has no `required` lists. */
export function lossOfRequired(mismatches: readonly Mismatch[]): Reason | undefined {
  const loss = mismatches.find(({ lacksRequiredList }) => lacksRequiredList);
  return (
    loss &&
    because(
      'makes-optional',
      'the document has no "required" list for it, so its properties would become optional. If they are always there, set requiredByDefault',
    )
  );
}

/**
 * Why the types of a call must not be replaced. Without `--verify` a type that disagrees with the document is replaced,
 * so that the compiler shows the code that relied on it.
 */
export function lossOfReplacing(written: readonly WrittenType[], { types, verifies }: FixJob): Reason | undefined {
  const mismatches = written.flatMap((each) => types.mismatchesOf(each));
  const contradiction = verifies && mismatches.find((each) => isContradiction(each) && !each.mayBeElsewhere);
  return contradiction ? because('disagrees', `${contradiction.problem} the response`) : lossOfRequired(mismatches);
}

/** Under `--verify`, a type that says more than the document stays, as `'a' | 'b'` does for a `string`. */
export function narrownessOf(written: WrittenType, { types, verifies }: FixJob): Reason | undefined {
  const isNarrower = verifies && types.mismatchesOf(written).some(({ kind }) => kind === 'narrower');
  return isNarrower
    ? because('deliberate-type', `${shortText(written.node)} says more than the document does`)
    : undefined;
}
