// https://forwardemail.github.io/superagent/
import { JSON_MEDIA, MULTIPART, URL_ENCODED } from '../../model/media.js';
import { isFunctionNode, lastName, returnsOf } from '../source/scopes.js';
import { chainedTo, isCall, type Call } from '../source/script.js';
import { allKeys, keysOfBody, keysOfQuery, NO_KEYS, originsOf, UNSEEN_KEYS, type Keys } from '../values/keys.js';
import { NOTHING, type CallView, type Evaluation, type Frame, type Values } from '../values/value.js';
import { contentOf } from './content.js';
import type { Client, ClientCall, Payload } from './library.js';
import { FAILURES_ASKED, instance, isMethod, lost, verbOf, when, wrap } from './reading.js';

import ts = require('typescript');

/** The calls that are chained to a request, also on the result of each wrapper that returns it. */
function chainOf(node: Call, frame: Frame | undefined, evaluation: Evaluation): CallView[] {
  const chain = chainedTo(node).map((each) => evaluation.viewOf(each, frame));
  const last = chain.at(-1)?.node ?? node;
  const isReturned = frame && isFunctionNode(frame.owner) && returnsOf(frame.owner).includes(last);
  const outer = isReturned && frame.call && isCall(frame.call) ? frame.call : undefined;
  return outer ? [...chain, ...chainOf(outer, frame!.caller, evaluation)] : chain;
}

function payloadOf({ node, frame, callee, project: { evaluation } }: ClientCall): Payload {
  const chain = chainOf(node, frame, evaluation);
  const named = (calls: readonly CallView[], name: string): Values[] =>
    calls.filter((each) => lastName(each.node.expression) === name).map(({ argument }) => argument(0));
  const given = (name: string): Values[] => named(chain, name);
  // Without `checkRequests`, only what is chained to the request itself is checked.
  const own = chain.slice(0, chainedTo(node).length);
  const queryIn = (calls: readonly CallView[]): Keys =>
    allKeys(named(calls, 'query').map((each) => keysOfQuery(each, evaluation)));
  // More may be added to a request until it is sent. An agent may add to each.
  const isSent =
    given('then').length + given('end').length > 0 || ts.isAwaitExpression((chain.at(-1)?.node ?? node).parent);
  const isWhole = isSent && callee.setups.length === 0 && !callee.isInjected;
  const isForm = given('type').length > 0;
  const [sent, ...more] = given('send');
  const stated = isWhole && !isForm && given('set').length === 0 ? '' : undefined;
  return {
    query: {
      ...queryIn(own),
      isComplete: false,
      origins: originsOf(allKeys([queryIn(chain), isWhole ? NO_KEYS : UNSEEN_KEYS])),
    },
    body: allKeys([UNSEEN_KEYS, ...(isForm ? [] : named(own, 'send')).map((each) => keysOfBody(each, evaluation))]),
    content:
      sent && more.length === 0
        ? contentOf(sent, stated, { ofText: URL_ENCODED, ofObject: JSON_MEDIA, unknownForms: [URL_ENCODED, MULTIPART] })
        : undefined,
    queryMayChange: given('use').length > 0,
    bodyMayChange: given('use').length > 0 || given('serialize').length > 0,
  };
}

export const superagentClient: Client = {
  name: 'superagent',
  packages: /^superagent$/,
  exports: ['', 'SuperAgent', 'SuperAgentStatic', 'Agent'],
  failureLayers: ['.response', '.body'],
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
