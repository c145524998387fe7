// What a client makes of the value that it is given for a body. The tests hold each client's defaults against the real package.
import { JSON_MEDIA } from '../../model/media.js';
import { isAssignment, isCall } from '../source/script.js';
import { mayTouch } from '../values/change-lists.js';
import { allKeys } from '../values/keys.js';
import { membersNamed } from '../values/objects.js';
import { isSomething, ofKind, type Change, type Values } from '../values/value.js';
import type { SentContent } from './library.js';
import type { Options } from './options.js';

import ts = require('typescript');

/** The media types that a client sends where no header says otherwise. */
export interface BodyDefaults {
  ofText: string;
  /** Absent for a client that takes no plain object, as `fetch` does not. */
  ofObject?: string;
  /** The kinds of form that it does not know, and so may take for a plain object. */
  unknownForms?: readonly string[];
}

export const DEFAULTS_OF_FETCH: BodyDefaults = { ofText: 'text/plain' };
export const WRITES_JSON: BodyDefaults = { ofText: 'text/plain', ofObject: JSON_MEDIA };

/** The header `Content-Type` of a request: its value, `''` if there surely is none, and nothing if that cannot be seen. */
export const statedTypeOf = (options: Options, mayBeSetElsewhere = false): string | undefined =>
  mayBeSetElsewhere
    ? undefined
    : (options.header('content-type') ?? (options.lacksHeader('content-type') ? '' : undefined));

export function contentOf(given: Values, stated: string | undefined, defaults: BodyDefaults): SentContent | undefined {
  const values = given.filter(isSomething);
  const records = ofKind(values, 'record');
  const forms = records.flatMap(({ form }) => form ?? []);
  const written = records.flatMap(({ fields }) => fields.json ?? []);
  // A wrapper may choose between a form and JSON, and then the source does not show the media type.
  const isOfOneKind = records.length === 0 || values.length === 1;
  const mediaTypeOr = (usual: string): string | undefined =>
    isOfOneKind && stated !== undefined ? stated || usual : undefined;
  if (forms.length > 0) {
    // Some clients drop a header that does not suit a form, and others turn the form into JSON.
    const mediaType =
      stated || defaults.unknownForms?.includes(forms[0]!.mediaType) ? undefined : mediaTypeOr(forms[0]!.mediaType);
    return { values: [], form: allKeys(forms.map(({ keys }) => keys)), mediaType };
  }
  if (written.length > 0) return { values: written, mediaType: mediaTypeOr(defaults.ofText), isJsonText: true };
  return defaults.ofObject && values.length > 0 ? { values, mediaType: mediaTypeOr(defaults.ofObject) } : undefined;
}

/** Whether hooks that make these changes may set the header `Content-Type`. Most only add a token. */
export const maySetContentType = (changes: readonly Change[]): boolean =>
  changes.some(
    (change) =>
      mayTouch([change], 'headers', 'setHeaders') &&
      (change.kind === 'unknown' || /content-?type/i.test(change.at?.getSourceFile().text ?? '')),
  );

/** What stands before the URL where a hook sets `url` to `base + request.url`, or nothing if it makes another change. */
export function prefixSetBy({ kind, path, at }: Change): string | undefined {
  if (kind !== 'set' || path.join() !== 'url' || !at) return undefined;
  const [copied] = isCall(at) ? [...(at.arguments ?? [])].filter(ts.isObjectLiteralExpression) : [];
  const setting = copied ? membersNamed(copied.properties, 'url')[0] : at;
  const value =
    setting &&
    (ts.isPropertyAssignment(setting) ? setting.initializer : isAssignment(setting) ? setting.right : undefined);
  const match = /^`(.*)\$\{\w+\.url\}`$|^['"]?(.*?)['"]?\s*\+\s*\w+\.url$/.exec(value?.getText() ?? '');
  return match ? (match[1] ?? match[2]) : undefined;
}

/** The changes of some hooks, less those that only put a base before the URL. */
export const besidesBase = (changes: readonly Change[]): Change[] =>
  changes.filter((each) => prefixSetBy(each) === undefined);
