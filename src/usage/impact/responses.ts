// Whether what the code does with a response still fits after a change of it.
import type { ApiChange, TypeDifference } from '../../changes/change.js';
import { deprecatedRule } from '../../changes/rules/deprecated.js';
import { responseMediaTypeRemovedRule } from '../../changes/rules/response-media-type-removed.js';
import { responseRemovedRule } from '../../changes/rules/response-removed.js';
import { responseStatusRemovedRule } from '../../changes/rules/response-status-removed.js';
import { firstResult } from '../../common/collections.js';
import type { Comparison } from '../../compare/comparer.js';
import type { ModelSource } from '../../compare/model-view.js';
import { anyOf, membersOrItemsOf, type ObjectView, type PropertyView, type TypeView } from '../../compare/view.js';
import { mayBeJsonMedia } from '../../model/media.js';
import { successesOf } from '../../model/operations.js';
import type { ObjectType } from '../../model/types.js';
import type { Request } from '../calls/request.js';
import type { WrittenType } from '../flow/flow.js';
import type { TracedCall } from '../flow/traced.js';
import type { Place } from '../result.js';
import { isFunctionNode, lastName } from '../source/scopes.js';
import { chainedTo, scriptOf, type Script } from '../source/script.js';
import type { CheckerSource } from '../types/checker-view.js';
import { mayBeAnything } from '../types/sent-view.js';
import { keepsValue } from '../values/holds.js';
import { BROKEN, changedObjectsOf, type Break, type ImpactJob } from './job.js';

import ts = require('typescript');

const NOT_FOLLOWED = 'its result cannot be followed to the code that reads it';

/** Whether the code drops the result, as in `await send();` and `send().then(() => reload());`. */
function isResultDropped({ request, trace }: TracedCall, { types }: ImpactJob): boolean {
  const isVoid = (written: WrittenType): boolean =>
    !!types.compared
      .get(written)
      ?.view?.members()
      .every(({ kind }) => kind === 'null');
  if (trace.types.length > 0)
    return trace.types.every((each) => isVoid(each) || each.node.kind === ts.SyntaxKind.UnknownKeyword);
  const handler = chainedTo(request.call).find(({ expression }) => /^(then|subscribe)$/.test(lastName(expression)));
  const callback = handler?.arguments?.[0];
  const ignoresResult = !!handler && (!callback || (isFunctionNode(callback) && callback.parameters.length === 0));
  const outer = ts.findAncestor(request.call.parent, (node) => !keepsValue(node) && !ts.isVoidExpression(node));
  return trace.reads.length === 0 && (ignoresResult || (!!outer && ts.isExpressionStatement(outer)));
}

/** Whether the type that the app has written accepts all that the new version may give. */
function acceptsNewType({ after }: TypeDifference, type: TypeView<CheckerSource>, { comparer }: ImpactJob): boolean {
  return comparer.compare(after!, type).differences.every(({ path, kind }) => path.length > 0 || kind === 'null');
}

function fitsProperty(own: PropertyView<CheckerSource>, change: ApiChange, job: ImpactJob): boolean {
  const difference = change.differences![0]!;
  const mayBeAbsent = own.isOptional || own.type.members().some(({ kind }) => kind === 'null' || kind === 'any');
  if (change.rule === responseRemovedRule || change.rule === deprecatedRule) return false;
  // Code that tests for `null` may still fail on `undefined`.
  if (difference.kind === 'optional') return own.isOptional || own.type.text().includes('undefined');
  if (difference.kind === 'null' && difference.path.length === 1) return mayBeAbsent;
  const isOfItems = difference.path.at(-1) === 'item';
  const type = isOfItems ? anyOf(own.type.members().flatMap((each) => each.list?.item() ?? own.type)) : own.type;
  // An `any` takes every value, and the code that reads it may not.
  if (mayBeAnything(type)) return false;
  return difference.kind === 'null'
    ? type.members().some(({ kind }) => kind === 'null')
    : acceptsNewType(difference, type, job);
}

