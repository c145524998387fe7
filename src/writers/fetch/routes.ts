import ROUTER from '../static/fetch/routes.ts?raw';
import type { OutputFile } from '../../common/marker.js';
import type { NamedOperation } from '../../model/named.js';
import {
  alias,
  member,
  objectSyntax,
  patternSyntax,
  textSyntax,
  tupleSyntax,
  unionSyntax,
  type Syntax,
} from '../../printer/syntax.js';
import { routeTable, type Routed } from '../../routes/table.js';
import { placeholdersOf, SLOT, spansSegments, withSegmentsOf } from '../../routes/template.js';
import { hasSeveralSpellings, isPatternSegment, patternsOf, shapeOf, type RouteNode } from '../../routes/tree.js';
import type { Job } from '../job.js';
import { shipped } from '../shipped.js';

export const ROUTES_FILE = 'fetch/routes.ts';

const stringsLike = (pattern: string): Syntax => patternSyntax(pattern.split(SLOT));

/** `/v1/{name}` is reached by one segment, and also as `/v1/{name=shelves/*}` if its parameter is made of those. */
function routesOf(operation: NamedOperation): Routed[] {
  const { path, parameters } = operation;
  const spelt = withSegmentsOf(path, parameters);
  if (spelt === path) return [operation];
  const others = parameters.filter(({ segments }) => !segments);
  const spanning = placeholdersOf(spelt)
    .filter(spansSegments)
    .map((placeholder) => ({ placeholder, serialization: { keepsSlashes: true } }));
  return [
    { ...operation, parameters: others },
    { path: spelt, parameters: [...others, ...spanning] },
  ];
}

/** `pathSyntax` gives the path in the document that a route stands for. */
function nodeSyntax(node: RouteNode, pathSyntax: (route: string) => Syntax): Syntax {
  const { paths, children } = node;
  const members = paths.length > 0 ? [member('path', unionSyntax(paths.map(pathSyntax)))] : [];
  if (node.spans) members.push(member('spans', 'true'));
  if (hasSeveralSpellings(node)) {
    members.push(
      member(
        'spellings',
        tupleSyntax(paths.map((path) => tupleSyntax([stringsLike(shapeOf(path)), pathSyntax(path)]))),
      ),
    );
  }
  for (const [segment, child] of children) {
    if (!isPatternSegment(segment))
      members.push(member(segment === SLOT ? 'param' : `/${segment}`, nodeSyntax(child, pathSyntax)));
  }
  const pairs = patternsOf(node).map((segment) =>
    tupleSyntax([stringsLike(segment), nodeSyntax(children.get(segment)!, pathSyntax)]),
  );
  return objectSyntax(pairs.length > 0 ? [...members, member('patterns', tupleSyntax(pairs))] : members);
}

/** The tables of `routes/` as types, and the router that walks them. */
export function writeRoutes({ api, endpoints, options, newFile }: Job): OutputFile {
  const file = newFile(ROUTES_FILE);
  const routes = endpoints.flatMap(routesOf);
  const written = new Map(endpoints.map(({ path, parameters }) => [withSegmentsOf(path, parameters), path]));
  const pathSyntax = (route: string): Syntax => textSyntax(written.get(route) ?? route);
  const { tree, bases, prefixes, oddPaths, anyBase, anyCase } = routeTable(routes, api.servers, options);
  const matches = [member('anyBase', String(anyBase)), member('anyCase', String(anyCase))];
  return file.finish([
    alias('BaseUrls', tupleSyntax(bases.map(stringsLike)), { summary: 'What may stand before a path.' }),
    alias('ClientPrefixes', tupleSyntax(prefixes.map(textSyntax)), {
      summary: 'What a client may put before a URL by itself.',
    }),
    alias('Matches', objectSyntax(matches), {
      summary: 'Whether a variable may hold the base, and whether letter case is ignored.',
    }),
    alias('OddPath', unionSyntax(oddPaths.map(pathSyntax)), { summary: 'Paths that only match as they are written.' }),
    alias('Routes', nodeSyntax(tree, pathSyntax), { summary: 'The paths, segment by segment.' }),
    shipped(file, ROUTER),
  ]);
}
