import { ID_NAME } from '../guesses/parameters.js';
import { because } from '../reasons.js';
import { guardsOf, truthOf, type Guard } from '../source/guards.js';
import { declarationOf, keyOf, usesOf } from '../source/scopes.js';
import { isWhollySeen, seenStartOf } from './markers.js';
import { soleText } from './text.js';
import { isAbsent, type Evaluation, type Frame, type Value, type Values } from './value.js';

import ts = require('typescript');

/** It is `undefined` where the source does not tell. */
type Truth = boolean | undefined;

const { SyntaxKind } = ts;
const EQUAL = new Set([SyntaxKind.EqualsEqualsEqualsToken, SyntaxKind.EqualsEqualsToken]);
const UNEQUAL = new Set([SyntaxKind.ExclamationEqualsEqualsToken, SyntaxKind.ExclamationEqualsToken]);
/** Matches a type such as `BookId` or `Book['id']`. */
const TYPE_OF_ID = /^[\w['"]*id['"]?\]?$/i;
/** Matches the source text of a regular expression such as `/^https?:/`, which tests for an absolute URL. */
const TEST_FOR_ABSOLUTE_URL = /^\/\^\(?https?\??/;
/** An expression directly inside one of these may be tested for its truth. */
const TESTS = new Set([
  SyntaxKind.IfStatement,
  SyntaxKind.ConditionalExpression,
  SyntaxKind.BinaryExpression,
  SyntaxKind.PrefixUnaryExpression,
]);
const TYPE_NAMES: Partial<Record<Value['kind'], string>> = { object: 'object', list: 'object', function: 'function' };

/** The result of a test, if it is the same for all the values. */
function forAll(values: Values, test: (value: Value) => Truth): Truth {
  const [first, ...others] = values.map(test);
  return others.every((each) => each === first) ? first : undefined;
}

/** The evaluator keeps `7` and `true` as text too, so only other text is sure to be a string. */
const isSurelyString = (text: string): boolean => /[^\d.]/.test(seenStartOf(text)) && text !== 'true';

const parameterAt = (node: ts.Node | undefined): ts.ParameterDeclaration | undefined => {
  const declaration = node && ts.isIdentifier(node) ? declarationOf(node.text, node) : undefined;
  return declaration && ts.isParameter(declaration) ? declaration : undefined;
};

/** Whether an expression is a parameter that the compiler lets no caller leave out, such as `id: number`. */
function isRequiredParameter(node: ts.Node | undefined): boolean {
  const parameter = parameterAt(node);
  if (!parameter?.type || parameter.questionToken || parameter.initializer) return false;
  const { type } = parameter;
  const isTypeOfId = TYPE_OF_ID.test(type.getText());
  return isTypeOfId || type.kind === SyntaxKind.NumberKeyword || type.kind === SyntaxKind.StringKeyword;
}

/**
 * Whether an expression is a parameter such as `bookId: number`, which is taken to be neither 0 nor empty. That is not
 * assumed if its own function tests it, since 0 may then stand for a book that is not saved yet.
 */
const isGivenId = (node: ts.Node | undefined): node is ts.Identifier =>
  isRequiredParameter(node) &&
  ID_NAME.holdsFor(keyOf(node)!) &&
  !usesOf(parameterAt(node)!).some(({ parent }) => TESTS.has(parent.kind));

function isTruthy(value: Value): Truth {
  if (value.kind === 'nothing') return false;
  if (value.kind !== 'text') return value.kind in TYPE_NAMES || undefined;
  return value.text === '' ? false : /[^0.]/.test(seenStartOf(value.text)) || undefined;
}

function isUndefined(value: Value): Truth {
  if (isAbsent(value)) return true;
  const isSurelyGiven = isTruthy(value) || (value.kind === 'unknown' && isRequiredParameter(value.source));
  return isSurelyGiven ? false : undefined;
}

function equalsText(value: Value, text: string): Truth {
  if (value.kind === 'nothing') return false;
  return value.kind === 'text' && isWhollySeen(value.text) ? value.text === text : undefined;
}

function startsWith(value: Value, start: string): Truth {
  if (value.kind !== 'text') return undefined;
  const seen = seenStartOf(value.text);
  return seen.startsWith(start) || (start.startsWith(seen) && seen !== value.text ? undefined : false);
}

/** Tells which way a test goes where the arguments of a call settle it, as `method === 'GET'` does in a wrapper. */
export class Conditions {
  constructor(private readonly evaluation: Evaluation) {}

  truthOf(node: ts.Expression, frame: Frame): Truth {
    return truthOf(node, (part) => this.truthOfPart(part, frame));
  }

  /** Whether a place in the function of a frame can be reached with its arguments. */
  mayReach(node: ts.Node, frame: Frame): boolean {
    return this.isReached(node, frame.owner, frame) !== false;
  }

  /** Whether the tests on the way from `top` lead to a place. */
  isReached(node: ts.Node, top: ts.Node, frame: Frame): Truth {
    let result: Truth = true;
    for (const guard of guardsOf(node, top)) {
      const truth = this.truthOfGuard(guard, frame);
      if (truth === !guard.holds) return false;
      if (truth === undefined) result = undefined;
    }
    return result;
  }

  private isTruthy(value: Value): Truth {
    if (value.kind !== 'unknown' || !isGivenId(value.source)) return isTruthy(value);
    this.evaluation.guesses.push(because('guess', `\`${value.source.text}\` is taken to be neither 0 nor empty`));
    return true;
  }

  private truthOfGuard({ test, cases }: Guard, frame: Frame): Truth {
    if (!cases) return this.truthOf(test, frame);
    const each = cases.map((one) => this.isEqual(test, one, frame));
    return each.includes(true) || (each.includes(undefined) ? undefined : false);
  }

  private truthOfPart(node: ts.Expression, frame: Frame): Truth {
    const { evaluation } = this;
    if (ts.isBinaryExpression(node)) {
      const { kind } = node.operatorToken;
      const truth = EQUAL.has(kind) || UNEQUAL.has(kind) ? this.isEqual(node.left, node.right, frame) : undefined;
      return truth === undefined ? undefined : truth === EQUAL.has(kind);
    }
    if (!ts.isCallExpression(node)) return forAll(evaluation.evaluate(node, frame), (value) => this.isTruthy(value));
    const [given] = node.arguments;
    if (!given || !ts.isPropertyAccessExpression(node.expression)) return undefined;
    const { expression: receiver, name } = node.expression;
    if (name.text === 'startsWith' && ts.isStringLiteralLike(given))
      return forAll(evaluation.evaluate(receiver, frame), (value) => startsWith(value, given.text));
    // A user's regular expression is never run. That for an absolute URL is known by its text.
    if (name.text === 'test' && ts.isRegularExpressionLiteral(receiver) && TEST_FOR_ABSOLUTE_URL.test(receiver.text))
      return forAll(evaluation.evaluate(given, frame), (value) => startsWith(value, 'http'));
    return undefined;
  }

  private isEqual(left: ts.Expression, right: ts.Expression, frame: Frame): Truth {
    const { evaluation } = this;
    if (ts.isIdentifier(right) && right.text === 'undefined')
      return forAll(evaluation.evaluate(left, frame), isUndefined);
    const other = soleText(evaluation.evaluate(right, frame));
    if (other === undefined || !isWhollySeen(other)) return undefined;
    if (ts.isTypeOfExpression(left)) {
      return forAll(evaluation.evaluate(left.expression, frame), (value) => {
        const name = value.kind === 'text' && isSurelyString(value.text) ? 'string' : TYPE_NAMES[value.kind];
        return name === undefined ? undefined : name === other;
      });
    }
    return forAll(evaluation.evaluate(left, frame), (value) => equalsText(value, other));
  }
}
