// How an app's calls write their URLs, which tells what a constant must hold to take the place of one.
import { largestGroup, remember } from '../common/collections.js';
import { endpointsOf, type NamedApi, type NamedOperation } from '../model/named.js';
import { pathOfServer } from '../routes/bases.js';
import { fitsParts, isOpen, OPEN, withoutQuery } from '../routes/patterns.js';
import { hasPlaceholder, segmentsOf } from '../routes/template.js';
import type { SentCall } from '../usage/flow/traced.js';
import { declarationOf, unwrapped } from '../usage/source/scopes.js';
import { shortText } from '../usage/source/script.js';
import { membersNamed } from '../usage/values/objects.js';
import { asTexts } from '../usage/values/text.js';
import type { Evaluation } from '../usage/values/value.js';

import ts = require('typescript');

/** How one call writes its URL. In `http.get(root + '/loans')`, a constant could take the place of `/loans`. */
export interface CallStyle {
  call: SentCall;
  /** The value of `endpointsRelativeTo` under which the constant is exactly that text. */
  relativeTo: string;
  /** The source of the function that is called: `http.get`. Absent if the URL is written in an option. */
  callee?: string;
  /** The source of the expression that the call itself puts before the path: `root`. */
  baseExpression?: string;
  /** Fixed text before the path that no constant can hold, such as an origin or the prefix of a proxy. */
  baseText: string;
  /** Whether the URL is the call's only argument. */
  isOnlyArgument: boolean;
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

/** The variables that a URL begins with, the longest first: `this.url` and then the `root` that this is made from. */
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

/** Reads the text that a call writes for its path, such as `/loans/7` for `/api/loans/{id}`. */
function readWrittenPath(
  text: string,
  operation: NamedOperation,
): { base: string; isRooted: boolean; baseText: string } | undefined {
  const written = segmentsOf(withoutQuery(text));
  const declared = segmentsOf(fullPathOf(operation));
  const shared = countSharedSegments(written, declared);
  if (shared === 0 || written.at(-shared)!.startsWith(OPEN)) return undefined;
  const base = declared
    .slice(0, -shared)
    .map((segment) => `/${segment}`)
    .join('');
  if (shared === written.length) return { base, isRooted: text.startsWith('/'), baseText: '' };
  const baseText = withoutQuery(text).replace(new RegExp(`(/+[^/]+){${shared}}/*$`), '');
  return isOpen(baseText) ? undefined : { base, isRooted: true, baseText };
}

const fullPathOf = ({ server, path }: NamedOperation): string => pathOfServer(server) + path;

/** The value of `endpointsRelativeTo` for a base. A slash at its end keeps one off the start of each constant. */
const optionFor = (base: string, isRooted: boolean): string => (isRooted ? base || '/' : `${base || '{origin}'}/`);

function styleOf(
  call: SentCall,
  evaluation: Evaluation,
  isBaseOfApi: (base: string) => boolean,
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
      return written && isBaseOfApi(written.base) ? { ...written, variable } : [];
    });
  });
  if (!readings[0]) return undefined;
  const { base, isRooted, baseText, variable } = readings[0];
  return {
    call,
    relativeTo: optionFor(base, isRooted),
    callee: at ? undefined : shortText(node.expression).replaceAll(' .', '.'),
    baseExpression: variable && shortText(variable),
    baseText,
    isOnlyArgument: !at && node.arguments?.length === 1,
  };
}

/** The calls that write their URLs in the way that most of them do. */
export function commonestStyle(calls: readonly SentCall[], api: NamedApi, evaluation: Evaluation): CallStyle[] {
  const fullPaths = endpointsOf(api).map(fullPathOf);
  const known = new Map<string, boolean>();
  // In `BOOKS + '/new'` the variable holds a resource, and no base that other calls could share.
  const isBaseOfApi = (base: string): boolean =>
    remember(
      known,
      base,
      () =>
        !hasPlaceholder(base) && fullPaths.filter((path) => path.startsWith(`${base}/`)).length * 2 > fullPaths.length,
    );
  const styles = calls
    .filter(({ operations }) => operations.length === 1)
    .flatMap((call) => styleOf(call, evaluation, isBaseOfApi) ?? []);
  return largestGroup(styles, ({ relativeTo }) => relativeTo)?.[1] ?? [];
}

/**
 * The value to give `endpointsRelativeTo`, unless the constants are right without it. With no call to go by, they are
 * whole paths, as plain `fetch` needs them.
 */
export function proposeRelativeTo(styles: readonly CallStyle[], api: NamedApi): string | undefined {
  const serverPaths = endpointsOf(api).map(({ server }) => pathOfServer(server));
  const wanted = styles[0]?.relativeTo ?? '/';
  const isNeedless = serverPaths.every((path) => optionFor(path, true) === wanted);
  return isNeedless || serverPaths.some(hasPlaceholder) ? undefined : wanted;
}
