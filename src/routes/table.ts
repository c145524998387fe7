import { append } from '../common/collections.js';
import type { Uses } from '../config/options.js';
import { basesOf, prefixesOf } from './bases.js';
import { rooted } from './patterns.js';
import { isPlainPath, SLOT } from './template.js';
import { buildRouteTree, type RouteNode } from './tree.js';

export type RouteOptions = Uses<'baseUrls' | 'clientPrefixes' | 'caseInsensitivePaths'>;

/** All that it takes to find the path of a URL. The generated router and `Matcher` both work from it. */
export interface RouteTable {
  readonly tree: RouteNode;
  /** With `SLOT` for any text, the most specific first. */
  readonly bases: readonly string[];
  readonly prefixes: readonly string[];
  /** Paths that also match as they are written, query and all. */
  readonly oddPaths: readonly string[];
  /** Whether a variable may hold the whole base. */
  readonly anyBase: boolean;
  readonly anyCase: boolean;
}

/** What routing needs of an operation. */
export interface Routed {
  readonly path: string;
  /** The value of its constant, if that is not `path`. */
  readonly relativePath?: { readonly text: string };
  readonly parameters?: readonly {
    readonly placeholder?: string;
    readonly serialization?: { readonly keepsSlashes?: boolean };
  }[];
}

/**
 * How the constants differ from the paths. For the path `/api/loans`, the constant `/loans` lacks the prefix `/api`, and
 * the constant `/rest/api/loans` has the base `/rest`.
 */
function differencesOfConstants(operations: readonly Routed[]): { prefixes: string[]; bases: string[] } {
  const [prefixes, bases] = [new Set<string>(), new Set<string>()];
  for (const { path, relativePath } of operations) {
    const constant = relativePath?.text ? rooted(relativePath.text) : path;
    if (constant === path) continue;
    if (path.endsWith(constant)) prefixes.add(path.slice(0, -constant.length));
    else if (constant.endsWith(path)) bases.add(constant.slice(0, -path.length));
  }
  return { prefixes: [...prefixes], bases: [...bases] };
}

export function routeTable(
  operations: readonly Routed[],
  servers: readonly string[],
  options: RouteOptions,
): RouteTable {
  const spanners = new Map<string, string[]>();
  for (const { path, parameters = [] } of operations) {
    for (const { placeholder, serialization } of parameters)
      if (serialization?.keepsSlashes) append(spanners, path, placeholder!);
  }
  const paths = [...new Set(operations.map(({ path }) => path))];
  const anyCase = options.caseInsensitivePaths;
  const ofConstants = differencesOfConstants(operations);
  const written = basesOf(servers, [...options.baseUrls, ...ofConstants.bases]);
  const bases = new Set(
    written.filter((base) => base !== SLOT).flatMap((base) => (anyCase ? [base, base.toLowerCase()] : base)),
  );
  return {
    tree: buildRouteTree(paths, spanners, anyCase),
    bases: [...bases],
    prefixes: prefixesOf([...options.clientPrefixes, ...ofConstants.prefixes], written),
    oddPaths: paths.filter((path) => !isPlainPath(path)),
    anyBase: written.includes(SLOT),
    anyCase,
  };
}
