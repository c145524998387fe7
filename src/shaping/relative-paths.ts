// The constants under `endpointsRelativeTo`, whose value is the base: the path that a client puts before each URL.
import { groupBy, remember } from '../common/collections.js';
import { fail } from '../common/errors.js';
import { quoted } from '../common/json.js';
import { counted } from '../common/limits.js';
import type { Api, Operation, RelativePath } from '../model/api.js';
import { mapOperations } from '../model/operations.js';
import { pathOfServer } from '../routes/bases.js';
import { rooted } from '../routes/patterns.js';
import { hasPlaceholder, leadingPathsOf, segmentsOf } from '../routes/template.js';

const MOST_PREFIXES_LISTED = 8;

/** The value of the option `endpointsRelativeTo`, taken apart. */
interface ClientBase {
  /** Such as `/api/v1`, with no slash at its end. */
  path: string;
  /** The client writes `base + 'loans'`, so a constant must not begin with a slash. */
  endsInSlash: boolean;
}

/** The segments before the first placeholder: `/api` for `/api/{tenant}/v1`, and `/` for `/{tenant}`. */
function fixedStartOf(path: string): string {
  const segments = segmentsOf(path);
  const firstOpen = segments.findIndex(hasPlaceholder);
  return `/${(firstOpen === -1 ? segments : segments.slice(0, firstOpen)).join('/')}`;
}

/** A lone `/` stands for a client that adds nothing. An origin is ignored, so that a `baseURL` can be pasted. */
function readBase(given: string): ClientBase {
  if (given === '') fail('options', 'endpointsRelativeTo is empty. Give "/" if your client adds nothing.');
  const path = pathOfServer(given);
  // `buildUrl` would still ask for a parameter that the base had taken out of the constant. `{origin}` is no parameter.
  if (hasPlaceholder(given.replace(/^\{origin\}(\/|$)/, '')))
    fail(
      'options',
      `endpointsRelativeTo is ${quoted(given)}, and it cannot hold a placeholder. Give a fixed path, such as ${quoted(fixedStartOf(path))}. A path parameter then stays in the constants, for buildUrl to fill in. For a variable of the server, write its default.`,
    );
  return { path, endsInSlash: given !== '/' && given.endsWith('/') };
}

/** A path that does not begin with the base, such as `/health` beside `/api`, is outside the base. It stays whole. */
function relativePathOf(fullPath: string, base: ClientBase): RelativePath {
  const start = base.endsInSlash ? `${base.path}/` : base.path;
  const rest = fullPath.slice(start.length);
  // The base must end where a segment does, so `/apiary` is outside the base `/api`.
  const endsWithSegment = base.endsInSlash || /^($|[/?#])/.test(rest);
  return fullPath.startsWith(start) && endsWithSegment ? { text: rest, base: start } : { text: fullPath };
}

const isOutsideBase = ({ relativePath }: Operation): boolean => relativePath?.base === undefined;

/** Refuses a base that every path is outside of, and lists the prefixes that the paths do have. */
function refuseBase(given: string, fullPaths: readonly string[]): never {
  const prefixes = [...groupBy([...new Set(fullPaths)].flatMap(leadingPathsOf), (prefix) => prefix)]
    .sort(([, some], [, others]) => others.length - some.length)
    .slice(0, MOST_PREFIXES_LISTED)
    .map(([prefix, all]) => `${quoted(prefix)} (${counted(all.length, 'path')})`);
  const problem = `endpointsRelativeTo is ${quoted(given)}, and no path of the document begins with that.`;
  const cure =
    prefixes.length > 0
      ? `With their server's path, they begin with ${prefixes.join(', ')}. Give one of those, or "/" if your client adds nothing.`
      : 'They have no prefix. Give "/" if your client adds nothing.';
  return fail('options', `${problem} ${cure}`);
}

/** Gives each endpoint the value that its constant has under `endpointsRelativeTo`. */
export function withRelativePaths(api: Api, given: string): Api {
  const base = readBase(given);
  const serverPaths = new Map<string | undefined, string>();
  const fullPathOf = ({ server, path }: Operation): string => {
    const serverPath = remember(serverPaths, server, () => pathOfServer(server));
    // Nothing would fill such a variable in, since it is no parameter of the operation.
    if (hasPlaceholder(serverPath))
      fail(
        'options',
        `endpointsRelativeTo needs the path of the server ${quoted(server!)}, whose variable has no default. Give it one by an overlay, or remove the option.`,
      );
    return serverPath + rooted(path);
  };
  const operations = mapOperations(api.operations, (operation) =>
    operation.kind === 'endpoint'
      ? { ...operation, relativePath: relativePathOf(fullPathOf(operation), base) }
      : operation,
  );
  const endpoints = operations.filter(({ relativePath }) => relativePath);
  if (endpoints.length > 0 && endpoints.every(isOutsideBase)) refuseBase(given, endpoints.map(fullPathOf));
  return { ...api, operations };
}
