import { reachable } from '../../common/collections.js';
import { own } from '../../common/json.js';
import type { Codebase } from '../source/codebase.js';
import { declarationOf, enclosingFunction, isFunctionNode, keyOf, returnsOf } from '../source/scopes.js';
import { scriptOf, type Script } from '../source/script.js';
import { valuesOfType } from './annotations.js';
import { callMethod, callOnReply, construct, resultOf } from './builtins.js';
import { CLIENTS, external, isServerPackage, memberOfClient, UNKNOWN_VERB, type Family } from './clients.js';
import { Members, orType } from './members.js';
import { Modules } from './modules.js';
import { asTexts, combine, soleText } from './text.js';
import {
  ANYTHING,
  distinct,
  doubted,
  isSomething,
  mapValues,
  NOTHING,
  textValue,
  type Argument,
  type Evaluation,
  type Frame,
  type Lazy,
  type Value,
  type Values,
} from './value.js';
import { Variables } from './variables.js';

import ts = require('typescript');

/** Bounds on one question, past which the answer is `unknown`. They end cycles, and code that multiplies. */
const [DEEPEST, MOST_STEPS] = [120, 4000];

const { SyntaxKind } = ts;

/** By output folder, then by the keys from `apiEndpoints` or the name in `urls.ts`, joined with dots. */
export type PathConstants = ReadonlyMap<string, ReadonlyMap<string, string>>;

/** Works out what expressions may be, from the source alone. */
export class Evaluator implements Evaluation {
  private readonly modules: Modules;
  private readonly members: Members;
  private readonly variables = new Variables(this);
  /** The values of declarations that no argument can change. */
  private readonly settled = new Map<ts.Node, Values>();
  private readonly underWay = new Set<ts.Node>();
  private depth = 0;
  private steps = 0;

  constructor(
    codebase: Codebase,
    scripts: readonly Script[],
    private readonly constants: PathConstants,
  ) {
    this.members = new Members(this, scripts);
    this.modules = new Modules(this, codebase, scripts);
  }

  evaluate(node: ts.Expression, frame?: Frame): Values {
    return this.bounded(() => this.expression(node, frame));
  }

  member(values: Values, key: string): Values {
    return this.bounded(() => mapValues(values, (value) => this.memberOf(value, key)));
  }

  required(specifier: string, importer: ts.Node): Values {
    return this.modules.required(specifier, importer);
  }

  invoke(callee: Value, argument: Argument): Values {
    if (callee.kind !== 'function') return ANYTHING;
    const frame = { owner: callee.node, argument, outer: callee.frame };
    const results = returnsOf(callee.node).map((each) => this.evaluate(each, frame));
    return results.length > 1 ? doubted(distinct(results.flat())) : (results[0] ?? NOTHING);
  }

  /** Each is worked out when it is first asked for. */
  argumentsOf({ arguments: given }: ts.CallExpression | ts.NewExpression, frame?: Frame): Argument {
    const known: Values[] = [];
    return (position) => (known[position] ??= this.itemOf(given ?? [], position, frame));
  }

  declared(node: ts.Declaration, frame?: Frame, use?: ts.Node): Values {
    if (isFunctionNode(node)) return [{ kind: 'function', node, frame }];
    if (ts.isClassLike(node)) return [{ kind: 'class', node, frame }];
    const isVariable = ts.isVariableDeclaration(node) || ts.isParameter(node) || ts.isBindingElement(node);
    if (isVariable && (ts.isParameter(node) || scriptOf(node).assignments.has(keyOf(node.name)!)))
      return this.variables.at(node, frame, use);
    const isShared = !isVariable || !frame || !enclosingFunction(node);
    const known = isShared && this.settled.get(node);
    if (known) return known;
    if (this.underWay.has(node)) return ANYTHING;
    this.underWay.add(node);
    const values = isVariable ? this.variables.at(node, isShared ? undefined : frame) : this.declaredOtherwise(node);
    this.underWay.delete(node);
    if (isShared && this.steps < MOST_STEPS) this.settled.set(node, values);
    return values;
  }

  ofType(type: ts.TypeNode | undefined): Values {
    return valuesOfType(type, (name) => this.named(name));
  }

  /** What the name of a type leads to. */
  named(name: ts.EntityName): Values {
    if (ts.isQualifiedName(name)) return this.member(this.named(name.left), name.right.text);
    const declaration = declarationOf(name.text, name, true);
    return declaration ? this.bounded(() => this.declared(declaration)) : [external('', [name.text])];
  }

