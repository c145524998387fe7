import type { OutputFile } from '../../common/marker.js';
import {
  alias,
  member,
  objectSyntax,
  patternSyntax,
  type Syntax,
  textSyntax,
  tupleSyntax,
  unionSyntax,
} from '../../printer/syntax.js';
import { basesOf } from '../../routes/bases.js';
import { isPlainPath, SLOT } from '../../routes/template.js';
import { buildRouteTree, isPatternSegment, patternsOf, type RouteNode } from '../../routes/tree.js';
import type { Job } from '../job.js';
import { shipped } from '../shipped.js';
import ROUTER from '../static/fetch/routes.ts?raw';

const stringsLike = (pattern: string): Syntax => patternSyntax(pattern.split(SLOT));

function nodeSyntax(node: RouteNode): Syntax {
  const { paths, children } = node;
  const members = paths.length > 0 ? [member('path', unionSyntax(paths.map(textSyntax)))] : [];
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
  const file = newFile('fetch/routes.ts');
  const paths = [...new Set(endpoints.map(({ path }) => path))];
  const odd = paths.filter((path) => !isPlainPath(path));
  return file.finish([
    alias('BaseUrls', tupleSyntax(basesOf(api.servers, options.baseUrls).map(stringsLike)), {
      summary: 'What may stand before a path.',
    }),
    alias('OddPath', unionSyntax(odd.map(textSyntax)), { summary: 'Paths that only match as they are written.' }),
    alias('Routes', nodeSyntax(buildRouteTree(paths)), { summary: 'The paths, segment by segment.' }),
    shipped(file, ROUTER),
  ]);
}
