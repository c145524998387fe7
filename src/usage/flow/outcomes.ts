import { remember } from '../../common/collections.js';
import { guardsOf, truthOf, type Guard } from '../source/guards.js';
import {
  assignmentsTo,
  declarationOf,
  enclosingFunction,
  isVariable,
  keyOf,
  lastName,
  outermost,
  unwrapped,
  usesOf,
  type Variable,
} from '../source/scopes.js';
import { eachNode, isAssignment, isCall } from '../source/script.js';
import { ALL_STATUSES, isSuccess, numberAt, truthOfComparison } from '../source/statuses.js';
import type { Outcome } from './flow.js';

import ts = require('typescript');

const isStatusKey = (key: string | undefined): boolean => key === 'ok' || key === 'status';
/** A chain such as `const failed = !isFine` is followed this far, which also ends a cycle. */
const DEEPEST_ALIAS = 5;
/** A test that lets no more statuses through than this has listed them, and so expects the failures among them. */
const FEW_STATUSES = 10;

/** Reads the tests that code makes of one response's `ok` and `status`, under whatever names it gives them. */
export class StatusTests {
  /** For each guard, the statuses that can get past it, or `undefined` if its test is not understood. */
  private readonly passing = new Map<ts.Node, Map<string, ReadonlySet<number> | undefined>>();

  constructor(private readonly response: Variable) {}

  /** Whose body is at a place: `outcomeWithoutTest` if the tests on the way there leave that open. */
  outcomeAt(place: ts.Node, outcomeWithoutTest: Outcome): Outcome {
    const home = enclosingFunction(this.response);
    const mentions = this.mentions();
    // After `state.failed = !response.ok`, any later test may be one of the status.
    const stored = mentions.find((each) =>
      ts.findAncestor(each, (outer) => (ts.isStatement(outer) ? 'quit' : isAssignment(outer))),
    );
    const sets = guardsOf(place, home)
      .filter(({ test }) => this.isMentionedIn(test) || (stored && stored.end <= test.pos))
      .map((guard) => this.statusesPast(guard));
    const possible = ALL_STATUSES.filter((status) => sets.every((set) => set?.has(status) ?? true));
    if (possible.length === 0) return 'unknown';
    if (possible.every(isSuccess)) return 'success';
    if (!possible.some(isSuccess)) return 'failure';

    // A body that is read before a test serves both of its branches.
    const isTestedLater = mentions.some(({ pos }) => pos >= place.end);
    const rulesOutUsualSuccess = !possible.includes(200) && !possible.includes(201);
    const expectsFailure = possible.length <= FEW_STATUSES || rulesOutUsualSuccess || isInErrorHandling(place, home);
    return sets.includes(undefined) || isTestedLater || expectsFailure ? 'unknown' : outcomeWithoutTest;
  }

  /** Whether a response of some status gets past every test that lies between its variable and a place. */
  surelyReaches(place: ts.Node, status: number): boolean {
    return guardsOf(place, enclosingFunction(this.response))
      .filter(({ test }) => test.pos >= this.response.end)
      .every((guard) => this.truthOfGuard(guard, status) === guard.holds);
  }

  private statusesPast(guard: Guard): ReadonlySet<number> | undefined {
    const known = remember(this.passing, guard.test, () => new Map<string, ReadonlySet<number> | undefined>());
    return remember(known, `${guard.holds} ${guard.cases?.map(({ pos }) => pos).join()}`, () => {
      const truths = ALL_STATUSES.map((status) => this.truthOfGuard(guard, status));
      const isUnderstood = truths.some((truth) => truth !== undefined);
      return isUnderstood ? new Set(ALL_STATUSES.filter((_, index) => truths[index] !== !guard.holds)) : undefined;
    });
  }

