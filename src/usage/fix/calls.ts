import path from 'node:path';
import { append } from '../../common/collections.js';
import { isInferred } from '../match/advice.js';
import { isError } from '../types/comparer.js';
import type { Comparison } from '../types/written-types.js';
import { contains, eachNode, isTypeScript, scriptOf, shortText, type Call } from '../source/script.js';
import type { Codebase } from '../source/codebase.js';
import { isFunctionNode, keyOf } from '../source/scopes.js';
import type { Evaluation, Values } from '../values/value.js';
import { alternativesOf, partAt } from '../flow/declared.js';
import { isOfSuccess, pathText, type Flow, type Opening, type WrittenType } from '../flow/flow.js';
import type { TracedCall } from '../flow/traced.js';
import { hasTypeParameter, itemTypeOf, nameOfType } from '../flow/types.js';
import { importsOf, quotedLike } from './imports.js';
import { typeTextFor } from './naming.js';
import {
  inserting,
  plainText,
  replacing,
  type Change,
  type FixTarget,
  type Proposal,
  type TypeText,
} from './proposal.js';

import ts = require('typescript');

/** These say more than the shape of a body: that it is a file, a part of something, or not to be used. */
const SAYS_MORE = /^(Blob|File|ArrayBuffer|ReadableStream|Partial|Required|Pick|Omit|Readonly)$/;
const KEYWORDS = new Set([
  ts.SyntaxKind.UnknownKeyword,
  ts.SyntaxKind.NeverKeyword,
  ts.SyntaxKind.VoidKeyword,
  ts.SyntaxKind.UndefinedKeyword,
]);

/** Why the trace of a call proves nothing about the values that its caller gets. */
export function obstacleToEdit({ obstacle, trace, body, operations, site }: TracedCall): string | undefined {
  if (obstacle) return obstacle;
  if (operations.length > 1 && site.urls.some(({ doubtful }) => doubtful))
    return 'it is not known which of its operations it reaches';
  if (trace.convertsValues || trace.writes.length > 0) return 'the code changes the body after it has arrived';
  const stray = trace.reads.find(
    ({ flow, isShared }) => !isShared && isOfSuccess(flow) && partAt(body, flow.path).lacking,
  );
  return stray && `the code reads ${pathText(stray.flow.path)}, which the response lacks`;
}

function doubtAbout(flow: Flow): string | undefined {
  if (!isOfSuccess(flow)) return "the body may be a failure's";
  return flow.isMixed || flow.sharesType ? 'other values than the body come the same way' : undefined;
}

/** Under `emitDecoratorMetadata`, the types of a decorated member are part of the JavaScript. */
function isInDecoratedSignature(type: ts.Node): boolean {
  const holder = ts.findAncestor(type, (node) => !ts.isTypeNode(node))!;
  const member = ts.isParameter(holder) ? holder.parent : holder;
  const parts = ts.isClassElement(member) ? [member, ...(ts.isFunctionLike(member) ? member.parameters : [])] : [];
  return parts.some((each) => ts.canHaveDecorators(each) && ts.getDecorators(each)?.length);
}

/** Whether a type names a generated one, itself or by a plain alias. */
export function isGenerated(type: ts.TypeNode, evaluation: Evaluation, depth = 0): boolean {
  const valuesAt = (node: ts.Node): Values => {
    if (ts.isImportTypeNode(node) && ts.isLiteralTypeNode(node.argument))
      return evaluation.required(keyOf(node.argument.literal) ?? '', node);
    return ts.isTypeReferenceNode(node) ? evaluation.named(node.typeName) : [];
  };
  let result = false;
  eachNode(type, (node) => {
    const [value] = valuesAt(node);
    const isAlias = value?.kind === 'alias' && depth < 3 && !ts.isTypeLiteralNode(value.node.type);
    result ||= value?.kind === 'generated' || (isAlias && isGenerated(value.node.type, evaluation, depth + 1));
  });
  return result;
}

/** Not in `await send();`, nor in `send().then(() => refresh())`. */
function isResultUsed({ parent }: ts.Node): boolean {
  if (ts.isAwaitExpression(parent)) return isResultUsed(parent);
  if (!ts.isPropertyAccessExpression(parent) || !ts.isCallExpression(parent.parent))
    return !ts.isExpressionStatement(parent) && !ts.isVoidExpression(parent);
  const [callback] = parent.parent.arguments;
  if (/^(catch|finally)$/.test(parent.name.text)) return isResultUsed(parent.parent);
  return (
    !/^(then|subscribe)$/.test(parent.name.text) ||
    (callback !== undefined && !(isFunctionNode(callback) && callback.parameters.length === 0))
  );
}

