import type { AsReceived, MethodsOf, OperationAt, PathsWith, SuccessOf } from './lookups.js';
import type { ParsedBody, Parser } from './media.js';
import type { AnyBody, LackingKeys, Nothing, Sendable, StrayQueryKeys } from './requests.js';
import type { IsStrict } from './requests.stub.js';
import type { PathOf, Resolve, Spellings } from './routes.js';
import type { IsAny, Unfilled, WithoutQuery } from './text.js';

/** A method may be in either case. One that the compiler cannot see may be any. */
export type Spelt<Method extends string> = string extends Method
  ? string
  : Method | Uppercase<Method>;

export type OperationOf<Url, Method extends string> = OperationAt<PathOf<Url>, Spelt<Method>>;

type DeclaredQuery<Operation> = Operation extends { request: infer Request }
  ? 'queryParams' extends keyof Request
    ? NonNullable<Request['queryParams']>
    : never
  : never;

type QueryProblem<Url extends string, Operation> = IsStrict extends true
  ? Operation extends unknown
    ? `This operation has no query parameter ${StrayQueryKeys<Url, DeclaredQuery<Operation>> & string}`
    : never
  : never;

type MethodProblem<Url, Method extends string> = Method extends unknown
  ? [OperationOf<Url, Method>] extends [never]
    ? `The API has no ${Uppercase<Method>} for ${PathOf<Url>}`
    : never
  : never;

/** How a URL and a method differ from the document, in words for the compiler's message, or `never`. */
export type Mismatch<Url, Method extends string> = Url extends string
  ? [Resolve<Url>] extends [never]
    ? WithoutQuery<Url> extends Unfilled
      ? `Fill in the parameters of ${Url} with buildUrl`
      : `The API has no path for ${Url}`
    : [PathOf<Url>] extends [never]
      ? never
      : | MethodProblem<Url, Method>
        | (string extends Method ? never : QueryProblem<Url, OperationOf<Url, Method>>)
  : never;

/** The URLs that an editor offers. Among overloads it takes them from one that cannot be called. */
export type Offered<Method extends string> = Spellings<PathsWith<Spelt<Method>>>;

/** What is asked for in place of a wrong URL. The compiler's message shows `Why`, and an editor offers `Paths`. */
export type Refused<Why, Paths = never> = (string & { readonly '~refused': Why }) | Paths;

/** `Url`, unless there is a `Problem`. */
export type Unless<Problem, Url, Method extends string> = [Problem] extends [never]
  ? Url
  : Refused<Problem, [Url] extends [Offered<Method>] ? never : Offered<Method>>;

/**
 * For the URL parameter of your own function: it refuses a URL or a method that the document lacks.
 *
 * @example
 * function get<T = unknown, const Url extends string = string>(
 *   url: CheckedUrl<Url, 'GET'>,
 * ): Promise<DataOf<Url, 'GET', T>>;
 */
export type CheckedUrl<Url, Method extends string = 'GET'> = Unless<
  Mismatch<Url, Method>,
  Url,
  Method
>;

/** As `CheckedUrl`, for a call whose options make `Target` of its URL. */
export type CheckedAs<Target, Url, Method extends string> = Unless<
  Mismatch<Target, Method>,
  Url,
  Method
>;

/** Those of some URLs that are not known to be ours. */
export type Foreign<Url, Method extends string> = Url extends string
  ? Method extends unknown
    ? [OperationOf<Url, Method>] extends [never]
      ? Url
      : never
    : never
  : Url;

/** For an overload that comes before a client's own: any URL that is not ours fails it, and goes on to the next. */
export type OurUrl<Url, Method extends string, Target = Url> = [Foreign<Target, Method>] extends [
  never,
]
  ? Url
  : never;

/** A call that gives a type argument has no URL or method inferred, so it may name any method. */
export type DefaultMethod<Url> = '~template' extends keyof Url
  ? 'GET'
  : string extends Url
    ? string
    : 'GET';

/** The methods of a URL, for an editor to offer. */
export type MethodsAt<Url> = MethodsOf<PathOf<Url>>;

type SuccessIn<Operation> = Operation extends { responses: infer Responses }
  ? SuccessOf<AsReceived<Responses>>
  : never;

