// https://forwardemail.github.io/superagent/
import { lastName } from '../source/scopes.js';
import { isCall } from '../source/script.js';
import { NOTHING } from '../values/value.js';
import type { Client, ClientCall } from './client.js';
import { FAILURES_ASKED, instance, isMethod, lost, unseenPayload, verbOf, when, wrap } from './reading.js';

import ts = require('typescript');

/** The methods that are chained to a call: `send` and `ok` of `post(url).send(body).ok(test)`. */
function chainedTo({ node }: ClientCall): string[] {
  const names: string[] = [];
  for (
    let each: ts.Node = node;
    ts.isPropertyAccessExpression(each.parent) && isCall(each.parent.parent);
    each = each.parent.parent
  )
    names.push(lastName(each.parent));
  return names;
}

export const superagentClient: Client = {
  name: 'superagent',
  packages: /^superagent$/,
  exports: ['', 'SuperAgent', 'SuperAgentStatic', 'Agent'],
  result: (call) => (call.callee.member === 'agent' ? instance(call, NOTHING) : undefined),
  request(call) {
    const { callee, argument, count } = call;
    const verb = verbOf(call);
    if (count === 0 || (!verb && callee.member !== '')) return undefined;
    const isMethodFirst = !verb && count > 1 && isMethod(argument(0));
    const chained = chainedTo(call);
    return {
      urls: argument(isMethodFirst ? 1 : 0),
      methods: verb ?? (isMethodFirst ? argument(0) : NOTHING),
      // A plugin may add a prefix.
      hasUnseenBase: chained.includes('use'),
      payload: unseenPayload,
      steps: () => [
        ...when(chained.includes('ok'), FAILURES_ASKED),
        ...when(
          chained.some((name) => /^(use|parse|responseType)$/.test(name)),
          lost('a plugin or a parser may change the body'),
        ),
        wrap('builder', 'promise', '.body'),
      ],
    };
  },
};
