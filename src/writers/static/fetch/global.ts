import type { ReplyOf } from './TypedFetch.js';
import type { Foreign, MethodsAt, Offered } from './calls.js';
import type { IfJsonIsGeneric, TypedReply } from './replies.js';
import type { Or } from './text.js';

type AnyInput = string | URL | Request;

// An unknown URL must fail this overload, so that the next is tried. With the widest input it is the
// ordinary signature, so that any function that could stand for `fetch` still can.
type Input<Url, Method extends string> = [
  [AnyInput] extends [Url] ? never : Foreign<Url, Method>,
] extends [never]
  ? Url
  : never;

interface AnyBodyInit<Method> extends Omit<RequestInit, 'method'> {
  method?: Method;
}

type Init<Url, Method extends string> = [AnyInput] extends [Url]
  ? RequestInit
  : AnyBodyInit<Method | MethodsAt<Url>>;

type BodyIn<Reply> = Reply extends { '~body'?: infer Body } ? Body : never;

/** Code that has not ruled a success out expects one, so a failure's body counts only once it has. */
type Json<Ok, Body> = IfJsonIsGeneric<
  {
    <Self>(this: Self): Promise<BodyIn<Or<Extract<Self, { ok: true }>, Self>>>;
    <Value>(): Promise<Value>;
  },
  Ok extends true
    ? () => Promise<Body>
    : <Self>(this: Self) => [Self] extends [{ ok: false }] ? Promise<Body> : never
>;

/** A response of the global `fetch`, whose `json()` gives the body of a success until that is ruled out. */
export type TrustingReply<Ok, Status, Body> = Omit<Response, 'ok' | 'status' | 'json' | 'clone'> & {
  readonly ok: Ok;
  readonly status: Status;
  readonly '~body'?: Body;
  json: Json<Ok, Body>;
  clone: () => TrustingReply<Ok, Status, Body>;
};

type Trusting<Reply> =
  Reply extends TypedReply<infer Ok, infer Status, infer Body>
    ? TrustingReply<Ok, Status, Body>
    : never;

export type FetchResult<Url, Method extends string> = [AnyInput] extends [Url]
  ? Response
  : Or<Trusting<ReplyOf<Url, Method>>, Response>;

// A parameter of a literal type has the compiler try an overload first, in whatever order it reads
// the files. The ordinary signature follows, since `Parameters<typeof fetch>` takes the last one.
declare global {
  function fetch<const Url extends AnyInput, const Method extends string = 'GET'>(
    input: Input<Url, Method>,
    init?: Init<Url, Method>,
    unused?: null,
  ): Promise<FetchResult<Url, Method>>;
  function fetch(this: never, input: Offered<string>): Promise<Response>;
  function fetch(input: AnyInput, init?: RequestInit): Promise<Response>;

  interface WindowOrWorkerGlobalScope {
    fetch<const Url extends AnyInput, const Method extends string = 'GET'>(
      input: Input<Url, Method>,
      init?: Init<Url, Method>,
      unused?: null,
    ): Promise<FetchResult<Url, Method>>;
    fetch(this: never, input: Offered<string>): Promise<Response>;
    fetch(input: AnyInput, init?: RequestInit): Promise<Response>;
  }
}
