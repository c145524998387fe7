import { compareText, remember } from '../../common/collections.js';
import type { OutputFile } from '../../common/marker.js';
import { escapeUnprintable } from '../../common/unprintable.js';
import { SourceFile } from '../../printer/source-file.js';
import { unionOf } from '../../printer/spell.js';
import { type Member, member, objectSyntax, tupleSyntax } from '../../printer/syntax.js';
import { quote } from '../../printer/text.js';
import { PLACEHOLDER } from '../../routes/template.js';
import { FILES, type Job } from '../job.js';
import ROUTER from '../templates/router.ts.txt';

/** Deeper than any real path, and well within what the compiler can parse. */
const MOST_SEGMENTS = 100;

interface RouteNode {
  paths: string[];
  /** By segment, with each parameter as `{}`. */
  children: Map<string, RouteNode>;
}

const newNode = (): RouteNode => ({ paths: [], children: new Map() });
const withoutNames = (text: string): string => text.replace(PLACEHOLDER, '{}').replace(/(\{\})+/g, '{}');
const fixedLength = (text: string): number => text.replaceAll('{}', '').length;
const mostSpecificFirst = (a: string, b: string): number => fixedLength(b) - fixedLength(a) || compareText(a, b);

/** The type of the strings that match a text in which `{}` stands for anything. */
function patternOf(text: string): string {
  const parts = text.split('{}');
  if (parts.length === 1) return quote(text);
  return `\`${parts.map((part) => escapeUnprintable(part.replace(/[\\`]|\$(?=\{)/g, '\\$&'))).join('${string}')}\``;
}

function buildTree(paths: Iterable<string>): RouteNode {
  const root = newNode();
  for (const path of paths) {
    const segments = withoutNames(path)
      .replace(/[?#].*/s, '')
      .replace(/^\//, '')
      .split('/');
    if (segments.length > MOST_SEGMENTS) continue;
    segments.reduce((node, segment) => remember(node.children, segment, newNode), root).paths.push(path);
  }
  return root;
}

function membersOf({ paths, children }: RouteNode): Member[] {
  // Some documents tell the operations of one path apart by a `?` or `#` after it.
  const plain = paths.filter((path) => !/[?#]/.test(path));
  const members = paths.length > 0 ? [member('path', unionOf((plain.length > 0 ? plain : paths).map(quote)))] : [];
  const patterns: string[] = [];
  for (const [segment, child] of children) {
    if (segment !== '{}' && segment.includes('{}')) patterns.push(segment);
    else members.push(member(segment === '{}' ? 'param' : `/${segment}`, objectSyntax(membersOf(child))));
  }
  const pairs = patterns
    .sort(mostSpecificFirst)
    .map((segment) => tupleSyntax([patternOf(segment), objectSyntax(membersOf(children.get(segment)!))]));
  return pairs.length > 0 ? [...members, member('patterns', tupleSyntax(pairs))] : members;
}

/** A server is also reached by its path alone, from a page on its origin or through a proxy. */
function basesOf({ api, settings }: Job): string[] {
  const ownPaths = api.servers
    .map((server) => server.replace(/^[^/]*\/\/[^/]*/, ''))
    .filter((path) => /^\/[^{]*$/.test(path));
  const bases = [...api.servers, ...ownPaths, ...settings.baseUrls].map((base) =>
    withoutNames(base).replace(/\/+$/, ''),
  );
  return [...new Set(bases)].filter(Boolean).sort(mostSpecificFirst);
}

/** The paths as a tree of segments, so that finding one costs its depth and not the number of paths. */
export function writeRoutes(job: Job): OutputFile {
  const file = new SourceFile(FILES.routes, job.style);
  file.imports.all(FILES.lookups, 'EndpointPath');
  const paths = [...new Set(job.endpoints.map(({ path }) => path))];
  const odd = paths.filter((path) => !/^\/[^?#]*$/.test(path)).map(quote);
  return file.finish([
    file.alias('BaseUrls', tupleSyntax(basesOf(job).map(patternOf)), { summary: 'What may stand before a path.' }),
    file.alias('OddPath', odd.length > 0 ? unionOf(odd) : 'never', {
      summary: 'Paths that only match as they are written.',
    }),
    file.table('Routes', membersOf(buildTree(paths)), { summary: 'The paths, segment by segment.' }),
    ROUTER,
  ]);
}
