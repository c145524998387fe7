import { declarationOf, enclosingFunction, hasModifier, keyOf } from '../source/scopes.js';
import { contains, scriptOf } from '../source/script.js';
import { orType } from './members.js';
import { combine } from './text.js';
import {
  ANYTHING,
  distinct,
  doubted,
  isSomething,
  mapValues,
  NOTHING,
  type Evaluation,
  type Frame,
  type Lazy,
  type Values,
} from './value.js';

import ts = require('typescript');

const isLoop = (node: ts.Node): boolean => ts.isIterationStatement(node, false);

/** The values of variables and parameters. */
export class Variables {
  constructor(private readonly evaluation: Evaluation) {}

  /** A variable or a parameter as it is at `use`, with the assignments that may have come before. */
  at(node: ts.VariableDeclaration | ts.ParameterDeclaration | ts.BindingElement, frame?: Frame, use?: ts.Node): Values {
    const { evaluation } = this;
    const name = keyOf(node.name)!;
    const assignments = (scriptOf(node).assignments.get(name) ?? []).filter(
      (each) => declarationOf(name, each) === node,
    );
    let values = this.initial(node, frame);
    const home = enclosingFunction(node);
    for (const assignment of assignments) {
      const isInLine = use !== undefined && enclosingFunction(use) === home && enclosingFunction(assignment) === home;
      const isEarlier = use !== undefined && assignment.end <= use.pos;
      if (use && contains(assignment, use)) continue;
      if (isInLine && !isEarlier) {
        const loop = ts.findAncestor(assignment, isLoop);
        if (loop && contains(loop, use) && !contains(loop, node)) values = distinct([...doubted(values), ...ANYTHING]);
        continue;
      }
      const right = evaluation.evaluate(assignment.right, frame);
      const { kind } = assignment.operatorToken;
      const after = kind === ts.SyntaxKind.PlusEqualsToken ? combine(values, right) : right;
      const replaces = kind === ts.SyntaxKind.PlusEqualsToken || kind === ts.SyntaxKind.EqualsToken;
      const block = assignment.parent.parent;
      const isCertain =
        isInLine &&
        replaces &&
        ts.isExpressionStatement(assignment.parent) &&
        'statements' in block &&
        contains(block, use);
      values = isCertain ? after : doubted(distinct([...values, ...after]));
    }
    return values;
  }

  private initial(node: ts.VariableDeclaration | ts.ParameterDeclaration | ts.BindingElement, frame?: Frame): Values {
    const { evaluation } = this;
    if (ts.isBindingElement(node)) return this.withDefault(this.element(node, frame), node, frame);
    const fromType = (): Values => evaluation.ofType(node.type);
    if (ts.isParameter(node)) return this.parameter(node, frame, fromType);
    if (!node.initializer)
      return ts.isVariableStatement(node.parent.parent) && !node.type && !mayBeSetOutside(node) ? NOTHING : fromType();
    const values = mayBeSetOutside(node) ? ANYTHING : evaluation.evaluate(node.initializer, frame);
    return node.type ? orType(values, fromType) : values;
  }

  private element(node: ts.BindingElement, frame?: Frame): Values {
    const whole = this.initial(node.parent.parent, frame);
    if (node.dotDotDotToken) return ts.isObjectBindingPattern(node.parent) ? whole : ANYTHING;
    const key = ts.isObjectBindingPattern(node.parent)
      ? keyOf(node.propertyName ?? node.name)
      : String(node.parent.elements.indexOf(node));
    return key === undefined ? ANYTHING : this.evaluation.member(whole, key);
  }

  private parameter(node: ts.ParameterDeclaration, frame: Frame | undefined, fromType: Lazy): Values {
    let own = frame;
    while (own && own.owner !== node.parent) own = own.outer;
    const position = node.parent.parameters.filter(({ name }) => keyOf(name) !== 'this').indexOf(node);
    if (!own) return (position === 0 && this.received(node.parent, frame)) || fromType();
    const { argument } = own;
    if (node.dotDotDotToken) return [{ kind: 'list', item: (index) => argument(position + index) }];
    const given = this.withDefault(argument(position), node, frame);
    const typed = given.every(({ kind }) => kind === 'parameter') && fromType();
    return typed && typed.some(({ kind }) => kind === 'client' || kind === 'instance')
      ? typed
      : orType(given, fromType);
  }

  /** The answer that the callback of `then` or `subscribe` gets. */
  private received(callback: ts.Node, frame?: Frame): Values | undefined {
    const call = callback.parent;
    if (!ts.isCallExpression(call) || call.arguments[0] !== callback || !ts.isPropertyAccessExpression(call.expression))
      return undefined;
    if (!/^(then|subscribe)$/.test(call.expression.name.text)) return undefined;
    const values = this.evaluation.evaluate(call.expression.expression, frame);
    return values.some(({ kind }) => kind === 'reply') ? values : undefined;
  }

  private withDefault(
    values: Values,
    { initializer }: ts.ParameterDeclaration | ts.BindingElement,
    frame?: Frame,
  ): Values {
    return initializer
      ? mapValues(values, (value) => (isSomething(value) ? [value] : this.evaluation.evaluate(initializer, frame)))
      : values;
  }
}

/** A component's markup, or its parent, can assign to a `let` at its top, and `declare` says nothing of a value. */
function mayBeSetOutside(node: ts.VariableDeclaration): boolean {
  const statement = node.parent.parent;
  if (hasModifier(statement, ts.SyntaxKind.DeclareKeyword)) return true;
  return !(node.parent.flags & ts.NodeFlags.Const) && ts.isSourceFile(statement.parent) && scriptOf(node).isComponent;
}
