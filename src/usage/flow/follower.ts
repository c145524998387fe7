import type { Registry } from '../libraries/registry.js';
import { because } from '../reasons.js';
import { keyOf, lastName, outermost, parametersOf } from '../source/scopes.js';
import { contains, isAssignment, isCall, type Call } from '../source/script.js';
import type { Evaluator } from '../values/evaluator.js';
import { ANYTHING, ofKind, type Frame, type Values } from '../values/value.js';
import { convertsCase, followArgument } from './arguments.js';
import { assign, bind, needsOwnCheck, putInStore, take, takeAsList } from './bindings.js';
import {
  awaited,
  inside,
  isOfSuccess,
  mixed,
  promised,
  scopesFrom,
  shapeOf,
  Trace,
  wrapped,
  type Flow,
  type Scope,
} from './flow.js';
import { afterMethod } from './methods.js';
import { isEmptyOrFailure, resultsOf } from './other-values.js';
import { isErrorDropped, promiseResolvedBy } from './promises.js';
import { followResolved, followReturned } from './returns.js';
import { TypeReader } from './types.js';
import type { Walker } from './walker.js';

import ts = require('typescript');

const RAW_BODY = /^\.(text|blob|arrayBuffer|bytes|formData|body)$/;

const { SyntaxKind } = ts;
/** A value is followed through this many expressions and statements in a row, so that the stack cannot run out. */
const LONGEST_CHAIN = 150;
/** A response that reaches more places than this is given up, so that one call cannot stall the scan. */
const MOST_STEPS = 20_000;
/** In `a(body)`, where `a` calls `b(body)` and so on, the value is followed this many functions deep. */
const DEEPEST_FUNCTION = 8;

export const newScope = (more: Partial<Scope> = {}): Scope => ({ results: [], escapes: [], ...more });

/** Follows the response of one call forwards through the code, and notes each type that is written for it. */
export class Follower implements Walker {
  readonly trace = new Trace();
  readonly types: TypeReader;
  readonly evaluator: Evaluator;
  private readonly visited = new Map<Scope, Set<string>>();
  private depth = 0;
  private steps = 0;

  constructor(
    private readonly registry: Registry,
    readonly isCamelCased: boolean,
  ) {
    this.evaluator = registry.evaluation;
    this.types = new TypeReader(this.evaluator, this.trace);
  }

  follow(node: ts.Node, flow: Flow | undefined, scope: Scope): void {
    if (!flow || this.depth > LONGEST_CHAIN) return;
    if (++this.steps > MOST_STEPS)
      this.trace.lost ??= because('too-much-code', 'its result goes through too much code to follow');
    const seen = this.visited.get(scope) ?? this.visited.set(scope, new Set()).get(scope)!;
    const visit = `${node.getSourceFile().fileName} ${node.pos} ${node.end} ${node.kind} ${shapeOf(flow)} ${flow.outcome}`;
    if (this.trace.lost || seen.has(visit)) return;
    seen.add(visit);
    this.depth++;
    this.into(node.parent, node, flow, scope);
    this.depth--;
  }

  callback(node: ts.Expression | undefined, position: number, flow: Flow, scope: Scope): Flow[] {
    if (!node || putInStore(node, flow, scope, this)) return [];
    const promise = promiseResolvedBy(node);
    if (promise) followResolved(promise, flow, scope, this);
    const typed = ts.isExpressionWithTypeArguments(node) ? node : undefined;
    const functions = this.evaluator.evaluate(typed?.expression ?? node, scope.frame);
    if (convertsCase(lastName(node), this)) return [flow];
    return this.through(functions, position, flow, scope, node, typed);
  }

