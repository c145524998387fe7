import { OPEN, withoutQuery } from '../../routes/patterns.js';
import { enclosingFunction, keyOf, lastName, type FunctionNode } from '../source/scopes.js';
import { callsIn, type Script } from '../source/script.js';
import { isServerPackage, methodOfVerb } from '../values/clients.js';
import type { Evaluator } from '../values/evaluator.js';
import { asTexts, OTHER_PARAMETER, URL_PARAMETER } from '../values/text.js';
import {
  ANYTHING,
  distinct,
  doubted,
  isSomething,
  type Argument,
  type ClientValue,
  type Frame,
  type TextValue,
  type Value,
  type Values,
} from '../values/value.js';
import { RequestReader, type SentRequest } from './request.js';
import { AxiosSetups } from './setups.js';

import ts = require('typescript');

/** A call in the source that sends a request. */
export interface CallSite extends SentRequest {
  call: ts.CallExpression;
  /** The project's own function through which it goes. */
  wrapper?: FunctionNode;
}

const DEEPEST_WRAPPER = 8;
/** Wrappers that each call the next several times multiply. */
const MOST_FOLLOWED = 200;
const lastNameOf = (node?: ts.Expression): string | undefined => node && lastName(node);

const SENDER_NAME = /fetch|request|api|http|ajax/i;
/** Things that have a `get` or a `post` and send nothing: stores, and servers with their routes. */
const QUIET_NAME =
  /(cache|map|store|storage|params|headers|cookies?|router?|routes|app|server|fastify|express|mock|adapter|scope|nock|redis|cy|form|db|config|setting|i18n)s?\d*$/i;
/** What may stand before the path that a wrapper is given. */
const ONLY_BASE = new RegExp(`^([^/]*//[^/]*)?(/|api|rest|v\\d[\\w.]*|[${OPEN}${URL_PARAMETER}${OTHER_PARAMETER}])*$`);
const ENDS_IN_PARAMETER = new RegExp(
  `(?<![${URL_PARAMETER}${OTHER_PARAMETER}])[${URL_PARAMETER}${OTHER_PARAMETER}][/${OPEN}${URL_PARAMETER}${OTHER_PARAMETER}]*$`,
);

/** Whether the path is a parameter, and not merely filled in with one, as `/books/${name}` is. */
function takesPath({ text }: TextValue): boolean {
  const path = withoutQuery(text);
  const end = ENDS_IN_PARAMETER.exec(path);
  return end !== null && (end[0].includes(URL_PARAMETER) || ONLY_BASE.test(path.slice(0, end.index)));
}

function merge(requests: readonly SentRequest[]): SentRequest | undefined {
  if (requests.length < 2) return requests[0];
  return {
    urls: asTexts(doubted(distinct(requests.flatMap(({ urls }) => urls)))),
    methods: [...new Set(requests.flatMap(({ methods }) => methods))],
    anyMethod: requests.some(({ anyMethod }) => anyMethod),
    family: requests[0]!.family,
    isGuess: requests.every(({ isGuess }) => isGuess),
    hasUnseenBase: requests.some(({ hasUnseenBase }) => hasUnseenBase),
    isReshaped: requests.some(({ isReshaped }) => isReshaped),
  };
}

/** Tells which calls send a request: those of clients, of functions that hand a path on to one, and of `callers`. */
export class CallFinder {
  private readonly reader: RequestReader;
  private readonly forwarding = new Map<FunctionNode, ts.CallExpression[]>();
  private readonly following = new Set<FunctionNode>();
  private readonly usedWrappers = new Set<FunctionNode>();
  private followed = 0;

  constructor(
    private readonly evaluator: Evaluator,
    scripts: readonly Script[],
    private readonly callers: readonly string[],
  ) {
    this.reader = new RequestReader(evaluator, new AxiosSetups(evaluator, scripts));
  }

  sitesIn({ calls }: Script): CallSite[] {
    return calls.flatMap((call) => this.siteAt(call) ?? []);
  }

  /** Whether a call is where a wrapper hands its path on, and if so whether any call of that wrapper was found. */
  roleOf(call: ts.CallExpression): 'own' | 'forwards' | 'forwards-for-others' {
    for (let outer = enclosingFunction(call); outer; outer = enclosingFunction(outer)) {
      if (this.forwardingCalls(outer).includes(call))
        return this.usedWrappers.has(outer) ? 'forwards-for-others' : 'forwards';
    }
    return 'own';
  }

  /** The calls in a function whose path is one of its parameters. */
  forwardingCalls(node: FunctionNode, outer?: Frame): ts.CallExpression[] {
    const known = this.forwarding.get(node);
    if (known || node.parameters.length === 0 || this.following.has(node) || this.following.size > DEEPEST_WRAPPER)
      return known ?? [];
    const frame: Frame = {
      owner: node,
      argument: (position) => [{ kind: 'parameter', name: keyOf(node.parameters[position]?.name) ?? '' }],
      outer,
    };
    this.following.add(node);
    const calls = callsIn(node).filter((call) => this.siteAt(call, frame)?.urls.some(takesPath));
    this.following.delete(node);
    this.forwarding.set(node, calls);
    return calls;
  }

