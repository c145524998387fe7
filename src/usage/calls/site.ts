import { OPEN, ORIGIN, withoutQuery } from '../../routes/patterns.js';
import { SHARED_BASE } from '../guesses/parameters.js';
import type { Project } from '../libraries/library.js';
import type { Place } from '../result.js';
import { declarationOf, startOfCall } from '../source/scopes.js';
import { idOf, isCallee, scriptOf, shortText, type Script } from '../source/script.js';
import { isWhollySeen } from '../values/markers.js';
import { membersNamed } from '../values/objects.js';
import { isAbsoluteUrl } from '../values/text.js';
import { hasKind, type Evaluation, type TextValue } from '../values/value.js';
import type { CallFinder } from './finder.js';
import { hasClientReceiver } from './hidden-senders.js';
import type { Request } from './request.js';
import { visibleUrl } from './visible.js';

import ts = require('typescript');

export interface SiteUrl extends Pick<TextValue, 'text' | 'mayNotOccur' | 'constant'> {
  /** Equal for the URLs that have one base: an origin, a variable, or what a client adds. */
  base: string;
  /** The source of the expressions behind its open text. */
  unseen: readonly string[];
  /** Whether all the open text in its path is declared to be a number, and so cannot be a word. */
  hasOnlyNumbers: boolean;
}

type Facts = Pick<
  Request,
  'methods' | 'anyMethod' | 'client' | 'called' | 'isSenderHidden' | 'unseenBase' | 'isDeferred' | 'guess'
>;

/** A call that sends a request. It holds no node, so that the tree of its file can go. */
export interface CallSite extends Facts, Place {
  id: string;
  urls: readonly SiteUrl[];
  /** The functions around it from whose parameters its path comes. */
  wrappers: readonly string[];
  /** Its URL as the compiler sees it, if it does. */
  visibleUrl?: string;
  hasClientReceiver: boolean;
  hasTypeArguments: boolean;
  /** Whether a hook or an option makes the result other than its client's usual one. */
  isReshaped: boolean;
  /** Whether a comment sets its findings aside. */
  isIgnored: boolean;
}

const IGNORE_COMMENT = /^\s*(\/\/|\{?\/\*+)\s*swagger-type-parser-ignore(?![\w-])/;

function hasCommentAbove({ text, tree }: Script, position: number): boolean {
  const { line } = tree.getLineAndCharacterOfPosition(position);
  const starts = tree.getLineStarts();
  return (
    line > 0 && IGNORE_COMMENT.test(text.slice(starts[line - 1], Math.min(starts[line]!, starts[line - 1]! + 200)))
  );
}

/** For a config such as `{ url, method }`, a message names only the URL. */
function urlIn(node: ts.Node): ts.Node {
  const [url] = ts.isObjectLiteralExpression(node) ? membersNamed(node.properties, 'url') : [];
  return url && ts.isPropertyAssignment(url) ? url.initializer : (url ?? node);
}

function baseOf({ text, base }: TextValue, { sender }: Request): string {
  if (isAbsoluteUrl(text)) return ORIGIN.exec(text)?.[0] ?? text;
  const isOfClient = base && isCallee(base);
  if (!text.startsWith(OPEN) || !base || isOfClient) return sender;
  return `${SHARED_BASE.holdsFor(shortText(base)) ? '' : scriptOf(base).file} ${shortText(base)}`;
}

/** The type that is written for the variable or the parameter that an expression names. */
function annotationOf(node: ts.Node): ts.TypeNode | undefined {
  const variable = ts.isIdentifier(node) ? declarationOf(node.text, node) : undefined;
  return variable && (ts.isParameter(variable) || ts.isVariableDeclaration(variable)) ? variable.type : undefined;
}

function hasOnlyNumbers({ text, unseen = [] }: TextValue): boolean {
  const inPath = unseen.slice(text.startsWith(OPEN) ? 1 : 0);
  const isEachKnown = unseen.length === withoutQuery(text).split(OPEN).length - 1;
  return isEachKnown && inPath.every((node) => annotationOf(node)?.kind === ts.SyntaxKind.NumberKeyword);
}

/** In `(send: Sender = fetch) => send(url)`, the compiler goes by `Sender`, and not by the types of the client. */
function hasTypeOfClient({ call, called }: Request, evaluation: Evaluation): boolean {
  const type = annotationOf(call.expression);
  return called?.typing !== undefined && (!type || hasKind(evaluation.ofType(type), 'client'));
}

export function siteOf(
  request: Request,
  finder: CallFinder,
  { codebase, evaluation }: Project,
  isReshaped: boolean,
): CallSite {
  const { call, urls, methods, anyMethod, client, called, isSenderHidden, unseenBase, isDeferred, at } = request;
  const start = at?.getStart() ?? startOfCall(call);
  const mayBeGiven = urls.some(({ text, mayNotOccur }) => mayNotOccur || !isWhollySeen(text));
  const { file, line, column } = codebase.placeOf(call, start);
  return {
    file,
    line,
    column,
    methods,
    anyMethod,
    client,
    called,
    isSenderHidden,
    unseenBase,
    isDeferred,
    guess: request.guess,
    isReshaped,
    id: idOf(call),
    urls: urls.map((url) => ({
      text: url.text,
      mayNotOccur: url.mayNotOccur,
      constant: url.constant,
      base: baseOf(url, request),
      hasOnlyNumbers: hasOnlyNumbers(url),
      unseen: (url.unseen ?? []).map(urlIn).map(shortText),
    })),
    wrappers: mayBeGiven ? finder.wrappersAround(call).map(idOf) : [],
    visibleUrl: !called || hasTypeOfClient(request, evaluation) ? visibleUrl(call, evaluation).text : undefined,
    hasClientReceiver: hasClientReceiver(call),
    hasTypeArguments: call.typeArguments !== undefined,
    isIgnored: [start, call.getStart()].some((position) => hasCommentAbove(scriptOf(call), position)),
  };
}
