import type ts from 'typescript';
import type { Reason } from '../reasons.js';
import type { FunctionNode } from '../source/scopes.js';
import type { Call } from '../source/script.js';
import type { Keys } from './keys.js';

/** What an expression may be. Nothing is run: all that the source does not show is `unknown`. */
export type Values = readonly Value[];
export type Lazy = () => Values;
/** Gives the argument of a call at a position. */
export type Argument = (position: number) => Values;

/**
 * While `get('/books')` is followed into `function get(path) { ... }`, a frame says that `path` is `'/books'`.
 * Its `owner` is `get`, and `outer` is the frame of the function in which `get` is written.
 */
export interface Frame {
  /** The function that was called, or the class or object whose member is read. */
  readonly owner: ts.Node;
  readonly argument: Argument;
  readonly self?: Value;
  readonly outer?: Frame;
  /** What gave the arguments and type arguments: a call, or the `extends` of a subclass. */
  readonly call?: Call | ts.ExpressionWithTypeArguments;
  /** This is the frame of the code in which `call` is written. */
  readonly caller?: Frame;
  /** From here outwards each parameter stands for itself, to try whether a function is a wrapper. */
  readonly marksParameters?: boolean;
}

/** A call, with its arguments as they are in some frame. */
export interface CallView {
  readonly node: Call;
  readonly frame?: Frame;
  readonly argument: Argument;
  readonly count: number;
  /** The callee is a fetcher, which the client of this call calls in its turn. */
  readonly isIndirect?: boolean;
}

export interface TextValue {
  kind: 'text';
  /** With `OPEN` for what is known only at run time. */
  text: string;
  /** It is one of several combinations, of which some may never occur. */
  mayNotOccur?: boolean;
  /** The expression behind the open text that it begins with. */
  base?: ts.Node;
  /** The expressions behind the open text before its query. */
  unseen?: readonly ts.Node[];
  /** The generated constant that it is made from, such as `apiEndpoints.loans_get`. */
  constant?: string;
  /** The keys of the query strings that were written into it, such as that of a `URLSearchParams`. */
  queries?: readonly Keys[];
}

/** An HTTP client, an instance of one, or one of their members. */
export interface ClientValue {
  kind: 'client';
  client: string;
  /** The properties that lead here from the instance, such as `get` or `defaults.baseURL`. */
  member: string;
  /** The calls that made the instance, the last one first, and the options that each gave. */
  setups: readonly { call: Call; options: Values }[];
  /** Only a type annotation tells of it, so its set-up is unseen. */
  isInjected?: boolean;
}

/** A `FormData` or a `URLSearchParams`, as a body. */
export interface Form {
  mediaType: string;
  keys: Keys;
}

export type Value = Thing & {
  /** The first expression that gave it, for a value whose parts the source does not show. Its type may show them. */
  source?: ts.Node;
};

type Thing =
  | TextValue
  | ClientValue
  | { kind: 'unknown' }
  /** This kind stands for `undefined`, or with `isNullOrFalse` for `null` or `false`. */
  | { kind: 'nothing'; isNullOrFalse?: boolean }
  /** A parameter of a function that is being tried as a wrapper, or a property of one. */
  | { kind: 'parameter'; name: string }
  /** The strings that a template's tag gets, and whatever it makes of them. */
  | { kind: 'template' }
  | { kind: 'list'; item: (position: number) => Values; length?: number }
  /** What `new Request`, `new URL`, `JSON.stringify` and the like make. */
  | { kind: 'record'; fields: Readonly<Record<string, Values>>; form?: Form; hasNoOthers?: boolean }
  /** The `rest` of `{ id, ...rest }` `lacks` some of the keys. */
  | { kind: 'object'; node: ts.ObjectLiteralExpression; frame?: Frame; lacks?: readonly string[] }
  /** The `this` of a Vue component that is written as options. */
  | { kind: 'component'; node: ts.ObjectLiteralExpression }
  /** Some object of a type that the project declares. */
  | { kind: 'shape'; node: ts.InterfaceDeclaration | ts.TypeLiteralNode }
  | { kind: 'alias'; node: ts.TypeAliasDeclaration }
  | { kind: 'enum'; node: ts.EnumDeclaration }
  | {
      kind: 'class' | 'instance';
      node: ts.ClassLikeDeclaration;
      frame?: Frame;
      mayBeSubclass?: boolean;
      marksParameters?: boolean;
    }
  | { kind: 'function'; node: FunctionNode; frame?: Frame }
  | { kind: 'module'; node: ts.SourceFile | ts.ModuleBlock }
  /** From a package, or a global if `module` is empty. */
  | { kind: 'external'; module: string; keys: readonly string[] }
  | { kind: 'generated'; output: string; keys: readonly string[] };

