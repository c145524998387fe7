import ROUTER from '../static/fetch/routes.ts?raw';
import type { OutputFile } from '../../common/marker.js';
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
import { routeTable } from '../../routes/table.js';
import { SLOT } from '../../routes/template.js';
import { hasSeveralSpellings, isPatternSegment, patternsOf, shapeOf, type RouteNode } from '../../routes/tree.js';
import type { Job } from '../job.js';
import { shipped } from '../shipped.js';

export const ROUTES_FILE = 'fetch/routes.ts';

const stringsLike = (pattern: string): Syntax => patternSyntax(pattern.split(SLOT));

function nodeSyntax(node: RouteNode): Syntax {
  const { paths, children } = node;
  const members = paths.length > 0 ? [member('path', unionSyntax(paths.map(textSyntax)))] : [];
  if (node.spans) members.push(member('spans', 'true'));
  if (hasSeveralSpellings(node)) {
    members.push(
      member(
        'spellings',
        tupleSyntax(paths.map((path) => tupleSyntax([stringsLike(shapeOf(path)), textSyntax(path)]))),
      ),
    );
  }
  for (const [segment, child] of children) {
    if (!isPatternSegment(segment)) members.push(member(segment === SLOT ? 'param' : `/${segment}`, nodeSyntax(child)));
  }
  const pairs = patternsOf(node).map((segment) =>
    tupleSyntax([stringsLike(segment), nodeSyntax(children.get(segment)!)]),
  );
  return objectSyntax(pairs.length > 0 ? [...members, member('patterns', tupleSyntax(pairs))] : members);
}

/** The tables of `routes/` as types, and the router that walks them. */
export function writeRoutes({ api, endpoints, options, newFile }: Job): OutputFile {
  const file = newFile(ROUTES_FILE);
  const { tree, bases, prefixes, oddPaths, anyBase, anyCase } = routeTable(endpoints, api.servers, options);
  const matches = [member('anyBase', String(anyBase)), member('anyCase', String(anyCase))];
  return file.finish([
    alias('BaseUrls', tupleSyntax(bases.map(stringsLike)), { summary: 'What may stand before a path.' }),
    alias('ClientPrefixes', tupleSyntax(prefixes.map(textSyntax)), {
      summary: 'What a client may put before a URL by itself.',
    }),
    alias('Matches', objectSyntax(matches), {
      summary: 'Whether a variable may hold the base, and whether letter case is ignored.',
    }),
    alias('OddPath', unionSyntax(oddPaths.map(textSyntax)), { summary: 'Paths that only match as they are written.' }),
    alias('Routes', nodeSyntax(tree), { summary: 'The paths, segment by segment.' }),
    shipped(file, ROUTER),
  ]);
}