  private bounded(work: Lazy): Values {
    if (this.depth === 0) this.steps = 0;
    if (this.depth > DEEPEST || ++this.steps > MOST_STEPS) return ANYTHING;
    this.depth++;
    const values = work();
    this.depth--;
    return values.length > 0 ? values : ANYTHING;
  }

  private declaredOtherwise(node: ts.Declaration): Values {
    if (ts.isImportClause(node) || ts.isImportSpecifier(node) || ts.isNamespaceImport(node))
      return this.modules.imported(node);
    if (ts.isInterfaceDeclaration(node)) return [{ kind: 'shape', node }];
    if (ts.isEnumDeclaration(node)) return [{ kind: 'enum', node }];
    if (ts.isModuleDeclaration(node) && node.body && ts.isModuleBlock(node.body))
      return [{ kind: 'module', node: node.body }];
    return ts.isTypeAliasDeclaration(node) ? this.ofType(node.type) : ANYTHING;
  }

  private expression(node: ts.Expression, frame?: Frame): Values {
    if (ts.isIdentifier(node)) {
      const declaration = declarationOf(node.text, node);
      return declaration
        ? this.declared(declaration, frame, node)
        : node.text === 'undefined'
          ? NOTHING
          : this.modules.global(node.text);
    }
    if (ts.isPropertyAccessExpression(node)) return this.member(this.evaluate(node.expression, frame), node.name.text);
    if (ts.isStringLiteralLike(node) || ts.isNumericLiteral(node)) return textValue(node.text);
    if (ts.isCallExpression(node)) return this.call(node, frame);
    if (node.kind === SyntaxKind.ThisKeyword) return this.members.self(node, frame);
    if (node.kind === SyntaxKind.SuperKeyword) return this.members.parent(node, frame);
    if (node.kind === SyntaxKind.NullKeyword || node.kind === SyntaxKind.FalseKeyword) return NOTHING;
    if (ts.isTemplateExpression(node)) {
      return node.templateSpans.reduce(
        (text, span) => combine(combine(text, this.texts(span.expression, frame)), textValue(span.literal.text)),
        textValue(node.head.text),
      );
    }
    if (ts.isBinaryExpression(node)) return this.binary(node, frame);
    if (ts.isConditionalExpression(node))
      return this.choice([...this.evaluate(node.whenTrue, frame), ...this.evaluate(node.whenFalse, frame)], frame);
    if (ts.isAssertionExpression(node))
      return orType(this.evaluate(node.expression, frame), () => this.ofType(node.type));
    if (
      ts.isParenthesizedExpression(node) ||
      ts.isAwaitExpression(node) ||
      ts.isNonNullExpression(node) ||
      ts.isSatisfiesExpression(node)
    )
      return this.evaluate(node.expression, frame);
    if (ts.isObjectLiteralExpression(node)) return [{ kind: 'object', node, frame }];
    if (ts.isArrayLiteralExpression(node)) {
      const { elements } = node;
      return [
        {
          kind: 'list',
          item: (position) => this.itemOf(elements, position, frame),
          length: elements.some(ts.isSpreadElement) ? undefined : elements.length,
        },
      ];
    }
    if (ts.isElementAccessExpression(node)) return this.element(node, frame);
    if (ts.isNewExpression(node)) return this.instantiate(node, frame);
    return isFunctionNode(node) || ts.isClassExpression(node) ? this.declared(node, frame) : ANYTHING;
  }

  private texts(node: ts.Expression, frame?: Frame): Values {
    return asTexts(this.evaluate(node, frame), node);
  }

  /** Inside a function that is followed, the arguments may rule a branch out. */
  private choice(values: Values, frame?: Frame): Values {
    return frame ? doubted(distinct(values)) : distinct(values);
  }

  private binary({ left, operatorToken: { kind }, right }: ts.BinaryExpression, frame?: Frame): Values {
    if (kind === SyntaxKind.PlusToken) return combine(this.texts(left, frame), this.texts(right, frame));
    if (kind === SyntaxKind.AmpersandAmpersandToken) return [...this.evaluate(right, frame), ...NOTHING];
    if (kind !== SyntaxKind.BarBarToken && kind !== SyntaxKind.QuestionQuestionToken) return ANYTHING;
    const first = this.evaluate(left, frame);
    const isSettled = first.every((value) => (value.kind === 'text' ? value.text !== '' : value.kind === 'object'));
    return isSettled ? first : doubted(distinct([...first.filter(isSomething), ...this.evaluate(right, frame)]));
  }

