// A query, a path and a form, in which every value goes as text.
import type { ModelSource } from '../../../compare/model-view.js';
import { membersOrItemsOf, type Kind, type Member, type TypeView } from '../../../compare/view.js';
import type { Operation, Parameter } from '../../../model/api.js';
import { OPEN, withoutQuery } from '../../../routes/patterns.js';
import { segmentsOf } from '../../../routes/template.js';
import { pathValuesOf } from '../../match/urls.js';
import { lastName } from '../../source/scopes.js';
import { ANY_VALUE, viewOfScalar, type SentSource, type SentView } from '../../types/sent-view.js';
import type { Origins } from '../../values/keys.js';
import { isWhollySeen } from '../../values/markers.js';
import type { TextValue } from '../../values/value.js';
import type { Taken } from './sent-keys.js';
import {
  declarationOfSent,
  isIgnorable,
  wrongValueOf,
  type SentDifferences,
  type SentJob,
  type SentKey,
  type WrongValue,
} from './sent.js';

/** One key that is sent as text. */
export interface Field extends SentKey {
  type: SentView;
  /** An app may send a whole object that it has fetched. */
  isSentBack?: boolean;
}

/** What a server that wants one of `taken` makes of the text of a value. So `'7'` is a number, and `7` a string. */
function readAsText(
  member: Member<SentSource>,
  taken: readonly Member<unknown>[],
  { folded }: SentJob,
): Member<SentSource>[] {
  const takes = (kind: Kind): boolean => taken.some((each) => each.kind === kind);
  const { kind, value } = member;
  if (kind === 'null' || value === '') return [];
  if (value === undefined)
    return [(kind === 'number' || kind === 'boolean') && !takes('string') ? member : { kind: 'any' }];
  const read = (text: string): Member<SentSource> => {
    const listed = taken.find((each) => each.value !== undefined && folded(String(each.value)) === folded(text));
    if (listed) return { kind: listed.kind, value: listed.value };
    if (takes('number') && Number.isFinite(Number(text))) return { kind: 'number', value: Number(text) };
    return takes('boolean') && /^(true|false|0|1)$/i.test(text) ? { kind: 'boolean' } : { kind: 'string', value: text };
  };
  // A list may be written with commas.
  return String(value).split(',').map(read);
}

export function wrongValuesOf({ type, ...key }: Field, wanted: TypeView<ModelSource>, job: SentJob): WrongValue[] {
  // A list is sent as its items, each under the same key.
  const scalars = membersOrItemsOf(wanted);
  if (scalars.some(({ object, list }) => object ?? list)) return [];
  const given = { ...type, members: () => membersOrItemsOf(type).flatMap((each) => readAsText(each, scalars, job)) };
  return job.comparer
    .compare(given, { ...wanted, members: () => scalars })
    .differences.flatMap((each) => wrongValueOf(each) ?? [])
    .map(({ given, taken }) => ({ property: key.property, at: key.at, place: key.place, given, taken }));
}

export function fieldsOf(
  { objects, pairs, isComplete, isSerializedByApp }: Origins,
  job: SentJob,
): { fields: Field[]; isComplete: boolean } {
  const { views } = job;
  const members = objects.flatMap((values) => views.of(values).members()).filter(({ kind }) => kind !== 'null');
  const ofObjects = members
    .flatMap(({ object }) => [...(object?.properties().values() ?? [])])
    .filter(({ type }) => !isIgnorable(type) && !(isSerializedByApp && type.members().some(({ object }) => object)))
    .map(({ name, type, source, isOptional }): Field => {
      const at = declarationOfSent(source);
      const isReplaced = pairs.some((pair) => pair.name === name && pair.call && lastName(pair.call) === 'set');
      return {
        property: name,
        type: isSerializedByApp || isReplaced ? ANY_VALUE : type,
        at,
        isOptional,
        isSentBack: at && job.isOfResponse(at),
      };
    });
  const ofPairs = pairs.map(({ name, text, call }): Field => {
    const value = call?.arguments[1];
    const type = text !== undefined ? viewOfScalar(text) : value ? views.typeAt(value) : ANY_VALUE;
    return { property: name, type, place: call?.arguments[0] };
  });
  return {
    fields: [...ofObjects, ...ofPairs],
    isComplete: isComplete && members.every(({ object }) => object?.isOpen === false),
  };
}

/**
 * Whether a key that is sent stands for one that is declared. `ids[]` and `filter[name]` are ways to send `ids` and
 * `filter`, and an object under `page` may give `page[size]`. But `page[size]` and `page[number]` are two parameters.
 */
export function standsFor(sent: string, declared: string): boolean {
  const [some, other] = [sent, declared].map((name) => name.split(/[[\].]+/).filter((part) => !/^\d*$/.test(part)));
  return some!.every((part, index) => index >= other!.length || part === other![index]);
}

/**
 * Compares the keys and values of a query or a form with those that are taken. With `isRestFromWrapper`, the keys that
 * cannot be seen are those that the app adds to every request, so each has its name somewhere in the source.
 */
export function compareFields(
  origins: Origins,
  taken: Taken,
  job: SentJob,
  isRestFromWrapper = false,
): SentDifferences {
  const { fields, isComplete } = fieldsOf(origins, job);
  const fits = ({ property }: Field, name: string): boolean => standsFor(job.folded(property), job.folded(name));
  const unsent = taken.names.filter((name) => !fields.some((field) => fits(field, name)));
  const unknown = fields.filter(
    (field) => !taken.isOpen && !field.isSentBack && !taken.names.some((name) => fits(field, name)),
  );
  return {
    unknown: unknown.map(({ property, at, place, isOptional }) => ({ property, at, place, isOptional, unsent })),
    missing: taken.required.filter(
      (name) => unsent.includes(name) && (isComplete || (isRestFromWrapper && !job.isMentioned(name))),
    ),
    wrong: fields.flatMap((field) => {
      const type = taken.types.get(field.property);
      return type ? wrongValuesOf(field, job.models.of([type]), job) : [];
    }),
    isCompared: isComplete || fields.length > 0,
  };
}

/** The values that a URL has for the parameters of an operation's path. */
export function pathFieldsOf(url: TextValue, operation: Operation, job: SentJob): (Field & { parameter: Parameter })[] {
  const { text, unseen = [], mayNotOccur } = url;
  const segments = segmentsOf(withoutQuery(text));
  const countOpen = (some: readonly string[]): number => some.join().split(OPEN).length - 1;
  const typeOf = (position: number): SentView => {
    const segment = segments[position]!;
    if (isWhollySeen(segment) && !segment.startsWith(':')) return mayNotOccur ? ANY_VALUE : viewOfScalar(segment);
    const node =
      segment === OPEN && unseen.length === countOpen(segments) && unseen[countOpen(segments.slice(0, position))];
    return node ? job.views.typeAt(node) : ANY_VALUE;
  };
  if (operation.parameters.some((each) => each.in === 'path' && (each.serialization ?? each.segments))) return [];
  return pathValuesOf(text, operation).map(({ parameter, position }) => ({
    parameter,
    property: parameter.name,
    type: typeOf(position),
  }));
}

export const wrongPathValues = (url: TextValue, operation: Operation, job: SentJob): WrongValue[] =>
  pathFieldsOf(url, operation, job).flatMap((field) =>
    wrongValuesOf(field, job.models.of([field.parameter.type]), job),
  );
