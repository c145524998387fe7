// The generated constants, and the two ways in which a call can misuse one.
import { endpointsOf, withFormerNames, type NamedApi, type NamedOperation } from '../../model/named.js';
import { OPEN, ORIGIN, withoutQuery } from '../../routes/patterns.js';
import { placeholdersOf, segmentsOf, withPatternsSpelt } from '../../routes/template.js';
import type { CallSite, SiteUrl } from '../calls/site.js';

/** The keys of `apiEndpoints` and the names of `urls.ts` that stand for an operation. */
export function constantsOf(operation: NamedOperation): string[] {
  return withFormerNames([operation]).flatMap(({ name, groups, shortKey }) => [
    name,
    ...[name, shortKey ?? name].map((key) => ['apiEndpoints', ...groups, key].join('.')),
  ]);
}

export const operationsByConstant = (api: NamedApi): Map<string, NamedOperation> =>
  new Map(endpointsOf(api).flatMap((operation) => constantsOf(operation).map((name) => [name, operation])));

/**
 * Whether nothing but an origin stands before a constant that needs a base, as in `fetch('/loans')` for `/api/loans`.
 * The texts cannot be compared, since the URL has values where the constant has placeholders. But any base adds a
 * segment, so a URL with just as many segments as its constant has no base.
 */
function lacksBase(url: string, { relativePath }: NamedOperation): boolean {
  if (segmentsOf(relativePath?.base ?? '').length === 0 || url.startsWith(OPEN)) return false;
  const countSegments = (text: string): number => segmentsOf(withoutQuery(withPatternsSpelt(text))).length;
  return countSegments(url.replace(ORIGIN, '')) === countSegments(relativePath!.text);
}

/** What is wrong with the way in which a call sends the constant of an operation, and the cure. */
export function misuseOfConstant(url: SiteUrl, site: CallSite, operation: NamedOperation): string | undefined {
  // An interceptor, or a function that cannot be seen into, may fill the placeholder or add the base.
  const isSentAsSeen = site.client !== undefined && !site.unseenBase && !url.mayNotOccur;
  if (!isSentAsSeen) return undefined;
  const [placeholder] = placeholdersOf(withoutQuery(url.text));
  if (placeholder !== undefined)
    return `${url.constant} is sent with its {${placeholder}} unfilled. Fill it in with buildUrl`;
  return lacksBase(url.text, operation)
    ? `${url.constant} is relative to ${operation.relativePath!.base}, which this call does not put before it. Send it by the client that does, or change endpointsRelativeTo`
    : undefined;
}