const unlessEmpty = (reads: readonly Place[], doubt?: string): Break | undefined =>
  reads.length > 0 ? { reads, ...(doubt && { doubt }) } : undefined;

/** A read of a deprecated property compiles, and is listed all the same. */
const unlessCompiling = (reads: readonly Place[], change: ApiChange, { regenerated }: ImpactJob): readonly Place[] =>
  regenerated && change.rule.isBreaking ? regenerated.dropValid(reads, change.property!) : reads;

function byName(change: ApiChange, job: ImpactJob): Break | undefined {
  return unlessEmpty(unlessCompiling(job.readers.untyped(change.property!), change, job), NOT_FOLLOWED);
}

function ofOwnProperty(own: PropertyView<CheckerSource>, change: ApiChange, job: ImpactJob): Break | undefined {
  const declaration = own.source?.declarations?.[0];
  const isGenerated = !!declaration && job.codebase.isGenerated(declaration);
  if (fitsProperty(own, change, job))
    return isGenerated ? unlessEmpty(job.regenerated?.failing(own.name) ?? []) : undefined;
  if (!declaration || isGenerated) return byName(change, job);
  const { sure, byName: likely } = job.readers.of(declaration);
  if (sure.length > 0) return { reads: sure };
  if (likely.length > 0)
    return { reads: likely, doubt: 'a property of that name is read where no type shows whose it is' };
  const isSentBack = job.isSent(declaration);
  return isSentBack || job.readers.mayReachIndirectly(declaration)
    ? { doubt: 'the object is sent back, or its properties are reached by a key' }
    : undefined;
}

/** The objects that a value is, or is a list of. */
const objectsIn = <Source>(type: TypeView<Source>): ObjectView<Source>[] =>
  membersOrItemsOf(type).flatMap(({ object }) => object ?? []);

/**
 * The app may say `{ result: Book[] }` where the document says `Book[]`, and then no objects are paired. If the body's
 * own object has changed, any object at the top of the app's type, or directly inside that, may stand for it.
 */
function objectsOfOtherShape(
  { differences }: Comparison<ModelSource, CheckerSource>,
  changed: ReadonlySet<ObjectType>,
): ObjectView<CheckerSource>[] {
  const misfit = differences.find(({ kind, path }) => kind === 'other-kind' && path.length === 0);
  if (!misfit || !objectsIn(misfit.given!).some(({ source }) => changed.has(source.object))) return [];
  const outer = objectsIn(misfit.taken!);
  return [...outer, ...outer.flatMap((each) => [...each.properties().values()].flatMap(({ type }) => objectsIn(type)))];
}

function ofProperty(call: TracedCall, change: ApiChange, job: ImpactJob): Break | undefined {
  const name = change.property!;
  const holders = changedObjectsOf(change);
  const written = job.types.of(call);
  const compared = written.flatMap((each) => job.types.compared.get(each)?.comparison ?? []);
  const objects = compared
    .flatMap(({ links }) => links)
    .filter(({ pair }) => pair.given.some(({ source }) => holders.has(source.object)))
    .map(({ pair }) => pair.taken);
  const own = [...objects, ...compared.flatMap((each) => objectsOfOtherShape(each, holders))].flatMap(
    (each) => each.properties().get(name) ?? [],
  );
  if (own.length > 0) return firstResult(own, (each) => ofOwnProperty(each, change, job));
  // A wrapper may take the body apart before it gets a type, as with the `data` of an envelope.
  const taken = call.trace.reads.filter(({ flow }) => flow.path.at(-1) === `.${name}` && flow.typedAt === undefined);
  const places = taken.map(({ node }) => job.codebase.placeOf(ts.isPropertyAccessExpression(node) ? node.name : node));
  return (
    unlessEmpty(unlessCompiling(places, change, job)) ??
    (isFullyTyped(call, objects, job) ? undefined : byName(change, job))
  );
}

