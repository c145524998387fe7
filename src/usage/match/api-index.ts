import { groupBy, remember } from '../../common/collections.js';
import { endpointsOf, type NamedApi, type NamedOperation } from '../../model/named.js';
import { isApiPrefix } from '../../routes/bases.js';
import { Matcher, type Match } from '../../routes/matcher.js';
import { OPEN, rooted, withoutQuery } from '../../routes/patterns.js';
import { routeTable, type RouteOptions } from '../../routes/table.js';
import { leadingPathsOf } from '../../routes/template.js';
import { isAbsoluteUrl } from '../values/text.js';
import { operationsByConstant } from './constants.js';

/** The paths that a URL was found at, and what it took. */
export interface Reached extends Match {
  /** A leading part that the config does not name. */
  prefix?: string;
  neededAnyCase?: boolean;
}

/** A way to read a URL as a path of the API: after a base, as it is, or under a prefix from the config or a guessed one. */
export interface UrlReading {
  path: string;
  by: 'base' | 'itself' | 'prefix' | 'guess';
}

/** `/api/v1/admin` is the longest kind of prefix that is guessed. */
const MOST_PREFIX_SEGMENTS = 3;
/** `/books` starts with a fixed segment, and `/{id}` does not. */
const STARTS_WITH_FIXED_SEGMENT = /^\/[^{]/;

/** The leading parts of paths that a client could be adding: `/api/v1`, or whatever half of the paths share. */
function likelyPrefixes(paths: readonly string[]): string[] {
  const starts = paths.flatMap((path) => leadingPathsOf(path).slice(0, MOST_PREFIX_SEGMENTS));
  return [...groupBy(starts, (start) => start)]
    .filter(([start, all]) => all.length * 2 > paths.length || isApiPrefix(start))
    .map(([start]) => start);
}

/** One document, as the scan looks things up in it. */
export class ApiIndex {
  readonly byPath: ReadonlyMap<string, NamedOperation[]>;
  readonly paths: readonly string[];
  readonly exact: Matcher;
  /** A client could be adding one of these, such as `/api/v1`, before the URLs that the source shows. */
  readonly prefixes: readonly string[];
  private byConstant?: Map<string, NamedOperation>;
  private readonly matchers = new Map<string, Matcher>();
  private readonly reached = new Map<string, Reached>();

  constructor(
    private readonly api: NamedApi,
    private readonly options: RouteOptions,
  ) {
    this.byPath = groupBy(endpointsOf(api), ({ path }) => path);
    this.paths = [...this.byPath.keys()];
    this.exact = new Matcher(routeTable(endpointsOf(api), api.servers, options));
    this.prefixes = likelyPrefixes(this.paths);
  }

  /** The operation of a constant such as `apiEndpoints.loans_get`. */
  operationOf(constant: string): NamedOperation | undefined {
    return (this.byConstant ??= operationsByConstant(this.api)).get(constant);
  }

  /** A matcher that ignores case and takes any variable for a base, over the paths that have a method or over all. */
  lenient(method = ''): Matcher {
    return remember(this.matchers, method, () => {
      const paths = this.paths.filter(
        (path) => !method || this.byPath.get(path)!.some((each) => each.method === method),
      );
      return this.matcherFor(paths, true);
    });
  }

  reach(url: string, mayLackPrefix: boolean): Reached {
    return remember(this.reached, `${mayLackPrefix} ${url}`, () => {
      const sameCase = remember(this.matchers, 'same case', () =>
        this.matcherFor(this.paths, this.options.caseInsensitivePaths),
      );
      const matches = [sameCase, this.lenient()].map((matcher, round): Reached => {
        const match = matcher.match(url);
        return {
          ...((match.kind !== 'found' && mayLackPrefix && this.underPrefix(url, matcher)) || match),
          neededAnyCase: round > 0,
        };
      });
      return matches.find(({ kind }) => kind === 'found') ?? matches[1]!;
    });
  }

  readings(url: string, mayLackPrefix: boolean): UrlReading[] {
    const bare = withoutQuery(url);
    const path = rooted(bare.startsWith(OPEN) ? bare.slice(1) : bare);
    const afterBases = (text: string): UrlReading[] =>
      this.lenient()
        .afterBases(text)
        .map((rest) => ({ path: rest, by: 'base' }));
    if (isAbsoluteUrl(bare)) return afterBases(bare);
    const under = (prefixes: readonly string[], by: UrlReading['by']): UrlReading[] =>
      prefixes.map((prefix) => ({ path: prefix + path, by }));
    return [
      ...[...new Set([bare, path])].flatMap(afterBases),
      { path, by: 'itself' },
      ...under(this.exact.table.prefixes, 'prefix'),
      ...under(mayLackPrefix ? this.prefixes : [], 'guess'),
    ];
  }

  private matcherFor(paths: readonly string[], caseInsensitivePaths: boolean): Matcher {
    const table = routeTable(
      paths.flatMap((path) => this.byPath.get(path)!),
      this.api.servers,
      { ...this.options, caseInsensitivePaths },
    );
    return new Matcher({ ...table, anyBase: true });
  }

  /** A prefix counts if it alone fits, and a fixed segment follows it: `/books` and any word would fit `/books/{id}`. */
  private underPrefix(url: string, matcher: Matcher): Reached | undefined {
    const rest = rooted(url.startsWith(OPEN) ? url.slice(1) : url);
    if (isAbsoluteUrl(url) || rest.startsWith(`/${OPEN}`)) return undefined;
    const fitting = this.prefixes.flatMap((prefix) => {
      const match = matcher.match(prefix + rest);
      return match.kind === 'found' &&
        match.paths.every((path) => STARTS_WITH_FIXED_SEGMENT.test(path.slice(prefix.length)))
        ? { ...match, prefix }
        : [];
    });
    return fitting.length === 1 ? fitting[0] : undefined;
  }
}
