import { lastName } from '../source/scopes.js';
import type { Script } from '../source/script.js';
import type { Evaluator } from '../values/evaluator.js';
import { distinct, isSomething, type ClientValue, type Value, type Values } from '../values/value.js';

import ts = require('typescript');

/** The call that made an instance of axios, or nothing for axios itself. */
type Instance = ts.CallExpression | undefined;

/** What the project does to its instances of axios after it has made them. */
export class AxiosSetups {
  private readonly bases = new Map<Instance, Values>();
  private readonly reshaping = new Set<Instance>();

  constructor(evaluator: Evaluator, scripts: readonly Script[]) {
    const instancesAt = (node: ts.Expression, levelsUp: number): Instance[] => {
      if (levelsUp > 0) return ts.isPropertyAccessExpression(node) ? instancesAt(node.expression, levelsUp - 1) : [];
      return evaluator
        .evaluate(node)
        .flatMap((value) =>
          value.kind === 'client' && value.family === 'axios' && !value.isInjected ? [value.made?.call] : [],
        );
    };
    for (const { assignments, calls, text } of scripts) {
      for (const { left, right } of assignments.get('.baseURL') ?? []) {
        for (const instance of instancesAt(left, 2))
          this.bases.set(instance, distinct([...(this.bases.get(instance) ?? []), ...evaluator.evaluate(right)]));
      }
      for (const call of text.includes('interceptors') ? calls : []) {
        if (
          lastName(call.expression) !== 'use' ||
          !/interceptors\s*\.response\s*\.use$/.test(call.expression.getText())
        )
          continue;
        const [handler] = evaluator.argumentsOf(call)(0);
        const answer: Value = { kind: 'record', fields: {} };
        const results = isSomething(handler!) ? evaluator.invoke(handler!, () => [answer]) : [answer];
        const setsData = handler!.kind === 'function' && /\.data\s*=[^=]/.test(handler!.node.getText());
        if (setsData || !results.includes(answer))
          for (const instance of instancesAt(call.expression, 3)) this.reshaping.add(instance);
      }
    }
  }

  basesOf({ family, made, isInjected }: ClientValue): Values | undefined {
    return family === 'axios' && !isInjected ? this.bases.get(made?.call) : undefined;
  }

  /** Whether an interceptor hands on something other than the answer. An injected instance may be any. */
  reshapes({ family, made, isInjected }: ClientValue): boolean {
    return family === 'axios' && (isInjected ? this.reshaping.size > 0 : this.reshaping.has(made?.call));
  }
}
