import { groupBy, remember } from '../common/collections.js';
import { fail } from '../common/errors.js';
import { quoted } from '../common/json.js';
import { counted } from '../common/limits.js';
import type { Api, Operation, RelativePath } from '../model/api.js';
import { mapOperations } from '../model/operations.js';
import { pathOfServer } from '../routes/bases.js';
import { rooted } from '../routes/patterns.js';
import { hasPlaceholder, leadingPathsOf } from '../routes/template.js';

const MOST_PREFIXES_LISTED = 8;

/** The value of the option `endpointsRelativeTo`, taken apart. */
interface ClientBase {
  /** Such as `/api/v1`, with no slash at its end. */
  path: string;
  /** The client writes `base + 'loans'`, so a constant must not begin with a slash. */
  endsInSlash: boolean;
}

/** A lone `/` stands for a client that adds nothing. An origin is ignored, so that a `baseURL` can be pasted. */
function readBase(given: string): ClientBase {
  return { path: pathOfServer(given), endsInSlash: given !== '/' && given.endsWith('/') };
}

function relativePathOf(fullPath: string, base: ClientBase): RelativePath {
  const start = base.endsInSlash ? `${base.path}/` : base.path;
  const rest = fullPath.slice(start.length);
  // `/api` is no base of `/apiary`.
  const isUnderBase = fullPath.startsWith(start) && (base.endsInSlash || /^($|[/?#])/.test(rest));
  return isUnderBase ? { text: rest, base: start } : { text: fullPath };
}

function refuseBase(given: string, fullPaths: readonly string[]): never {
  const prefixes = [...groupBy([...new Set(fullPaths)].flatMap(leadingPathsOf), (prefix) => prefix)]
    .sort(([, some], [, others]) => others.length - some.length)
    .slice(0, MOST_PREFIXES_LISTED)
    .map(([prefix, all]) => `${quoted(prefix)} (${counted(all.length, 'path')})`);
  const choices =
    prefixes.length > 0
      ? `With their server's path, they begin with ${prefixes.join(', ')}. Give one of those, or`
      : 'They have no prefix. Give';
  return fail(
    'options',
    `endpointsRelativeTo is ${quoted(given)}, and no path of the document begins with that. ${choices} "/" if your client adds nothing.`,
  );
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
  if (endpoints.length > 0 && endpoints.every(({ relativePath }) => relativePath!.base === undefined))
    refuseBase(given, endpoints.map(fullPathOf));
  return { ...api, operations };
}
