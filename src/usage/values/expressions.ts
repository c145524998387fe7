import { objectJoinedBy } from '../source/key-loops.js';
import { declarationOf, isFunctionNode } from '../source/scopes.js';
import { scriptOf } from '../source/script.js';
import { callBuildUrl, callExternal, construct, queryText } from './builtins.js';
import type { Classes } from './classes.js';
import type { Conditions } from './conditions.js';
import { UNSEEN_KEYS } from './keys.js';
import type { Modules } from './modules.js';
import { valueOfThis } from './self.js';
import { callMethod } from './strings.js';
import { applyTag } from './tags.js';
import { asTexts, combine, soleText } from './text.js';
import {
  ANYTHING,
  asPossible,
  distinct,
  hasKind,
  isSomething,
  mapValues,
  NOTHING,
  orType,
  textValue,
  UNKNOWN_VERB,
  withSource,
  type CallView,
  type Evaluation,
  type Frame,
  type Value,
  type Values,
} from './value.js';

import ts = require('typescript');

const { SyntaxKind } = ts;
const NULL_OR_FALSE: Values = [{ kind: 'nothing', isNullOrFalse: true }];

/** Svelte's `$: url = ...` declares the name that it sets. */
const isReactiveStatement = ({ parent }: ts.BinaryExpression): boolean =>
  ts.isLabeledStatement(parent.parent) && parent.parent.label.text === '$';

/** The value of each kind of expression. */
export class Expressions {
  constructor(
    private readonly evaluation: Evaluation,
    private readonly conditions: Conditions,
    private readonly classes: Classes,
    private readonly modules: Modules,
  ) {}

  evaluate(node: ts.Expression, frame?: Frame): Values {
    const { evaluation } = this;
    if (ts.isIdentifier(node)) return this.identifier(node, frame);
    if (ts.isPropertyAccessExpression(node))
      return evaluation.member(evaluation.evaluate(node.expression, frame), node.name.text);
    if (ts.isStringLiteralLike(node) || ts.isNumericLiteral(node)) return textValue(node.text);
    if (ts.isCallExpression(node)) return this.call(node, frame);
    if (node.kind === SyntaxKind.ThisKeyword) return valueOfThis(node, evaluation.libraries, frame);
    if (node.kind === SyntaxKind.SuperKeyword) return this.parent(node, frame);
    if (node.kind === SyntaxKind.TrueKeyword) return textValue('true');
    if (node.kind === SyntaxKind.NullKeyword || node.kind === SyntaxKind.FalseKeyword) return NULL_OR_FALSE;
    if (ts.isTemplateExpression(node)) return this.template(node, frame);
    if (ts.isBinaryExpression(node)) return this.binary(node, frame);
    if (ts.isConditionalExpression(node)) return this.choice(node, frame);
    if (ts.isAssertionExpression(node))
      return orType(evaluation.evaluate(node.expression, frame), () => evaluation.ofType(node.type));
    if (
      ts.isParenthesizedExpression(node) ||
      ts.isAwaitExpression(node) ||
      ts.isNonNullExpression(node) ||
      ts.isSatisfiesExpression(node)
    )
      return evaluation.evaluate(node.expression, frame);
    if (ts.isObjectLiteralExpression(node)) return [{ kind: 'object', node, frame }];
    if (ts.isArrayLiteralExpression(node)) {
      const { elements } = node;
      const length = this.lengthOf(elements, frame);
      return [{ kind: 'list', item: (position) => this.itemOf(elements, position, frame), length }];
    }
    if (ts.isElementAccessExpression(node)) return this.element(node, frame);
    if (ts.isNewExpression(node)) return this.instantiate(node, frame);
    if (ts.isTaggedTemplateExpression(node))
      return mapValues(evaluation.evaluate(node.tag, frame), (tag) =>
        tag.kind === 'function' || tag.kind === 'external'
          ? applyTag(tag, evaluation.evaluate(node.template, frame), evaluation)
          : ANYTHING,
      );
    return isFunctionNode(node) || ts.isClassExpression(node) ? evaluation.declared(node, frame) : ANYTHING;
  }

  /** An item of a list or an argument of a call. */
  itemOf(items: readonly ts.Expression[], position: number, frame?: Frame): Values {
    const { evaluation } = this;
    const spreadAt = items.slice(0, position + 1).findIndex(ts.isSpreadElement);
    if (spreadAt !== -1) {
      const list = evaluation.evaluate((items[spreadAt] as ts.SpreadElement).expression, frame);
      return evaluation.member(list, String(position - spreadAt));
    }
    const source = items[position];
    return source ? withSource(evaluation.evaluate(source, frame), source) : NOTHING;
  }

  /** Inside a function that is followed, a last `...rest` may have a known length. */
  private lengthOf(items: readonly ts.Expression[], frame?: Frame): number | undefined {
    const spread = items.find(ts.isSpreadElement);
    if (!spread) return items.length;
    const [list, other] = frame && spread === items.at(-1) ? this.evaluation.evaluate(spread.expression, frame) : [];
    return list?.kind === 'list' && list.length !== undefined && !other ? items.length - 1 + list.length : undefined;
  }

  private identifier(node: ts.Identifier, frame?: Frame): Values {
    const declaration = declarationOf(node.text, node);
    if (declaration) return this.evaluation.declared(declaration, frame, node);
    if (node.text === 'undefined') return NOTHING;
    const reactive = scriptOf(node).assignments.get(node.text)?.find(isReactiveStatement);
    return reactive ? this.evaluation.evaluate(reactive.right) : this.modules.global(node.text);
  }

