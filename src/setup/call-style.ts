// How an app's calls write their URLs, which tells what a constant must hold to take the place of one.
import { largestGroup, remember } from '../common/collections.js';
import { endpointsOf, type NamedApi, type NamedOperation } from '../model/named.js';
import { pathOfServer } from '../routes/bases.js';
import { fitsParts, isOpen, OPEN, rooted, withoutQuery } from '../routes/patterns.js';
import { hasPlaceholder, segmentsOf } from '../routes/template.js';
import type { SentCall } from '../usage/flow/traced.js';
import { declarationOf, unwrapped } from '../usage/source/scopes.js';
import { shortText } from '../usage/source/script.js';
import { membersNamed } from '../usage/values/objects.js';
import { asTexts } from '../usage/values/text.js';
import type { Evaluation } from '../usage/values/value.js';

import ts = require('typescript');

/**
 * How one call writes its URL, which has up to three parts. In `http.get(root + '/proxy/loans')` they are the expression
 * `root`, the fixed text `/proxy`, and the path `/loans`. A constant can take the place of the path.
 */
export interface CallStyle {
  call: SentCall;
  /** The value of `endpointsRelativeTo` under which a constant begins where the call's path does. */
  relativeTo: string;
  /** False if the constant would add or drop a slash, as `/accounts/` does in place of `/accounts`. */
  hasSameSlashes: boolean;
  /** The source of the function that is called: `http.get`. Absent if the URL is written in an option. */
  callee?: string;
  /** The source of the expression that the call itself puts before the path: `root`. */
  baseExpression?: string;
  /** Fixed text before the path that no constant can hold, such as an origin or the prefix of a proxy. */
  baseText: string;
  /** Whether the URL is the call's only argument. */
  isOnlyArgument: boolean;
}

/** The text that a call writes, beside the path of its operation. The examples are for `/proxy/loans` and `/api/loans`. */
interface WrittenPath {
  /** The start of the operation's path that the call does not write, and so leaves to its client: `/api`. */
  omittedPrefix: string;
  /** What the call writes before the segments that the two have in common: `/proxy`. */
  textBefore: string;
  /** Whether the call writes those segments as `/loans`, and not as `loans`. */
  beginsWithSlash: boolean;
  hasSameSlashes: boolean;
}

/** A chain of variables is followed this far, which also ends a cycle. */
const MOST_VARIABLES = 4;

/** What a variable or a field of `this` is set to where it is declared. */
function initializerOf(node: ts.Expression): ts.Expression | undefined {
  if (ts.isIdentifier(node)) {
    const declaration = declarationOf(node.text, node);
    return declaration && ts.isVariableDeclaration(declaration) ? declaration.initializer : undefined;
  }
  if (!ts.isPropertyAccessExpression(node) || node.expression.kind !== ts.SyntaxKind.ThisKeyword) return undefined;
  const members = ts.findAncestor(node, ts.isClassLike)?.members ?? [];
  return membersNamed(members, node.name.text).find(ts.isPropertyDeclaration)?.initializer;
}

/** The `a` of `a + b + c` and of `${a}/b`. */
function firstPartOf(given: ts.Expression): ts.Expression | undefined {
  const node = unwrapped(given);
  if (ts.isTemplateExpression(node)) return node.head.text === '' ? node.templateSpans[0]!.expression : undefined;
  const isSum = ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.PlusToken;
  return isSum ? (firstPartOf(node.left) ?? node.left) : undefined;
}

/**
 * The expressions that may hold the base of a URL, from the one with the most text to the one with the least. Given
 * `loans = root + '/loans'`, the URL `loans + '/7'` has two: `loans`, and then `root`.
 */
function leadingVariablesOf(url: ts.Expression, depth = 0): ts.Expression[] {
  if (depth > MOST_VARIABLES) return [];
  const first = firstPartOf(url);
  if (first) return ts.isStringLiteralLike(first) ? [] : [first, ...leadingVariablesOf(first, depth + 1)];
  const initializer = initializerOf(unwrapped(url));
  return initializer ? leadingVariablesOf(initializer, depth + 1) : [];
}

/** How many segments at the end of a written URL are those at the end of a path. */
function countSharedSegments(written: readonly string[], declared: readonly string[]): number {
  const differsAt = written.toReversed().findIndex((segment, index) => {
    const other = declared[declared.length - 1 - index];
    return (
      other === undefined ||
      !(hasPlaceholder(other) || fitsParts(segment.toLowerCase().split(OPEN), other.toLowerCase()))
    );
  });
  return differsAt === -1 ? written.length : differsAt;
}

