// `(path) => fetch('/api' + path)` is a wrapper, since its caller chooses the path. `(id) => fetch('/api/books/' + id)`
// is none. To tell them apart, each parameter is given a marker as its value, and the URL inside is worked out. Below,
// <url> and <path> are the markers of parameters with such names, <other> is that of any other, and {} is unknown text.
import { OPEN, ORIGIN, withoutQuery } from '../../routes/patterns.js';
import { isApiPrefix } from '../../routes/bases.js';
import { hasUrlParameter, OTHER_PARAMETER, PATH_PARAMETER, UNSEEN, URL_PARAMETER } from '../values/markers.js';

const ANY_UNSEEN = new RegExp(`[${UNSEEN}]`, 'g');
const UNSEEN_OR_SLASH = new RegExp(`[/${UNSEEN}]`);

/** True for `https://example.com/api/v2`, `{}/rest` and empty text, in which no word names a resource. */
const isOnlyBase = (text: string): boolean => isApiPrefix(text.replace(ORIGIN, '').replace(ANY_UNSEEN, '/'));

/** Splits `/api/files/<path>/{}` into `/api/files` and `/<path>/{}`. */
function splitAfterLastWord(path: string): [head: string, tail: string] {
  let end = path.length;
  while (end > 0 && UNSEEN_OR_SLASH.test(path[end - 1]!)) end--;
  return [path.slice(0, end), path.slice(end)];
}

/** True for `/backend<url>` and `/api<path>/{}`. */
const endsInUrlParameter = (path: string): boolean => hasUrlParameter(splitAfterLastWord(path)[1]);

/** True for `/api/<other>`. It is false for `/api/books/<other>`, where the parameter only fills a placeholder. */
function isParameterAfterBase(path: string): boolean {
  const [head, tail] = splitAfterLastWord(path);
  return tail.includes(OTHER_PARAMETER) && isOnlyBase(head);
}

/**
 * True for `/api<path>/search` and `<url>/{}/archive`. It is false for `<url>/search`, where the parameter may be only
 * a base.
 */
function beginsWithResource(path: string): boolean {
  const start = path.includes(PATH_PARAMETER) ? path.indexOf(PATH_PARAMETER) : path.indexOf(`${URL_PARAMETER}/${OPEN}`);
  return start !== -1 && isOnlyBase(path.slice(0, start));
}

/** Whether the path of a URL comes from a parameter. */
export function takesPath(url: string): boolean {
  const path = withoutQuery(url);
  return endsInUrlParameter(path) || isParameterAfterBase(path) || beginsWithResource(path);
}
