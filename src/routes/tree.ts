import { groupBy } from '../common/collections.js';
import { mostSpecificFirst, SLOT, withoutNames } from './template.js';

/** Deeper than any real path, and well within what the compiler can parse. */
const MOST_SEGMENTS = 100;

/** The paths as a tree of segments, so that finding one costs its depth and not the number of paths. */
export interface RouteNode {
  /** The paths that end here. */
  readonly paths: readonly string[];
  /** By segment, with each parameter as a `SLOT`. */
  readonly children: ReadonlyMap<string, RouteNode>;
}

function nodeOf(routes: readonly { path: string; segments: string[] }[], depth: number): RouteNode {
  const children = new Map<string, RouteNode>();
  let here: string[] = [];
  for (const [segment, group] of groupBy(routes, ({ segments }) => segments[depth])) {
    if (segment === undefined) here = group.map(({ path }) => path);
    else children.set(segment, nodeOf(group, depth + 1));
  }
  const plain = here.filter((path) => !/[?#]/.test(path));
  return { paths: plain.length > 0 ? plain : here, children };
}

export function buildRouteTree(paths: readonly string[]): RouteNode {
  const routes = paths.map((path) => ({
    path,
    segments: withoutNames(path)
      .replace(/[?#].*/s, '')
      .replace(/^\//, '')
      .split('/'),
  }));
  return nodeOf(
    routes.filter(({ segments }) => segments.length <= MOST_SEGMENTS),
    0,
  );
}

/** Whether a segment has both fixed text and a parameter, as `{}.json` does. */
export const isPatternSegment = (segment: string): boolean => segment !== SLOT && segment.includes(SLOT);

/** The pattern segments of a node, in the order in which they are tried. */
export const patternsOf = ({ children }: RouteNode): string[] =>
  [...children.keys()].filter(isPatternSegment).sort(mostSpecificFirst);