  through(
    functions: Values,
    position: number,
    flow: Flow,
    scope: Scope,
    usedAt: ts.Node,
    typing?: Frame['call'],
  ): Flow[] {
    const entered = scopesFrom(scope);
    return ofKind(functions, 'function').flatMap(({ node, frame: outer }) => {
      const parameter = parametersOf(node)[position];
      if (!parameter || parameter.dotDotDotToken) return [];
      const isTooDeep = entered.length > DEEPEST_FUNCTION;
      const isRecursive = entered.some(({ owner }) => owner === node);
      if (isTooDeep || isRecursive) return [];
      // The callback in `.then((body) => ...)` is written where it is used, so it shares the frame of that code.
      const isInline = contains(usedAt, node);
      const call = isCall(usedAt) && !isInline ? this.evaluator.viewOf(usedAt, scope.frame) : undefined;
      const frame: Frame | undefined = isInline
        ? scope.frame
        : { owner: node, argument: call?.argument ?? (() => ANYTHING), outer, call: typing, caller: scope.frame };
      const inner = newScope({ frame, owner: node, outer: scope, isHook: scope.isHook, isWrapper: scope.isWrapper });
      bind(parameter, flow, inner, this, isInline ? needsOwnCheck(flow) : flow.typedAt === undefined);
      if (inner.escapes.length > 0) scope.escapes.push(usedAt);
      // After `const body = await parse(response)`, the caller may still test the status.
      const awaitsStatusTest = ({ outcome, response }: Flow): boolean =>
        !response && (outcome === 'assumed' || outcome === 'unknown');
      return (resultsOf(inner) ?? []).map((each) =>
        awaitsStatusTest(each) ? { ...each, response: flow.response } : each,
      );
    });
  }

  /** Follows the value one step, into whatever the parent of its expression does with it. */
  private into(parent: ts.Node, node: ts.Node, flow: Flow, scope: Scope): void {
    if (ts.isParenthesizedExpression(parent) || ts.isSatisfiesExpression(parent)) this.follow(parent, flow, scope);
    else if (ts.isNonNullExpression(parent)) this.follow(parent, { ...flow, mayBeNarrowed: true }, scope);
    else if (ts.isAssertionExpression(parent))
      this.follow(parent, this.types.note(parent.type, flow, scope.frame), scope);
    else if (ts.isAwaitExpression(parent)) this.follow(parent, awaited(flow), scope);
    else if (ts.isPropertyAccessExpression(parent)) this.access(parent, `.${parent.name.text}`, flow, scope);
    else if (ts.isElementAccessExpression(parent)) {
      const key = ts.isLiteralExpression(parent.argumentExpression) ? parent.argumentExpression.text : undefined;
      if (parent.expression === node && key === '0') takeAsList(parent, flow, scope, this);
      if (parent.expression === node) this.access(parent, key === undefined ? 'item' : `.${key}`, flow, scope);
    } else if (isCall(parent)) {
      if (parent.expression !== node)
        followArgument(parent, parent.arguments!.indexOf(node as ts.Expression), flow, scope, this, this.registry);
      else if (flow.layers[0] === 'call') this.called(parent, inside(flow, 'call')!, scope);
    } else if (ts.isVariableDeclaration(parent)) bind(parent, flow, scope, this);
    else if (ts.isReturnStatement(parent) || ts.isArrowFunction(parent))
      followReturned(node as ts.Expression, flow, scope, this);
    else if (ts.isBinaryExpression(parent)) this.operand(parent, node, flow, scope);
    else if (ts.isConditionalExpression(parent)) {
      const other = node === parent.whenTrue ? parent.whenFalse : parent.whenTrue;
      if (node !== parent.condition) this.follow(parent, mixed(flow, !isEmptyOrFailure(other)), scope);
    } else if (ts.isPropertyAssignment(parent) || ts.isShorthandPropertyAssignment(parent)) {
      const key = keyOf(parent.name);
      if (key !== undefined) this.follow(parent.parent, wrapped(flow, `.${key}`), scope);
    } else if (ts.isSpreadAssignment(parent)) {
      if (flow.layers.length > 0) this.follow(parent.parent, flow, scope);
      else this.spread(parent, flow, scope);
    } else if (ts.isArrayLiteralExpression(parent)) {
      if (!parent.elements.some(ts.isSpreadElement))
        this.follow(parent, wrapped(flow, `.${parent.elements.indexOf(node as ts.Expression)}`), scope);
    } else if (ts.isForOfStatement(parent) && ts.isVariableDeclarationList(parent.initializer)) {
      const [item, [variable]] = [inside(flow, 'item'), parent.initializer.declarations];
      takeAsList(node, flow, scope, this);
      if (item && variable) bind(variable, item, scope, this);
    }
  }

