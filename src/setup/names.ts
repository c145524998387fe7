// The options that give a document good names.
import { largestGroup } from '../common/collections.js';
import { asText, isObject } from '../common/json.js';
import type { DocumentSet } from '../document/documents.js';
import { endpointsOf, type NamedApi, type NamedOperation } from '../model/named.js';
import { isApiPrefix } from '../routes/bases.js';
import { hasPlaceholder, leadingPathsOf, segmentsOf } from '../routes/template.js';

/** A word such as `/shop` is a prefix only if this share of the paths has it. For `/api` or `/v1`, half is enough. */
const LARGE_SHARE = 0.8;

/** Whether a path still has a word to be named by once a prefix is taken off. `/books/{id}` has none after `/books`. */
const hasNameAfter = (prefix: string, path: string): boolean =>
  path.startsWith(`${prefix}/`) && segmentsOf(path.slice(prefix.length)).some((segment) => !hasPlaceholder(segment));

/** The longest prefix that most paths share, so that one `/health` beside them does not spoil it. */
export function sharedPrefix(api: NamedApi): string | undefined {
  let paths = [...new Set(endpointsOf(api).map(({ path }) => path))];
  let prefix: string | undefined;
  for (let depth = 0; ; depth++) {
    const [next, sharing] = largestGroup(paths, (path) => leadingPathsOf(path)[depth]) ?? [];
    if (next === undefined || sharing === undefined) return prefix;
    const isApiWord = isApiPrefix(next.slice(prefix?.length));
    // `/api` is left alone if `/api/v1` and `/api/v2` are both in wide use.
    const neededShare = isApiWord && depth === 0 ? 0.5 : LARGE_SHARE;
    const named = sharing.filter((path) => hasNameAfter(next, path));
    // `/books` names a resource if it is a path itself, or if an id follows it.
    const isResource = !isApiWord && (paths.includes(next) || sharing.some((path) => path.startsWith(`${next}/{`)));
    if (isResource || named.length < paths.length * neededShare) return prefix;
    [prefix, paths] = [next, sharing];
  }
}

/** Whether most schemas have a key like Fastify's `def-0`, and a title that could name them. */
export function hasNumberedSchemas({ root }: DocumentSet): boolean {
  const schemas = (isObject(root.components) ? root.components.schemas : undefined) ?? root.definitions;
  const all = Object.entries(isObject(schemas) ? schemas : {});
  const numbered = all.filter(([key, schema]) => {
    const title = isObject(schema) ? asText(schema.title) : undefined;
    return /^(def|schema|model|type|object|ref)?[-_ ]?\d+$/i.test(key) && !!title && title !== key;
  });
  return numbered.length * 2 > all.length;
}

/**
 * An operation whose id reads better than its name, if the ids do so on the whole: nearly every operation has an id of
 * its own, and they are shorter than the names. FastAPI's `read_user_users__id__get` is not.
 */
export function betterNamedById(api: NamedApi): NamedOperation | undefined {
  const all = endpointsOf(api);
  const withId = all.filter(({ operationId = '' }) => /^[a-z][a-z_./ -]*\d?$/i.test(operationId));
  if (new Set(withId.map(({ operationId }) => operationId)).size < all.length * LARGE_SHARE) return undefined;
  const saving = ({ name, operationId }: NamedOperation): number => name.length - operationId!.length;
  const isShorter = withId.reduce((sum, each) => sum + saving(each), 0) > 0;
  return isShorter ? withId.toSorted((a, b) => saving(b) - saving(a))[0] : undefined;
}
