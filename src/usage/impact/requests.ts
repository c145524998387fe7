// Whether what a call sends still fits after a change of its request.
import type { ApiChange, TypeDifference } from '../../changes/change.js';
import { deprecatedRule } from '../../changes/rules/deprecated.js';
import { requestMediaTypeRemovedRule } from '../../changes/rules/request-media-type-removed.js';
import { requestRemovedRule } from '../../changes/rules/request-removed.js';
import { requestRequiredRule } from '../../changes/rules/request-required.js';
import type { ModelSource } from '../../compare/model-view.js';
import { anyOf, type TypeView } from '../../compare/view.js';
import type { Parameter } from '../../model/api.js';
import { admits, JSON_MEDIA, MULTIPART } from '../../model/media.js';
import type { TracedCall } from '../flow/traced.js';
import { queryOf } from '../rules/facts/sent-keys.js';
import { fieldsOf, pathFieldsOf, standsFor, wrongValuesOf } from '../rules/facts/sent-text.js';
import { mayBeAnything, type SentView } from '../types/sent-view.js';
import { originsOf, type Origins } from '../values/keys.js';
import { BROKEN, changedObjectsOf, type Break, type ImpactJob } from './job.js';

const UNSEEN: Break = { doubt: 'the keys that are sent cannot be seen' };
const UNTYPED: Break = { doubt: 'the value that is sent cannot be seen' };

/** What a call sends in the place of the change. */
interface Sent {
  /** One for each value that is sent there. */
  values: { type: SentView; isOptional?: boolean }[];
  /** Whether some object that is sent there lacks the key. */
  isLacking: boolean;
  /** Whether the source shows all that is sent there. */
  isComplete: boolean;
}

const NOT_SEEN: Sent = { values: [], isLacking: false, isComplete: false };

function sentAsText(origins: Origins, name: string, { sent }: ImpactJob): Sent {
  const { fields, isComplete } = fieldsOf(origins, sent);
  const values = fields.filter(({ property }) => standsFor(sent.folded(property), sent.folded(name)));
  return { values, isLacking: values.length === 0, isComplete: isComplete || values.length > 0 };
}

function sentInPath({ request, operations }: TracedCall, parameter: Parameter, job: ImpactJob): Sent {
  const values = request.urls
    .flatMap((url) => pathFieldsOf(url, operations[0]!, job.sent))
    .filter(({ property }) => property === parameter.name);
  return { values, isLacking: false, isComplete: values.length > 0 };
}

function sentInBody(call: TracedCall, change: ApiChange, job: ImpactJob): Sent {
  const { content, body, bodyMayChange } = call.request.payload();
  const name = change.property;
  if (content?.form && name) return sentAsText(originsOf(content.form), name, job);
  if (!content || bodyMayChange) return { values: [], isLacking: false, isComplete: !bodyMayChange && body.isComplete };
  const view = job.sent.views.of(content.values);
  if (!name) return { values: [{ type: view }], isLacking: false, isComplete: true };
  const holders = changedObjectsOf(change);
  const oldTypes = call.operations.flatMap((each) => each.body?.content.map(({ type }) => type) ?? []);
  const { links, differences } = job.sent.comparer.compare(view, job.sent.models.of(oldTypes));
  const objects = links.filter(({ pair }) => holders.has(pair.taken.source.object)).flatMap(({ pair }) => pair.given);
  const found = objects.map((each) =>
    [...each.properties().values()].find((one) => job.sent.folded(one.name) === job.sent.folded(name)),
  );
  const hasUntypedPart = differences.some(({ kind, given }) => kind === 'narrower' && (!given || mayBeAnything(given)));
  return {
    values: found.filter((each) => each !== undefined),
    isLacking: objects.some((each, index) => !found[index] && !each.isOpen),
    isComplete:
      objects.length > 0
        ? objects.every((each, index) => found[index] !== undefined || !each.isOpen)
        : !hasUntypedPart && !mayBeAnything(view),
  };
}

