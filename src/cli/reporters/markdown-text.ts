// Keeps text from a document or from a user's source as text in Markdown.
import { escapeUnprintable } from '../../common/unprintable.js';
import type { Place } from '../../usage/result.js';
import { fromTop } from './places.js';

/** CommonMark lets a backslash escape any punctuation. A zero-width space keeps `@name` and `#12` from being links on GitHub. */
export const asProse = (text: string): string =>
  escapeUnprintable(text)
    .replace(/[\\`*_[\]<>&~|$!]|:(?=\S)|(?<=www)\./g, '\\$&')
    .replace(/[@#]/g, '$&&#8203;');

/** A code span, in more backticks than any run of them inside it. */
export function asCode(text: string): string {
  const longest = Math.max(0, ...Array.from(text.matchAll(/`+/g), ([run]) => run.length));
  const [fence, padding] = ['`'.repeat(longest + 1), longest > 0 ? ' ' : ''];
  return fence + padding + escapeUnprintable(text) + padding + fence;
}

const MOST_PLACES = 3;

/** Such as `` `a.ts:3`, `b.ts:7` and 2 more ``. */
export function listOfPlaces(places: readonly Place[], prefix: string): string {
  const all = [...new Set(places.map(({ file, line }) => asCode(`${fromTop(file, prefix)}:${line}`)))];
  return (
    all.slice(0, MOST_PLACES).join(', ') + (all.length > MOST_PLACES ? ` and ${all.length - MOST_PLACES} more` : '')
  );
}
