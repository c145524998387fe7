import type {
  AsReceived,
  JsonOf,
  PartOf,
  Remaining,
  StatusesIn,
  SuccessOf,
  Undeclared,
} from './lookups.js';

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

type Headless<Responses> = { [Status in keyof Responses]: void } & { default: void };

/** The responses of some paths and methods. */
export type RepliesAt<Path, Method> = Method extends 'HEAD'
  ? Replies<Headless<PartOf<Path, Method, 'responses'>>>
  : Replies<AsReceived<PartOf<Path, Method, 'responses'>>>;