export type SuccessContent<Url, Method extends string> =
  Uppercase<Method> extends 'HEAD' ? void : SuccessIn<OperationOf<Url, Method>>;

type Holders<Value, Key> = Value extends unknown
  ? Key extends keyof Value
    ? Value
    : never
  : never;

type PropertyOfEach<Value, Key> = Value extends unknown
  ? Key extends keyof Value
    ? Value[Key]
    : undefined
  : never;

/** A property that the document does not list may be anything. No body has no part. */
type PropertyOf<Value, Key> =
  IsAny<Value> extends true
    ? Value
    : [Holders<Value, Key>] extends [never]
      ? [Value] extends [void]
        ? Value
        : unknown
      : PropertyOfEach<Value, Key>;

/** What a path of properties leads to: `PartAt<{ page: { items: Book[] } }, 'page.items'>` is `Book[]`. */
export type PartAt<Value, Part extends string> = Part extends ''
  ? Value
  : Part extends `${infer Key}.${infer Rest}`
    ? PartAt<PropertyOf<Value, Key>, Rest>
    : PropertyOf<Value, Part>;

/**
 * The body of a success, or `Otherwise` for a URL that is not known to be ours. `Part` is a path of properties, such as
 * `'data'`, for a function that returns only that part of the body.
 */
export type DataOf<
  Url,
  Method extends string = 'GET',
  Otherwise = unknown,
  Part extends string = '',
> = Url extends string
  ? [OperationOf<Url, Method>] extends [never]
    ? Otherwise
    : PartAt<ParsedBody<SuccessContent<Url, Method>, Parser, unknown>, Part>
  : never;

type BodyIn<Operation> = Operation extends { bodies: infer Content }
  ? AnyBody<Content> | (Operation extends { request: { body: unknown } } ? never : undefined)
  : Nothing;

/** What may be sent as the body, or `unknown` for a URL that is not known to be ours. */
export type BodyOf<Url, Method extends string = 'POST'> = Url extends string
  ? [OperationOf<Url, Method>] extends [never]
    ? unknown
    : BodyIn<OperationOf<Url, Method>>
  : never;

/** What the URL itself gives need not be given again. */
type Besides<Url extends string, Query> = [Query] extends [never]
  ? Nothing
  : Url extends `${string}?${string}`
    ? Sendable<Partial<Query> & Pick<Query, LackingKeys<Url, Query> & keyof Query>>
    : Sendable<Query>;

/** The query parameters, or `unknown` for a URL that is not known to be ours. */
export type QueryOf<Url, Method extends string = 'GET'> = Url extends string
  ? [OperationOf<Url, Method>] extends [never]
    ? unknown
    : Besides<Url, DeclaredQuery<OperationOf<Url, Method>>>
  : never;

/** Under `strictRequests`, the required query parameters that the URL lacks. */
export type MissingQuery<Url, Method extends string> = IsStrict extends true
  ? Url extends string
    ? string extends Method
      ? never
      : LackingKeys<Url, DeclaredQuery<OperationOf<Url, Method>>>
    : never
  : never;

/** Under `strictRequests`, what a call must give besides its URL: `body`, `query`, both or `never`. */
export type Needs<Url, Method extends string> = IsStrict extends true
  ? string extends Method
    ? never
    : | ([Extract<OperationOf<Url, Method>, { request: { body: unknown } }>] extends [never]
          ? never
          : 'body')
      | ([MissingQuery<Url, Method>] extends [never] ? never : 'query')
  : never;

/** Demands one of a client's options, if the `Part` that they give is `Needed`. */
export type Demand<Part, Needed, Option extends string> = Part extends Needed
  ? { [Each in Option]: { [Key in Each]: NonNullable<unknown> | null } }[Option]
  : unknown;

/** A client's options, which may be left out only if nothing is `Needed`. */
export type OptionsArgument<Needed, Options> = [Needed] extends [never]
  ? [options?: Options]
  : [options: Options];

/** The document's type with a client's `Further` forms, or its `Usual` one where the document does not say. */
export type Allowing<Declared, Further, Usual> = unknown extends Declared
  ? Usual
  : Declared | Further;
