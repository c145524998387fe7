// The types that a wrapper of your own needs for its errors, its headers and its uploads.

import type { Spelt } from './calls.js';
import type { InDocument, OperationAt } from './lookups.js';
import type { MediaLike, ParsedBody, Parser } from './media.js';
import type { OutcomesAt } from './replies.js';
import type { PathOf, Resolve, Unseen } from './routes.js';
import type { Or } from './text.js';

/**
 * The document's path for a URL such as `/books/7`. `PathOf` refuses a constant that is not filled
 * in, such as `/books/{id}`, so that is looked up as it is. A plain `string` has no path.
 */
type PathFor<Url> = Or<PathOf<Url>, string extends Url ? never : InDocument<Url>>;

type OperationFor<Url, Method extends string> = OperationAt<PathFor<Url>, Spelt<Method>>;

/** Many documents list a failure with no content, though the server sends some. */
type FailureBody<Content> = [Content] extends [void]
  ? unknown
  : ParsedBody<Content, Parser, unknown>;

type Failure<Each> = Each extends { ok: false; status: infer Status; content: infer Content }
  ? { status: Status; body: FailureBody<Content> }
  : never;

/**
 * Each way in which a call can fail. A test of `status` tells which `body` it has.
 *
 * @example if (error.status === 404) alert(error.body.message);
 */
export type ErrorOf<Url, Method extends string = 'GET'> = Url extends unknown
  ? [OperationFor<Url, Method>] extends [never]
    ? { status: number; body: unknown }
    : Failure<OutcomesAt<PathFor<Url>, Spelt<Method>>>
  : never;

/** A value as the text that is sent. An enum keeps its members, and any other number is a `string`. */
type AsText<Value> = Value extends string
  ? Value
  : Value extends number
    ? number extends Value
      ? string
      : `${Value}`
    : Value extends null | undefined
      ? never
      : string;

type DeclaredHeaders<Operation> = Operation extends { request: infer Request }
  ? 'headers' extends keyof Request
    ? NonNullable<Request['headers']>
    : Record<never, never>
  : never;

type AsHeaders<Declared> = { [Name in keyof Declared]: AsText<Declared[Name]> };

/** The header parameters of an operation, with text for each value, as `fetch` takes them. */
export type HeadersOf<Url, Method extends string = 'GET'> = [OperationFor<Url, Method>] extends [
  never,
]
  ? Record<string, string>
  : AsHeaders<DeclaredHeaders<OperationFor<Url, Method>>>;

type FormIn<Operation> = Operation extends { bodies: infer Content }
  ? Content[MediaLike<keyof Content, `multipart/${string}`> & keyof Content]
  : never;

type NameOfPart<Form> = Form extends unknown ? keyof Form & string : never;

/** A list is sent one item at a time, and an object as JSON in a text or a `Blob`. */
type AsPart<Value> = unknown extends Value
  ? string | Blob
  : Value extends Blob
    ? Blob
    : Value extends readonly (infer Item)[]
      ? AsPart<Item>
      : Value extends string | number | boolean | Date | null | undefined
        ? AsText<Value>
        : string | Blob;

type ValueOfPart<Form, Name> = Form extends unknown ? AsPart<Form[Name & keyof Form]> : never;

/**
 * The type of `append` and `set`. Those of `FormData` take any name, so the second signature alone
 * could not stand in for them. The first can, and `this: never` keeps any call from using it.
 */
interface AddPart<Form> {
  (this: never): never;
  <Name extends NameOfPart<Form>>(
    name: Name,
    value: ValueOfPart<Form, Name>,
    ...fileName: [Extract<ValueOfPart<Form, Name>, Blob>] extends [never] ? [] : [fileName?: string]
  ): void;
}

/** A `FormData` whose parts are the properties of `Form`. */
export interface FormDataWith<Form> extends FormData {
  append: AddPart<Form>;
  set: AddPart<Form>;
}

/**
 * A `FormData` that checks the name and the value of each part. For a URL that the compiler cannot
 * see, such as a `string`, it is a plain `FormData`. For a mistyped URL it accepts no part.
 *
 * @example const form = new FormData() as TypedFormData<'/books/{id}/cover', 'PUT'>;
 */
export type TypedFormData<Url, Method extends string = 'POST'> = [
  Extract<Resolve<Url>, Unseen>,
] extends [never]
  ? FormDataWith<FormIn<OperationFor<Url, Method>>>
  : FormData;
