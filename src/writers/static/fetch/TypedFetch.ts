import type { Demand, MethodsAt, Mismatch, MissingQuery, Needs, Refused, Unless } from './calls.js';
import type { OperationAt, PartOf } from './lookups.js';
import type { RepliesAt } from './replies.js';
import type { JsonBody, StrayKeys } from './requests.js';
import type { IsStrict } from './requests.stub.js';
import type { PathOf, Resolve, Unseen } from './routes.js';
import type { Or } from './text.js';

/** The operation's method. `fetch` puts these six in upper case itself, and no other. */
export type Sent<Method extends string> = Method extends unknown
  ? Uppercase<Method> extends 'DELETE' | 'GET' | 'HEAD' | 'OPTIONS' | 'POST' | 'PUT'
    ? Uppercase<Method>
    : Method
  : never;

/** The responses that a URL and a method can bring. */
export type ReplyOf<Url, Method extends string = 'GET'> = unknown extends Url
  ? Response
  : RepliesAt<PathOf<Url>, Sent<Method>>;

type UnseenProblem<Resolved> =
  Resolved extends Unseen<'base'>
    ? 'This URL begins with a variable. Add "{origin}" to baseUrls to admit that.'
    : Resolved extends Unseen
      ? 'The compiler cannot see the text of this URL. Write it in the call, or use buildUrl.'
      : never;

type CaseProblem<Path, Method extends string> = Method extends unknown
  ? [OperationAt<Path, Sent<Method>>] extends [never]
    ? `The API has no ${Method} for ${Path & string}`
    : never
  : never;

/** What is wrong with a call, in words for the compiler's message, or `never`. */
export type ProblemWith<Url, Method extends string> = Or<
  Mismatch<Url, Method> | UnseenProblem<Resolve<Url>>,
  | CaseProblem<PathOf<Url>, Method>
  | `This operation needs the query parameter ${MissingQuery<Url, Method> & string}`
>;

/** JSON text that remembers the type of the value that it was made from. */
export type JsonText<Value> = string & { readonly '~json'?: Value };

/** The options of `fetch`. A body that `TypedStringify` made must be of the operation's type. */
export interface TypedInit<Method, Text> extends Omit<RequestInit, 'method' | 'body'> {
  method?: Method;
  body?: Exclude<RequestInit['body'], string> | Text;
}

export type JsonBodyOf<Url, Method extends string> = JsonBody<
  PartOf<PathOf<Url>, Sent<Method>, 'bodies'>
>;

type ExactText<Value, Body> = [Value] extends [Body]
  ? [StrayKeys<Value, Body>] extends [never]
    ? JsonText<Value>
    : Refused<`The body has no property ${StrayKeys<Value, Body> & string}`>
  : JsonText<Body>;

/** `Value` is what the body was made from, which only `strictRequests` needs to know. */
type InitFor<Url, Method extends string, Value> = IsStrict extends true
  ? TypedInit<Method | MethodsAt<Url>, ExactText<Value, JsonBodyOf<Url, Method>>> &
      Demand<'body', Needs<Url, Method>, 'body'>
  : TypedInit<Method | MethodsAt<Url>, JsonText<JsonBodyOf<Url, Method>>>;

/**
 * `fetch`, knowing the API's paths, methods and responses.
 *
 * @example const api = fetch as TypedFetch;
 */
export type TypedFetch = <
  const Url extends string,
  const Method extends string = 'GET',
  Value = unknown,
>(
  url: Unless<ProblemWith<Url, Method>, Url, Method>,
  init?: InitFor<Url, Method, Value>,
) => Promise<ReplyOf<Url, Method>>;

/** Any value. Naming arrays and objects keeps `const` from making the arrays in it read-only. */
type Mutable = Mutable[] | { [key: string]: Mutable } | NonNullable<unknown> | null | undefined;

/**
 * `JSON.stringify`, keeping the type of its value for `TypedFetch` to check.
 *
 * @example const stringify = JSON.stringify as TypedStringify;
 */
export type TypedStringify = <const Value extends Mutable>(
  value: Value,
  replacer?: null,
  space?: string | number,
) => JsonText<Value>;
