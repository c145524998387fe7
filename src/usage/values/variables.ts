import {
  assignmentsTo,
  enclosingFunction,
  hasModifier,
  isFunctionNode,
  keyOf,
  outermost,
  parametersOf,
  type Variable,
} from '../source/scopes.js';
import { contains, isCall, scriptOf } from '../source/script.js';
import type { Conditions } from './conditions.js';
import { combine } from './text.js';
import {
  ANYTHING,
  distinct,
  asPossible,
  hasKind,
  isAbsent,
  mapValues,
  NOTHING,
  ofKind,
  orType,
  withSource,
  type Evaluation,
  type Frame,
  type Value,
  type Values,
} from './value.js';

import ts = require('typescript');

/** A variable that is set more often than this may be anything. */
const MOST_ASSIGNMENTS = 40;
/** `=`, `+=`, `||=`, `&&=` and `??=` are the assignments that can build a URL. */
const FOLLOWED_ASSIGNMENT = /^(\+|\|\||&&|\?\?)?=$/;

const isLoop = (node: ts.Node): boolean => ts.isIterationStatement(node, false);

/** Something that a function is given to work with, and no part of a URL. */
const isService = ({ kind }: Value): boolean => kind === 'client' || kind === 'instance' || kind === 'function';

/** A component's markup, or its parent, can assign to a `let` at its top, and `declare` says nothing of a value. */
function mayBeSetOutside(node: ts.VariableDeclaration): boolean {
  const statement = node.parent.parent;
  if (hasModifier(statement, ts.SyntaxKind.DeclareKeyword)) return true;
  return !(node.parent.flags & ts.NodeFlags.Const) && ts.isSourceFile(statement.parent) && scriptOf(node).isComponent;
}

/** The statement around an assignment that stands in one block with a later use, if only `if`s lie between. */
function statementBeside({ parent }: ts.BinaryExpression, use: ts.Node): ts.Node | undefined {
  if (!ts.isExpressionStatement(parent)) return undefined;
  return ts.findAncestor(parent as ts.Node, ({ parent: outer }) => {
    if ('statements' in outer && contains(outer, use)) return true;
    return ts.isIfStatement(outer) || ts.isBlock(outer) ? false : 'quit';
  });
}

/** The values of variables and parameters. */
export class Variables {
  private readonly underWay: ts.Node[] = [];

  constructor(
    private readonly evaluation: Evaluation,
    private readonly conditions: Conditions,
  ) {}

  /** A variable or a parameter as it is at `use`, with the assignments that may have come before. */
  at(node: Variable, frame?: Frame, use?: ts.Node): Values {
    const assignments = assignmentsTo(node);
    const isSetByLoop = scriptOf(node).setByLoops.has(keyOf(node.name) ?? '');
    if (assignments.length > MOST_ASSIGNMENTS || isSetByLoop) return ANYTHING;
    let values = this.initial(node, frame);
    const home = assignments.length > 0 ? enclosingFunction(node) : undefined;
    for (const assignment of assignments) {
      if (use && contains(assignment, use)) continue;
      const isInLine = use !== undefined && enclosingFunction(use) === home && enclosingFunction(assignment) === home;
      if (isInLine && assignment.end > use.pos) {
        const loop = ts.findAncestor(assignment, isLoop);
        if (loop && contains(loop, use) && !contains(loop, node))
          values = distinct([...asPossible(values), ...ANYTHING]);
        continue;
      }
      // `a = b; b = a;` inside a loop leads back to the same variable.
      if (this.underWay.includes(assignment)) return ANYTHING;
      this.underWay.push(assignment);
      const runs = isInLine ? this.runsBefore(assignment, use, frame) : undefined;
      const right = runs === false ? undefined : this.assignedBy(assignment, frame);
      this.underWay.pop();
      if (!right) continue;
      const after = assignment.operatorToken.kind === ts.SyntaxKind.PlusEqualsToken ? combine(values, right) : right;
      values = runs ? after : asPossible(distinct([...values, ...after]));
    }
    return values;
  }

  /** What a pattern takes out of its value is not followed, nor is arithmetic such as `page *= 2`. */
  private assignedBy({ left, operatorToken, right }: ts.BinaryExpression, frame?: Frame): Values {
    const isPlain = ts.isIdentifier(left) && FOLLOWED_ASSIGNMENT.test(operatorToken.getText());
    return isPlain ? this.evaluation.evaluate(right, frame) : ANYTHING;
  }

  /** Whether an assignment has replaced the value by the time of a later use. The arguments of a call may settle an `if`. */
  private runsBefore(assignment: ts.BinaryExpression, use: ts.Node, frame?: Frame): boolean | undefined {
    const { kind } = assignment.operatorToken;
    const replaces = kind === ts.SyntaxKind.PlusEqualsToken || kind === ts.SyntaxKind.EqualsToken;
    const top = replaces ? statementBeside(assignment, use) : undefined;
    if (top === assignment.parent) return true;
    return top && frame ? this.conditions.isReached(assignment, top, frame) : undefined;
  }

