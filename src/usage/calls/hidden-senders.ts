// Calls of functions that the scan cannot see into, which are judged by their names and arguments.
import { CLIENT_RECEIVER, LOOKALIKE, methodOfName, QUIET_RECEIVER, SENDER, VERB } from '../guesses/senders.js';
import type { Sending } from '../libraries/library.js';
import { isMethod, lost, unseenPayload } from '../libraries/reading.js';
import { isServerPackage } from '../libraries/servers.js';
import { lastName } from '../source/scopes.js';
import { callsIn, shortText, type Call } from '../source/script.js';
import { hasUrlParameter } from '../values/markers.js';
import { asTexts } from '../values/text.js';
import {
  ANYTHING,
  argumentList,
  hasKind,
  textValue,
  type CallView,
  type Evaluation,
  type Value,
  type Values,
} from '../values/value.js';

import ts = require('typescript');

const receiverOf = ({ expression }: Call): ts.Expression | undefined =>
  ts.isPropertyAccessExpression(expression) ? expression.expression : undefined;

function receiverName(call: Call): string {
  const receiver = receiverOf(call);
  return receiver ? lastName(receiver) : '';
}

/** Calls on `this.api` are taken to be of one client, wherever they stand. */
export const senderByName = (call: Call): string => receiverName(call) || lastName(call.expression);

export const hasClientReceiver = (call: Call): boolean => CLIENT_RECEIVER.holdsFor(receiverName(call));

/** In `callers`, `read` names a function or a method, `api` also the verbs of an object, and `api.read` or `api.*` its methods. */
export function isNamedIn(callers: readonly string[], call: Call): boolean {
  const name = lastName(call.expression);
  return callers.some((caller) => {
    const [method, owner] = caller.split('.').reverse();
    if (owner === undefined || owner === 'this')
      return method === name || (method === receiverName(call) && methodOfName(name) !== undefined);
    return owner === receiverName(call) && (method === name || method === '*');
  });
}

export function isNamedLikeSender(call: Call): boolean {
  const name = lastName(call.expression);
  const isSenderName = (VERB.holdsFor(name) || SENDER.holdsFor(name)) && !LOOKALIKE.holdsFor(name);
  const hasArguments = ts.isCallExpression(call) && call.arguments.length > 0;
  return hasArguments && isSenderName && !QUIET_RECEIVER.holdsFor(receiverName(call));
}

/** Its URL is the first text or a property, and its method is in its name or beside the URL. */
export function sendingByArguments(call: CallView, evaluation: Evaluation): Sending {
  const all = argumentList(call);
  const options = all.filter((values) => hasKind(values, 'object'));
  const property = (key: string): Values | undefined =>
    options.map((each) => evaluation.member(each, key)).find((values) => hasKind(values, 'text'));
  const first = all.find((values) => !isMethod(values)) ?? ANYTHING;
  const verb = methodOfName(lastName(call.node.expression));
  return {
    urls: hasKind(first, 'object')
      ? (['url', 'path', 'endpoint', 'uri'].map(property).find(Boolean) ?? ANYTHING)
      : first,
    methods: verb ? textValue(verb) : (all.find(isMethod) ?? property('method') ?? [...textValue('GET'), ...ANYTHING]),
    payload: unseenPayload,
    steps: () => [lost('hidden-function', `what ${shortText(call.node.expression)} returns cannot be seen`)],
  };
}

/** A client's other members, a server's routes, and a function of the project that calls nothing. */
function sendsNothing(callee: Value): boolean {
  if (callee.kind === 'function') return callsIn(callee.node).length === 0;
  return callee.kind === 'client' || (callee.kind === 'external' && isServerPackage(callee.module));
}

/** A call that `isNamedLikeSender` is taken for a request if it is given something like a path, and no handler. */
export function guessedSending(call: CallView, callees: Values, evaluation: Evaluation): Sending | undefined {
  const { node, frame, argument, count } = call;
  const receiver = receiverOf(node);
  const isOfCollection = receiver !== undefined && hasKind(evaluation.evaluate(receiver, frame), 'record');
  const takesHandler = count > 1 && hasKind(argument(count - 1), 'function');
  if (callees.some(sendsNothing) || isOfCollection || takesHandler) return undefined;
  const sending = sendingByArguments(call, evaluation);
  const urls = asTexts(sending.urls, node.arguments?.[0]).filter(
    ({ text }) => text.includes('/') || (hasClientReceiver(node) && hasUrlParameter(text)),
  );
  return urls.length > 0 ? { ...sending, urls, isSenderHidden: true } : undefined;
}
