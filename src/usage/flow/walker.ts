import type ts from 'typescript';
import type { Evaluator } from '../values/evaluator.js';
import type { Values } from '../values/value.js';
import type { Flow, Scope, Trace } from './flow.js';
import type { TypeReader } from './types.js';

/** What the rules for methods and libraries ask of the follower. */
export interface Walker {
  readonly evaluator: Evaluator;
  readonly trace: Trace;
  readonly types: TypeReader;
  /** The option `propertyCase` says that the app converts keys. */
  readonly isCamelCased: boolean;
  /** Goes on from an expression whose value is `flow`. */
  follow(node: ts.Node, flow: Flow | undefined, scope: Scope): void;
  /** What some functions return, given the value at a position. Those that are written inside `home` are its own callbacks. */
  through(functions: Values, position: number, flow: Flow, scope: Scope, home: ts.Node): Flow[];
  /** The same for the function that an expression stands for. */
  callback(node: ts.Expression | undefined, position: number, flow: Flow, scope: Scope): Flow[];
}
