import type ts from 'typescript';
import type { FunctionNode } from '../source/scopes.js';
import type { Family } from './clients.js';

/** What an expression may be. Nothing is run: all that the source does not show is `unknown`. */
export type Values = readonly Value[];
export type Lazy = () => Values;
/** Gives the argument of a call at a position. */
export type Argument = (position: number) => Values;

/** The arguments of a call that is being followed, inside those of the functions around it. */
export interface Frame {
  readonly owner: ts.Node;
  readonly argument: Argument;
  readonly self?: Value;
  readonly outer?: Frame;
}

export interface TextValue {
  kind: 'text';
  /** With `OPEN` for what is known only at run time. */
  text: string;
  /** It is one of several combinations, of which some may never occur. */
  doubtful?: boolean;
  /** The expression behind the open text that it begins with. */
  base?: ts.Node;
  /** The generated constant that it is. */
  constant?: string;
}

export interface ClientValue {
  kind: 'client';
  family: Family;
  /** What an instance puts before each URL. */
  bases?: Values;
  /** The call that made an instance, and the options that it gave. */
  made?: { call: ts.CallExpression; options: Values };
  /** Only a type annotation tells of it, so its set-up is unseen. */
  isInjected?: boolean;
  member?: string;
}

export interface ReplyValue {
  kind: 'reply';
  family: Family;
  /** The request, and then each call that returned its answer. */
  calls: readonly ts.CallExpression[];
  isBody: boolean;
}

export type Value =
  | TextValue
  | ClientValue
  | ReplyValue
  | { kind: 'unknown' | 'nothing' }
  /** A parameter of a function that is being tried as a wrapper, or a property of one. */
  | { kind: 'parameter'; name: string }
  | { kind: 'list'; item: (position: number) => Values; length?: number }
  /** What `new Request` and `new URL` make. */
  | { kind: 'record'; fields: Readonly<Record<string, Values>> }
  | { kind: 'object'; node: ts.ObjectLiteralExpression; frame?: Frame }
  /** Some object of a type that the project declares. */
  | { kind: 'shape'; node: ts.InterfaceDeclaration | ts.TypeLiteralNode }
  | { kind: 'enum'; node: ts.EnumDeclaration }
  | { kind: 'class' | 'instance'; node: ts.ClassLikeDeclaration; frame?: Frame; mayBeHeir?: boolean }
  | { kind: 'function'; node: FunctionNode; frame?: Frame }
  | { kind: 'module'; node: ts.SourceFile | ts.ModuleBlock }
  /** From a package, or a global if `module` is empty. */
  | { kind: 'external'; module: string; keys: readonly string[] }
  | { kind: 'generated'; output: string; keys: readonly string[] };

export const ANYTHING: Values = [{ kind: 'unknown' }];
export const NOTHING: Values = [{ kind: 'nothing' }];

export const textValue = (text: string): Values => [{ kind: 'text', text }];

export const doubted = (values: Values): Values =>
  values.map((value) => (value.kind === 'text' ? { ...value, doubtful: true } : value));

export const isSomething = (value: Value): boolean => value.kind !== 'nothing';

export const mapValues = (values: Values, change: (value: Value) => Values): Values =>
  values.length === 1 ? change(values[0]!) : distinct(values.flatMap(change));

const MOST_ALTERNATIVES = 32;

/** Texts that differ in their query alone are one, so that optional parameters do not multiply. */
export function distinct(values: Values): Values {
  if (values.length < 2) return values;
  const kept = new Map<unknown, Value>();
  for (const value of values) {
    const key =
      value.kind === 'text'
        ? `"${value.text.replace(/\?.*/s, '?')}`
        : value.kind === 'unknown' || value.kind === 'nothing'
          ? value.kind
          : value;
    if (!kept.has(key)) kept.set(key, value);
  }
  return kept.size > MOST_ALTERNATIVES ? ANYTHING : [...kept.values()];
}

/** What the parts of the evaluator ask of each other. */
export interface Evaluation {
  evaluate(node: ts.Expression, frame?: Frame): Values;
  member(values: Values, key: string): Values;
  /** The result of calling a function of the project. */
  invoke(callee: Value, argument: Argument): Values;
  /** What a declaration of any kind stands for. */
  declared(node: ts.Declaration, frame?: Frame, use?: ts.Node): Values;
  /** What a value of this type is, if the type says: a client, an instance, or some literals. */
  ofType(type: ts.TypeNode | undefined): Values;
  required(specifier: string, importer: ts.Node): Values;
}
