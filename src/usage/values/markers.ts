import { OPEN } from '../../routes/patterns.js';
import { BASE_PARAMETER, ID_NAME, PATH_NAME, URL_NAME } from '../guesses/parameters.js';

// `OPEN` stands in a URL for a part that is known only at run time. The markers here do the same, and also say where
// the part comes from. They are private-use characters, which no real URL holds.

/** A parameter with a name like `url` or `endpoint`, which may hold a path or only a base. */
export const URL_PARAMETER = '\uE000';
/** A parameter with a name like `path`. */
export const PATH_PARAMETER = '\uE001';
/** Any other parameter. */
export const OTHER_PARAMETER = '\uE002';
/** What the tag of a template makes of its strings. */
export const TEMPLATE = '\uE003';

/** `OPEN` and every marker, written for use inside the `[...]` of a regular expression. */
export const UNSEEN = `${OPEN}${URL_PARAMETER}-${TEMPLATE}`;

const ANY_UNSEEN = new RegExp(`[${UNSEEN}]`);

export const isWhollySeen = (text: string): boolean => !ANY_UNSEEN.test(text);

/** The part of a text before anything that is unseen. */
export const seenStartOf = (text: string): string => text.split(ANY_UNSEEN, 1)[0]!;

/** The marker of a parameter of a function that is being tried as a wrapper. A `baseUrl` or a `bookId` is no path. */
export function markerFor(name: string): string {
  if (BASE_PARAMETER.holdsFor(name)) return OPEN;
  if (PATH_NAME.holdsFor(name)) return PATH_PARAMETER;
  if (URL_NAME.holdsFor(name)) return URL_PARAMETER;
  return ID_NAME.holdsFor(name) ? OPEN : OTHER_PARAMETER;
}

export const hasUrlParameter = (text: string): boolean => text.includes(URL_PARAMETER) || text.includes(PATH_PARAMETER);
