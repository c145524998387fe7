// A body that is put into a variable, a field or a pattern, and where it is used from there.
import { firstResult } from '../../common/collections.js';
import { SHAPE_TEST } from '../guesses/helpers.js';
import { LIBRARIES } from '../libraries/index.js';
import type { Store } from '../libraries/library.js';
import { guardsOf } from '../source/guards.js';
import {
  declarationOf,
  enclosingFunction,
  isVariable,
  keyOf,
  lastName,
  usesOf,
  type Variable,
} from '../source/scopes.js';
import { eachNode, isAssignment, isCall } from '../source/script.js';
import { membersNamed } from '../values/objects.js';
import { inside, mixed, type Flow, type Scope } from './flow.js';
import { isEmptyOrFailure, isForDownload, replacementsOf } from './other-values.js';
import { StatusTests } from './outcomes.js';
import type { Walker } from './walker.js';

import ts = require('typescript');

const NO_CONTENT = 204;

/** False for `book.author` once `book` has a type, since the compiler then checks the parts. */
export const needsOwnCheck = ({ typedAt, path }: Flow): boolean => typedAt === undefined || typedAt === path.length;

/** A property or an item of the value, noted as a read if it is one of the body. */
export function take(
  layer: 'item' | `.${string}`,
  node: ts.Node,
  flow: Flow,
  scope: Scope,
  { trace }: Walker,
): Flow | undefined {
  const next = inside(flow, layer);
  if (next && flow.layers.length === 0)
    trace.reads.push({ node, flow: next, isShared: !!(scope.isWrapper || scope.isHook) });
  return next;
}

/** Notes that a part of the body is taken for a list. */
export function takeAsList(node: ts.Node, flow: Flow, scope: Scope, walker: Walker): void {
  if (flow.layers.length === 0 && take('.length', node, flow, scope, walker))
    walker.trace.reads.at(-1)!.isAsList = true;
}

/** Under `Array.isArray(body)`, `typeof body` or `'items' in body`, the code is ready for other shapes. */
function isShapeTested(use: ts.Identifier, top: ts.Node | undefined): boolean {
  const testsShape = ({ parent }: ts.Node): boolean =>
    ts.isTypeOfExpression(parent) ||
    (isCall(parent) && SHAPE_TEST.holdsFor(lastName(parent.expression))) ||
    (ts.isBinaryExpression(parent) &&
      [ts.SyntaxKind.InKeyword, ts.SyntaxKind.InstanceOfKeyword].includes(parent.operatorToken.kind));
  let result = false;
  for (const { test } of guardsOf(use, top))
    eachNode(test, (node) => (result ||= ts.isIdentifier(node) && node.text === use.text && testsShape(node)));
  return result;
}

function followUses(variable: Variable, from: number, flow: Flow, scope: Scope, walker: Walker): void {
  const tests = flow.response && new StatusTests(flow.response);
  const home = enclosingFunction(variable);
  // What follows `data = convert(data)` is no longer the body.
  const replaced = replacementsOf(variable).find(({ pos }) => pos >= from);
  for (const use of usesOf(variable)) {
    const isTarget = isAssignment(use.parent) && use.parent.left === use;
    const isGone = replaced !== undefined && use.pos >= replaced.end;
    if ((scope.isHook || scope.isWrapper) && isForDownload(use, home)) continue;
    if (isTarget || isGone || (use.end <= from && enclosingFunction(use) === home)) continue;
    const outcome = tests?.outcomeAt(use, flow.outcomeWithoutTest!) ?? flow.outcome;
    const isSettled = outcome === 'success' || outcome === 'failure';
    const isInDoubt = flow.layers.length === 0 && !scope.isHook && isShapeTested(use, home);
    const here = {
      ...flow,
      outcome: isInDoubt ? 'unknown' : outcome,
      response: isSettled || isInDoubt ? undefined : flow.response,
    } as const;
    const isResponse = flow.layers[0] === '.json';
    const mayRuleOutEmpty =
      flow.mayRuleOutEmpty || (isResponse && !new StatusTests(variable).surelyReaches(use, NO_CONTENT));
    walker.follow(use, { ...here, mayBeNarrowed: true, mayRuleOutEmpty }, scope);
  }
}

