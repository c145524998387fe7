import type { JsonMedia, MediaLike } from './media.js';
import type { IsStrict } from './requests.stub.js';
import type { Before, IsOpen, WithoutTail } from './text.js';

type Whole =
  | string
  | number
  | boolean
  | bigint
  | null
  | undefined
  | Blob
  | Date
  | ((...values: never) => unknown);

// An editor shows these two by name, as in `AtLeast<Book>`. It would spell out a type that has no alias.

/** An object with the keys of `Value` and no others. */
export type Exactly<Value> = { [Key in keyof Value]: Sendable<Value[Key], true> };

/** An object with the keys of `Value`. An object literal may have further keys. */
export type AtLeast<Value> =
  | { [Key in keyof Value]: Sendable<Value[Key], false> }
  | ({ [Key in keyof Value]: Sendable<Value[Key], false> } & { [key: string]: unknown });

/** What may be sent for a declared type. Sending changes nothing, so the value may be read-only. */
export type Sendable<Value, Exact = IsStrict> = unknown extends Value
  ? Value
  : Value extends Whole
    ? Value
    : Value extends readonly (infer Item)[]
      ? Item[] extends Value
        ? readonly Sendable<Item, Exact>[]
        : Readonly<Value>
      : Exact extends true
        ? Exactly<Value>
        : AtLeast<Value>;

/** What stands for no body or no query. */
export type Nothing = IsStrict extends true ? { [key: string]: never } | null | undefined : unknown;

type Encoded<Media> = Media extends `multipart/${string}`
  ? FormData
  : Media extends `application/x-www-form-urlencoded${string}`
    ? URLSearchParams | string
    : Media extends JsonMedia
      ? never
      : Blob | ArrayBuffer | ArrayBufferView | string;

/** A body of any of its media types: as a value, or encoded already if it is not JSON. */
export type AnyBody<Content> = Content extends unknown
  ? Sendable<Content[keyof Content]> | Encoded<Lowercase<keyof Content & string>>
  : never;

/** A body of any of its JSON media types. */
export type JsonBody<Content> = Content extends unknown
  ? Sendable<Content[MediaLike<keyof Content, JsonMedia> & keyof Content], true>
  : never;

type KeysOf<Value> = Value extends Whole ? never : keyof Value;

type ValueAt<Value, Key> = Value extends unknown ? Value[Key & keyof Value] : never;

/** The keys of a value that its declared type lacks. The depth is bounded, since a type may hold itself. */
export type StrayKeys<Value, Declared, Depth extends 0[] = []> = Depth['length'] extends 6
  ? never
  : unknown extends Declared | Value
    ? never
    : Value extends Whole
      ? never
      : Value extends readonly (infer Item)[]
        ? StrayKeys<Item, ValueAt<Declared, number>, [...Depth, 0]>
        : {
            [Key in keyof Value]-?: Key extends KeysOf<Declared>
              ? StrayKeys<Value[Key], ValueAt<Declared, Key>, [...Depth, 0]>
              : Key;
          }[keyof Value];

/** Stands among the keys of a query for those that the compiler cannot see. */
type OpenKey = { open: true };

type KeyIn<Name extends string> = Name extends ''
  ? never
  : IsOpen<Name> extends true
    ? OpenKey
    : Name extends `${string}%${string}`
      ? OpenKey
      : Name;

type KeysIn<Query extends string, Found = never> = Query extends `${infer Pair}&${infer Rest}`
  ? KeysIn<Rest, Found | KeyIn<Before<Pair, '='>>>
  : Found | KeyIn<Before<Query, '='>>;

type TailOf<Url extends string> = Url extends `${infer Start}/${infer Rest}`
  ? [Start, Rest] extends [string, '']
    ? never
    : TailOf<Rest>
  : Url extends WithoutTail<Url>
    ? never
    : OpenKey;

/** The keys of the query that is written in a URL. */
type WrittenKeys<Url extends string> = '~template' extends keyof Url
  ? OpenKey
  : Url extends `${infer Start}?${infer Query}`
    ? KeysIn<Before<Query, '#'>> | (Start extends `${string}/${string}` ? never : OpenKey)
    : Url extends `${string}/${string}`
      ? TailOf<Url>
      : IsOpen<Url> extends true
        ? OpenKey
        : never;

type InnerKeys<Value> = Value extends Whole | readonly unknown[] ? never : keyof Value;

/** The keys that give a parameter: its name, `name[key]` or `name.key`, or a key of its object. */
type KeysFor<Query, Name extends keyof Query> =
  Name | `${Name & string}${'[' | '.'}${string}` | InnerKeys<Query[Name]>;

type AllKeysFor<Query> = Query extends unknown
  ? { [Name in keyof Query]-?: KeysFor<Query, Name> }[keyof Query]
  : never;

/** The keys in a URL that are none of these parameters. */
export type StrayQueryKeys<Url extends string, Query> = Exclude<
  WrittenKeys<Url>,
  OpenKey | AllKeysFor<Query>
>;

/** The required parameters that a URL certainly lacks. */
export type LackingKeys<Url extends string, Query> = Query extends unknown
  ? OpenKey extends WrittenKeys<Url>
    ? never
    : {
        [Name in keyof Query]-?: Partial<Pick<Query, Name>> extends Pick<Query, Name>
          ? never
          : [Extract<WrittenKeys<Url>, KeysFor<Query, Name>>] extends [never]
            ? Name
            : never;
      }[keyof Query]
  : never;
