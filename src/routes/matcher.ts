import { afterParts, fitsParts, isOpen, OPEN, rooted, withoutQuery, withoutTail } from './patterns.js';
import type { RouteTable } from './table.js';
import { placeholdersOf, SLOT } from './template.js';
import { hasSeveralSpellings, patternsOf, shapeOf, type RouteNode } from './tree.js';

// The twin of writers/static/fetch/routes.ts, for run time. The cases of test/support/route-cases.js hold for both.

/** `unseen` means that open text hides the path. Its paths are then some that the URL may stand for. */
export interface Match {
  readonly kind: 'found' | 'unseen' | 'none';
  readonly paths: readonly string[];
}

const OPEN_RUN = new RegExp(`${OPEN}+`, 'g');
const NO_MATCH: Match = { kind: 'none', paths: [] };
const UNSEEN: Match = { kind: 'unseen', paths: [] };

/** Finds the path of the document that a URL stands for. */
export class Matcher {
  constructor(readonly table: RouteTable) {}

  match(given: string): Match {
    const { oddPaths, anyBase } = this.table;
    const whole = given.replace(OPEN_RUN, OPEN);
    const url = oddPaths.some((path) => whole.endsWith(path)) ? whole : withoutQuery(whole);
    if (url === '' || url === OPEN) return url === '' ? NO_MATCH : UNSEEN;
    const underBases = this.afterBases(url);
    if (url.startsWith(OPEN)) {
      const known = this.choose(underBases);
      if (!anyBase) return underBases.length > 0 ? known : UNSEEN;
      return known.kind === 'found' ? known : this.underAnyBase(rooted(url.slice(1)));
    }
    const match = this.choose(this.readings(url));
    const hasOpenHost = isOpen(/\/\/([^/]*)/.exec(url)?.[1] ?? '');
    return match.kind === 'none' && hasOpenHost && underBases.length === 0 ? UNSEEN : match;
  }

  /** What is left of a URL after each base that it begins with. */
  afterBases(url: string): string[] {
    return this.table.bases.flatMap((base) => {
      const rest = afterParts(`${base}/`.split(SLOT), url);
      return rest === undefined ? (afterParts(base.split(SLOT), url) ?? []) : `/${rest}`;
    });
  }

  /** The ways to read a URL that begins with fixed text, best first. */
  private readings(url: string): string[] {
    const { oddPaths, anyBase, anyCase } = this.table;
    const afterOrigin = anyBase ? /\/.*/s.exec(url.replace(/^.*?\/\//s, ''))?.[0] : undefined;
    return [
      ...this.afterBases(url),
      ...(oddPaths.includes(url) || url.startsWith('/') ? [url] : this.asWritten(`/${url}`)),
      ...this.prefixed(rooted(url)),
      ...(afterOrigin === undefined ? [] : this.asWritten(afterOrigin)),
      ...(anyCase ? this.afterBases(url.toLowerCase()) : []),
    ];
  }

  private asWritten(url: string): string[] {
    return [...this.afterBases(url), url];
  }

  private prefixed(url: string): string[] {
    return this.table.prefixes.map((prefix) => prefix + url);
  }

  /** An open base may hold any prefix, so they must not lead to different paths. */
  private underAnyBase(url: string): Match {
    const groups = [this.asWritten(url), ...this.prefixed(url).map((each) => [each])];
    const found = groups.map((urls) => this.choose(urls)).filter(({ kind }) => kind === 'found');
    const paths = [...new Set(found.flatMap((match) => match.paths))];
    if (found.length === 0) return this.choose(groups.flat());
    return { kind: found.every((match) => match.paths.length === paths.length) ? 'found' : 'unseen', paths };
  }

  /** A URL that fits no path is not wrong if its open text could make it fit one. */
  private choose(urls: readonly string[]): Match {
    for (const url of urls) {
      const paths = this.find(url);
      if (paths.length > 0) return { kind: 'found', paths };
    }
    const nodes = urls.filter((url) => url.startsWith('/') && isOpen(url)).flatMap((url) => this.mayReach(url));
    return nodes.length > 0 ? { kind: 'unseen', paths: [...new Set(nodes.flatMap(({ paths }) => paths))] } : NO_MATCH;
  }

  /** The paths of a URL without a base. A placeholder that was not filled in matches nothing. */
  private find(url: string): readonly string[] {
    const path = withoutQuery(url);
    if (placeholdersOf(path).length > 0) return [];
    if (this.table.oddPaths.includes(url)) return [url];
    if (!path.startsWith('/')) return [];
    const { nodes, last } = this.descend(path, (node, segment) => this.children(node, segment));
    const ends = last === '' ? nodes.map(afterSlash) : nodes.flatMap((node) => this.children(node, withoutTail(last)));
    const end = ends.find(({ paths }) => paths.length > 0);
    const spelt =
      end && hasSeveralSpellings(end) ? end.paths.filter((each) => fitsParts(shapeOf(each).split(SLOT), url)) : [];
    return spelt.length > 0 ? spelt : (end?.paths ?? []);
  }

  private mayReach(path: string): RouteNode[] {
    const possible = (node: RouteNode, segment: string): RouteNode[] => {
      const parts = this.folded(segment).split(OPEN);
      const literals = [...node.children].filter(([key]) => !key.includes(SLOT) && fitsParts(parts, key));
      return [...new Set([...this.children(node, segment), ...literals.map(([, child]) => child)])];
    };
    const { nodes, last } = this.descend(path, possible);
    if (isOpen(last)) return nodes.flatMap((node) => [...possible(node, last), ...possible(node, withoutTail(last))]);
    return (last === '' ? nodes : nodes.flatMap((node) => possible(node, last))).filter(
      ({ paths }) => paths.length > 0,
    );
  }

  /** The nodes that all segments but the last lead to. */
  private descend(
    path: string,
    step: (node: RouteNode, segment: string) => RouteNode[],
  ): { nodes: RouteNode[]; last: string } {
    const segments = path.slice(1).split('/');
    const last = segments.pop()!;
    return {
      nodes: segments.reduce(
        (nodes, segment) => [...new Set(nodes.flatMap((node) => step(node, segment)))],
        [this.table.tree],
      ),
      last,
    };
  }

  /** The nodes that one more segment leads to, best first: a literal wins over a parameter. */
  private children(node: RouteNode, written: string): RouteNode[] {
    const segment = this.folded(written);
    const patterns = patternsOf(node).filter((pattern) => fitsParts(pattern.split(SLOT), segment));
    const children = [segment, ...patterns, ...(segment === '' ? [] : [SLOT])].flatMap(
      (key) => node.children.get(key) ?? [],
    );
    return node.spans && segment !== '' ? [...children, node] : children;
  }

  private folded(text: string): string {
    return this.table.anyCase ? text.toLowerCase() : text;
  }
}

/** A node has a child for a trailing slash only if the document has both spellings. */
function afterSlash(node: RouteNode): RouteNode {
  const child = node.children.get('');
  return child?.paths.length ? child : node;
}