/** With the DOM's types `json()` gives `any`, which a variable of any type can be set to. With Node's it gives `unknown`. */
function hasDomTypes(node: ts.Node, { resolver }: Codebase): boolean {
  const configs = resolver.tsconfigs.at(path.dirname(scriptOf(node).file));
  return (
    configs.length > 0 && configs.some(({ options: { lib } }) => lib?.includes('lib.dom.d.ts') ?? configs.length === 1)
  );
}

/** The type of what `json()` gives: on its variable, or else by a cast. */
function typingOfJson(call: Call, type: TypeText, codebase: Codebase): Change[] | string {
  const { parent } = call;
  const variable = ts.isAwaitExpression(parent) && ts.isVariableDeclaration(parent.parent) ? parent.parent : undefined;
  if (variable && hasDomTypes(call, codebase)) return [inserting(variable.name.end, ': ', ...type)];
  // At the start of a statement, a parenthesis could join it to the one before.
  if (ts.findAncestor(call, ts.isExpressionStatement)?.getStart() === call.getStart())
    return 'a cast would begin its statement';
  const standsAlone = ts.isReturnStatement(parent) || ts.isArrowFunction(parent) || ts.isVariableDeclaration(parent);
  const cast = inserting(call.end, ' as Promise<', ...type, standsAlone ? '>' : '>)');
  return standsAlone ? [cast] : [inserting(call.getStart(), '('), cast];
}

/** Proposes the edits at each call itself: a written type is replaced, or one is added. */
export class CallEditor {
  /** The calls for which each type is written, or could be. Those of one factory share its type argument. */
  private readonly users = new Map<ts.Node, { call: TracedCall; flow: Flow }[]>();

  constructor(
    calls: readonly TracedCall[],
    private readonly targets: readonly FixTarget[],
    private readonly evaluation: Evaluation,
    private readonly codebase: Codebase,
    private readonly comparison?: Comparison,
  ) {
    for (const call of calls) {
      for (const { node, flow } of call.trace.types) append(this.users, node, { call, flow });
      for (const { call: node, flow } of call.trace.openings) append(this.users, node, { call, flow });
    }
  }

  /** The proposal, or why there is none. */
  propose(call: TracedCall): Proposal | string {
    const { trace, site } = call;
    const node = site.request!.call;
    if (!isTypeScript(node)) return 'it is in JavaScript';
    const obstacle = obstacleToEdit(call);
    if (obstacle) return obstacle;
    const isHere = (each: ts.Node): boolean => scriptOf(each) === scriptOf(node) && isTypeScript(each);
    const written = trace.types.filter((each) => each.isOwn && isHere(each.node) && each.flow.outcome !== 'failure');
    const changes =
      written.length > 0
        ? this.replacements(call, written)
        : this.addition(
            call,
            trace.openings.find((each) => isHere(each.call) && each.flow.outcome !== 'failure'),
          );
    if (typeof changes === 'string') return changes;
    const differences = written.map((each) => this.comparison?.differences.get(each));
    const isHarmless = written.length > 0 && differences.every((each) => each?.length === 0);
    return {
      script: scriptOf(node),
      changes,
      calls: [call],
      isHarmless,
      lacksRequiredList: differences.some((each) => each?.some(({ lacksRequiredList }) => lacksRequiredList)),
    };
  }

  private replacements(call: TracedCall, written: readonly WrittenType[]): Change[] | string {
    // To change only the others would leave the call with two types that contradict each other.
    const [given] = call.site.request!.call.typeArguments ?? [];
    const isForeign = given !== undefined && ts.isTypeReferenceNode(given) && call.site.request!.called !== undefined;
    if (isForeign && !written.some(({ node }) => contains(call.site.request!.call, node)))
      return `its type argument ${shortText(given)} does not stand for the body`;
    const error = written
      .flatMap((each) => this.comparison?.differences.get(each) ?? [])
      .find((each) => isError(each) && !each.mayBeElsewhere);
    if (error) return `${error.problem} the response`;
    const all = written.map((each) => this.replacement(call, each));
    const changes = all.filter((each) => typeof each !== 'string');
    return changes.length > 0 ? changes : (all[0] as string);
  }