  /** Where `ok` or `status` is read. */
  private mentions(): ts.Node[] {
    const { name } = this.response;
    const takenFrom = (pattern: ts.BindingName): ts.Node[] =>
      ts.isObjectBindingPattern(pattern)
        ? pattern.elements
            .filter((each) => isStatusKey(keyOf(each.propertyName ?? each.name)))
            .flatMap((each) => usesOf(each))
        : [];
    if (!ts.isIdentifier(name)) return takenFrom(name);
    return usesOf(this.response).flatMap((use) => {
      const { parent } = outermost(use);
      if (ts.isVariableDeclaration(parent)) return takenFrom(parent.name);
      return ts.isPropertyAccessExpression(parent) && isStatusKey(parent.name.text) ? parent : [];
    });
  }

  private isResponse(given: ts.Expression): boolean {
    const node = unwrapped(given);
    return ts.isIdentifier(node) && declarationOf(node.text, node) === this.response;
  }

  /** `ok` or `status`, if an expression is that property of the response. */
  private keyAt(node: ts.Expression): string | undefined {
    if (ts.isPropertyAccessExpression(node)) return this.isResponse(node.expression) ? node.name.text : undefined;
    const element = ts.isIdentifier(node) ? declarationOf(node.text, node) : undefined;
    if (!element || !ts.isBindingElement(element)) return undefined;
    const holder = element.parent.parent;
    const isOurs =
      holder === this.response || (holder.initializer !== undefined && this.isResponse(holder.initializer));
    return isOurs ? keyOf(element.propertyName ?? element.name) : undefined;
  }

  private isMentionedIn(test: ts.Expression, depth = 0): boolean {
    let result = false;
    eachNode(test, (node) => {
      if (result || !(ts.isIdentifier(node) || ts.isPropertyAccessExpression(node))) return;
      const alias = depth < DEEPEST_ALIAS ? aliasOf(node) : undefined;
      const isHandedOn = isCall(node.parent) && node.parent.expression !== node && this.isResponse(node);
      result =
        isStatusKey(this.keyAt(node)) || isHandedOn || (alias !== undefined && this.isMentionedIn(alias, depth + 1));
    });
    return result;
  }

  private statusAt(node: ts.Expression, status: number, depth = 0): number | undefined {
    if (this.keyAt(node) === 'status') return status;
    const alias = depth < DEEPEST_ALIAS ? aliasOf(node) : undefined;
    return alias && numberAt(alias, (each) => this.statusAt(each, status, depth + 1));
  }

  private truthOfTest(test: ts.Expression, status: number, depth = 0): boolean | undefined {
    return truthOf(test, (part) => {
      if (this.keyAt(part) === 'ok') return isSuccess(status);
      if (this.isResponse(part)) return true;
      const alias = depth < DEEPEST_ALIAS ? aliasOf(part) : undefined;
      return alias
        ? this.truthOfTest(alias, status, depth + 1)
        : truthOfComparison(part, (each) => this.statusAt(each, status));
    });
  }

  private truthOfGuard({ test, cases }: Guard, status: number): boolean | undefined {
    if (!cases) return this.truthOfTest(test, status);
    const [tested, ...listed] = [test, ...cases].map((each) => numberAt(each, (node) => this.statusAt(node, status)));
    return tested === undefined
      ? undefined
      : listed.includes(tested) || (listed.includes(undefined) ? undefined : false);
  }
}

/** What a constant is set to: `!response.ok` for the `failed` of `const failed = !response.ok`. */
function aliasOf(node: ts.Expression): ts.Expression | undefined {
  const variable = ts.isIdentifier(node) ? declarationOf(node.text, node) : undefined;
  if (!variable || !isVariable(variable) || !ts.isVariableDeclaration(variable)) return undefined;
  return assignmentsTo(variable).length === 0 ? variable.initializer : undefined;
}

/** In a `catch`, a `throw` or a `reject(...)`. */
export function isInErrorHandling(place: ts.Node, top: ts.Node | undefined): boolean {
  const handles = (node: ts.Node): boolean =>
    ts.isCatchClause(node) || ts.isThrowStatement(node) || (isCall(node) && lastName(node.expression) === 'reject');
  return ts.findAncestor(place, (node) => (node === top ? 'quit' : handles(node))) !== undefined;
}
