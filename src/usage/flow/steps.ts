import type { Layer, Step } from '../libraries/library.js';
import { because, type Reason } from '../reasons.js';
import { returnsOf } from '../source/scopes.js';
import { contains, isCall, type Call } from '../source/script.js';
import { ofKind } from '../values/value.js';
import {
  awaited,
  BODY,
  insideAll,
  isOfSuccess,
  mixed,
  startsWith,
  Trace,
  wrapped,
  type Flow,
  type Scope,
} from './flow.js';
import { conflict, isEmptyOrFailure } from './other-values.js';
import { caught } from './promises.js';
import { TypeReader } from './types.js';
import type { Walker } from './walker.js';

import ts = require('typescript');

function lose({ trace }: Walker, reason: Reason): Flow[] {
  trace.lost ??= reason;
  return [];
}

/**
 * Once an interceptor has taken the response apart, a type argument may be meant for the result, for what the
 * client's types have `inside` the result, or for the whole body.
 */
function noteReadings(type: ts.TypeNode, flow: Flow, inside: readonly Layer[], scope: Scope, walker: Walker): void {
  for (const each of [flow, insideAll(flow, inside), { ...flow, layers: [], path: [] }]) {
    const trial = new Trace();
    if (each) new TypeReader(walker.evaluator, trial).note(type, each, scope.frame);
    if (trial.types.length > 0) walker.trace.readings.push(trial.types);
  }
}

function afterType(
  { position, inside = [], isExpected }: Step & { kind: 'type' },
  flow: Flow,
  call: Call,
  scope: Scope,
  walker: Walker,
): Flow {
  const type = call.typeArguments?.[position];
  if (!startsWith(flow.layers, inside)) {
    if (type && isOfSuccess(flow)) noteReadings(type, flow, inside, scope, walker);
    return flow;
  }
  const value = { ...flow, layers: flow.layers.slice(inside.length) };
  if (!type && isExpected && !scope.frame && value.layers.length === 0)
    walker.trace.insertionPoints.push({ call, flow: value, by: 'type argument' });
  return wrapped(walker.types.note(type, value, scope.frame), ...inside);
}

function afterStep(step: Step, flow: Flow, call: Call, scope: Scope, walker: Walker): Flow[] {
  const inHook: Scope = { ...scope, escapes: [], isHook: true };
  // A hook that is written elsewhere is not given the arguments of this call.
  const through = (functions: Parameters<Walker['through']>[0], given: Flow): Flow[] =>
    functions.flatMap((each) => {
      const isOwn = each.kind === 'function' && contains(call, each.node);
      return walker.through([each], 0, given, isOwn ? scope : inHook, isOwn ? call : call.expression).map(awaited);
    });
  switch (step.kind) {
    case 'wrap':
      return [wrapped(flow, ...step.layers)];
    case 'unwrap':
      return [insideAll(flow, step.layers) ?? []].flat();
    case 'type':
      return [afterType(step, flow, call, scope, walker)];
    case 'callback': {
      const { callback, observes } = step;
      const results =
        'kind' in callback ? walker.callback(callback, 0, flow, scope) : walker.through(callback, 0, flow, scope, call);
      return observes ? [flow] : results;
    }
    case 'catch':
      return [caught(flow, step.handler)];
    case 'filter':
      return [{ ...flow, mayBeNarrowed: true }];
    case 'end':
      return [];
    case 'stand-in':
      return [{ ...flow, sharesType: true }];
    case 'conversion':
      walker.trace.convertsValues = true;
      return [flow];
    case 'lost':
      return step.changesCase && walker.isCamelCased ? [flow] : lose(walker, step.reason);
    case 'failures': {
      const outcome = step.letThrough === 'always' ? 'assumed' : 'unknown';
      return [{ ...flow, outcome, outcomeWithoutTest: outcome }];
    }
    case 'listener':
      if (step.functions.some(({ kind }) => kind !== 'function'))
        return lose(walker, because('hidden-function', `${step.name} cannot be seen into`));
      through(step.functions, wrapped(flow, ...step.layers));
      return [flow];
    case 'hook': {
      const results = through(step.functions, flow);
      const isOwn = step.functions.every((each) => each.kind === 'function' && contains(call, each.node));
      if (results.length === 0 && !isOwn)
        return lose(walker, because('hidden-function', `${step.name} returns something that cannot be followed`));
      return step.mayBeSkipped && conflict([flow, ...results])
        ? lose(
            walker,
            because('changed-response', `${step.name} of one instance changes the result, and this may be another`),
          )
        : results;
    }
    case 'recovery': {
      if (through(step.functions, { ...BODY, layers: step.layers, outcome: 'failure' }).length > 0)
        return [{ ...flow, outcome: 'unknown', outcomeWithoutTest: 'unknown' }];
      const otherValues = ofKind(step.functions, 'function').flatMap(({ node }) =>
        returnsOf(node).filter((each) => !isEmptyOrFailure(each)),
      );
      // A call of a client there sends the request again, as after a token is renewed.
      const isRetry = (result: ts.Expression): boolean => {
        const sent = ts.isAwaitExpression(result) ? result.expression : result;
        return isCall(sent) && walker.evaluator.evaluate(sent.expression).every(({ kind }) => kind === 'client');
      };
      return [otherValues.length === 0 ? flow : mixed({ ...flow, sharesType: true }, !otherValues.every(isRetry))];
    }
  }
}

/** What a client's steps make of a value. */
export function applySteps(steps: readonly Step[], flows: Flow[], call: Call, scope: Scope, walker: Walker): Flow[] {
  return steps.reduce((values, step) => values.flatMap((flow) => afterStep(step, flow, call, scope, walker)), flows);
}
