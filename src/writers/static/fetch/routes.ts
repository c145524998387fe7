import type { EndpointPath } from './lookups.js';
import type { BaseUrls, OddPath, Routes } from './routes.stub.js';

type Literal<Node, Segment extends string> = `/${Segment}` extends keyof Node
  ? [Node[`/${Segment}`]]
  : [];

type Matching<Patterns, Segment, Found extends unknown[] = []> = Patterns extends [
  [infer Pattern, infer Node],
  ...infer More,
]
  ? Matching<More, Segment, Segment extends Pattern ? [...Found, Node] : Found>
  : Found;

/** The nodes that one more segment leads to, best first: a literal wins over a parameter. */
type Children<Node, Segment extends string> = [
  ...Literal<Node, Segment>,
  ...(Node extends { patterns: infer Patterns } ? Matching<Patterns, Segment> : []),
  ...(Node extends { param: infer Child } ? (Segment extends '' ? [] : [Child]) : []),
];

type AllChildren<Nodes, Segment extends string> = Nodes extends [unknown]
  ? Children<Nodes[0], Segment>
  : Nodes extends [infer Node, ...infer More]
    ? [...Children<Node, Segment>, ...AllChildren<More, Segment>]
    : [];

type FirstPath<Nodes> = Nodes extends [infer Node, ...infer More]
  ? Node extends { path: infer Path }
    ? Path
    : FirstPath<More>
  : never;

type Walk<Nodes, Url extends string> = Url extends `${infer Segment}/${infer Rest}`
  ? Walk<AllChildren<Nodes, Segment>, Rest>
  : FirstPath<AllChildren<Nodes, Url>>;

type Before<Url extends string, Mark extends string> = Url extends `${infer Start}${Mark}${string}`
  ? Start
  : Url;

/** The path of a URL without a base. A placeholder that was not filled in matches nothing. */
type Find<Url extends string> =
  Before<Url, '?'> extends `${string}{${string}}${string}`
    ? never
    : Url extends OddPath
      ? Url
      : Before<Before<Url, '#'>, '?'> extends `/${infer Rest}`
        ? Walk<[Routes], Rest>
        : never;

/** The path of a URL that `buildUrl` made. */
type FindBuilt<Url> = '~template' extends keyof Url
  ? Extract<Url['~template'], EndpointPath>
  : never;

type FindUnder<Base extends string, Url> = Url extends `${Base}/${infer Rest}`
  ? Find<`/${Rest}`>
  : Url extends `${Base}${infer Rest}`
    ? FindBuilt<Rest extends `${infer Built}` ? Built : Rest>
    : never;

type FindUnderAny<Bases, Url extends string> = Bases extends [
  infer Base extends string,
  ...infer More,
]
  ? [FindUnder<Base, Url>] extends [never]
    ? FindUnderAny<More, Url>
    : FindUnder<Base, Url>
  : Find<Url>;

/** The path in the document that a URL stands for, or `never`. */
export type PathOf<Url> = Url extends string
  ? '~template' extends keyof Url
    ? FindBuilt<Url>
    : FindUnderAny<BaseUrls, Url>
  : never;
