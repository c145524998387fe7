// The compiler sees `/books/${id}` as fixed text with an open part. These types tell the two apart.

/** Whether some part of a text is open. */
export type IsOpen<Text extends string> =
  Record<never, never> extends Record<Text, 1> ? true : false;

/** Whether a text may be anything at all, which a number may not. */
export type IsAnyText<Text> = '?' | '!' extends Text ? true : false;

/** A URL that still has a placeholder, such as `/books/{id}`. */
export type Unfilled = `${string}{${string}}${string}`;

export type Before<
  Text extends string,
  Mark extends string,
> = Text extends `${infer Start}${Mark}${string}` ? Start : Text;

export type WithoutQuery<Url extends string> = Before<Before<Url, '#'>, '?'>;

type UpToTail<Text, Whole, Head extends string = ''> =
  IsAnyText<Text> extends true
    ? Head extends ''
      ? Whole
      : Head
    : Text extends `${infer First}${infer Rest}`
      ? UpToTail<Rest, Whole, `${Head}${First}`>
      : Whole;

/** Open text that is joined to the last segment is a query: `popular${string}` is `popular`. */
export type WithoutTail<Segment extends string> =
  IsOpen<Segment> extends true ? UpToTail<Segment, Segment> : Segment;

export type Rooted<Url extends string> = Url extends `/${string}` ? Url : `/${Url}`;

export type IsAny<Value> = 0 extends 1 & Value ? true : false;

/** `First`, or `Second` if that is `never`. */
export type Or<First, Second> = [First] extends [never] ? Second : First;
