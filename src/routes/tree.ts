import { groupBy } from '../common/collections.js';
import { rooted, withoutQuery } from './patterns.js';
import { mostSpecificFirst, placeholderFor, SLOT, withoutNames, withPatternsSpelt } from './template.js';

/** Deeper than any real path, and well within what the compiler can parse. */
const MOST_SEGMENTS = 100;

/** The paths as a tree of segments, so that finding one costs its depth and not the number of paths. */
export interface RouteNode {
  /** The paths that end here. */
  readonly paths: readonly string[];
  /** Whether the parameter that leads here may go on over further segments. */
  readonly spans: boolean;
  /** By segment, with each parameter as a `SLOT`. */
  readonly children: ReadonlyMap<string, RouteNode>;
}

interface Route {
  path: string;
  segments: string[];
  /** The positions of the segments that are a parameter with slashes. */
  spanning: number[];
}

function nodeOf(routes: readonly Route[], depth: number): RouteNode {
  const groups = groupBy(routes, ({ segments }) => segments[depth]);
  const ending = groups.get(undefined) ?? [];
  const children = new Map<string, RouteNode>();
  for (const [segment, group] of groups) {
    // A trailing slash counts only if the document has the path without it too.
    const isMerged = ({ segments }: Route): boolean =>
      segment === '' && segments.length === depth + 1 && !groups.has(undefined);
    ending.push(...group.filter(isMerged));
    const deeper = group.filter((route) => !isMerged(route));
    if (segment !== undefined && deeper.length > 0) children.set(segment, nodeOf(deeper, depth + 1));
  }
  const here = ending.map(({ path }) => path);
  const plain = here.filter((path) => !/[?#]/.test(path));
  return {
    paths: plain.length > 0 ? plain : here,
    spans: routes.some(({ spanning }) => spanning.includes(depth - 1)),
    children,
  };
}

/** A path as URLs meet it: without its names, and without a `?` or `#` and what follows. */
export const shapeOf = (path: string): string => rooted(withoutQuery(withoutNames(withPatternsSpelt(path))));

/** By path, the placeholders whose values may have slashes. */
export type Spanners = ReadonlyMap<string, readonly string[]>;

function spanningIn(path: string, placeholders: readonly string[]): number[] {
  if (placeholders.length === 0) return [];
  const marks = ['**', ...placeholders].map(placeholderFor);
  return rooted(withPatternsSpelt(path))
    .slice(1)
    .split('/')
    .flatMap((segment, index) => (marks.includes(segment) ? index : []));
}

export function buildRouteTree(paths: readonly string[], spanners: Spanners, anyCase: boolean): RouteNode {
  const routes = paths.map((path) => ({
    path,
    segments: (anyCase ? shapeOf(path).toLowerCase() : shapeOf(path)).slice(1).split('/'),
    spanning: spanningIn(path, spanners.get(path) ?? []),
  }));
  return nodeOf(
    routes.filter(({ segments }) => segments.length <= MOST_SEGMENTS),
    0,
  );
}

/** Whether the paths of a node differ in letter case, so that a URL may choose among them. */
export const hasSeveralSpellings = ({ paths }: RouteNode): boolean => new Set(paths.map(shapeOf)).size > 1;

/** Whether a segment has both fixed text and a parameter, as `{}.json` does. */
export const isPatternSegment = (segment: string): boolean => segment !== SLOT && segment.includes(SLOT);

/** The pattern segments of a node, in the order in which they are tried. */
export const patternsOf = ({ children }: RouteNode): string[] =>
  [...children.keys()].filter(isPatternSegment).sort(mostSpecificFirst);
