// The options that give a document good names.
import { largestGroup } from '../common/collections.js';
import { asText, isObject } from '../common/json.js';
import type { DocumentSet } from '../document/documents.js';
import { endpointsOf, type NamedApi, type NamedOperation } from '../model/named.js';
import { isApiPrefix } from '../routes/bases.js';
import { hasPlaceholder, leadingPathsOf, segmentsOf } from '../routes/template.js';

/** What counts as nearly all of the paths, or of the operations. */
const LARGE_SHARE = 0.8;

/** A first segment such as `/api` or `/v1` names no resource, so it is a prefix even if only half the paths have it. */
const SHARE_FOR_API_WORD = 0.5;

/** An id made of words, such as `listLoans` or `loans.list`. A digit may only end it, which rules out a hash or a UUID. */
const READABLE_ID = /^[a-z][a-z_./ -]*\d?$/i;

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
    // A later segment needs the large share. If `/api/v1` and `/api/v2` each have half the paths, the prefix is `/api`.
    const neededShare = isApiWord && depth === 0 ? SHARE_FOR_API_WORD : LARGE_SHARE;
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
 * The operation to show when suggesting names from operation ids: the one whose name would shrink the most. There is none
 * unless nearly every operation has a readable id of its own, and the ids are shorter in all than the names from the paths.
 * FastAPI's ids, such as `read_user_users__id__get`, are longer.
 */
export function exampleForNamingById(api: NamedApi): NamedOperation | undefined {
  const all = endpointsOf(api);
  const withId = all.filter(({ operationId = '' }) => READABLE_ID.test(operationId));
  if (new Set(withId.map(({ operationId }) => operationId)).size < all.length * LARGE_SHARE) return undefined;
  const saving = ({ name, operationId }: NamedOperation): number => name.length - operationId!.length;
  const isShorter = withId.reduce((sum, each) => sum + saving(each), 0) > 0;
  return isShorter ? withId.toSorted((a, b) => saving(b) - saving(a))[0] : undefined;
}
