// What the options of one call say about its URL and its response.

import type { PathsByConstant } from './Endpoints.stub.js';
import type { PathOf } from './routes.js';
import type { BaseUrls, ClientPrefixes, Matches } from './routes.stub.js';
import type { Before, IsOpen, Rooted } from './text.js';

/**
 * Has the compiler infer `Given` from a call's options. It then comes to `unknown`, so in `Options & InferOptions<Given>`
 * only `Options` is checked, and a misspelt option is still an error.
 */
export type InferOptions<Given> = [Given] extends [unknown]
  ? unknown
  : { [Key in keyof Given]: Given[Key] };

/** Any string. Beside a literal, one that is written in a call keeps its text. */
export type AnyText = '' | (string & NonNullable<unknown>);

/** The value of an option. One that is merely allowed, as in a variable of the client's own type, is `undefined`. */
export type OptionIn<Given, Key extends string> = Key extends unknown
  ? Given extends { [Each in Key]: infer Value }
    ? Value
    : undefined
  : never;

/** Whether a call sets one of some options, to anything but its `Default`. */
export type SetsOption<Given, Key extends string, Default = undefined> = [
  Exclude<OptionIn<Given, Key>, Default | undefined>,
] extends [never]
  ? false
  : true;

/** The URL, or `string` if one of some options changes the body, which the document then no longer describes. */
export type UnlessSet<Given, Key extends string, Url> =
  SetsOption<Given, Key> extends true ? string : Url;

/** A base as text with no slash at its end. That of a `URL` object cannot be seen. */
type BaseText<Base> = unknown extends Base
  ? string
  : Base extends `${infer Start}/`
    ? Start
    : Base extends string
      ? Base
      : string;

type ApiBase = BaseUrls[number] | `${'' | BaseUrls[number]}${ClientPrefixes[number]}`;

type IsAbsolute<Url extends string> = Url extends `${infer First}${string}`
  ? IsOpen<First> extends true
    ? true
    : Before<Url, '?'> extends `${string}://${string}` | `//${string}`
      ? true
      : false
  : IsOpen<Url>;

type IfOurs<Url> = [PathOf<Url>] extends [never] ? string : Url;

/** Under a base of the API a wrong path stays, to be refused. Under any other it is a call to elsewhere. */
type Joined<Base extends string, Url extends string> = Base extends ApiBase
  ? `${Base}${Rooted<Url>}`
  : IfOurs<`${Base}${Rooted<Url>}`>;

/** A URL from `buildUrl` has the whole path, unless `endpointsRelativeTo` has taken a prefix off it. */
type BaseOfBuilt = '' | ([keyof PathsByConstant] extends [never] ? BaseUrls[number] : ApiBase);

type BuiltUnder<Base extends string, Url> = Base extends BaseOfBuilt
  ? Url
  : [IsOpen<Base>, Matches['anyBase']] extends [true, true]
    ? Url
    : string;

type UnderText<Base extends string, Url> = Url extends string
  ? '~template' extends keyof Url
    ? BuiltUnder<Base, Url>
    : IsAbsolute<Url> extends true
      ? Url
      : Joined<Base, Url>
  : never;

/** The URL of a call with its own base: `/books` under `/admin` is `/admin/books`. One to elsewhere is `string`. */
export type Under<Base, Url> = Base extends undefined ? Url : UnderText<BaseText<Base>, Url>;

type OriginOf<Base> = Base extends `${infer Scheme}//${infer Rest}`
  ? `${Scheme}//${Before<Rest, '/'>}`
  : '';

type FolderOf<Path, Found extends string = ''> = Path extends `${infer Segment}/${infer Rest}`
  ? FolderOf<Rest, `${Found}${Segment}/`>
  : Found;

type StartFor<Base, Url> = Base extends `${OriginOf<Base>}${infer Path}`
  ? string extends Path
    ? string
    : `${OriginOf<Base>}${Url extends `/${string}` ? '' : FolderOf<Path>}`
  : string;

/** As `Under`, but as a link is resolved: against `/v1/index`, `books` is `/v1/books` and `/books` stays. */
export type Against<Base, Url> = Base extends undefined
  ? Url
  : IfOurs<Under<StartFor<Base, Url>, Url>>;
