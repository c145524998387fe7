import { remember } from '../common/collections.js';
import { withLegalCharacters, withLegalStart } from '../common/identifiers.js';
import { segmentsOf } from '../routes/template.js';
import type { PrefixOptions } from './options.js';

/** What a path gives the operations on it. The two full names lack the method. */
export interface PathNames {
  short: string;
  full: string;
  /** The full name from the path with its prefix. */
  whole: string;
  folders: string[];
}

export interface Segment {
  /** Without its parameters. */
  plain: string;
  full: string;
  hasParameter: boolean;
  endsInParameter: boolean;
}

export const wordOf = (text: string): string => withLegalCharacters(text.toLowerCase());

/** Joins the parts of one segment: `report_{id}` needs no second `_`. */
function join(words: readonly string[]): string {
  return words.reduce(
    (name, word) => (!name || !word || name.endsWith('_') || word[0] === '_' ? name + word : `${name}_${word}`),
    '',
  );
}

function readSegment(text: string): Segment {
  // Only the innermost braces count, since the names that this gives `{id:[0-9]{3}}` are kept for good.
  const words = text.split(/\{([^{}]*)\}/).map(wordOf);
  return {
    plain: join(words.filter((_, index) => index % 2 === 0)),
    full: join(words.map((word, index) => (index % 2 === 0 ? word : join(['by', word])))),
    hasParameter: words.length > 1,
    endsInParameter: words.length > 1 && words.findIndex((word, index) => index % 2 === 0 && word) < words.length - 1,
  };
}

function prefixLength(segments: readonly string[], { pathPrefix, pathPrefixSkip }: PrefixOptions): number {
  if (!pathPrefix) return pathPrefixSkip * 2;
  const prefix = segmentsOf(pathPrefix);
  return prefix.every((segment, index) => segment === segments[index]) ? prefix.length : 0;
}

function nameFrom(words: readonly string[]): string | undefined {
  const name = words.filter(Boolean).join('_');
  return name ? withLegalStart(name) : undefined;
}

/** `known` keeps the segments that have been read, since paths share most of theirs. */
export function namesOfPath(path: string, options: PrefixOptions, known = new Map<string, Segment>()): PathNames {
  const texts = segmentsOf(path);
  const all = texts.map((text) => remember(known, text, () => readSegment(text)));
  const kept = all.slice(prefixLength(texts, options));
  const plain = kept.filter((segment) => segment.plain);
  const [lone] = plain.length === 1 ? plain : [];
  const isOwnFolder =
    lone && (lone.endsInParameter || kept.slice(kept.indexOf(lone) + 1).some((segment) => segment.hasParameter));
  const whole = nameFrom(all.map((segment) => segment.full)) ?? 'root';
  return {
    short: nameFrom(plain.map((segment) => segment.plain)) ?? 'root',
    full: nameFrom(kept.map((segment) => segment.full)) ?? whole,
    whole,
    folders: (isOwnFolder ? plain : plain.slice(0, -1)).map((segment) => withLegalStart(segment.plain)),
  };
}
