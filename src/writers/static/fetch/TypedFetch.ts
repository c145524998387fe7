import type {
  EndpointPath,
  JsonOf,
  MethodOf,
  PartOf,
  Remaining,
  StatusesIn,
  SuccessOf,
  Undeclared,
} from './lookups.js';
import type { PathOf } from './routes.js';

/** A `Response` whose `ok` and `status` tell what `json()` gives. */
export interface TypedReply<Ok extends boolean, Status extends number, Body> extends Response {
  readonly ok: Ok;
  readonly status: Status;
  json(): Promise<Body>;
  clone(): TypedReply<Ok, Status, Body>;
}

type Reply<Ok extends boolean, Status extends number, Content> = [Status] extends [never]
  ? never
  : TypedReply<Ok, Status, JsonOf<Content, unknown>>;

type Declared<Responses, Key extends keyof Responses> = Key extends number
  ? Reply<Key extends StatusesIn<2> ? true : false, Key, Responses[Key]>
  : Key extends `${infer Hundred extends number}XX`
    ? Reply<Hundred extends 2 ? true : false, Undeclared<Hundred, keyof Responses>, Responses[Key]>
    : never;

/** A server can send a status that it does not declare, and an opaque response has the status 0. */
type Replies<Responses> = Responses extends unknown
  ? | Declared<Responses, keyof Responses>
    | Reply<true, Remaining<2, keyof Responses>, SuccessOf<Responses>>
    | Reply<
        false,
        0 | Remaining<3 | 4 | 5, keyof Responses>,
        Responses extends { default: infer Content } ? Content : { '*/*': unknown }
      >
  : never;

/** The operation's method. `fetch` puts these six in upper case itself, and no other. */
type Sent<Method extends string> = string extends Method
  ? MethodOf<EndpointPath>
  : Uppercase<Method> extends 'DELETE' | 'GET' | 'HEAD' | 'OPTIONS' | 'POST' | 'PUT'
    ? Uppercase<Method>
    : Method;

/** The responses that a URL and a method can bring. */
export type ReplyOf<Url, Method extends string = 'GET'> = Replies<
  PartOf<PathOf<Url>, Sent<Method>, 'responses'>
>;

/** What is wrong with a call, in words for the compiler's message, or `never`. */
export type ProblemWith<Url, Method extends string> = Url extends string
  ? [PathOf<Url>] extends [never]
    ? string extends Url
      ? 'The compiler cannot see the text of this URL. Write it in the call, or use buildUrl.'
      : `The API has no path for ${Url}`
    : string extends Method
      ? never
      : Method extends unknown
        ? [PartOf<PathOf<Url>, Sent<Method>, 'request'>] extends [never]
          ? `The API has no ${Method} for ${PathOf<Url> & string}`
          : never
        : never
  : 'This URL is not a string. Write it in the call, or use buildUrl.';

/** JSON text that remembers the type of the value that it was made from. */
export type JsonText<Value> = string & { readonly '~json'?: Value };

/** The options of `fetch`. A body that `TypedStringify` made must be of the operation's type. */
export interface TypedInit<Method, Body> extends Omit<RequestInit, 'method' | 'body'> {
  method?: Method;
  body?: Exclude<RequestInit['body'], string> | JsonText<Body>;
}

export type JsonBodyOf<Url, Method extends string> = JsonOf<
  PartOf<PathOf<Url>, Sent<Method>, 'bodies'>,
  never
>;

/**
 * `fetch`, knowing the API's paths, methods and responses.
 *
 * @example const api = fetch as TypedFetch;
 */
export type TypedFetch = <const Url extends string, const Method extends string = 'GET'>(
  url: [ProblemWith<Url, Method>] extends [never] ? Url : ProblemWith<Url, Method>,
  init?: TypedInit<Method, JsonBodyOf<Url, Method>>,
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
