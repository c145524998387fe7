import { remember } from '../../common/collections.js';
import { fetchClient } from '../libraries/fetch.js';
import { withOptionEffects } from '../libraries/option-table.js';
import { clientOf, valueOfClient, type Registry } from '../libraries/registry.js';
import { isFetchOfEvent } from '../libraries/sveltekit.js';
import { enclosingFunction, keyOf, parametersOf, type FunctionNode } from '../source/scopes.js';
import { callsIn, contains, idOf, type Call } from '../source/script.js';
import { SideTable } from '../source/side-table.js';
import type { Evaluator } from '../values/evaluator.js';
import {
  ofKind,
  type Argument,
  type CallView,
  type ClientValue,
  type Frame,
  type Value,
  type ValueOf,
  type Values,
} from '../values/value.js';
import { takesPath } from './forwarding.js';
import { guessedSending, isNamedIn, isNamedLikeSender, senderByName, sendingByArguments } from './hidden-senders.js';
import { requestBy, requestOf, type Request, type Source } from './request.js';
import { UnrelatedCalls } from './unrelated-calls.js';

import ts = require('typescript');

/** If `getBook` calls `get`, which calls `request`, the wrappers are followed this many deep. */
const DEEPEST_WRAPPER = 8;
/** At most this many wrappers are entered for one call, since wrappers that each call the next several times multiply. */
const MOST_FOLLOWED = 200;
/** Only this many of the calls in one wrapper are followed, which bounds the work for a very large one. */
const MOST_REQUESTS = 30;

function* framesFrom(frame: Frame | undefined): Generator<Frame> {
  for (let each = frame; each; each = each.outer) yield each;
}

const markersFor =
  (node: FunctionNode): Argument =>
  (position) => [{ kind: 'parameter', name: keyOf(parametersOf(node)[position]?.name) ?? '' }];

/** Tells which calls send a request: those of clients, of functions that hand a path on to one, and of `callers`. */
export class CallFinder {
  /** The wrappers, and the calls of factories, through which some request was found. */
  readonly used = new Set<string>();
  readonly unrelatedCalls: UnrelatedCalls;
  private readonly evaluator: Evaluator;
  /**
   * The function that `createGetter(path)` returns can use the parameters of that factory too, so its forwarding calls
   * are kept apart from those that it has when it is looked at by itself.
   */
  private readonly forwarding = {
    byItself: new SideTable<FunctionNode, Call[]>(),
    fromFactory: new SideTable<FunctionNode, Call[]>(),
  };
  private readonly sending = new SideTable<FunctionNode, boolean | undefined>();
  private readonly callees = new SideTable<Call, Values>();
  private readonly following: FunctionNode[] = [];
  /** These called back into a function that was still being tried, so an empty result for them is not final and is not cached. */
  private readonly cutShort = new Set<FunctionNode>();
  private followed = 0;

  constructor(
    private readonly registry: Registry,
    private readonly callers: readonly string[],
  ) {
    this.evaluator = registry.evaluation;
    this.unrelatedCalls = new UnrelatedCalls(registry.codebase.resolver);
  }

  /** The request of a call as it stands, with no arguments for the functions around it. */
  find(call: Call): Request | undefined {
    this.followed = 0;
    const { guesses } = this.evaluator;
    guesses.length = 0;
    const request = this.requestAt(call);
    if (request) this.noteUse(request);
    return request && { ...request, guess: guesses[0] };
  }

  /** The functions around a call that hand it its path. */
  wrappersAround(call: Call): FunctionNode[] {
    const wrappers: FunctionNode[] = [];
    this.followed = 0;
    for (let node = enclosingFunction(call); node; node = enclosingFunction(node))
      if (this.forwardingCalls({ kind: 'function', node }).includes(call)) wrappers.push(node);
    return wrappers;
  }

  private noteUse({ sources }: Request): void {
    for (const { request, inside } of sources) {
      for (const { owner, call } of framesFrom(inside)) {
        this.used.add(idOf(owner));
        if (call && owner !== inside!.owner) this.used.add(idOf(call));
      }
      this.noteUse(request);
    }
  }

  private requestAt(node: Call, frame?: Frame): Request | undefined {
    if (this.unrelatedCalls.has(node) && !isNamedIn(this.callers, node)) return undefined;
    const callees = frame ? this.evaluator.evaluate(node.expression, frame) : this.calleesOf(node);
    const call = this.evaluator.viewOf(node, frame);
    const known = callees.flatMap((callee) => this.requestOfCallee(callee, call) ?? []);
    if (known.length === 0) return this.byName(call, callees);
    return known.length === 1
      ? known[0]
      : requestBy(
          known.map((request) => ({ request })),
          call,
        );
  }

  private calleesOf(call: Call): Values {
    return remember(this.callees, call, () => this.evaluator.evaluate(call.expression));
  }

  private requestOfCallee(callee: Value, call: CallView): Request | undefined {
    if (callee.kind === 'client') return this.ofClient(callee, call);
    return callee.kind === 'function' && ts.isCallExpression(call.node) ? this.through(callee, call) : undefined;
  }