export type ValueOf<Kind extends Value['kind']> = Value & { kind: Kind };

export const ANYTHING: Values = [{ kind: 'unknown' }];
export const NOTHING: Values = [{ kind: 'nothing' }];

export const textValue = (text: string): Values => [{ kind: 'text', text }];

export const asPossible = (values: Values): Values =>
  values.map((value) => (value.kind === 'text' ? { ...value, mayNotOccur: true } : value));

export const isSomething = (value: Value): boolean => value.kind !== 'nothing';

export const isAbsent = (value: Value): boolean => value.kind === 'nothing' && !value.isNullOrFalse;

export const ofKind = <Kind extends Value['kind']>(values: Values, kind: Kind): ValueOf<Kind>[] =>
  values.filter((value): value is ValueOf<Kind> => value.kind === kind);

export const hasKind = (values: Values, kind: Value['kind']): boolean => values.some((value) => value.kind === kind);

export const mapValues = (values: Values, change: (value: Value) => Values): Values =>
  values.length === 1 ? change(values[0]!) : distinct(values.flatMap(change));

const KNOWN_BY_TYPE: ReadonlySet<Value['kind']> = new Set(['unknown', 'shape', 'instance', 'list']);

/** Gives the values their `source`, unless they have one. */
export function withSource(values: Values, source: ts.Node): Values {
  const isNameless = (value: Value): boolean => KNOWN_BY_TYPE.has(value.kind) && !value.source;
  return values.some(isNameless) ? values.map((value) => (isNameless(value) ? { ...value, source } : value)) : values;
}

/** Makes an argument list of these values. Any later argument is of the kind `nothing`, as one that is left out is. */
export const argumentsFrom =
  (...given: Values[]): Argument =>
  (position) =>
    given[position] ?? NOTHING;

export const argumentList = ({ argument, count }: CallView): Values[] =>
  Array.from({ length: count }, (_, position) => argument(position));

/** Gives the values, or what their declared type says if they are all unknown or from a package. */
export function orType(values: Values, fromType: Lazy): Values {
  if (!values.every(({ kind }) => kind === 'unknown' || kind === 'external')) return values;
  const typed = fromType();
  return typed === ANYTHING && hasKind(values, 'unknown') ? values : typed;
}

/** An expression with more possible values than this counts as unknown, since alternatives multiply when they are joined. */
const MOST_ALTERNATIVES = 32;

function identityOf(value: Value): unknown {
  if (value.kind === 'text') return `"${value.text.replace(/\?.*/s, '?')}`;
  if (value.kind === 'nothing') return value.isNullOrFalse ? 'null' : 'undefined';
  return value.kind === 'unknown' || value.kind === 'template' ? value.kind : value;
}

/** `/books?a=1` and `/books?b=2` become `/books?a=1&b=2`. A key that both have stands once. */
function withQueryOf(kept: TextValue, { text, queries = [] }: TextValue): TextValue {
  const pairsOf = (url: string): string[] => url.slice(url.indexOf('?') + 1).split('&');
  const keyOf = (pair: string): string => pair.replace(/=.*/s, '=');
  const known = pairsOf(kept.text).map(keyOf);
  const isNew = (pair: string): boolean => !known.includes(keyOf(pair));
  return {
    ...kept,
    text: [kept.text, ...pairsOf(text).filter(isNew)].join('&'),
    queries: [...new Set([...(kept.queries ?? []), ...queries])],
  };
}