  siteAt(call: ts.CallExpression, frame?: Frame): CallSite | undefined {
    if (call.arguments.length === 0) return undefined;
    const { evaluator } = this;
    const callees = evaluator.evaluate(call.expression, frame);
    const argument = evaluator.argumentsOf(call, frame);
    const requests: SentRequest[] = [];
    let wrapper: FunctionNode | undefined;
    for (const callee of callees) {
      const request =
        callee.kind === 'client'
          ? this.ofClient(callee, call, argument)
          : callee.kind === 'function'
            ? this.through(callee, argument)
            : undefined;
      if (request) requests.push(request);
      if (request && callee.kind === 'function') wrapper = callee.node;
    }
    const request = merge(requests) ?? this.byName(call, callees, argument, frame);
    if (wrapper && !frame) this.usedWrappers.add(wrapper);
    return request && { ...request, call, wrapper };
  }

  /** A hook with a fetcher in sight sends whatever that makes of the key. */
  private ofClient(client: ClientValue, call: ts.CallExpression, argument: Argument): SentRequest | undefined {
    const [fetcher] = client.family === 'swr' ? argument(1) : [];
    if (fetcher?.kind !== 'function') return this.reader.ofClient(client, call, argument);
    const key: Argument = (position) => (position === 0 ? this.reader.keysOf(argument) : ANYTHING);
    const request = this.through(fetcher, key);
    if (!request) return undefined;
    this.usedWrappers.add(fetcher.node);
    const givesBody = this.evaluator
      .invoke(fetcher, key)
      .every((value) => !isSomething(value) || (value.kind === 'reply' && value.isBody));
    return { ...request, family: 'swr', isReshaped: request.isReshaped || !givesBody };
  }

  private through({ node, frame: outer }: Value & { kind: 'function' }, argument: Argument): SentRequest | undefined {
    const calls = this.forwardingCalls(node, outer);
    if (this.following.size === 0) this.followed = 0;
    if (calls.length === 0 || this.following.has(node) || ++this.followed > MOST_FOLLOWED) return undefined;
    this.following.add(node);
    const inner = calls.flatMap((call) => this.siteAt(call, { owner: node, argument, outer }) ?? []);
    this.following.delete(node);
    for (const { wrapper } of inner) if (wrapper) this.usedWrappers.add(wrapper);
    return merge(inner);
  }

  private byName(call: ts.CallExpression, callees: Values, argument: Argument, frame?: Frame): SentRequest | undefined {
    const { expression } = call;
    const name = lastName(expression);
    const receiver = ts.isPropertyAccessExpression(expression) ? expression.expression : undefined;
    if (this.isCaller(name, receiver)) return this.reader.ofOpaque(name, call, argument);
    if (
      callees.some(
        (callee) => callee.kind === 'client' || (callee.kind === 'external' && isServerPackage(callee.module)),
      )
    )
      return undefined;
    const isOpaque = callees.every(({ kind }) => kind === 'unknown' || kind === 'parameter');
    // As a loader of SvelteKit is given it.
    if (name === 'fetch' && isOpaque && ts.isIdentifier(expression))
      return this.reader.ofClient({ kind: 'client', family: 'fetch' }, call, argument);
    if (!methodOfVerb(name) && !SENDER_NAME.test(name)) return undefined;
    if (callees.every((callee) => callee.kind === 'function' && callsIn(callee.node).length === 0)) return undefined;
    if (
      receiver &&
      (QUIET_NAME.test(lastName(receiver)) ||
        this.evaluator.evaluate(receiver, frame).some(({ kind }) => kind === 'record' || kind === 'client'))
    )
      return undefined;
    const last = call.arguments.length - 1;
    if (
      /prefetch|log$|mock|stub|spy|intercept|route|cache|invalidate|^(is|has|match)/i.test(name) ||
      (last > 0 && argument(last).some(({ kind }) => kind === 'function'))
    )
      return undefined;
    const request = this.reader.ofOpaque(name, call, argument);
    const isClientLike = receiver !== undefined && /http|api|axios|client/i.test(lastName(receiver));
    const urls = request.urls.filter(
      ({ text }) => text.includes('/') || (isClientLike && text.includes(URL_PARAMETER)),
    );
    return urls.length > 0 ? { ...request, urls, isGuess: true } : undefined;
  }

  /** `read` names a function or a method, `api` also the verbs of an object, and `api.read` or `api.*` its methods. */
  private isCaller(name: string, receiver?: ts.Expression): boolean {
    return this.callers.some((caller) => {
      const [method, owner] = caller.split('.').reverse();
      if (owner === undefined || owner === 'this')
        return method === name || (method === lastNameOf(receiver) && methodOfVerb(name) !== undefined);
      return owner === lastNameOf(receiver) && (method === name || method === '*');
    });
  }
}
