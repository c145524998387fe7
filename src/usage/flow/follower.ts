import { firstResult } from '../../common/collections.js';
import { CASE_CONVERTER } from '../guesses/helpers.js';
import { LIBRARIES } from '../libraries/index.js';
import type { HandingCall } from '../libraries/library.js';
import { clientOf, type Registry } from '../libraries/registry.js';
import { because } from '../reasons.js';
import {
  enclosingFunction,
  hasModifier,
  isFunctionNode,
  keyOf,
  lastName,
  outermost,
  parametersOf,
  usesOf,
  type FunctionNode,
} from '../source/scopes.js';
import { contains, isAssignment, isCall, type Call } from '../source/script.js';
import type { Evaluator } from '../values/evaluator.js';
import { nameOfFunction } from '../values/references.js';
import { ANYTHING, ofKind, type Frame, type Value, type Values } from '../values/value.js';
import { assign, bind, needsOwnCheck, putInStore, take, takeAsList } from './bindings.js';
import {
  awaited,
  inside,
  isOfSuccess,
  mixed,
  promised,
  shapeOf,
  Trace,
  wrapped,
  type Flow,
  type Scope,
} from './flow.js';
import { afterMethod } from './methods.js';
import {
  hasOtherOutcomes,
  isEmptyOrFailure,
  isHiddenConversion,
  mayReturnOtherValue,
  resultsOf,
} from './other-values.js';
import { isErrorDropped, promiseResolvedBy } from './promises.js';
import { applySteps } from './steps.js';
import { TypeReader } from './types.js';
import type { Walker } from './walker.js';

import ts = require('typescript');

const { SyntaxKind } = ts;
/** Of expressions and statements that a value goes through in a row, which keeps the stack from running out. */
const DEEPEST = 150;
/** Of all the places that one response reaches. */
const MOST_STEPS = 20_000;
/** Of functions that hand the value to each other. */
const DEEPEST_FUNCTION = 8;

export const newScope = (more: Partial<Scope> = {}): Scope => ({ results: [], escapes: [], ...more });

