import { groupBy, remember } from '../../common/collections.js';
import type { CallFinder, CallSite } from '../calls/finder.js';
import { isFunctionNode, isNullish, keyOf, lastName, returnsOf, type FunctionNode } from '../source/scopes.js';
import { eachNode, scriptOf, type Script } from '../source/script.js';
import { asksFor } from '../values/builtins.js';
import type { Evaluator } from '../values/evaluator.js';
import { isSomething, type ReplyValue, type Values } from '../values/value.js';
import { readsSuccess } from './success.js';

import ts = require('typescript');

/** A written type that stands for the body of a request's answer. */
export interface Slot {
  call: ts.CallExpression;
  type: ts.TypeNode;
}

const CARRIERS = /^(Promise|PromiseLike|Observable)$/;
const ENVELOPES = /^(AxiosResponse|AxiosPromise|SWRResponse)$/;

/** The part of a type that is the body: the `Book` of `Promise<AxiosResponse<Book | null>>`. */
function bodyPart(type: ts.TypeNode, isBody: boolean): ts.TypeNode | undefined {
  if (ts.isUnionTypeNode(type)) {
    const [only, ...more] = type.types.filter((each) => !isNullish(each));
    if (only && more.length === 0) return bodyPart(only, isBody);
  }
  if (ts.isTypeReferenceNode(type) && type.typeArguments) {
    const name = type.typeName.getText();
    if (CARRIERS.test(name)) return bodyPart(type.typeArguments[0]!, isBody);
    if (ENVELOPES.test(name)) return isBody ? undefined : bodyPart(type.typeArguments[0]!, true);
    if (name === 'DataOf') return isBody ? type.typeArguments[2] : undefined;
  }
  return isBody ? type : undefined;
}

/** Finds where the source gives the answers of requests a type. */
export class SlotFinder {
  private readonly transparent = new Map<FunctionNode, boolean>();

  constructor(
    private readonly evaluator: Evaluator,
    private readonly finder: CallFinder,
  ) {}

  /** The casts, annotations and return types under a node, and the type arguments of `json`. */
  writtenIn(root: ts.Node): Slot[] {
    const slots: Slot[] = [];
    const add = (type: ts.TypeNode | undefined, ...sources: (ts.Expression | ts.ParameterDeclaration)[]): void => {
      const reply =
        type &&
        this.soleReply(
          sources.flatMap((each) => (ts.isParameter(each) ? evaluator.declared(each) : evaluator.evaluate(each))),
        );
      const part = reply && bodyPart(type, reply.isBody);
      // A bare `any` may stand for the promise.
      if (!part || (type.kind === ts.SyntaxKind.AnyKeyword && !sources.every(ts.isAwaitExpression))) return;
      if (sources.every((each) => this.isOfSuccess(each, reply))) slots.push({ call: reply.calls.at(-1)!, type: part });
    };
    const { evaluator } = this;
    eachNode(root, (node) => {
      if (ts.isAssertionExpression(node)) add(node.type, node.expression);
      else if (
        ts.isVariableDeclaration(node) &&
        node.initializer &&
        !scriptOf(node).assignments.has(keyOf(node.name) ?? '')
      )
        add(node.type, node.initializer);
      else if (ts.isParameter(node) && ts.isCallExpression(node.parent.parent)) add(node.type, node);
      else if (isFunctionNode(node))
        add(node.type, ...returnsOf(node).filter((each) => node.type && evaluator.evaluate(each).some(isSomething)));
      else if (ts.isCallExpression(node) && lastName(node.expression) === 'json') add(node.typeArguments?.[0], node);
    });
    return slots;
  }

  /** The call's own type argument, if that is the type of the body. */
  typeArgumentOf({ call, family, wrapper }: CallSite): ts.TypeNode | undefined {
    const [first, ...more] = call.typeArguments ?? [];
    // The second of axios overrides the first.
    if (!first || (more.length > 0 && family !== 'swr') || (wrapper && !this.returnsItsType(wrapper))) return undefined;
    return this.wantsJson(call) ? bodyPart(first, true) : undefined;
  }

  wantsJson(call: ts.CallExpression): boolean {
    return !asksFor(
      ['responseType', 'transformResponse', 'transform', 'parseResponse'],
      call,
      this.evaluator.argumentsOf(call),
      this.evaluator,
    );
  }

  /** The calls of `json()` in a script, by the request whose answer they read. */
  readersIn({ calls }: Script): Map<ts.CallExpression | undefined, ts.CallExpression[]> {
    const readers = calls.filter((call) => call.arguments.length === 0 && lastName(call.expression) === 'json');
    return groupBy(readers, (call) => {
      const reply = this.soleReply(this.evaluator.evaluate(call));
      return reply && this.isOfSuccess(call, reply) ? reply.calls.at(-1) : undefined;
    });
  }

  /** Other clients throw for a failure. */
  private isOfSuccess(node: ts.Node, { family, calls }: ReplyValue): boolean {
    return (
      family !== 'fetch' ||
      readsSuccess(node, (answer) => this.soleReply(this.evaluator.evaluate(answer))?.calls.at(-1) === calls.at(-1))
    );
  }

  private soleReply(values: Values): ReplyValue | undefined {
    const [first, ...more] = values.filter(isSomething);
    if (first?.kind !== 'reply') return undefined;
    return more.every(
      (other) => other.kind === 'reply' && other.calls.at(-1) === first.calls.at(-1) && other.isBody === first.isBody,
    )
      ? first
      : undefined;
  }

  /** Whether a wrapper's first type parameter is the body itself, and not an item or a field of it. */
  private returnsItsType(wrapper: FunctionNode): boolean {
    return remember(this.transparent, wrapper, () => {
      this.transparent.set(wrapper, false);
      const name = wrapper.typeParameters?.[0]?.name.text;
      const handedOn = this.finder.forwardingCalls(wrapper).flatMap((call) => {
        const site = this.finder.siteAt(call);
        return (site && this.typeArgumentOf(site)) ?? [];
      });
      return [...handedOn, ...this.writtenIn(wrapper).map(({ type }) => type)].some((type) => type.getText() === name);
    });
  }
}
