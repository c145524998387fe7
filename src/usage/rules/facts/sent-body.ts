// The body of a call against the one that its operation takes.
import { alternativesOf, objectsAmong, propertyOf } from '../../../compare/alternatives.js';
import type { Difference } from '../../../compare/difference.js';
import type { ModelSource } from '../../../compare/model-view.js';
import { pathText, type ObjectView, type TypeView } from '../../../compare/view.js';
import type { Content, Operation } from '../../../model/api.js';
import { isFormMedia, mayBeJsonMedia } from '../../../model/media.js';
import type { SentContent } from '../../libraries/library.js';
import { mayBeAnything, type SentSource, type SentView } from '../../types/sent-view.js';
import { keysByType, originsOf } from '../../values/keys.js';
import { isRequiredOfClient, keysTakenBy } from './sent-keys.js';
import { compareFields } from './sent-text.js';
import {
  declarationOfSent,
  isIgnorable,
  NOT_COMPARED,
  wrongValueOf,
  type SentDifferences,
  type SentJob,
  type SentKey,
} from './sent.js';

type BodyDifference = Difference<SentSource, ModelSource>;

/** The content that a body is meant for, even if it goes under the wrong media type. */
function contentFor({ form, mediaType, isJsonText }: SentContent, offered: readonly Content[]): Content | undefined {
  const asForm = offered.find((each) => isFormMedia(each.mediaType));
  const asJson = offered.find((each) => mayBeJsonMedia(each.mediaType));
  if (isJsonText) return asJson;
  return form || (mediaType && isFormMedia(mediaType)) ? asForm : (asJson ?? asForm);
}

/** The media type that a body surely goes under. A value that is not seen to be an object may be a file or a form. */
export function mediaTypeOf(
  { values, mediaType, form, isJsonText }: SentContent,
  { views }: SentJob,
): string | undefined {
  const isData = (): boolean =>
    views
      .of(values)
      .members()
      .every(({ kind }) => ['object', 'array', 'null'].includes(kind));
  return mediaType && (form || isJsonText || isData()) ? mediaType : undefined;
}

const namesOf = (object: ObjectView<unknown>): string[] => [...object.properties().keys()];

/** The request's form of a schema lacks its read-only properties, which a server ignores when they are sent back. */
const isReadOnly = (name: string, { source }: ObjectView<ModelSource>): boolean =>
  !!source.object.leftOut?.includes(name) ||
  objectsAmong(alternativesOf(source.schema?.derived ? [source.schema.derived.from.type] : [])).some((each) =>
    propertyOf(each, name),
  );

function isUnknownKey({ property }: BodyDifference, job: SentJob): boolean {
  const { name, given, objects } = property!;
  const takenNames = namesOf(objects.taken).map(job.folded);
  if (isIgnorable(given!.type) || takenNames.includes(job.folded(name)) || isReadOnly(name, objects.taken))
    return false;
  // A helper that builds the bodies of several operations may give this key only to another.
  if (!objects.given.every((each) => each.properties().has(name))) return false;
  const declaration = declarationOfSent(given!.source);
  if (!declaration || !job.isOfResponse(declaration)) return true;
  // An app often fetches an object, changes it and sends it whole, and a server ignores what it has no use for.
  const forbidsOthers = objects.taken.source.object.index?.kind === 'never';
  return forbidsOthers || !objects.given.flatMap(namesOf).some((each) => takenNames.includes(job.folded(each)));
}

function isMissingKey({ property }: BodyDifference, job: SentJob): boolean {
  const { name, objects } = property!;
  // Of a union without a tag, any member may be the one that is meant.
  const candidates = [objects.taken, ...objects.otherTaken];
  const isRequired = candidates.every((each) => isRequiredOfClient(each.properties().get(name)?.source.property));
  return isRequired && !objects.given.flatMap(namesOf).some((each) => job.folded(each) === job.folded(name));
}

function compareJson(given: SentView, taken: TypeView<ModelSource>, job: SentJob): SentDifferences {
  const { differences } = job.comparer.compare(given, taken);
  const keyOf = ({ path, property }: BodyDifference): SentKey => ({
    property: pathText(path),
    at: declarationOfSent(property?.given?.source),
  });
  const unsentBeside = ({ property }: BodyDifference): string[] =>
    namesOf(property!.objects.taken).filter((name) => !property!.objects.given.flatMap(namesOf).includes(name));
  const isIgnored = ({ property }: BodyDifference): boolean =>
    !!property && (!!property.taken?.source.property?.readOnly || property.objects.otherTaken.length > 0);
  return {
    unknown: differences
      .filter((each) => each.kind === 'not-taken' && isUnknownKey(each, job))
      .map((each) => ({ ...keyOf(each), unsent: unsentBeside(each), isOptional: each.property!.given!.isOptional })),
    missing: differences
      .filter((each) => each.kind === 'not-given' && isMissingKey(each, job))
      .map(({ path }) => pathText(path)),
    wrong: differences.flatMap((each) => {
      const sides = isIgnored(each) ? undefined : wrongValueOf(each);
      return sides ? { ...keyOf(each), ...sides } : [];
    }),
    isCompared: !mayBeAnything(given) && !mayBeAnything(taken),
  };
}

const isEmptyObject = (view: SentView): boolean =>
  view.members().every(({ kind, object }) => kind === 'null' || object?.properties().size === 0);

export function compareBody(sent: SentContent, { body }: Operation, job: SentJob): SentDifferences {
  const content = body && contentFor(sent, body.content);
  if (!content) return NOT_COMPARED;
  if (isFormMedia(content.mediaType))
    return compareFields(originsOf(sent.form ?? keysByType(sent.values)), keysTakenBy(content.type), job);
  const given = job.views.of(sent.values);
  // A client sends a text as it is, and it may be JSON.
  const mayBeText = !sent.isJsonText && given.members().some(({ kind }) => kind === 'string');
  if (mayBeText) return NOT_COMPARED;
  const differences = compareJson(given, job.models.of([content.type]), job);
  return !body.required && isEmptyObject(given) ? { ...NOT_COMPARED, isCompared: true } : differences;
}
