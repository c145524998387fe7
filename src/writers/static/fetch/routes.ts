import type { PathsByConstant } from './Endpoints.stub.js';
import type { InDocument, MethodsOf } from './lookups.js';
import type { BaseUrls, ClientPrefixes, Matches, OddPath, Routes } from './routes.stub.js';
import type { Before, IsOpen, Or, Rooted, Unfilled, WithoutQuery, WithoutTail } from './text.js';

type Folded<Text extends string> = Matches['anyCase'] extends true ? Lowercase<Text> : Text;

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
  ...(Node extends { spans: true } ? (Segment extends '' ? [] : [Node]) : []),
];

type AllChildren<Nodes, Segment extends string> = Nodes extends [unknown]
  ? Children<Nodes[0], Folded<Segment>>
  : Nodes extends [infer Node, ...infer More]
    ? [...Children<Node, Folded<Segment>>, ...AllChildren<More, Segment>]
    : [];

type SpeltAs<Spelling, Url> = Spelling extends [infer Pattern, infer Path]
  ? Url extends Pattern
    ? Path
    : never
  : never;

/** Of paths that differ only in case, the one that is spelt as the URL wins. */
type PathAt<Node, Url> = Node extends { path: infer Path }
  ? Node extends { spellings: (infer Spelling)[] }
    ? Or<SpeltAs<Spelling, Url>, Path>
    : Path
  : never;

/** A node has a child for a trailing slash only if the document has both spellings. */
type Ending<Node, Rest> = [Rest, Node] extends ['', { '/': infer Child extends { path: unknown } }]
  ? Child
  : Node;

type FirstPath<Nodes, Rest, Url> = Nodes extends [infer Node, ...infer More]
  ? Ending<Node, Rest> extends { path: unknown }
    ? PathAt<Ending<Node, Rest>, Url>
    : FirstPath<More, Rest, Url>
  : never;

type Walk<Nodes, Rest extends string, Url> = Rest extends `${infer Segment}/${infer More}`
  ? Walk<AllChildren<Nodes, Segment>, More, Url>
  : FirstPath<Rest extends '' ? Nodes : AllChildren<Nodes, WithoutTail<Rest>>, Rest, Url>;

/** The nodes that a segment leads to if its open text may also spell a literal one. */
type Possible<Node, Segment extends string> = Node extends unknown
  ? AllChildren<[Node], Segment>[number] | Node[Extract<keyof Node, `/${Folded<Segment>}`>]
  : never;

type MayReach<Node, Rest extends string> = Rest extends `${infer Segment}/${infer More}`
  ? MayReach<Possible<Node, Segment>, More>
  : IsOpen<Rest> extends true
    ? Possible<Node, Rest> | Possible<Node, WithoutTail<Rest>>
    : Extract<Rest extends '' ? Node : Possible<Node, Rest>, { path: unknown }>;

/** What a URL is if the compiler cannot see enough of it. */
export type Unseen<Part extends 'text' | 'base' = 'text'> = { unseen: Part };

type Unwrapped<Text> = Text extends `${infer Inner}`
  ? unknown extends Inner
    ? string
    : Inner
  : Text;

/** A test against the union of all paths would have the compiler work through them at each use of `PathOf`. */
type Known<Template> = Template extends string
  ? IsOpen<Template> extends true
    ? Unseen
    : [MethodsOf<Template>] extends [never]
      ? Unseen
      : Template
  : never;

/** The path of a URL that `buildUrl` made. */
type FindBuilt<Url> = '~template' extends keyof Url ? Known<InDocument<Url['~template']>> : never;

/** The path of a URL without a base. A placeholder that was not filled in matches nothing. */
type Find<Url extends string> =
  WithoutQuery<Url> extends Unfilled
    ? never
    : Url extends OddPath
      ? Url
      : WithoutQuery<Url> extends `/${infer Rest}`
        ? Walk<[Routes], Rest, Url>
        : FindBuilt<Unwrapped<Url>>;

type FindFirst<Urls> = Urls extends [infer Url extends string, ...infer More]
  ? [Find<Url>] extends [never]
    ? FindFirst<More>
    : Find<Url>
  : never;

/** A URL that fits no path is not wrong if its open text could make it fit one. */
type Missed<Url> = Url extends `/${infer Rest}`
  ? IsOpen<Rest> extends true
    ? [MayReach<Routes, Rest>] extends [never]
      ? never
      : Unseen
    : never
  : never;

type Choose<Urls extends unknown[]> = [FindFirst<Urls>] extends [never]
  ? Missed<Urls[number]>
  : FindFirst<Urls>;

type After<Base extends string, Url> = Url extends `${Base}/${infer Rest}`
  ? [`/${Rest}`]
  : Url extends `${Base}${infer Rest}`
    ? [Rest]
    : [];