  private replacement(call: TracedCall, written: WrittenType): Change | string {
    const { node, flow } = written;
    const shown = shortText(node);
    if (isGenerated(node, this.evaluation)) return 'it has a generated type already';
    const isMixture =
      ts.isIntersectionTypeNode(node) || (ts.isUnionTypeNode(node) && !node.types.every(ts.isLiteralTypeNode));
    const isDeliberate =
      KEYWORDS.has(node.kind) || (node.kind === ts.SyntaxKind.AnyKeyword && flow.typedAt !== undefined);
    const item = itemTypeOf(node) ?? node;
    if (
      isMixture ||
      isDeliberate ||
      hasTypeParameter(node) ||
      (ts.isTypeReferenceNode(item) && SAYS_MORE.test(nameOfType(item)))
    )
      return `${shown} says something else than the shape of the body`;
    if (ts.isTypeReferenceNode(node) && this.evaluation.named(node.typeName)[0]?.kind === 'enum')
      return `${shown} is an enum, whose members the code may use`;
    if (isInDecoratedSignature(node)) return 'its type is that of a decorated member, which can reach the JavaScript';
    const mayBeText = call.operations.some(({ responses }) =>
      responses.some(({ content }) => content.some(({ mediaType }) => /^text\/(?!json)|xml/.test(mediaType))),
    );
    if (node.kind === ts.SyntaxKind.StringKeyword && mayBeText) return 'it may ask for text';
    if (this.comparison?.differences.get(written)?.some(({ code }) => code === 'narrower'))
      return `${shown} says more than the document does`;
    const text = this.textFor(node, ts.isUnionTypeNode(node.parent) && node.parent.types.some(ts.isLiteralTypeNode));
    if (typeof text === 'string') return text;
    if (plainText(text) === shown && text.every((piece) => typeof piece === 'string'))
      return `${shown} is what the document says`;
    const needsParentheses = ts.isArrayTypeNode(node.parent) && text.includes(' | ');
    return needsParentheses ? replacing(node, '(', ...text, ')') : replacing(node, ...text);
  }

  private addition(call: TracedCall, opening: Opening | undefined): Change[] | string {
    const { trace, site, document } = call;
    if (isInferred(call, this.targets[document]!.options)) return 'the generated types reach it already';
    if (trace.meetsOtherType || trace.types.some(({ isOwn }) => isOwn) || site.hasTypeArguments)
      return 'its result meets a type that does not stand for the body alone';
    if (!isResultUsed(site.request!.call) || (opening && !isResultUsed(opening.call))) return 'its result is not used';
    if (!opening) return 'there is no place to give its result a type';
    const text = this.textFor(opening.call, false);
    if (typeof text === 'string') return text;
    if (opening.by === 'cast') return typingOfJson(opening.call, text, this.codebase);
    return [inserting(opening.call.arguments!.pos - 1, '<', ...text, '>')];
  }

  /** The one type that is true of every call which a place serves. */
  private textFor(node: ts.Node, hasNull: boolean): TypeText | string {
    const texts = this.users.get(node)!.map(({ call, flow }) => {
      const doubt = obstacleToEdit(call) ?? doubtAbout(flow);
      if (doubt) return doubt;
      const isMap = flow.path.some(
        (step, index) =>
          step === 'item' &&
          !alternativesOf(partAt(call.body, flow.path.slice(0, index)).types).some(({ kind }) => kind === 'array'),
      );
      const text = isMap
        ? undefined
        : typeTextFor(
            call.operations,
            flow.path,
            this.targets[call.document]!,
            (key) => quotedLike(importsOf(scriptOf(node))[0], key),
            hasNull,
          );
      return text ?? `no generated type stands for ${flow.path.length > 0 ? pathText(flow.path) : 'its body'}`;
    });
    const [first] = texts;
    if (texts.length === 1) return first!;
    const isAlike = texts.every(
      (each) => typeof each !== 'string' && typeof first !== 'string' && plainText(each) === plainText(first!),
    );
    return isAlike ? first! : 'its type is also that of another call, whose body may differ';
  }
}
