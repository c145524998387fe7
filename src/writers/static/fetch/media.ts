// Content is an object from media types to bodies, such as `{ 'application/json': Book }`, or `void` if there is none.

/** Stands for the content of a response that the document does not describe. */
export type Undescribed = 'undescribed';

type WithParameters<Media extends string> = Media | `${Media}${';' | ' '}${string}`;

/** The media types that are JSON, and the ranges that include it. */
export type JsonMedia = WithParameters<`${string}${'/' | '+'}json` | '*/*' | 'application/*'>;

/** Those of some media types that fit a pattern, in any letter case. */
export type MediaLike<Media, Pattern> = Media extends string
  ? Lowercase<Media> extends Pattern
    ? Media
    : never
  : never;

type BodyLike<Content, Pattern, Otherwise> = [MediaLike<keyof Content, Pattern>] extends [never]
  ? Otherwise
  : Content[MediaLike<keyof Content, Pattern> & keyof Content];

type DeclaredJson<Content, Otherwise> = Content extends { 'application/json': infer Body }
  ? Body
  : Content extends object
    ? BodyLike<Content, WithParameters<'application/json'>, BodyLike<Content, JsonMedia, Otherwise>>
    : void;

/** The body as the document declares it: the JSON, if there is any. */
export type PreferredBody<Content> = Content extends unknown
  ? DeclaredJson<Content, Content[keyof Content]>
  : never;

type UnlessFile<Body, Otherwise> = unknown extends Body
  ? Body
  : [Extract<Body, Blob | ArrayBuffer | ArrayBufferView>] extends [never]
    ? Body
    : Otherwise;

/** The JSON of some content, or `Otherwise` if there is none. A file is no JSON, whatever its media type. */
export type JsonOf<Content, Otherwise> = Content extends Undescribed
  ? Otherwise
  : UnlessFile<DeclaredJson<Content, Otherwise>, Otherwise>;

/** Plain text that is declared as a number or an object parses as JSON too. */
type PlainJson<Content, Otherwise> =
  BodyLike<Content, WithParameters<'text/plain'>, string> extends infer Body
    ? [Body] extends [string]
      ? Otherwise
      : UnlessFile<Body, Otherwise>
    : never;

/** A body as text. One that is declared as a kind of string, such as an enum, keeps that type. */
type AsText<Body> = [Body] extends [string] ? Body : string;

type TextMedia = WithParameters<`text/${string}` | `application/${'xml' | 'xhtml' | 'html'}`>;

type ByMedia<Content, Media extends keyof Content = keyof Content> = Media extends string
  ? Lowercase<Media> extends WithParameters<'text/event-stream'>
    ? ReadableStream<Uint8Array>
    : Lowercase<Media> extends TextMedia
      ? AsText<Content[Media]>
      : Blob
  : never;

/**
 * What a client does with a body unless it is told otherwise. It parses `json` whatever arrives, as ky does, falls back
 * on the text (`json-or-text`), as axios does, or chooses `by-media` type between JSON, text and a `Blob`, as ofetch does.
 */
export type Parser = 'json' | 'json-or-text' | 'by-media';

type WithoutJson<Content, How, Unknown> = [How] extends ['json']
  ? PlainJson<Content, Unknown>
  : [How] extends ['json-or-text']
    ? PlainJson<Content, AsText<Content[keyof Content]>>
    : [How] extends ['by-media']
      ? ByMedia<Content>
      : PreferredBody<Content>;

/**
 * What a client makes of some content, or `Unknown` where the document does not tell. For the whole of `Parser` it is
 * the body as declared. With one type for both, a generic wrapper can return a client's data as `DataOf`.
 */
export type ParsedBody<Content, How extends Parser, Unknown> = Content extends Undescribed
  ? Unknown
  : Content extends object
    ? [JsonOf<Content, never>] extends [never]
      ? WithoutJson<Content, How, Unknown>
      : JsonOf<Content, never>
    : [How] extends ['by-media']
      ? undefined
      : void;