/** Cuts a path before its last `count` segments: `/api/loans/7/` and 2 give `/api` and `/loans/7/`. */
function cutBeforeLast(count: number, path: string): { start: string; end: string } {
  // Each match is one segment with the slashes before it.
  const segments = [...path.matchAll(/\/*[^/]+/g)];
  const { index } = segments.at(-count)!;
  return { start: path.slice(0, index), end: path.slice(index) };
}

/** A path with `*` for each segment, so that `/loans/7` equals `/loans/{id}` and differs from `/loans/{id}/`. */
const slashesOf = (path: string): string => rooted(path).replace(/[^/]+/g, '*');

const fullPathOf = ({ server, path }: NamedOperation): string => pathOfServer(server) + path;

/** Reads the text that a call writes for its path, such as `/loans/7` for `/api/loans/{id}`. */
function readWrittenPath(text: string, operation: NamedOperation): WrittenPath | undefined {
  const [writtenPath, declaredPath] = [withoutQuery(text), fullPathOf(operation)];
  const segments = segmentsOf(writtenPath);
  const shared = countSharedSegments(segments, segmentsOf(declaredPath));
  if (shared === 0 || segments.at(-shared)!.startsWith(OPEN)) return undefined;
  const [written, declared] = [cutBeforeLast(shared, writtenPath), cutBeforeLast(shared, declaredPath)];
  if (isOpen(written.start)) return undefined;
  return {
    omittedPrefix: declared.start,
    textBefore: written.start,
    beginsWithSlash: written.end.startsWith('/'),
    hasSameSlashes: slashesOf(written.end) === slashesOf(declared.end),
  };
}

/**
 * The value of `endpointsRelativeTo` that takes a prefix off each constant. For `/api/loans`, the value `/api` gives
 * `/loans`, and `/api/` gives `loans`. With no prefix, `/` gives `/api/loans`, and `{origin}/` gives `api/loans`.
 */
function relativeToFor(prefix: string, { beginsWithSlash }: { beginsWithSlash: boolean }): string {
  if (prefix === '') return beginsWithSlash ? '/' : '{origin}/';
  return beginsWithSlash ? prefix : `${prefix}/`;
}

function styleOf(
  call: SentCall,
  evaluation: Evaluation,
  isCommonPrefix: (prefix: string) => boolean,
): CallStyle | undefined {
  const { call: node, at } = call.request;
  const textOf = (expression: ts.Expression): string => asTexts(evaluation.evaluate(expression))[0]!.text;
  // RTK Query writes its URL in an option, and not as an argument.
  const urls = at
    ? [ts.isPropertyAssignment(at) ? at.initializer : at].filter(ts.isExpression)
    : (node.arguments ?? []).slice(0, 2);
  const readings = urls.flatMap((url) => {
    const text = textOf(url);
    return [...leadingVariablesOf(url), undefined].flatMap((variable) => {
      const start = variable ? textOf(variable) : '';
      const written = text.startsWith(start)
        ? readWrittenPath(text.slice(start.length), call.operations[0]!)
        : undefined;
      return written && isCommonPrefix(written.omittedPrefix) ? { ...written, variable } : [];
    });
  });
  if (!readings[0]) return undefined;
  const { omittedPrefix, textBefore, beginsWithSlash, hasSameSlashes, variable } = readings[0];
  return {
    call,
    relativeTo: relativeToFor(omittedPrefix, { beginsWithSlash }),
    hasSameSlashes,
    callee: at ? undefined : shortText(node.expression).replaceAll(' .', '.'),
    baseExpression: variable && shortText(variable),
    baseText: textBefore,
    isOnlyArgument: !at && node.arguments?.length === 1,
  };
}

/** The calls that write their URLs in the way that most of them do, and in which a constant could replace the path. */
export function commonestStyle(calls: readonly SentCall[], api: NamedApi, evaluation: Evaluation): CallStyle[] {
  const fullPaths = endpointsOf(api).map(fullPathOf);
  const known = new Map<string, boolean>();
  // In `BOOKS + '/new'` the variable holds a resource, and no base that other calls could share.
  const isCommonPrefix = (prefix: string): boolean =>
    remember(known, prefix, () => {
      const sharing = fullPaths.filter((path) => path.startsWith(`${prefix}/`));
      return !hasPlaceholder(prefix) && sharing.length * 2 > fullPaths.length;
    });
  const styles = calls
    .filter(({ operations }) => operations.length === 1)
    .flatMap((call) => styleOf(call, evaluation, isCommonPrefix) ?? []);
  // A call with other slashes still shows which prefix the app's client adds, so it is left out only after the count.
  const commonest = largestGroup(styles, ({ relativeTo }) => relativeTo)?.[1] ?? [];
  return commonest.filter(({ hasSameSlashes }) => hasSameSlashes);
}

/**
 * The value to give `endpointsRelativeTo`, unless the constants are right without it. With no call to go by, they are
 * whole paths, as plain `fetch` needs them.
 */
export function proposeRelativeTo(styles: readonly CallStyle[], api: NamedApi): string | undefined {
  const serverPaths = endpointsOf(api).map(({ server }) => pathOfServer(server));
  const wanted = styles[0]?.relativeTo ?? '/';
  const isNeedless = serverPaths.every((path) => relativeToFor(path, { beginsWithSlash: true }) === wanted);
  return isNeedless || serverPaths.some(hasPlaceholder) ? undefined : wanted;
}
