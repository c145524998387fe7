// To tell a wrapper, each of its parameters is given a marker, and the URL of a request inside is worked out. Below,
// <url> and <path> stand for the markers of parameters with such names, <other> for any other, and {} for open text.
import { OPEN, ORIGIN, withoutQuery } from '../../routes/patterns.js';
import { isApiPrefix } from '../../routes/bases.js';
import { hasUrlParameter, OTHER_PARAMETER, PATH_PARAMETER, UNSEEN, URL_PARAMETER } from '../values/markers.js';

const ANY_UNSEEN = new RegExp(`[${UNSEEN}]`, 'g');
const UNSEEN_OR_SLASH = new RegExp(`[/${UNSEEN}]`);

/** `https://example.com/api/v2`, `{}/rest` or nothing: no word that names a resource. */
const isOnlyBase = (text: string): boolean => isApiPrefix(text.replace(ORIGIN, '').replace(ANY_UNSEEN, '/'));

/** `/api/files/<path>/{}` is `/api/files` and `/<path>/{}`. */
function splitAfterLastWord(path: string): [head: string, tail: string] {
  let end = path.length;
  while (end > 0 && UNSEEN_OR_SLASH.test(path[end - 1]!)) end--;
  return [path.slice(0, end), path.slice(end)];
}

/** `/backend<url>` and `/api<path>/{}`. */
const endsInUrlParameter = (path: string): boolean => hasUrlParameter(splitAfterLastWord(path)[1]);

/** `/api/<other>`. In `/api/books/<other>` the parameter only fills a path in. */
function isParameterAfterBase(path: string): boolean {
  const [head, tail] = splitAfterLastWord(path);
  return tail.includes(OTHER_PARAMETER) && isOnlyBase(head);
}

/** `/api<path>/search` and `<url>/{}/archive`. In `<url>/search` the parameter may be a mere base. */
function beginsWithResource(path: string): boolean {
  const start = path.includes(PATH_PARAMETER) ? path.indexOf(PATH_PARAMETER) : path.indexOf(`${URL_PARAMETER}/${OPEN}`);
  return start !== -1 && isOnlyBase(path.slice(0, start));
}

/** Whether the path of a URL comes from a parameter. */
export function takesPath(url: string): boolean {
  const path = withoutQuery(url);
  return endsInUrlParameter(path) || isParameterAfterBase(path) || beginsWithResource(path);
}
