import type { JsonBodyOf, ProblemWith, ReplyOf, TypedInit } from './TypedFetch.js';

type AnyInput = string | URL | Request;

// An unknown URL must fail this overload, so that the next is tried. With the widest input it is the
// ordinary signature, so that any function that could stand for `fetch` still can.
type Input<Url, Method extends string> = [AnyInput] extends [Url]
  ? AnyInput
  : [ProblemWith<Url, Method>] extends [never]
    ? Url
    : never;

type Init<Url, Method extends string> = [AnyInput] extends [Url]
  ? RequestInit
  : TypedInit<Method, JsonBodyOf<Url, Method>>;

type Result<Url, Method extends string> = [AnyInput] extends [Url]
  ? Response
  : ReplyOf<Url, Method>;

// A parameter of a literal type has the compiler try an overload first, in whatever order it reads
// the files. The ordinary signature follows, since `Parameters<typeof fetch>` takes the last one.
declare global {
  function fetch<const Url extends AnyInput, const Method extends string = 'GET'>(
    input: Input<Url, Method>,
    init?: Init<Url, Method>,
    unused?: null,
  ): Promise<Result<Url, Method>>;
  function fetch(input: AnyInput, init?: RequestInit): Promise<Response>;

  interface WindowOrWorkerGlobalScope {
    fetch<const Url extends AnyInput, const Method extends string = 'GET'>(
      input: Input<Url, Method>,
      init?: Init<Url, Method>,
      unused?: null,
    ): Promise<Result<Url, Method>>;
    fetch(input: AnyInput, init?: RequestInit): Promise<Response>;
  }
}
