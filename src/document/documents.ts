import type { Warning } from '../common/errors.js';
import type { JsonObject } from '../common/json.js';

export interface Document {
  /** What relative references are resolved against. */
  url: string;
  /** How messages name it. */
  label: string;
  /** Its place relative to the root document, the same on every machine. Empty for the root. */
  id: string;
  /** Whether the input was a docs page, behind which this was found. */
  isFromPage?: boolean;
  value: unknown;
}

/** A fault that is found before there is a model. `keys` lead to it in the document that `file` names. */
export type Warn = (code: string, message: string, file: string, keys: readonly string[]) => void;

/** What a reference leads to. Two references to one place share one `Target`. */
export interface Target {
  document: Document;
  keys: readonly string[];
  value: unknown;
}

/** The root document and all that it refers to, with every reference resolved ahead of use. */
export interface DocumentSet {
  root: JsonObject;
  /** The root before any overlay. */
  asRead: JsonObject;
  /** For a reference that led to a document at another place, the `id` of each of the two. */
  redirects: ReadonlyMap<string, string>;
  /** The root comes first. */
  documents: readonly Document[];
  /** By the object that holds the `$ref` or `$dynamicRef`. One that leads nowhere is absent. */
  references: ReadonlyMap<object, Target>;
  warnings: readonly Warning[];
  /** By discriminator, then by the text of a `mapping` or `defaultMapping` value. */
  mappings: ReadonlyMap<object, ReadonlyMap<string, Target>>;
}

/** A URL without the parts that may be secret. */
export function shownUrl(url: string | URL): string {
  const { origin, pathname, search } = new URL(url);
  return origin + pathname + (search && '?…');
}