  /** With a key that is not written out, the holder may be a store whose entries change, so only a client is followed. */
  private element({ expression, argumentExpression }: ts.ElementAccessExpression, frame?: Frame): Values {
    const holders = this.evaluate(expression, frame);
    const isWrittenOut = ts.isLiteralExpression(argumentExpression);
    if (!isWrittenOut && !holders.some(({ kind }) => kind === 'client')) return ANYTHING;
    return mapValues(this.evaluate(argumentExpression, frame), (key) =>
      this.member(holders, key.kind === 'text' ? key.text : UNKNOWN_VERB),
    );
  }

  private itemOf(items: readonly ts.Expression[], position: number, frame?: Frame): Values {
    const spreadAt = items.findIndex(ts.isSpreadElement);
    if (spreadAt === -1 || spreadAt > position)
      return items[position] ? this.evaluate(items[position], frame) : NOTHING;
    return this.member(
      this.evaluate((items[spreadAt] as ts.SpreadElement).expression, frame),
      String(position - spreadAt),
    );
  }

  private memberOf(value: Value, key: string): Values {
    switch (value.kind) {
      case 'object':
        return this.members.ofObject(value, key);
      case 'class':
      case 'instance':
        return this.members.ofClass(value, key);
      case 'shape':
        return this.ofType(
          value.node.members.filter(ts.isPropertySignature).find(({ name }) => keyOf(name) === key)?.type,
        );
      case 'enum':
        return this.members.ofEnum(value, key);
      case 'module':
        return this.modules.exported(value.node, key) ?? ANYTHING;
      case 'external':
        return [key === 'default' ? value : external(value.module, [...value.keys, key])];
      case 'generated':
        return this.generated(value.output, [...value.keys, key]);
      case 'client':
        return memberOfClient(value, key);
      case 'reply':
        return !value.isBody && CLIENTS[value.family].bodyAt === key ? [{ ...value, isBody: true }] : ANYTHING;
      case 'record':
        return own(value.fields, key) ?? ANYTHING;
      case 'list':
        return /^\d+$/.test(key) ? value.item(Number(key)) : ANYTHING;
      case 'parameter':
        return [{ kind: 'parameter', name: key }];
      default:
        return value.kind === 'nothing' ? NOTHING : ANYTHING;
    }
  }

  private generated(output: string, keys: readonly string[]): Values {
    const path = this.constants.get(output)?.get(keys.join('.'));
    if (path !== undefined) return [{ kind: 'text', text: path, constant: keys.join('.') }];
    const family = /^Typed(Axios|Ky|Ofetch|Fetch)$/.exec(keys[0]!)?.[1]?.toLowerCase() as Family | undefined;
    return [family ? { kind: 'client', family } : { kind: 'generated', output, keys }];
  }

  private instantiate(node: ts.NewExpression, frame?: Frame): Values {
    const argument = this.argumentsOf(node, frame);
    return mapValues(this.evaluate(node.expression, frame), (made) => {
      if (made.kind === 'external')
        return isServerPackage(made.module) ? [made] : construct(made.keys.at(-1), argument, this);
      if (made.kind !== 'class') return made.kind === 'client' ? [made] : ANYTHING;
      const line = [...reachable([made.node], (each) => this.members.parentsOf(each))];
      const owner = line
        .flatMap(({ members }) => members)
        .find((each) => ts.isConstructorDeclaration(each) && each.body);
      return [
        { kind: 'instance', node: made.node, frame: owner ? { owner, argument, outer: made.frame } : made.frame },
      ];
    });
  }

  private call(node: ts.CallExpression, frame?: Frame): Values {
    const argument = this.argumentsOf(node, frame);
    if (node.expression.kind === SyntaxKind.ImportKeyword) return this.required(soleText(argument(0)) ?? '', node);
    const callOne = (callee: Value): Values => resultOf(callee, node, argument, this);
    if (!ts.isPropertyAccessExpression(node.expression))
      return mapValues(this.evaluate(node.expression, frame), callOne);
    const name = node.expression.name.text;
    return mapValues(this.evaluate(node.expression.expression, frame), (receiver) => {
      if (receiver.kind === 'reply') return callOnReply(receiver, name, argument, this);
      if (name === 'bind' && node.arguments.length === 1) return [receiver];
      return callMethod(receiver, name, node, argument) ?? mapValues(this.member([receiver], name), callOne);
    });
  }
}
