// What a client hands to its caller.

import type { Foreign, OperationOf, PartAt, Spelt, SuccessContent } from './calls.js';
import type { ParsedBody, Parser, Undescribed } from './media.js';
import type { FailureStatus, Outcome, OutcomesAt, WithBody } from './replies.js';
import type { PathOf } from './routes.js';
import type { Or } from './text.js';

type OutcomesOf<Url, Method extends string> = OutcomesAt<PathOf<Url>, Spelt<Method>>;

type ContentIn<Each> = Each extends { ok: false; content: infer Content } ? Content : never;

type FailureContent<Url, Method extends string> = Or<
  Exclude<ContentIn<OutcomesOf<Url, Method>>, Undescribed>,
  Undescribed
>;

/**
 * The body that a client gives, or its `Usual` type for a URL that is not known to be ours. If the call `LetsFail`,
 * that may also be the body of a declared failure.
 */
export type ClientData<
  Url,
  Method extends string,
  How extends Parser,
  Usual,
  LetsFail = false,
  Part extends string = '',
> = Url extends string
  ? [OperationOf<Url, Method>] extends [never]
    ? Usual
    : PartAt<
        | ParsedBody<SuccessContent<Url, Method>, How, Usual>
        | (LetsFail extends true ? ParsedBody<FailureContent<Url, Method>, How, unknown> : never),
        Part
      >
  : never;

type Differing<Each, All = Each> = Each extends unknown
  ? [All] extends [Each]
    ? never
    : Each
  : never;

/** The client throws on a failure. Its statuses are still listed, so that a test for one compiles. */
type Successes<Url, Method extends string> = [Differing<SuccessContent<Url, Method>>] extends [
  never,
]
  ? never
  : | Extract<OutcomesOf<Url, Method>, { ok: true }>
    | Outcome<false, FailureStatus, WithBody<SuccessContent<Url, Method>>>;

type WithData<Each, How extends Parser, Unknown> =
  Each extends Outcome<infer Ok, infer Status, infer Content>
    ? { ok: Ok; status: Status; data: ParsedBody<Content, How, Unknown> }
    : never;

/** Each `ok` and `status` with its `data`, or `never` if the status of this call tells nothing. */
export type DataByStatus<Url, Method extends string, How extends Parser, LetsFail, Unknown> = [
  Foreign<Url, Method>,
] extends [never]
  ? WithData<LetsFail extends true ? OutcomesOf<Url, Method> : Successes<Url, Method>, How, Unknown>
  : never;

/** `Finer`, or `Plain` if there is none. Inside a generic function, where that is undecided, it passes for `Plain`. */
export type Refined<Plain, Finer> = [Finer] extends [never]
  ? Plain
  : [Finer] extends [infer Each extends Plain]
    ? Each
    : never;
