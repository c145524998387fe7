// https://forwardemail.github.io/superagent/
import { lastName } from '../source/scopes.js';
import { chainedTo } from '../source/script.js';
import { allKeys, keysOf, keysOfQuery, UNSEEN_KEYS } from '../values/keys.js';
import { NOTHING, type Values } from '../values/value.js';
import type { Client, ClientCall, Payload } from './library.js';
import { FAILURES_ASKED, instance, isMethod, lost, verbOf, when, wrap } from './reading.js';

/** More may be added to a request wherever it goes, so these are never all the keys. */
function payloadOf(call: ClientCall): Payload {
  const { evaluation } = call.project;
  const given = (name: string): Values[] =>
    chainedTo(call.node)
      .filter(({ expression }) => lastName(expression) === name)
      .map((each) => evaluation.viewOf(each, call.frame).argument(0));
  const isForm = given('type').length > 0;
  return {
    query: allKeys([UNSEEN_KEYS, ...given('query').map((each) => keysOfQuery(each, evaluation))]),
    body: allKeys([UNSEEN_KEYS, ...(isForm ? [] : given('send')).map((each) => keysOf(each, evaluation))]),
    queryMayChange: given('use').length > 0,
    bodyMayChange: given('use').length > 0 || given('serialize').length > 0,
  };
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
    const chained = chainedTo(call.node).map(({ expression }) => lastName(expression));
    return {
      urls: argument(isMethodFirst ? 1 : 0),
      methods: verb ?? (isMethodFirst ? argument(0) : NOTHING),
      // A plugin may add a prefix.
      unseenBase: chained.includes('use') ? 'set' : undefined,
      payload: () => payloadOf(call),
      steps: () => [
        ...when(chained.includes('ok'), FAILURES_ASKED),
        ...when(
          chained.some((name) => /^(use|parse|responseType)$/.test(name)),
          lost('changed-response', 'a plugin or a parser may change the body'),
        ),
        wrap('builder', 'promise', '.body'),
      ],
    };
  },
};