  private initial(node: Variable, frame?: Frame): Values {
    const { evaluation } = this;
    if (ts.isBindingElement(node)) return this.withDefault(this.element(node, frame), node, frame);
    if (ts.isParameter(node)) return this.parameter(node, frame);
    const fromType = (): Values => evaluation.ofType(node.type);
    const statement = node.parent.parent;
    if (ts.isForOfStatement(statement)) return this.itemOfTemplate(statement.expression, frame) ?? ANYTHING;
    if (mayBeSetOutside(node)) return fromType();
    if (!node.initializer) {
      const isSetLater = ts.isVariableStatement(statement) && (!node.type || assignmentsTo(node).length > 0);
      return isSetLater ? NOTHING : fromType();
    }
    const values = withSource(evaluation.evaluate(node.initializer, frame), node.initializer);
    return node.type ? orType(values, fromType) : values;
  }

  private element(node: ts.BindingElement, frame?: Frame): Values {
    const pattern = node.parent;
    const whole = this.initial(pattern.parent, frame);
    if (!ts.isObjectBindingPattern(pattern))
      return node.dotDotDotToken ? ANYTHING : this.evaluation.member(whole, String(pattern.elements.indexOf(node)));
    const keyOfElement = (each: ts.BindingElement): string => keyOf(each.propertyName ?? each.name) ?? '';
    if (!node.dotDotDotToken) return keyOfElement(node) ? this.evaluation.member(whole, keyOfElement(node)) : ANYTHING;
    const taken = pattern.elements.slice(0, -1).map(keyOfElement);
    // The rest has another type than the expression that it is taken from.
    return whole.map((value) =>
      value.kind === 'object'
        ? { ...value, lacks: [...(value.lacks ?? []), ...taken] }
        : { ...value, source: undefined },
    );
  }

  private parameter(node: ts.ParameterDeclaration, frame?: Frame): Values {
    const position = parametersOf(node.parent).indexOf(node);
    let own = frame;
    let isMarked = false;
    for (; own && own.owner !== node.parent; own = own.outer) isMarked ||= !!own.marksParameters;
    const argument = own?.argument;
    if (argument && node.dotDotDotToken) {
      const given = own?.call && isCall(own.call) ? own.call.arguments : undefined;
      const length = given && !given.some(ts.isSpreadElement) ? Math.max(given.length - position, 0) : undefined;
      return [{ kind: 'list', item: (index) => argument(position + index), length }];
    }
    let given = argument ? this.withDefault(argument(position), node, frame) : this.unbound(node, position, frame);
    // The parameters of a factory or a constructor count for the functions that it makes.
    if (isMarked && (own || ts.isConstructorDeclaration(node.parent)) && !given.some(isService))
      given = [{ kind: 'parameter', name: keyOf(node.name) ?? '' }];
    const fromType = (): Values => this.evaluation.ofType(node.type);
    if (!given.every(({ kind }) => kind === 'parameter')) return orType(given, fromType);
    const typed = fromType();
    return typed.some(isService) ? typed : given;
  }

  /** A parameter of a function that is looked at by itself, with no call. */
  private unbound(node: ts.ParameterDeclaration, position: number, frame?: Frame): Values {
    const { evaluation } = this;
    const handed = this.callbackArgument(node.parent, position, frame);
    if (handed?.length) return handed;
    const typed = evaluation.ofType(node.type);
    if (hasKind(typed, 'client') && isFunctionNode(node.parent)) {
      const given = (evaluation.referencesTo(node.parent) ?? []).flatMap(({ parent }) =>
        isCall(parent) ? evaluation.viewOf(parent).argument(position) : [],
      );
      if (given.length > 0 && given.every((value) => value.kind === 'client' && !value.isInjected)) return given;
    }
    const usual = node.initializer ? evaluation.evaluate(node.initializer, frame).filter(isService) : [];
    return usual.length > 0 ? [...usual, ...typed] : typed;
  }

  /** What a callback gets: from a client in whose options it stands, or from the strings of a template. */
  private callbackArgument(callback: ts.Node, position: number, frame?: Frame): Values | undefined {
    const { evaluation } = this;
    const holder = ts.isMethodDeclaration(callback) ? callback : outermost(callback).parent;
    if (ts.isCallExpression(holder))
      return position === 0 && ts.isPropertyAccessExpression(holder.expression)
        ? this.itemOfTemplate(holder.expression.expression, frame)
        : undefined;
    if (!ts.isObjectLiteralElement(holder) || !ts.isCallExpression(holder.parent.parent)) return undefined;
    const call = holder.parent.parent;
    const [callee] = ofKind(evaluation.evaluate(call.expression, frame), 'client');
    return (
      callee &&
      evaluation.libraries.callbackArgument(callee, keyOf(holder.name) ?? '', position, evaluation.viewOf(call, frame))
    );
  }

  private itemOfTemplate(list: ts.Expression, frame?: Frame): Values | undefined {
    const values = frame && ts.isIdentifier(list) ? this.evaluation.evaluate(list, frame) : [];
    return hasKind(values, 'template') ? values : undefined;
  }

  private withDefault(
    values: Values,
    { initializer }: ts.ParameterDeclaration | ts.BindingElement,
    frame?: Frame,
  ): Values {
    return initializer
      ? mapValues(values, (value) => (isAbsent(value) ? this.evaluation.evaluate(initializer, frame) : [value]))
      : values;
  }
}