  /** What `super` is. */
  private parent(node: ts.Node, frame?: Frame): Values {
    const own = ts.findAncestor(node, ts.isClassLike);
    return (own ? this.classes.parentsOf(own) : []).map((parent) => ({ kind: 'instance', node: parent, frame }));
  }

  private texts(node: ts.Expression, frame?: Frame): Values {
    return asTexts(this.evaluation.evaluate(node, frame), node);
  }

  private template({ head, templateSpans }: ts.TemplateExpression, frame?: Frame): Values {
    return templateSpans.reduce(
      (text, span) => combine(combine(text, this.texts(span.expression, frame)), textValue(span.literal.text)),
      textValue(head.text),
    );
  }

  /** Inside a function that is followed, the arguments may rule a branch out, whether or not that can be seen. */
  private choice({ condition, whenTrue, whenFalse }: ts.ConditionalExpression, frame?: Frame): Values {
    const { evaluation } = this;
    const truth = frame && this.conditions.truthOf(condition, frame);
    if (truth !== undefined) return evaluation.evaluate(truth ? whenTrue : whenFalse, frame);
    const values = distinct([...evaluation.evaluate(whenTrue, frame), ...evaluation.evaluate(whenFalse, frame)]);
    return frame ? asPossible(values) : values;
  }

  private binary({ left, operatorToken: { kind }, right }: ts.BinaryExpression, frame?: Frame): Values {
    const { evaluation } = this;
    if (kind === SyntaxKind.PlusToken) return combine(this.texts(left, frame), this.texts(right, frame));
    if (kind === SyntaxKind.AmpersandAmpersandToken) return [...evaluation.evaluate(right, frame), ...NOTHING];
    if (kind !== SyntaxKind.BarBarToken && kind !== SyntaxKind.QuestionQuestionToken) return ANYTHING;
    const first = evaluation.evaluate(left, frame);
    const isSettled = first.every((value) => (value.kind === 'text' ? value.text !== '' : value.kind === 'object'));
    if (isSettled) return first;
    const second = evaluation.evaluate(right, frame);
    return first.some(isSomething) ? asPossible(distinct([...first.filter(isSomething), ...second])) : second;
  }

  /** With a key that is not written out, the holder may be a store whose entries change, so only a client is followed. */
  private element({ expression, argumentExpression }: ts.ElementAccessExpression, frame?: Frame): Values {
    const { evaluation } = this;
    const holders = evaluation.evaluate(expression, frame);
    if (hasKind(holders, 'template')) return holders;
    if (!ts.isLiteralExpression(argumentExpression) && !hasKind(holders, 'client')) return ANYTHING;
    return mapValues(evaluation.evaluate(argumentExpression, frame), (key) =>
      evaluation.member(holders, key.kind === 'text' ? key.text : UNKNOWN_VERB),
    );
  }

  private instantiate(node: ts.NewExpression, frame?: Frame): Values {
    const { evaluation } = this;
    const call = evaluation.viewOf(node, frame);
    return mapValues(evaluation.evaluate(node.expression, frame), (made) => {
      if (made.kind === 'external')
        return evaluation.libraries.isServer(made.module) ? [made] : construct(made.keys.at(-1), call, evaluation);
      if (made.kind === 'client') return evaluation.libraries.resultOf(made, call);
      return made.kind === 'class' ? this.classes.instantiate(made, call) : ANYTHING;
    });
  }

  private call(node: ts.CallExpression, frame?: Frame): Values {
    const { evaluation } = this;
    const { expression } = node;
    const call = evaluation.viewOf(node, frame);
    if (expression.kind === SyntaxKind.ImportKeyword)
      return evaluation.required(soleText(call.argument(0)) ?? '', node);
    const callOne = (callee: Value): Values => this.resultOf(callee, call);
    if (!ts.isPropertyAccessExpression(expression)) return mapValues(evaluation.evaluate(expression, frame), callOne);
    const joined = objectJoinedBy(node);
    if (joined) {
      const objects = [withSource(evaluation.evaluate(joined, frame), joined)];
      return queryText({ ...UNSEEN_KEYS, origins: { objects, pairs: [], isComplete: true, isSerializedByApp: true } });
    }
    const name = expression.name.text;
    return mapValues(evaluation.evaluate(expression.expression, frame), (receiver) => {
      if (name === 'bind' && call.count === 1) return [receiver];
      return callMethod(receiver, name, call) ?? mapValues(evaluation.member([receiver], name), callOne);
    });
  }

  private resultOf(callee: Value, call: CallView): Values {
    const { evaluation } = this;
    switch (callee.kind) {
      case 'client':
        return evaluation.libraries.resultOf(callee, call);
      case 'external':
        return callExternal(callee, call, evaluation);
      case 'generated':
        return callee.keys.at(-1) === 'buildUrl' ? callBuildUrl(call) : ANYTHING;
      case 'function':
        return orType(evaluation.invoke(callee, call.argument, call), () => evaluation.ofType(callee.node.type));
      default:
        // path-to-regexp's `compile(path)` is taken for the filled path, so calling that changes nothing.
        return callee.kind === 'text' && callee.text.includes('/') ? [callee] : ANYTHING;
    }
  }
}