function scopesFrom(scope: Scope): Scope[] {
  return scope.outer ? [scope, ...scopesFrom(scope.outer)] : [scope];
}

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
    if (!flow || this.depth > DEEPEST) return;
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
    if (promise) this.resolve(promise, flow, scope);
    const typed = ts.isExpressionWithTypeArguments(node) ? node : undefined;
    const functions = this.evaluator.evaluate(typed?.expression ?? node, scope.frame);
    if (this.convertsCase(lastName(node))) return [flow];
    return this.through(functions, position, flow, scope, node, typed);
  }

  /** `typing` gives the functions their type arguments. */
  through(
    functions: Values,
    position: number,
    flow: Flow,
    scope: Scope,
    home: ts.Node,
    typing?: Frame['call'],
  ): Flow[] {
    const entered = scopesFrom(scope);
    return ofKind(functions, 'function').flatMap(({ node, frame: outer }) => {
      const parameter = parametersOf(node)[position];
      if (
        !parameter ||
        parameter.dotDotDotToken ||
        entered.length > DEEPEST_FUNCTION ||
        entered.some(({ owner }) => owner === node)
      )
        return [];
      const call = isCall(home) && !contains(home, node) ? this.evaluator.viewOf(home, scope.frame) : undefined;
      const isInline = contains(home, node);
      const frame: Frame | undefined = isInline
        ? scope.frame
        : { owner: node, argument: call?.argument ?? (() => ANYTHING), outer, call: typing, caller: scope.frame };
      const inner = newScope({ frame, owner: node, outer: scope, isHook: scope.isHook, isWrapper: scope.isWrapper });
      bind(parameter, flow, inner, this, isInline ? needsOwnCheck(flow) : flow.typedAt === undefined);
      if (inner.escapes.length > 0) scope.escapes.push(home);
      // As in `const body = await parse(response)`, after which the caller may still test the status.
      const isOpen = ({ outcome, response }: Flow): boolean =>
        !response && (outcome === 'assumed' || outcome === 'unknown');
      return (resultsOf(inner) ?? []).map((each) => (isOpen(each) ? { ...each, response: flow.response } : each));
    });
  }

  /** What the parent of an expression does with its value. */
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
        this.argument(parent, parent.arguments!.indexOf(node as ts.Expression), flow, scope);
      else if (flow.layers[0] === 'call') this.called(parent, inside(flow, 'call')!, scope);
    } else if (ts.isVariableDeclaration(parent)) bind(parent, flow, scope, this);
    else if (ts.isReturnStatement(parent) || ts.isArrowFunction(parent))
      this.returned(node as ts.Expression, flow, scope);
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
      const isCamelised = isAssignment(change) && this.convertsCase(lastName(change.right));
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

  private argument(call: Call, position: number, flow: Flow, scope: Scope): void {
    const name = lastName(call.expression);
    if (this.convertsCase(name)) return this.follow(call, flow, scope);
    if (putInStore(call.expression, flow, scope, this)) return;
    const promise = promiseResolvedBy(call.expression);
    if (promise) return this.resolve(promise, flow, scope);
    for (const callee of this.evaluator.evaluate(call.expression, scope.frame)) {
      const results = this.resultsOfCallee(callee, call, position, flow, scope);
      if (!results?.length && flow.outcome !== 'failure') scope.escapes.push(call);
      if (!results?.length && isHiddenConversion(call, callee, flow, scope))
        this.trace.lost ??= because(
          'changed-response',
          `${name} may change the body, and the type stays. If it changes the case of keys, set propertyCase`,
        );
      if (!results) this.handedOut(call, position, flow, scope);
      for (const result of results ?? []) this.follow(call, result, scope);
    }
  }

  /** What a function gives for the value, or nothing if it cannot be seen into and no library's file describes it. */
  private resultsOfCallee(callee: Value, call: Call, position: number, flow: Flow, scope: Scope): Flow[] | undefined {
    if (callee.kind === 'function') return this.through([callee], position, flow, scope, call, call);
    if (callee.kind === 'client') {
      const { afterFetcher } = clientOf(callee);
      return afterFetcher && flow.layers[0] === 'call'
        ? applySteps(afterFetcher, [inside(flow, 'call')!], call, scope, this)
        : undefined;
    }
    const handing: HandingCall = {
      node: call,
      name: callee.kind === 'external' ? callee.keys.join('.') : lastName(call.expression),
      module: callee.kind === 'external' ? callee.module : undefined,
      given: flow.layers,
      view: this.evaluator.viewOf(call, scope.frame),
      project: this.registry,
    };
    const steps = firstResult(LIBRARIES, (library) => library.handsOn?.(handing));
    return steps && applySteps(steps, [flow], call, scope, this);
  }

  /** The option `propertyCase` says that the app converts keys, so the function that does it changes nothing that is compared. */
  private convertsCase(name: string): boolean {
    return this.isCamelCased && CASE_CONVERTER.holdsFor(name);
  }

  /** A function that cannot be seen may change the body, which is the point of one that a hook calls for no result. */
  private handedOut(call: Call, position: number, flow: Flow, scope: Scope): void {
    const name = lastName(call.expression);
    if (name === 'assign' && position === 0 && flow.layers.length === 0) this.trace.writes.push(flow.path);
    const isCalledForEffect =
      ts.isExpressionStatement(call.parent) && !call.expression.getText().startsWith('console.');
    if (scope.isHook && flow.path.length === 0 && isCalledForEffect) this.trace.convertsValues = true;
  }

  private resolve(promise: ts.NewExpression, flow: Flow, scope: Scope): void {
    const home = scopesFrom(scope).find(({ owner }) => !owner || contains(owner, promise)) ?? scope;
    this.follow(
      promise,
      promised(
        this.types.note(promise.typeArguments?.[0], mixed(awaited(flow), hasOtherOutcomes(promise)), home.frame),
      ),
      home,
    );
  }

  private returned(at: ts.Expression, given: Flow, scope: Scope): void {
    const node = enclosingFunction(at);
    if (!node || node.asteriskToken) return;
    const value = mixed(
      hasModifier(node, SyntaxKind.AsyncKeyword) ? promised(given) : given,
      mayReturnOtherValue(at, node),
    );
    // Only a response that outlives the function can still be tested.
    const response = value.response && !contains(node, value.response) ? value.response : undefined;
    const flow = { ...this.types.note(needsOwnCheck(value) ? node.type : undefined, value, scope.frame), response };
    const gathering = scopesFrom(scope).find(({ owner }) => owner === node);
    if (gathering) gathering.results.push({ flow, at });
    else if (!ts.isGetAccessor(node)) this.functionGiving(node, wrapped(flow, 'call'), scope);
  }

  /** A function that gives the body is a value in its turn. One that has a name is followed to its users, until it is typed. */
  private functionGiving(node: FunctionNode, flow: Flow, scope: Scope): void {
    const { parent } = outermost(node);
    if (ts.isVariableDeclaration(parent)) this.types.note(parent.type, flow, scope.frame);
    const isOption =
      ts.isObjectLiteralElement(ts.isMethodDeclaration(node) ? node : parent) &&
      /^(query|mutation)Fn$/.test(nameOfFunction(node) ?? '');
    if (scope.frame && ts.isFunctionDeclaration(node)) for (const use of usesOf(node)) this.follow(use, flow, scope);
    else if (ts.isMethodDeclaration(node) && isOption)
      this.follow(node.parent, wrapped(flow, `.${nameOfFunction(node)!}`), scope);
    else if (
      isOption ||
      nameOfFunction(node) === undefined ||
      (scope.frame && isFunctionNode(node) && ts.isExpression(node))
    )
      this.follow(node, flow, scope);
    else if (!scope.frame && flow.typedAt === undefined && flow.path.length < DEEPEST_FUNCTION)
      for (const use of this.evaluator.referencesTo(node)) this.follow(use, flow, scope);
  }
}
