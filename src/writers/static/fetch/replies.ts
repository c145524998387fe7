import type {
  AsReceived,
  PartOf,
  RemainingStatus,
  StatusesIn,
  SuccessOf,
  UndeclaredStatus,
} from './lookups.js';
import type { JsonOf, Undescribed } from './media.js';
import type { Or } from './text.js';

/** On Cloudflare Workers `json` takes a type argument, which ours must then take too. */
export type IfJsonIsGeneric<Generic, Plain> = (() => Promise<0>) extends Response['json']
  ? Plain
  : Generic;

/** A `Response` whose `ok` and `status` tell what `json()` gives. */
export interface TypedReply<Ok extends boolean, Status extends number, Body> extends Response {
  readonly ok: Ok;
  readonly status: Status;
  json: IfJsonIsGeneric<{ (): Promise<Body>; <Value>(): Promise<Value> }, () => Promise<Body>>;
  clone: () => TypedReply<Ok, Status, Body>;
}

/** Some statuses that a call can end with, and their content. */
export interface Outcome<Ok, Status, Content> {
  ok: Ok;
  status: Status;
  content: Content;
}

type OutcomeIfAny<Ok, Status, Content> = [Status] extends [never]
  ? never
  : Outcome<Ok, Status, Content>;

type Declared<Responses, Key extends keyof Responses> = Key extends number
  ? Outcome<Key extends StatusesIn<2> ? true : false, Key, Responses[Key]>
  : Key extends `${infer Hundred extends number}XX`
    ? OutcomeIfAny<
        Hundred extends 2 ? true : false,
        UndeclaredStatus<Hundred, keyof Responses>,
        Responses[Key]
      >
    : never;

/** An opaque response has the status 0. */
export type FailureStatus = 0 | StatusesIn<3 | 4 | 5>;

/** The content that has a body, if any does, so that ruling out 204 rules out `void`. */
export type WithBody<Content> = Or<Exclude<Content, void>, void>;

/** A server can send a status that it does not declare. */
type Outcomes<Responses> = Responses extends unknown
  ? | Declared<Responses, keyof Responses>
    | OutcomeIfAny<true, RemainingStatus<2, keyof Responses>, WithBody<SuccessOf<Responses>>>
    | Outcome<
        false,
        0 | RemainingStatus<3 | 4 | 5, keyof Responses>,
        Responses extends { default: infer Content } ? Content : Undescribed
      >
  : never;

type Headless<Responses> = { [Status in keyof Responses]: void } & { default: void };

export type OutcomesAt<Path, Method> = Method extends 'HEAD'
  ? Outcomes<Headless<PartOf<Path, Method, 'responses'>>>
  : Outcomes<AsReceived<PartOf<Path, Method, 'responses'>>>;

type ReplyFor<Each> =
  Each extends Outcome<infer Ok extends boolean, infer Status extends number, infer Content>
    ? TypedReply<Ok, Status, JsonOf<Content, unknown>>
    : never;

/** The responses of some paths and methods. */
export type RepliesAt<Path, Method> = ReplyFor<OutcomesAt<Path, Method>>;
