import path from 'node:path';
import { append } from '../../common/collections.js';
import { alternativesOf } from '../../compare/alternatives.js';
import { pathText, type BodyPath } from '../../compare/view.js';
import { partAt } from '../flow/declared.js';
import type { Flow, InsertionPoint, WrittenType } from '../flow/flow.js';
import type { TracedCall } from '../flow/traced.js';
import { isInferred } from '../match/advice.js';
import { because, isReason, type Reason } from '../reasons.js';
import type { Codebase } from '../source/codebase.js';
import { isFunctionNode } from '../source/scopes.js';
import { contains, isTypeScript, scriptOf, shortText, type Call } from '../source/script.js';
import { importsOf, quotedLike } from './imports.js';
import { typeTextFor } from './naming.js';
import { doubtAbout, lossOfReplacing, narrownessOf, obstacleToEdit, reasonToKeep } from './proof.js';
import { inserting, plainText, replacing, type Change, type FixJob, type Proposal, type TypeText } from './proposal.js';

import ts = require('typescript');

/** False for `await send();` and for `send().then(() => refresh())`, where a type would be of no use. */
function isResultUsed({ parent }: ts.Node): boolean {
  if (ts.isAwaitExpression(parent)) return isResultUsed(parent);
  if (!ts.isPropertyAccessExpression(parent) || !ts.isCallExpression(parent.parent))
    return !ts.isExpressionStatement(parent) && !ts.isVoidExpression(parent);
  const [callback] = parent.parent.arguments;
  const method = parent.name.text;
  if (method === 'catch' || method === 'finally') return isResultUsed(parent.parent);
  if (method !== 'then' && method !== 'subscribe') return true;
  const ignoresResult = callback === undefined || (isFunctionNode(callback) && callback.parameters.length === 0);
  return !ignoresResult;
}

/**
 * With the DOM's types `json()` gives `any`, which a variable of any type can be set to. With Node's it gives
 * `unknown`.
 */
function hasDomTypes(node: ts.Node, { resolver }: Codebase): boolean {
  const configs = resolver.tsconfigs.at(path.dirname(scriptOf(node).file));
  return (
    configs.length > 0 && configs.some(({ options: { lib } }) => lib?.includes('lib.dom.d.ts') ?? configs.length === 1)
  );
}

/** Types the result of `json()`, as `const book: Book = await response.json()` if it can, and else by a cast. */
function typingOfJson(call: Call, type: TypeText, codebase: Codebase): Change[] | Reason {
  const { parent } = call;
  const variable = ts.isAwaitExpression(parent) && ts.isVariableDeclaration(parent.parent) ? parent.parent : undefined;
  if (variable && hasDomTypes(call, codebase)) return [inserting(variable.name.end, ': ', ...type)];
  // At the start of a statement, a parenthesis could join it to the one before.
  if (ts.findAncestor(call, ts.isExpressionStatement)?.getStart() === call.getStart())
    return because('no-place', 'a cast would begin its statement');
  const standsAlone = ts.isReturnStatement(parent) || ts.isArrowFunction(parent) || ts.isVariableDeclaration(parent);
  const cast = inserting(call.end, ' as Promise<', ...type, standsAlone ? '>' : '>)');
  return standsAlone ? [cast] : [inserting(call.getStart(), '('), cast];
}

/**
 * Whether a path goes through the values of a map, for which TypeScript has no short type as it has `Book[]` for a
 * list.
 */
function entersMap({ body }: TracedCall, path: BodyPath): boolean {
  const isListAt = (index: number): boolean =>
    alternativesOf(partAt(body, path.slice(0, index)).types).some(({ kind }) => kind === 'array');
  return path.some((step, index) => step === 'item' && !isListAt(index));
}

/** Proposes the edits at each call itself: a written type is replaced, or one is added. */
export class CallEditor {
  /**
   * For each written type or insertion point, the calls that it serves. Those of one factory share its type argument.
   */
  private readonly users = new Map<ts.Node, { call: TracedCall; flow: Flow }[]>();

  constructor(private readonly job: FixJob) {
    for (const call of job.calls) {
      for (const { node, flow } of call.trace.types) append(this.users, node, { call, flow });
      for (const { call: node, flow } of call.trace.insertionPoints) append(this.users, node, { call, flow });
    }
  }

