import type ts from 'typescript';
import type { Evaluator } from '../values/evaluator.js';
import type { Frame, Values } from '../values/value.js';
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
  /**
   * Follows the value into some functions as their argument at a position, and gives what they return.
   * `usedAt` is the code that calls them or hands them on, and `typing` gives them their type arguments.
   */
  through(
    functions: Values,
    position: number,
    flow: Flow,
    scope: Scope,
    usedAt: ts.Node,
    typing?: Frame['call'],
  ): Flow[];
  /** Does what `through` does, for the function that an expression stands for. */
  callback(node: ts.Expression | undefined, position: number, flow: Flow, scope: Scope): Flow[];
}