/** What is left of a URL after each base that it begins with. */
type AfterBases<Url, Bases = BaseUrls, Found extends unknown[] = []> = Bases extends [
  infer Base extends string,
  ...infer More,
]
  ? AfterBases<Url, More, [...Found, ...After<Base, Url>]>
  : Found;

type AsWritten<Url extends string> = [...AfterBases<Url>, Url];

type Prefixed<Url extends string, Prefixes = ClientPrefixes> = {
  [Index in keyof Prefixes]: `${Prefixes[Index] & string}${Url}`;
};

/** A base that stands for any text may also be written out. */
type AfterOrigin<Url> = Matches['anyBase'] extends true
  ? (Url extends `${string}//${infer Rest}` ? Rest : Url) extends `${string}/${infer Path}`
    ? AsWritten<`/${Path}`>
    : []
  : [];

/** The ways to read a URL that begins with fixed text, best first. */
type Readings<Url extends string> = [
  ...AfterBases<Url>,
  ...(Url extends OddPath ? [Url] : Url extends `/${string}` ? [Url] : AsWritten<`/${Url}`>),
  ...Prefixed<Rooted<Url>>,
  ...AfterOrigin<Url>,
  ...(Matches['anyCase'] extends true ? AfterBases<Lowercase<Url>> : []),
];

type Boxed<Paths> = [Paths] extends [never] ? never : [Paths];

type FindEach<Url> = Url extends string ? Boxed<Find<Url>> : never;

type IfSole<All, Each = All> = Each extends [infer Paths]
  ? [All] extends [Each]
    ? Paths
    : Unseen
  : never;

/** An open base may hold any prefix, so they must not lead to different paths. */
type UnderAnyBase<Url extends string> = Or<
  IfSole<Boxed<FindFirst<AsWritten<Url>>> | FindEach<Prefixed<Url>[number]>>,
  Missed<AsWritten<Url>[number] | Prefixed<Url>[number]>
>;

type AfterOpenBase<Url, Rest extends string> = Matches['anyBase'] extends true
  ? Rest extends `${infer Next}${string}`
    ? IsOpen<Next> extends true
      ? Or<FindBuilt<Unwrapped<Rest>>, Unseen>
      : Or<FindFirst<AfterBases<Url>>, UnderAnyBase<Rooted<Rest>>>
    : Unseen
  : AfterBases<Url> extends []
    ? Unseen<'base'>
    : Choose<AfterBases<Url>>;

type HasOpenHost<Url> = Url extends `${string}//${infer Rest}` ? IsOpen<Before<Rest, '/'>> : false;

type ResolveText<Url extends string> = Url extends `${infer First}${infer Rest}`
  ? IsOpen<First> extends false
    ? [Choose<Readings<Url>>, HasOpenHost<Url>, AfterBases<Url>] extends [never, true, []]
      ? Unseen<'base'>
      : Choose<Readings<Url>>
    : [FindBuilt<Unwrapped<First>>] extends [never]
      ? AfterOpenBase<Url, Rest>
      : '' extends Rest
        ? FindBuilt<Unwrapped<First>>
        : Unseen
  : Url extends ''
    ? never
    : Or<FindBuilt<Url>, Unseen>;

/** A constant is looked up before the routes, among which `/loans` might also fit a `/{page}`. */
type FindConstant<Path> = Path extends keyof PathsByConstant
  ? Path extends Unfilled
    ? never
    : PathsByConstant[Path]
  : never;

type ResolvePath<Path extends string> = [FindConstant<Path>] extends [never]
  ? ResolveText<Path>
  : FindConstant<Path>;

/** The paths that a URL stands for, `Unseen`, or `never` if it fits none. */
export type Resolve<Url> = unknown extends Url
  ? Unseen
  : Url extends string
    ? '~template' extends keyof Url
      ? FindBuilt<Url>
      : ResolvePath<Url extends `${string}${OddPath}` ? Url : WithoutQuery<Url>>
    : never;

/** The path in the document that a URL stands for, or `never`. */
export type PathOf<Url> = Extract<Resolve<Url>, string>;

type Unprefixed<Path, Prefix> = Prefix extends string
  ? Path extends `${Prefix}/${infer Rest}`
    ? `/${Rest}`
    : never
  : never;

type FixedPaths<Base> = Base extends `/${string}`
  ? IsOpen<Base> extends true
    ? never
    : Base
  : never;

/** The usual ways to write some paths, for an editor to offer. */
export type Spellings<Path> = Path extends string
  ? `${'' | FixedPaths<BaseUrls[number]>}${Path}` | Unprefixed<Path, ClientPrefixes[number]>
  : never;