  private ofClient(callee: ClientValue, call: CallView): Request | undefined {
    const client = clientOf(callee);
    const described = client.request(this.registry.callOf(callee, call));
    if (!described) return undefined;
    const sent = withOptionEffects(described, client, this.registry);
    const [setup] = callee.setups;
    const sender = `${client.name} ${setup ? idOf(setup.call) : callee.isInjected ? senderByName(call.node) : ''}`;
    if (!('fetchers' in sent)) return requestOf(sent, call, sender, client);
    const sources = sent.fetchers.flatMap((fetcher): Source | [] => {
      // The type arguments of the call are the client's, and not the fetcher's.
      const request = this.requestOfCallee(fetcher, {
        ...call,
        argument: sent.argumentFor(fetcher),
        count: 1,
        isIndirect: true,
      });
      return request ? { request } : [];
    });
    const delegated = requestBy(sources, call);
    const request = delegated
      ? { ...delegated, steps: sent.steps, called: client }
      : sent.otherwise && requestOf(sent.otherwise, call, sender, client);
    return request && { ...request, at: sent.at };
  }

  private through(callee: ValueOf<'function'>, call: CallView): Request | undefined {
    const { node, frame: outer } = callee;
    const calls = this.forwardingCalls(callee);
    if (calls.length === 0 || this.following.includes(node) || ++this.followed > MOST_FOLLOWED) return undefined;
    const inside: Frame = {
      owner: node,
      argument: call.argument,
      outer,
      call: call.isIndirect ? undefined : call.node,
      caller: call.frame,
    };
    this.following.push(node);
    const sources = calls
      .slice(0, MOST_REQUESTS)
      .filter((each) => this.evaluator.conditions.mayReach(each, inside))
      .flatMap((each): Source | [] => {
        const request = this.requestAt(each, inside);
        return request ? { request, inside } : [];
      });
    this.following.pop();
    const returnedFunctions = sources.some(({ request }) => enclosingFunction(request.call) !== node)
      ? this.functionsReturnedBy(callee, call)
      : [];
    const immediate = sources.filter(
      ({ request }) => !request.isDeferred && !returnedFunctions.some((each) => contains(each, request.call)),
    );
    const request = requestBy(immediate.length > 0 ? immediate : sources, call);
    return request && { ...request, isDeferred: immediate.length === 0 };
  }

  /** The functions that a call returns, by themselves, in an object or in a list. */
  private functionsReturnedBy(callee: Value, call: CallView): FunctionNode[] {
    const { evaluator } = this;
    const partsOf = (value: Value): Values => {
      if (value.kind === 'list')
        return Array.from({ length: value.length ?? 0 }, (_, position) => value.item(position)).flat();
      return value.kind === 'object'
        ? value.node.properties.flatMap(({ name }) => evaluator.member([value], keyOf(name) ?? ''))
        : [value];
    };
    return ofKind(evaluator.invoke(callee, call.argument, call).flatMap(partsOf), 'function').map(({ node }) => node);
  }

  /** The calls in a function whose path is one of its parameters, or one of the factory or constructor that made it. */
  private forwardingCalls({ node, frame: outer }: ValueOf<'function'>): Call[] {
    const factory = enclosingFunction(node);
    const isFromFactory = factory !== undefined && [...framesFrom(outer)].some(({ owner }) => owner === factory);
    const cache = isFromFactory ? this.forwarding.fromFactory : this.forwarding.byItself;
    const known = cache.get(node);
    if (!known && this.following.slice(0, -1).includes(node)) this.cutShort.add(this.following.at(-1)!);
    if (known || this.following.includes(node) || this.following.length > DEEPEST_WRAPPER) return known ?? [];
    const hasParameters =
      node.parameters.length > 0 || isFromFactory || ts.findAncestor(node, ts.isClassLike) !== undefined;
    const frame: Frame = { owner: node, argument: markersFor(node), outer, marksParameters: true };
    const { followed } = this;
    this.following.push(node);
    const calls = (hasParameters && (isFromFactory || this.maySend(node)) ? callsIn(node) : []).filter((call) => {
      this.followed = 0;
      return this.requestAt(call, frame)?.urls.some(({ text }) => takesPath(text));
    });
    this.following.pop();
    this.followed = followed;
    if (!this.cutShort.delete(node) || calls.length > 0) cache.set(node, calls);
    return calls;
  }

  /** Tells quickly whether a function may send a request, so that most functions need not be evaluated with marked parameters. */
  maySend(node: FunctionNode): boolean {
    const tried: FunctionNode[] = [];
    const result = this.reachesSender(node, tried, 0);
    // A function that only calls back into this one got its "no" before this one's answer was known.
    if (result) for (const each of tried) if (!this.sending.get(each)) this.sending.set(each, undefined);
    return result;
  }

  private reachesSender(node: FunctionNode, tried: FunctionNode[], depth: number): boolean {
    const known = this.sending.get(node);
    if (known !== undefined || depth > DEEPEST_WRAPPER) return known ?? false;
    this.sending.set(node, false);
    tried.push(node);
    const isSender = (callee: Value): boolean =>
      callee.kind === 'client' || (callee.kind === 'function' && this.reachesSender(callee.node, tried, depth + 1));
    const result = callsIn(node).some(
      (call) =>
        isNamedLikeSender(call) ||
        isNamedIn(this.callers, call) ||
        (!this.unrelatedCalls.has(call) && this.calleesOf(call).some(isSender)),
    );
    this.sending.set(node, result);
    return result;
  }

  private byName(call: CallView, callees: Values): Request | undefined {
    const { node, count } = call;
    if (count > 0 && isNamedIn(this.callers, node))
      return requestOf(sendingByArguments(call, this.evaluator), call, senderByName(node));
    if (!isNamedLikeSender(node)) return undefined;
    if (isFetchOfEvent(node.expression) && callees.every(({ kind }) => kind === 'unknown' || kind === 'parameter'))
      return this.ofClient(valueOfClient(fetchClient), call);
    const sending = guessedSending(call, callees, this.evaluator);
    return sending && requestOf(sending, call, senderByName(node));
  }
}
