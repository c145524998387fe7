import type ts from 'typescript';
import type { Reason } from '../reasons.js';
import type { Codebase } from '../source/codebase.js';
import type { Variable } from '../source/scopes.js';
import type { Call } from '../source/script.js';
import type { Keys } from '../values/keys.js';
import type { Argument, CallView, ClientValue, Evaluation, Value, Values } from '../values/value.js';

/**
 * One thing that lies between a value and the body inside it. The result of `fetch` has the layers `promise`, `.json`,
 * `call` and `promise`. A `builder` is superagent's request: in `await request.get(url).query(filter)`, each method returns
 * the request again, and awaiting it gives the response. `text` is JSON that has not been parsed yet.
 */
export type Layer = 'promise' | 'observable' | 'builder' | 'text' | 'call' | 'item' | `.${string}`;

/** One thing that a client does on the way from the body to the result of the call. */
export type Step =
  | { kind: 'wrap' | 'unwrap'; layers: readonly Layer[] }
  /** Its result takes the place of the value, as that of an interceptor does. */
  | { kind: 'hook'; functions: Values; name: string; mayBeSkipped?: boolean }
  /** A function that is written for this call gets the value. What it returns goes on, unless it only `observes`. */
  | { kind: 'callback'; callback: Values | ts.Expression; observes?: boolean }
  /** A handler of errors may give something else in the place of the value. */
  | { kind: 'catch'; handler?: ts.Expression }
  /** Some values may be left out, such as `null`. */
  | { kind: 'filter' }
  /** It is shown the value inside these layers, and may change it. */
  | { kind: 'listener'; functions: Values; name: string; layers: readonly Layer[] }
  /** It gets an error with the value inside these layers, and may give that as the result. */
  | { kind: 'recovery'; functions: Values; layers: readonly Layer[] }
  /** A type argument of the call stands for the value, or for what is `inside` it. With `isExpected`, one may be added. */
  | { kind: 'type'; position: number; inside?: readonly Layer[]; isExpected?: boolean }
  /** A failure arrives as a success does: because the client `always` lets it, or because the code `asked`. */
  | { kind: 'failures'; letThrough: 'always' | 'asked' }
  /** The call itself gives something else, as the definition of an endpoint does. */
  | { kind: 'end' }
  /** The code gives a value that stands in for the body until that arrives. */
  | { kind: 'stand-in' }
  /** Something may turn texts in the body into other values, such as dates. */
  | { kind: 'conversion' }
  /** With `isSetUpElsewhere`, the call does not show the cause. One that only `changesCase` is no loss under `propertyCase`. */
  | { kind: 'lost'; reason: Reason; isSetUpElsewhere?: boolean; changesCase?: boolean };

/** What a request carries besides the query in its URL. */
export interface Payload {
  query: Keys;
  /** Those of a JSON object. A body of any other kind has unseen keys. */
  body: Keys;
  /** Whether a hook or an option may add, rename or remove keys of the query, those in the URL too. */
  queryMayChange?: boolean;
  bodyMayChange?: boolean;
  /** The body in full. Absent if there is none, or none that the source shows. */
  content?: SentContent;
  /** The header `Accept`, if the source shows it. */
  accept?: string;
}

/** A body: either a form, or some values that the client or the code writes as JSON or into a form. */
export interface SentContent {
  values: Values;
  form?: Keys;
  /** Absent if a header that cannot be seen may set it. */
  mediaType?: string;
  /** Whether the code itself has made text of the values, by `JSON.stringify`. */
  isJsonText?: boolean;
}

export interface Sending {
  urls: Values;
  /** A value of the kind `nothing` stands for `GET`, since that is what a call with no method sends. */
  methods: Values;
  /** A base that cannot be worked out is `set` by some code, or `possible` because the client's set-up is out of sight. */
  unseenBase?: 'set' | 'possible';
  /** Only its shape says that it is a request. */
  isSenderHidden?: boolean;
  payload(): Payload;
  steps(): Step[];
  /** The options of the call and of its instance, which are held against the client's `OptionTable`. */
  options?: GivenOptions;
}

/** The options that a call has, as far as the source shows them. */
export interface GivenOptions {
  keys(): string[];
  isOn(key: string): boolean;
  isOfCall(key: string): boolean;
}

/** The client sends whatever a function of the app, or another client, makes of its arguments. */
export interface Delegation {
  fetchers: Values;
  argumentFor(fetcher: Value): Argument;
  /** They begin with the result of the fetcher. */
  steps(): Step[];
  options?: GivenOptions;
  /** What is taken to be sent if no fetcher can be followed. */
  otherwise?: Sending;
  /** Where the path is written, if that is not in the arguments themselves. */
  at?: ts.Node;
}

