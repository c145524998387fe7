// https://rxjs.dev/guide/operators
import { lastName } from '../source/scopes.js';
import { hasKind } from '../values/value.js';
import type { Library, Step } from './library.js';
import { beginsWith, unwrap, wrap } from './reading.js';

import ts = require('typescript');

/** These operators decide when and whether a value goes on, and leave it as it is. */
const PASSING_OPERATORS = new Set(
  `take takeUntil takeUntilDestroyed takeWhile first last filter finalize retry retryWhen share shareReplay delay timeout
  debounceTime distinctUntilChanged`.split(/\s+/),
);

/** The value is followed no further than an operator that is not listed here. */
function stepsOfOperator(operator: ts.Expression): Step[] {
  if (!ts.isCallExpression(operator)) return [{ kind: 'end' }];
  const [name, [callback]] = [lastName(operator.expression), operator.arguments];
  // `first(test, fallback)` and `timeout({ with })` may give another value in the place of the body.
  const hasFallback =
    name === 'timeout'
      ? /\bwith\b/.test(operator.getText())
      : /^(first|last)$/.test(name) && operator.arguments.length > 1;
  if (hasFallback) return [{ kind: 'end' }];
  if (PASSING_OPERATORS.has(name)) return [{ kind: 'filter' }];
  if (!callback) return [{ kind: 'end' }];
  if (name === 'map') return [{ kind: 'callback', callback }];
  if (/^(switch|merge|concat|exhaust)Map$/.test(name)) return [{ kind: 'callback', callback }, unwrap('observable')];
  if (name === 'tap') return [{ kind: 'callback', callback, observes: true }, { kind: 'filter' }];
  return name === 'catchError' ? [{ kind: 'catch', handler: callback }] : [{ kind: 'end' }];
}

export const rxjs: Library = {
  wrapperTypes: { Observable: ['observable'] },
  stepsForBody({ name, given, module }) {
    if (module === undefined) return undefined;
    if (/^(first|last)ValueFrom$/.test(name) && beginsWith(given, 'observable'))
      return [unwrap('observable'), wrap('promise')];
    if (name === 'from' && beginsWith(given, 'promise')) return [unwrap('promise'), wrap('observable')];
    return name === 'of' ? [wrap('observable')] : undefined;
  },
  method(name, call, given, { argument }, evaluation) {
    if (!beginsWith(given, 'observable')) return undefined;
    if (name === 'toPromise') return [unwrap('observable'), wrap('promise')];
    if (name === 'pipe') return [unwrap('observable'), ...call.arguments.flatMap(stepsOfOperator), wrap('observable')];
    if (name !== 'subscribe') return [{ kind: 'end' }];
    const callback = hasKind(argument(0), 'object') ? evaluation.member(argument(0), 'next') : argument(0);
    return [unwrap('observable'), { kind: 'callback', callback, observes: true }, { kind: 'end' }];
  },
};