/** Whether the app's own types cover the place of a change. `objects` are those of them that stand for the changed object. */
function isFullyTyped(
  call: TracedCall,
  objects: readonly ObjectView<CheckerSource>[],
  { types, codebase }: ImpactJob,
): boolean {
  // Generated types may be those of either version.
  const isOpenOrGenerated = ({ isOpen, source }: ObjectView<CheckerSource>): boolean =>
    isOpen || !!source?.declarations?.some((each) => codebase.isGenerated(each));
  if (objects.length > 0) return !objects.some(isOpenOrGenerated);
  const compared = types.of(call).map((each) => types.compared.get(each));
  if (compared.length === 0 || compared.some((each) => holdsAny(each?.view))) return false;
  const others = compared.flatMap((each) => each!.comparison!.links).map(({ pair }) => pair.taken);
  return !others.some(
    (each) => isOpenOrGenerated(each) || [...each.properties().values()].some(({ type }) => holdsAny(type)),
  );
}

const holdsAny = (type: TypeView<CheckerSource> | undefined): boolean =>
  !type || type.members().some(({ kind, list }) => kind === 'any' || (!!list && mayBeAnything(list.item())));

/** A change at the top of the body, such as a list that has become a page. */
function ofWholeBody(call: TracedCall, { differences }: ApiChange, job: ImpactJob): Break | undefined {
  const difference = differences![0]!;
  const views = job.types
    .of(call)
    .flatMap((each) => (each.flow.path.length === 0 && job.types.compared.get(each)?.view) || []);
  if (views.length === 0) return { doubt: NOT_FOLLOWED };
  const partOf = (view: TypeView<CheckerSource>): TypeView<CheckerSource> =>
    difference.path.length > 0 ? anyOf(view.members().flatMap((each) => each.list?.item() ?? view)) : view;
  const fits = (view: TypeView<CheckerSource>): boolean =>
    difference.kind === 'null'
      ? view.members().some(({ kind }) => kind === 'null')
      : acceptsNewType(difference, view, job);
  return views.map(partOf).every(fits) ? undefined : BROKEN;
}

/** The files that a request goes through, from the call to the client. */
const scriptsOf = ({ call, sources }: Request): Script[] => [
  scriptOf(call),
  ...sources.flatMap(({ request }) => scriptsOf(request)),
];

/** Code that reads the text may still want JSON, which a type for the result or a read of a property then shows. */
const takesJson = ({ trace }: TracedCall): boolean =>
  trace.lost?.code !== 'not-json' && (!trace.readsRawBody || trace.types.length > 0 || trace.reads.length > 0);

/** For 200 this matches `=== 200`, `case 200`, `const OK = 200`, `200 ===` and `[200, 204]`. */
const testOfStatus = (status: number): RegExp =>
  new RegExp(`(=|case)\\s*${status}\\b|\\b${status}\\s*[!=]=|\\[[\\d\\s,]*\\b${status}\\b[\\d\\s,]*\\]`);

export function breakOfResponse(call: TracedCall, change: ApiChange, job: ImpactJob): Break | undefined {
  const { rule, lost, operations } = change;
  if (rule === responseStatusRemovedRule) {
    const comparesWithIt = testOfStatus(Number(lost));
    return scriptsOf(call.request).some(({ text }) => comparesWithIt.test(text)) ? BROKEN : undefined;
  }
  if (isResultDropped(call, job)) return undefined;
  if (rule === responseMediaTypeRemovedRule) {
    const offered = successesOf(job.successors.get(operations[0]!)!).flatMap(({ content }) => content);
    const getsJson = takesJson(call) && offered.some(({ mediaType }) => mayBeJsonMedia(mediaType));
    return getsJson ? undefined : BROKEN;
  }
  if (!change.differences) return BROKEN;
  return change.property === undefined ? ofWholeBody(call, change, job) : ofProperty(call, change, job);
}