  private operand(parent: ts.BinaryExpression, node: ts.Node, flow: Flow, scope: Scope): void {
    const { left, operatorToken, right } = parent;
    const { kind } = operatorToken;
    if (kind === SyntaxKind.EqualsToken && node === right) assign(parent, flow, scope, this);
    else if (kind === SyntaxKind.AmpersandAmpersandToken && node === right) this.follow(parent, flow, scope);
    else if (kind === SyntaxKind.QuestionQuestionToken || kind === SyntaxKind.BarBarToken)
      this.follow(
        parent,
        { ...mixed(flow, !isEmptyOrFailure(node === left ? right : left)), mayBeNarrowed: true },
        scope,
      );
  }

  private access(access: ts.AccessExpression, layer: 'item' | `.${string}`, flow: Flow, scope: Scope): void {
    const { parent } = outermost(access);
    if (ts.isDeleteExpression(parent) || (isAssignment(parent) && contains(parent.left, access)))
      return this.write(parent, layer, flow);
    if (RAW_BODY.test(layer) && isOfSuccess(flow) && awaited(flow).layers[0] === '.json')
      this.trace.readsRawBody = true;
    const results =
      ts.isCallExpression(parent) && parent.expression === access
        ? afterMethod(layer.slice(1), parent, flow, scope, this)
        : undefined;
    // ky puts `json` on the promise too.
    if (!results)
      return this.follow(access, take(layer, access, layer === '.json' ? awaited(flow) : flow, scope, this), scope);
    if (layer.slice(1) in Array.prototype && !(layer.slice(1) in {})) takeAsList(access, flow, scope, this);
    for (const result of results) this.follow(parent, result, scope);
  }

  private write(change: ts.Node, layer: 'item' | `.${string}`, flow: Flow): void {
    const target = inside(flow, layer);
    if (!target) return;
    if (flow.layers.length > 0) {
      const isCamelised = isAssignment(change) && convertsCase(lastName(change.right), this);
      if (!isCamelised)
        this.trace.lost = because(
          'changed-response',
          `the code puts something else in the place of ${layer.replace('.', '')}`,
        );
    } else if (layer === 'item') this.trace.convertsValues = true;
    else this.trace.writes.push(target.path);
  }

  /** `{ ...body, label }` sets `label` itself. */
  private spread(spread: ts.SpreadAssignment, flow: Flow, scope: Scope): void {
    scope.escapes.push(spread);
    for (const { name, pos } of spread.parent.properties) {
      const key = pos > spread.pos ? keyOf(name) : undefined;
      if (key !== undefined) this.trace.writes.push([...flow.path, `.${key}`]);
    }
  }

  private called(call: Call, result: Flow, scope: Scope): void {
    if (lastName(call.expression) !== 'json' || result.path.length > 0) return this.follow(call, result, scope);
    const [type] = call.typeArguments ?? [];
    if (isOfSuccess(result) && !result.mayRuleOutEmpty && !isErrorDropped(call)) this.trace.unguardedParses.push(call);
    if (!type && !scope.frame) this.trace.insertionPoints.push({ call, flow: awaited(result), by: 'cast' });
    this.follow(call, promised(this.types.note(type, awaited(result), scope.frame)), scope);
  }
}