function sentFor(call: TracedCall, change: ApiChange, job: ImpactJob): Sent {
  const { parameter, property } = change;
  if (!parameter)
    return call.operations.some((each) => change.inParameterOf?.has(each)) ? NOT_SEEN : sentInBody(call, change, job);
  if (parameter.in === 'path') return sentInPath(call, parameter, job);
  if (parameter.in !== 'query') return NOT_SEEN;
  const payload = call.request.payload();
  const sent = sentAsText(originsOf(queryOf(call.request, payload)), property!, job);
  return { ...sent, isComplete: sent.isComplete && (!payload.queryMayChange || sent.values.length > 0) };
}

function fitsNewType(type: SentView, { after, path }: TypeDifference, change: ApiChange, { sent }: ImpactJob): boolean {
  const itemsOf = (view: SentView): SentView => anyOf(view.members().flatMap(({ list }) => list?.item() ?? []));
  const wanted: TypeView<ModelSource> = after!;
  const hasNoEnum = wanted.members().every(({ value }) => value === undefined);
  if (change.parameter && hasNoEnum) return wrongValuesOf({ property: '', type }, wanted, sent).length === 0;
  const given = path.at(-1) === 'item' && !change.parameter ? itemsOf(type) : type;
  const { differences } = sent.comparer.compare(given, wanted);
  // A nested difference is a change of its own. The comparer takes `undefined` for `null`, but that is never sent.
  return differences.every((each) => each.path.length > 0 || (each.kind === 'null' && !given.text().includes('null')));
}

function ofValue(sent: Sent, change: ApiChange, job: ImpactJob): Break | undefined {
  const difference = change.differences![0]!;
  const misfits = sent.values.filter(({ type }) => !fitsNewType(type, difference, change, job));
  const isListed = ({ type }: Sent['values'][number]): boolean =>
    type.members().some(({ value }) => difference.values?.includes(value!));
  if (misfits.some(isListed)) return BROKEN;
  // A value of an enum that occurs nowhere in the source is assumed not to be sent.
  if (difference.values?.every((value) => !job.codebase.mentions(String(value)))) return undefined;
  if (misfits.length > 0) return misfits.every(({ type }) => mayBeAnything(type)) ? UNTYPED : BROKEN;
  return sent.isComplete || !job.codebase.mentions(change.property ?? '') ? undefined : UNSEEN;
}

function ofMediaType(
  call: TracedCall,
  { lost, operations: [operation] }: ApiChange,
  job: ImpactJob,
): Break | undefined {
  const { content, body } = call.request.payload();
  if (!content) return body.isComplete ? undefined : UNSEEN;
  const sent = (content.isJsonText ? JSON_MEDIA : content.mediaType) ?? (content.form ? MULTIPART : JSON_MEDIA);
  const isStillTaken = job.successors.get(operation!)!.body?.content.some(({ mediaType }) => admits(mediaType, sent));
  return admits(lost!, sent) && !isStillTaken ? BROKEN : undefined;
}

function ofRemoved({ values, isComplete }: Sent, name: string, job: ImpactJob): Break | undefined {
  if (values.length > 0) return BROKEN;
  return isComplete || !job.codebase.mentions(name) ? undefined : UNSEEN;
}

function ofRequired(call: TracedCall, change: ApiChange, job: ImpactJob): Break | undefined {
  const { property, parameter } = change;
  if (property === undefined) return call.request.payload().content ? undefined : BROKEN;
  // A header is most often set in one place for all calls.
  if (parameter && parameter.in !== 'query') return job.isSetSomewhere(property) ? undefined : BROKEN;
  const { isComplete, isLacking, values } = sentFor(call, change, job);
  if (!isComplete) return UNSEEN;
  return isLacking || values.some(({ isOptional }) => isOptional) ? BROKEN : undefined;
}

export function breakOfRequest(call: TracedCall, change: ApiChange, job: ImpactJob): Break | undefined {
  switch (change.rule) {
    case requestMediaTypeRemovedRule:
      return ofMediaType(call, change, job);
    case requestRequiredRule:
      return ofRequired(call, change, job);
    case requestRemovedRule:
      return ofRemoved(sentFor(call, change, job), change.property!, job);
    case deprecatedRule:
      return sentFor(call, change, job).values.length > 0 ? BROKEN : undefined;
    default:
      return change.differences ? ofValue(sentFor(call, change, job), change, job) : BROKEN;
  }
}
