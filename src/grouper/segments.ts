import { withLegalCharacters, withLegalStart } from '../common/identifiers.js';
import type { Settings } from '../config/options.js';
import { PLACEHOLDER } from '../routes/template.js';

/** What a path gives the operations on it. The two full names lack the method. */
export interface PathNames {
  short: string;
  full: string;
  /** The full name from the path with its prefix. */
  whole: string;
  folders: string[];
}

interface Segment {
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
  // Splitting on a pattern with a group leaves the parameters at the odd positions.
  const words = text.split(PLACEHOLDER).map(wordOf);
  return {
    plain: join(words.filter((_, index) => index % 2 === 0)),
    full: join(words.map((word, index) => (index % 2 === 0 ? word : join(['by', word])))),
    hasParameter: words.length > 1,
    endsInParameter: words.length > 1 && words.findIndex((word, index) => index % 2 === 0 && word) < words.length - 1,
  };
}

const split = (path: string): string[] => path.split('/').filter(Boolean);

function prefixLength(segments: readonly string[], { pathPrefix, pathPrefixSkip }: Settings): number {
  if (!pathPrefix) return pathPrefixSkip * 2;
  const prefix = split(pathPrefix);
  return prefix.every((segment, index) => segment === segments[index]) ? prefix.length : 0;
}

function nameFrom(words: readonly string[]): string | undefined {
  const name = words.filter(Boolean).join('_');
  return name ? withLegalStart(name) : undefined;
}

export function namesOfPath(path: string, settings: Settings): PathNames {
  const texts = split(path);
  const all = texts.map(readSegment);
  const kept = all.slice(prefixLength(texts, settings));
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
