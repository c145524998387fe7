// Rules about the text of one URL.
import type { NamedOperation } from '../../model/named.js';
import { atomsOf } from '../../model/scalars.js';
import { OPEN, withoutQuery } from '../../routes/patterns.js';
import { placeholderFor, segmentsOf, SLOT } from '../../routes/template.js';
import { seenStartOf, UNSEEN } from '../values/markers.js';

/** A development server's origin says as little as a variable does. */
export const LOCAL_ORIGIN = new RegExp(
  `^(?:https?:|${OPEN}:?)?//(?:localhost|127\\.0\\.0\\.1|0\\.0\\.0\\.0|\\[::1\\]|${OPEN})(?::[\\d${OPEN}]+)?(?![^/${OPEN}])`,
);
const STATIC_FILE =
  /\.(html?|css|m?js|json|txt|md|svg|png|jpe?g|gif|webp|avif|csv|ttf|otf|webm|wav|zip|ico|wasm|woff2?|webmanifest|xml|ya?ml|pdf|mp[34])$/i;
const UNSEEN_RUN = new RegExp(`[${UNSEEN}]+`, 'g');
const OPEN_PREFIX = new RegExp(`^([/${OPEN}]*)(/[^/${OPEN}].*)`, 's');
const DOUBLE_SLASH = new RegExp(`(?<=[^:/${OPEN}?])//+`, 'g');

/** A URL as a server meets it. A `/:id` that is left in it is taken to be filled on the way. */
export const tidy = (url: string): string =>
  url
    .replace(/\/:[a-z_]\w*/gi, `/${OPEN}`)
    .replace(UNSEEN_RUN, OPEN)
    .replace(/^(\.\.?\/)+/, '/')
    .replace(DOUBLE_SLASH, '/');

/** As reports show it. */
export const shownUrl = (url: string): string => url.replace(UNSEEN_RUN, SLOT).replace(/(\{\})+/g, SLOT);

export const isStaticFile = (url: string): boolean => STATIC_FILE.test(withoutQuery(url));

/** `{}/{}` could be any URL. */
export const isOpenAlone = (url: string): boolean =>
  url.includes(OPEN) && /^\/*$/.test(withoutQuery(url).replaceAll(OPEN, ''));

/** `{}/{}/books` beside `/api/books`, as when the host and the prefix can both be set. */
export function differsInOpenPrefix(url: string, known: string): boolean {
  const [, start = '', rest] = OPEN_PREFIX.exec(withoutQuery(tidy(url))) ?? [];
  return start.includes(`/${OPEN}`) && withoutQuery(tidy(known)).endsWith(rest!);
}

/** `/books{}` is taken for `/books?page=2`, and could be `/books/7`. */
export const hasOpenTail = (url: string): boolean => !/[?#]/.test(url) && url.endsWith(OPEN) && url.at(-2) !== '/';

/** The word that a URL has where a path has an id: `statistics` of `/books/statistics`, for `/books/{bookId}`. */
export function wordForId(url: string, path: string): string | undefined {
  const [written, declared] = [segmentsOf(withoutQuery(url)).reverse(), segmentsOf(path).reverse()];
  return written.find(
    (segment, index) => /^[a-z-]+$/i.test(segment) && /(^\{id|_id|Id)\}$/.test(declared[index] ?? ''),
  );
}

/** Whether a URL has a word where the operation's path has a number: `/books/statistics` for `/books/{id}`. */
export function hasWordForNumber(url: string, { path, parameters }: NamedOperation): boolean {
  const inPath = parameters.filter((each) => each.in === 'path');
  if (inPath.some(({ serialization }) => serialization)) return false;
  const [written, declared] = [segmentsOf(withoutQuery(url)).reverse(), segmentsOf(path).reverse()];
  return inPath.some(({ name, placeholder = name, type }) => {
    const segment = written[declared.indexOf(placeholderFor(placeholder))];
    const isNumber = atomsOf(type)?.every((atom) =>
      atom.kind === 'literal' ? typeof atom.value === 'number' : atom.kind === 'number' || atom.kind === 'null',
    );
    return isNumber && segment !== undefined && /^[-+\d.]*[a-z_]/i.test(seenStartOf(segment));
  });
}
