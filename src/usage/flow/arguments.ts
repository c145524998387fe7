// Follows a body that is passed to a function.
import { firstResult } from '../../common/collections.js';
import { CASE_CONVERTER } from '../guesses/helpers.js';
import { LIBRARIES } from '../libraries/index.js';
import type { HandingCall } from '../libraries/library.js';
import { clientOf, type Registry } from '../libraries/registry.js';
import { because } from '../reasons.js';
import { lastName } from '../source/scopes.js';
import type { Call } from '../source/script.js';
import type { Value } from '../values/value.js';
import { putInStore } from './bindings.js';
import { inside, type Flow, type Scope } from './flow.js';
import { isHiddenConversion } from './other-values.js';
import { promiseResolvedBy } from './promises.js';
import { followResolved } from './returns.js';
import { applySteps } from './steps.js';
import type { Walker } from './walker.js';

import ts = require('typescript');

/** `camelizeKeys(body)` changes nothing that is compared, if the option `propertyCase` says that the app converts keys. */
export const convertsCase = (name: string, { isCamelCased }: Walker): boolean =>
  isCamelCased && CASE_CONVERTER.holdsFor(name);

/** In `normalise(body)`, the value is followed into the function, and what that returns is followed on from the call. */
export function followArgument(
  call: Call,
  position: number,
  flow: Flow,
  scope: Scope,
  walker: Walker,
  registry: Registry,
): void {
  const name = lastName(call.expression);
  if (convertsCase(name, walker)) return walker.follow(call, flow, scope);
  if (putInStore(call.expression, flow, scope, walker)) return;
  const promise = promiseResolvedBy(call.expression);
  if (promise) return followResolved(promise, flow, scope, walker);
  for (const callee of walker.evaluator.evaluate(call.expression, scope.frame)) {
    const results = resultsOfCallee(callee, call, position, flow, scope, walker, registry);
    if (!results?.length && flow.outcome !== 'failure') scope.escapes.push(call);
    if (!results?.length && isHiddenConversion(call, callee, flow, scope))
      walker.trace.lost ??= because(
        'changed-response',
        `${name} may change the body, and the type stays. If it changes the case of keys, set propertyCase`,
      );
    if (!results) noteChangesByUnseenFunction(call, position, flow, scope, walker);
    for (const result of results ?? []) walker.follow(call, result, scope);
  }
}

/** Gives what a function returns for the value, or `undefined` if neither its source nor a library's file tells. */
function resultsOfCallee(
  callee: Value,
  call: Call,
  position: number,
  flow: Flow,
  scope: Scope,
  walker: Walker,
  registry: Registry,
): Flow[] | undefined {
  if (callee.kind === 'function') return walker.through([callee], position, flow, scope, call, call);
  if (callee.kind === 'client') {
    const { afterFetcher } = clientOf(callee);
    return afterFetcher && flow.layers[0] === 'call'
      ? applySteps(afterFetcher, [inside(flow, 'call')!], call, scope, walker)
      : undefined;
  }
  const handing: HandingCall = {
    node: call,
    name: callee.kind === 'external' ? callee.keys.join('.') : lastName(call.expression),
    module: callee.kind === 'external' ? callee.module : undefined,
    given: flow.layers,
    view: walker.evaluator.viewOf(call, scope.frame),
    project: registry,
  };
  const steps = firstResult(LIBRARIES, (library) => library.stepsForBody?.(handing));
  return steps && applySteps(steps, [flow], call, scope, walker);
}

/**
 * `Object.assign(body, extra)` writes to the body. `parseDates(response.data);` in an interceptor is taken to convert its
 * values, since a call whose result is not used can only be there to change its argument, or to log it.
 */
function noteChangesByUnseenFunction(call: Call, position: number, flow: Flow, scope: Scope, { trace }: Walker): void {
  const isTargetOfAssign = lastName(call.expression) === 'assign' && position === 0;
  if (isTargetOfAssign && flow.layers.length === 0) trace.writes.push(flow.path);
  const isCalledForEffect = ts.isExpressionStatement(call.parent) && !call.expression.getText().startsWith('console.');
  if (scope.isHook && flow.path.length === 0 && isCalledForEffect) trace.convertsValues = true;
}
