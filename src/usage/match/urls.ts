// Rules about the text of one URL.
import type { Operation, Parameter } from '../../model/api.js';
import type { NamedOperation } from '../../model/named.js';
import { atomsOf, type Atom } from '../../model/scalars.js';
import { OPEN, withoutQuery } from '../../routes/patterns.js';
import { placeholderFor, segmentsOf, SLOT } from '../../routes/template.js';
import { seenStartOf, UNSEEN } from '../values/markers.js';

/** `http://localhost:3000` is the origin of a development server, which says as little as a variable does. */
export const LOCAL_ORIGIN = new RegExp(
  `^(?:https?:|${OPEN}:?)?//(?:localhost|127\\.0\\.0\\.1|0\\.0\\.0\\.0|\\[::1\\]|${OPEN})(?::[\\d${OPEN}]+)?(?![^/${OPEN}])`,
);
/** `${host}${prefix}` leaves several markers in a row, which count as one piece of unseen text. */
const UNSEEN_RUN = new RegExp(`[${UNSEEN}]+`, 'g');
/** This splits `{}/{}/books` into its open start, `{}/{}`, and the rest, `/books`. */
const OPEN_PREFIX = new RegExp(`^([/${OPEN}]*)(/[^/${OPEN}].*)`, 's');
/** This matches the `//` in `/api//books`, and not the one in `https://host`. */
const DOUBLE_SLASH = new RegExp(`(?<=[^:/${OPEN}?])//+`, 'g');
/** This matches the `/:id` in `/books/:id`. */
const COLON_PARAMETER = /\/:[a-z_]\w*/gi;
/** This matches the `../../` in `../../books`, and the `./` in `./books`. */
const LEADING_DOTS = /^(\.\.?\/)+/;
/** `{}{}` is shown as one `{}`. */
const SLOT_RUN = /(\{\})+/g;
/** This matches `/`, `//` and the empty text. */
const ONLY_SLASHES = /^\/*$/;
/** This matches `/books?page=2` and `/books#top`. */
const QUERY_OR_FRAGMENT = /[?#]/;
/** `statistics` and `2fa` have a letter, so they cannot be the value of a numeric parameter. */
const NOT_A_NUMBER = /^[-+\d.]*[a-z_]/i;
/** `best-sellers` is a plain word, and `a1b2` is not. */
const PLAIN_WORD = /^[a-z_-]+$/i;

/** `./books//:id` becomes `/books/{}`, as a server meets it. A `/:id` that is left in a URL is taken to be filled on the way. */
export const tidy = (url: string): string =>
  url
    .replace(COLON_PARAMETER, `/${OPEN}`)
    .replace(UNSEEN_RUN, OPEN)
    .replace(LEADING_DOTS, '/')
    .replace(DOUBLE_SLASH, '/');

/** Gives a URL as reports show it, with one `{}` for each piece of unseen text. */
export const shownUrl = (url: string): string => url.replace(UNSEEN_RUN, SLOT).replace(SLOT_RUN, SLOT);

/** `{}/{}` could be any URL. */
export const isOpenAlone = (url: string): boolean =>
  url.includes(OPEN) && ONLY_SLASHES.test(withoutQuery(url).replaceAll(OPEN, ''));

/** `{}/{}/books` differs from `/api/books` only in its open start, as when the host and the prefix can both be set. */
export function differsInOpenPrefix(url: string, known: string): boolean {
  const [, start = '', rest] = OPEN_PREFIX.exec(withoutQuery(tidy(url))) ?? [];
  return start.includes(`/${OPEN}`) && withoutQuery(tidy(known)).endsWith(rest!);
}

/** `/books{}` is taken for `/books?page=2`, and could be `/books/7`. */
export const hasOpenTail = (url: string): boolean =>
  !QUERY_OR_FRAGMENT.test(url) && url.endsWith(OPEN) && url.at(-2) !== '/';

/** The text that a URL has for each parameter of an operation's path. Both are read from the end, since a base may differ. */
export function pathValuesOf(
  url: string,
  { path, parameters }: Operation,
): { parameter: Parameter; text: string; position: number }[] {
  const [written, declared] = [segmentsOf(withoutQuery(url)), segmentsOf(path)];
  return parameters.flatMap((parameter) => {
    const index = declared.indexOf(placeholderFor(parameter.placeholder ?? parameter.name));
    const position = index + written.length - declared.length;
    return parameter.in === 'path' && index !== -1 && position >= 0
      ? { parameter, position, text: written[position]! }
      : [];
  });
}

function isNumber({ type }: Parameter): boolean {
  const isNumeric = (atom: Atom): boolean =>
    atom.kind === 'literal' ? typeof atom.value === 'number' : atom.kind === 'number' || atom.kind === 'null';
  return !!atomsOf(type)?.every(isNumeric);
}

function isOutOfBounds(word: string, { docs, type }: Parameter): boolean {
  const tags = new Map([...(type.kind === 'ref' ? (type.schema.docs.tags ?? []) : []), ...(docs.tags ?? [])]);
  return word.length < Number(tags.get('minLength') ?? 0) || word.length > Number(tags.get('maxLength') ?? Infinity);
}

/**
 * Whether a URL has a word that cannot be the value of the parameter in its place, since that is a number or has another
 * length. `/books/statistics` is then a path of its own, and not `/books/{id}`.
 */
export function hasWordThatCannotFill(url: string, operation: NamedOperation): boolean {
  // In another style a value may take several segments, so the places do not line up.
  if (operation.parameters.some((each) => each.in === 'path' && each.serialization)) return false;
  return pathValuesOf(url, operation).some(({ parameter, text }) =>
    isNumber(parameter)
      ? NOT_A_NUMBER.test(seenStartOf(text))
      : PLAIN_WORD.test(text) && isOutOfBounds(text, parameter),
  );
}