/** A variable that is given a whole response may be used to test its status. */
function withResponseIn(variable: Variable, flow: Flow): Flow {
  const isOpen = flow.outcomeWithoutTest !== undefined && (flow.outcome === 'assumed' || flow.outcome === 'unknown');
  return isOpen && flow.path.length === 0 && flow.layers[0]?.startsWith('.') ? { ...flow, response: variable } : flow;
}

/** The value is given to a variable, a parameter or a pattern. */
export function bind(
  variable: Variable,
  given: Flow,
  scope: Scope,
  walker: Walker,
  readsType = needsOwnCheck(given),
): void {
  const { name } = variable;
  const isShared = ts.isIdentifier(name) && replacementsOf(variable).length > 0;
  const type = ts.isBindingElement(variable) || !readsType ? undefined : variable.type;
  const flow = withResponseIn(variable, walker.types.note(type, mixed(given, isShared), scope.frame));
  if (ts.isIdentifier(name)) return followUses(variable, variable.end, flow, scope, walker);
  for (const [index, element] of name.elements.entries()) {
    if (!ts.isBindingElement(element) || element.dotDotDotToken) continue;
    const key = ts.isObjectBindingPattern(name) ? keyOf(element.propertyName ?? element.name) : String(index);
    const part = key === undefined ? undefined : take(`.${key}`, element, flow, scope, walker);
    if (part)
      bind(
        element,
        element.initializer ? { ...mixed(part, !isEmptyOrFailure(element.initializer)), mayBeNarrowed: true } : part,
        scope,
        walker,
      );
  }
}

const storeAt = (target: ts.Expression): Store | undefined =>
  firstResult(LIBRARIES, (library) => library.storeOf?.(target));

/** Notes the type of the state that a setter puts the value in, and tells whether the function is such a setter. */
export function putInStore(setter: ts.Expression, flow: Flow, scope: Scope, walker: Walker): boolean {
  const store = ts.isIdentifier(setter) ? storeAt(setter) : undefined;
  // Other values go there too, such as the first one.
  if (store && flow.typedAt === undefined) {
    const { typedAt } = walker.types.note(store.type, mixed(flow), scope.frame);
    const state = typedAt === undefined ? store.variableSetOnlyBy?.(setter) : undefined;
    if (state) followUses(state, state.end, { ...flow, response: undefined, isStored: true }, scope, walker);
  }
  return store !== undefined;
}

/** The type that is written for `this.book`, or for the `book` of `book.value`. */
function typeOfProperty(target: ts.PropertyAccessExpression): ts.TypeNode | undefined {
  const { expression, name } = target;
  if (expression.kind !== ts.SyntaxKind.ThisKeyword) return storeAt(target)?.type;
  const owner = ts.findAncestor(expression, ts.isClassLike);
  return owner && membersNamed(owner.members, name.text).find(ts.isPropertyDeclaration)?.type;
}

/** The value is assigned to something that other values may be assigned to as well. */
export function assign({ left, end }: ts.BinaryExpression, given: Flow, scope: Scope, walker: Walker): void {
  if (!scope.frame) walker.trace.meetsOtherType = true;
  const declaration = ts.isIdentifier(left) ? declarationOf(left.text, left) : undefined;
  const variable = declaration && isVariable(declaration) ? declaration : undefined;
  const ownType = variable && !ts.isBindingElement(variable) ? variable.type : undefined;
  const type = ts.isPropertyAccessExpression(left) ? typeOfProperty(left) : ownType;
  const flow = walker.types.note(given.typedAt === undefined ? type : undefined, mixed(given), scope.frame);
  if (!variable) return;
  const otherValues = [variable.initializer, ...replacementsOf(variable).map(({ right }) => right)].filter(
    (each) => each && !isEmptyOrFailure(each),
  );
  // Of a variable that is set in several places, it is not known which value each use gets.
  if (otherValues.length === 1 && !ts.isParameter(variable))
    followUses(variable, end, withResponseIn(variable, { ...flow, isMixed: given.isMixed }), scope, walker);
  else scope.escapes.push(left);
}