/** Texts that differ in their query alone are one, so that optional parameters do not multiply. */
export function distinct(values: Values): Values {
  if (values.length < 2) return values;
  const kept = new Map<unknown, Value>();
  for (const value of values) {
    const identity = identityOf(value);
    const same = kept.get(identity);
    if (!same) kept.set(identity, value);
    else if (same.kind === 'text' && value.kind === 'text' && same.text !== value.text)
      kept.set(identity, withQueryOf(same, value));
  }
  return kept.size > MOST_ALTERNATIVES ? ANYTHING : [...kept.values()];
}

/** What the parts of the evaluator, and the clients, ask of it. */
export interface Evaluation {
  evaluate(node: ts.Expression, frame?: Frame): Values;
  member(values: Values, key: string): Values;
  /** The result of calling a function of the project. */
  invoke(callee: Value, argument: Argument, call?: CallView): Values;
  viewOf(call: Call, frame?: Frame): CallView;
  /** What a declaration of any kind stands for. */
  declared(node: ts.Declaration, frame?: Frame, use?: ts.Node): Values;
  /** What a value of this type is, if the type says: a client, an instance, or some literals. */
  ofType(type: ts.TypeNode | undefined): Values;
  /** What the name of a type leads to. */
  named(name: ts.EntityName): Values;
  required(specifier: string, importer: ts.Node): Values;
  /** A name from a package, or a global one. */
  external(module: string, keys: readonly string[]): Value;
  /** The expressions in the project that stand for a function, or `undefined` if its name is too common to search for. */
  referencesTo(node: FunctionNode): ts.Expression[] | undefined;
  /** All that the project may do to an object after it is made. */
  changesTo(made: ts.Expression): readonly Change[];
  /** Whether the tests on the way from the start of its function lead to a place, under the arguments of a frame. */
  isReached(place: ts.Node, frame: Frame): boolean | undefined;
  /** The guesses that evaluation has made since this list was last emptied. */
  readonly guesses: Reason[];
  readonly libraries: LibraryRules;
}

/** One thing that some code may do to an object. */
export interface Change {
  /** With `unknown`, the part at `path` is handed to code that cannot be seen, which may change anything inside it. */
  kind: 'set' | 'delete' | 'unknown';
  /** The keys that lead from the object to the property. `ANY_KEY` stands for one that is computed. */
  path: readonly string[];
  /** Absent for code that cannot be seen at all. */
  at?: ts.Node;
}

export const ANY_KEY = '*';

/** What the evaluator asks about libraries, of which it knows none by name. */
export interface LibraryRules {
  /** The client that a package exports under a name, or that a generated type stands for. */
  recognise(module: string, name: string): ClientValue | undefined;
  member(client: ClientValue, key: string): Value;
  /** What a call gives, if that is another client. */
  resultOf(callee: ClientValue, call: CallView): Values;
  /** In `createApi({ endpoints: (build) => ... })` this gives `build`: what a client passes to the function in an option. */
  callbackArgument(callee: ClientValue, option: string, position: number, call: CallView): Values | undefined;
  /** What a function from a package gives, if it is one that a library's file describes. */
  resultOfFunction(callee: ValueOf<'external'>, call: CallView): Values | undefined;
  /** Whether a function from a package is known to change nothing that it is given. */
  keepsArguments(callee: ValueOf<'external'>): boolean;
  /** Whether all that comes from a package declares a server or a mock, and so sends no request. */
  isServer(module: string): boolean;
  /** The options of the component whose `this` the methods of an object have, if they have that of one. */
  componentAround(owner: ts.ObjectLiteralExpression): ts.ObjectLiteralExpression | undefined;
  memberOfComponent(component: ValueOf<'component'>, key: string): Values;
}

/** The module of `LibraryRules.recognise` for the generated types. */
export const GENERATED = '\0generated';

/** The member of a client that `client[method]` stands for. */
export const UNKNOWN_VERB = '[]';