export interface ClientCall extends CallView {
  callee: ClientValue;
  project: Project;
}

/** What a client's rules may ask of the whole project. */
export interface Project {
  evaluation: Evaluation;
  codebase: Codebase;
  /** Works something out once for each key. */
  once<Result>(key: string, compute: () => Result): Result;
  /** The calls of a client's member, such as `create`. One on an object that cannot be seen has an injected callee. */
  callsOf(client: string, member: string): ClientCall[];
}

/** The option of ours that types a client's calls. */
export interface Typing {
  option: 'globalFetchTypes' | 'globalClientTypes' | 'clientTypes';
  /** Its entry in the option's list, and the package without which its types do not compile. */
  entry?: string;
  package?: string;
  /** The generated type to which it can be cast. */
  castType?: string;
  /** A typed call, for `init` to show. The URL is in quotes already. */
  example(url: string, method: string): string | undefined;
}

/**
 * Every option of a library, as lists of words. An option that is in no list may do anything, so the scan claims nothing
 * about a call that has one. A test fails if the types of the real package have such an option.
 */
export interface OptionTable {
  /** They change neither the URL, nor the keys that are sent, nor the body that the code gets. */
  harmless: string;
  /** The library's own file works out what they do. */
  understood: string;
  changeQuery?: string;
  changeBody?: string;
  changeResponse?: string;
}

/** A call of a function that is handed a value with a body inside. */
export interface HandingCall {
  node: Call;
  /** Such as `useQuery` or `Promise.all`, as its package exports it. For a method of an unknown object, its last word. */
  name: string;
  /** The package, or `''` for a global. Absent if the function cannot be traced to either. */
  module?: string;
  /** What lies around the body in the value that it is handed. */
  given: readonly Layer[];
  view: CallView;
  project: Project;
}

/** A place that keeps a value for later, such as the state of a component. */
export interface Store {
  /** The type that is written for it. */
  type?: ts.TypeNode;
  /** The variable by which it is read, if it never holds another object than the one that this use of its setter puts in. */
  variableSetOnlyBy?(setter: ts.Expression): Variable | undefined;
}

/** All that we know of a library that sends nothing itself, but builds URLs or hands a body on. */
export interface Library {
  /** `{ AxiosResponse: ['.data'] }` says that `AxiosResponse<Book>` has its `Book` in `data`, and so for each generic type. */
  wrapperTypes?: Readonly<Record<string, readonly Layer[]>>;
  options?: OptionTable;
  /** What one of its functions gives, if that bears on a URL or a client. */
  result?(name: string, module: string, call: CallView, evaluation: Evaluation): Values | undefined;
  /** Whether one of its functions leaves the objects that it is given as they are. */
  keepsArguments?(name: string, module: string): boolean;
  /** Tells what one of its functions does with a body, as `firstValueFrom(books$)` turns an observable into a promise. */
  stepsForBody?(call: HandingCall): Step[] | undefined;
  /** What a method makes of a value that is one of its own, as `pipe` does of an observable. */
  method?(
    name: string,
    call: ts.CallExpression,
    given: readonly Layer[],
    view: CallView,
    evaluation: Evaluation,
  ): Step[] | undefined;
  /** The store that a function such as `setBook`, or the target of an assignment such as `book.value`, writes to. */
  storeOf?(target: ts.Expression): Store | undefined;
}

/** All that we know of one HTTP client. */
export interface Client {
  name: string;
  options?: OptionTable;
  packages?: RegExp;
  /** The functions and types of those packages that are the client. The default export is `''`. */
  exports?: readonly string[];
  globals?: readonly string[];
  typing?: Typing;
  /** It cannot be set up to put anything before a URL. */
  takesNoBase?: boolean;
  /** `{ AxiosResponse: ['.data'] }` says that `AxiosResponse<Book>` has its `Book` in `data`, and so for each generic type. */
  wrapperTypes?: Readonly<Record<string, readonly Layer[]>>;
  /** The layers from the error that it throws for a failure to that failure's body. */
  failureLayers?: readonly Layer[];
  /** What it makes of the result of a function among its arguments. */
  afterFetcher?: readonly Step[];
  /** What a call gives that sends nothing, such as an instance. */
  result?(call: ClientCall): Values | undefined;
  /** In `createApi({ endpoints: (build) => ... })` this gives `build`: what the client passes to the function in an option. */
  callbackArgument?(option: string, position: number, call: ClientCall): Values | undefined;
  request(call: ClientCall): Sending | Delegation | undefined;
}