  /** The proposal, or why there is none. */
  propose(call: TracedCall): Proposal | Reason {
    const { trace, request } = call;
    if (!isTypeScript(request.call)) return because('javascript', 'it is in JavaScript');
    const obstacle = obstacleToEdit(call);
    if (obstacle) return obstacle;
    const script = scriptOf(request.call);
    const isEditable = (node: ts.Node, { outcome }: Flow): boolean =>
      scriptOf(node) === script && isTypeScript(node) && outcome !== 'failure';
    const written = trace.types.filter(({ isOwn, node, flow }) => isOwn && isEditable(node, flow));
    const changes =
      written.length > 0
        ? this.replacements(call, written)
        : this.addition(
            call,
            trace.insertionPoints.find((each) => isEditable(each.call, each.flow)),
          );
    return isReason(changes) ? changes : { script, changes, calls: [call] };
  }

  private replacements(call: TracedCall, written: readonly WrittenType[]): Change[] | Reason {
    const { call: node, called } = call.request;
    const [given] = node.typeArguments ?? [];
    const hasNamedTypeArgument = given !== undefined && ts.isTypeReferenceNode(given) && called !== undefined;
    // To change only the other types would leave the call with two that contradict each other.
    if (hasNamedTypeArgument && !written.some((each) => contains(node, each.node)))
      return because('unknown-part', `its type argument ${shortText(given)} does not stand for the body`);
    const loss = lossOfReplacing(written, this.job);
    if (loss) return loss;
    const outcomes = written.map((each) => this.replacement(call, each));
    const changes = outcomes.filter((each): each is Change => !isReason(each));
    return changes.length > 0 ? changes : (outcomes[0] as Reason);
  }

  private replacement(call: TracedCall, written: WrittenType): Change | Reason {
    const { node } = written;
    const reason = reasonToKeep(written, call, this.job.evaluation) ?? narrownessOf(written, this.job);
    if (reason) return reason;
    const text = this.textFor(node, ts.isUnionTypeNode(node.parent) && node.parent.types.some(ts.isLiteralTypeNode));
    if (isReason(text)) return text;
    if (plainText(text) === shortText(node) && text.every((piece) => typeof piece === 'string'))
      return because('already-typed', `${shortText(node)} is what the document says`);
    const needsParentheses = ts.isArrayTypeNode(node.parent) && text.includes(' | ');
    return needsParentheses ? replacing(node, '(', ...text, ')') : replacing(node, ...text);
  }

  private addition(call: TracedCall, insertionPoint: InsertionPoint | undefined): Change[] | Reason {
    const { trace, site, request, document } = call;
    if (isInferred(call, this.job.targets[document]!.options))
      return because('already-typed', 'the generated types reach it already');
    if (trace.meetsOtherType || trace.types.some(({ isOwn }) => isOwn) || site.hasTypeArguments)
      return because('unknown-part', 'its result meets a type that does not stand for the body alone');
    if (!isResultUsed(request.call) || (insertionPoint && !isResultUsed(insertionPoint.call)))
      return because('unused-result', 'its result is not used');
    if (!insertionPoint) return because('no-place', 'there is no place to give its result a type');
    const text = this.textFor(insertionPoint.call, false);
    if (isReason(text)) return text;
    if (insertionPoint.by === 'cast') return typingOfJson(insertionPoint.call, text, this.job.codebase);
    return [inserting(insertionPoint.call.arguments!.pos - 1, '<', ...text, '>')];
  }

  /**
   * The type to write at a place, if one type fits every call that it serves. `hasNull` says that `| null` is there
   * already.
   */
  private textFor(node: ts.Node, hasNull: boolean): TypeText | Reason {
    const quote = (key: string): string => quotedLike(importsOf(scriptOf(node))[0], key);
    const texts = this.users.get(node)!.map(({ call, flow }): TypeText | Reason => {
      const doubt = obstacleToEdit(call) ?? doubtAbout(flow);
      if (doubt) return doubt;
      const target = this.job.targets[call.document]!;
      const text = entersMap(call, flow.path) ? undefined : typeTextFor(call, flow.path, target, quote, hasNull);
      return text ?? because('no-generated-type', `no generated type stands for ${pathText(flow.path) || 'its body'}`);
    });
    if (texts.length === 1) return texts[0]!;
    const spellings = new Set(texts.map((each) => (isReason(each) ? undefined : plainText(each))));
    return spellings.size === 1 && !spellings.has(undefined)
      ? texts[0]!
      : because('shared-type', 'its type is also that of another call, whose body may differ');
  }
}
