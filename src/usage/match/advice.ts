import { groupBy, largestGroup } from '../../common/collections.js';
import type { Uses } from '../../config/options.js';
import { fitsParts, isOpen, OPEN, withoutQuery } from '../../routes/patterns.js';
import type { RouteOptions } from '../../routes/table.js';
import { hasPlaceholder, segmentsOf } from '../../routes/template.js';
import type { CallSite } from '../calls/site.js';
import type { Typing } from '../libraries/library.js';
import type { Suggestion } from '../result.js';
import { isAbsoluteUrl } from '../values/text.js';
import { tidy } from './urls.js';
import type { JudgedCall } from './verdict.js';

export type TypingOptions = RouteOptions & Uses<'globalFetchTypes' | 'globalClientTypes' | 'clientTypes'>;

/** An option that a call needs, with the entry if the option is a list. */
type Need = [option: string, entry?: string];

export const isOn = ({ entry }: Typing, options: TypingOptions): boolean =>
  entry
    ? [...options.globalClientTypes, ...options.clientTypes].some((each) => each === entry)
    : options.globalFetchTypes;

/**
 * The option that can type a call. A wrapper has none, and nor has a call whose result an interceptor or a hook
 * changes.
 */
export const typingOf = ({ called, isReshaped }: CallSite): Typing | undefined =>
  isReshaped ? undefined : called?.typing;

/** Whether the types of a client would find the call's operation by a URL that the compiler sees. */
export function findsOperation({ site, index }: JudgedCall, url = site.visibleUrl): boolean {
  const canBeTyped = typingOf(site) !== undefined && !site.hasTypeArguments;
  if (!canBeTyped || url === undefined) return false;
  // The URL is empty for `buildUrl(...)`, whose type names the operation.
  return url === '' || index.exact.match(url).kind === 'found';
}

/** Whether the generated types reach a matched call with no help. */
export function isInferred(call: JudgedCall, options: TypingOptions, url = call.site.visibleUrl): boolean {
  return findsOperation(call, url) && isOn(typingOf(call.site)!, options);
}

/** Whether a wrapper left the end of the URL as it was written. */
function endsAlike(sent: string, written: string): boolean {
  const last = segmentsOf(withoutQuery(written)).at(-1) ?? '';
  return fitsParts(last.split(OPEN), segmentsOf(withoutQuery(sent)).at(-1) ?? '');
}

/**
 * Gives `/api` for `http.get('/books')` if that reaches `/api/books`. The compiler does not see what a client's base or
 * a wrapper adds, so it needs that in `clientPrefixes`, as it does a prefix that the scan had to guess.
 */
function prefixOf({ site, url, reached, operations, index }: JudgedCall): string | undefined {
  const written = site.visibleUrl;
  if (!written || written.startsWith(OPEN) || !endsAlike(url.text, written)) return reached?.prefix;
  const declared = segmentsOf(operations[0]!.path);
  const missing = declared.slice(0, Math.max(declared.length - segmentsOf(withoutQuery(written)).length, 0));
  const prefix = `/${missing.join('/')}`;
  // The `/books` that a factory was given is no prefix of the API.
  const isOfAllCalls = site.called !== undefined || index.prefixes.includes(prefix);
  return missing.length > 0 && !missing.some(hasPlaceholder) && isOfAllCalls ? prefix : undefined;
}

function needsOf(call: JudgedCall, options: TypingOptions): Need[] {
  const { site, url, reached, origin } = call;
  const [typing, prefix, written] = [typingOf(site), prefixOf(call), site.visibleUrl];
  const writesBase = written !== undefined && (written.startsWith(OPEN) || isAbsoluteUrl(written));
  const base = url.text.startsWith(OPEN) ? '{origin}' : origin?.replaceAll(OPEN, '{any}');
  const isConfigured = (wanted: string): boolean =>
    [...options.clientPrefixes, ...call.index.exact.table.prefixes].some((each) => each.endsWith(wanted.slice(1)));
  const needsBase = writesBase && !options.baseUrls.includes('{origin}');
  const needs: (Need | false | undefined | '')[] = [
    typing && !isOn(typing, options) && [typing.option, typing.entry],
    reached?.neededAnyCase && ['caseInsensitivePaths'],
    prefix && !isConfigured(prefix) && ['clientPrefixes', prefix],
    needsBase && base && ['baseUrls', base],
  ];
  return needs.filter((need) => !!need);
}

/** A prefix of these many segments is tried, the shortest first. */
const PREFIX_LENGTHS = [1, 2, 3];

/** The leading segments without which a call's URL would fit: `/gateway` for `/gateway/api/books`. */
function extraPrefixOf({ url, index }: JudgedCall): string | undefined {
  const text = tidy(url.text);
  if (isAbsoluteUrl(text)) return undefined;
  const segments = segmentsOf(withoutQuery(text.startsWith(OPEN) ? text.slice(1) : text));
  const fitsFrom = (start: number): boolean =>
    start < segments.length &&
    !segments.slice(0, start + 1).some(isOpen) &&
    index.reach(`/${segments.slice(start).join('/')}`, false).kind === 'found';
  const count = PREFIX_LENGTHS.find(fitsFrom);
  return count === undefined ? undefined : `/${segments.slice(0, count).join('/')}`;
}

/** This many different URLs that fit under one base are no accident. */
const ENOUGH_URLS_FOR_BASE = 3;

/**
 * Suggests `/gateway` for `baseUrls` if calls such as `/gateway/api/books` fit the document once that is taken off.
 * Most of the calls must fit that way. Since a document may lag behind its app, several are enough too, if they
 * outnumber the calls that are matched already.
 */
export function suggestBase(calls: readonly JudgedCall[]): Suggestion | undefined {
  const ours = calls.filter(({ status, url }) => !(status === 'elsewhere' && isAbsoluteUrl(url.text)));
  const unmatched = ours.filter(({ status }) => status !== 'matched');
  const [base, fitting = []] = largestGroup(unmatched, extraPrefixOf) ?? [];
  const fitsMost = fitting.length >= 2 && fitting.length * 2 > ours.length;
  const fitsSeveral = new Set(fitting.map(({ url }) => withoutQuery(url.text))).size >= ENOUGH_URLS_FOR_BASE;
  const isBase = fitsMost || (fitsSeveral && fitting.length > ours.length - unmatched.length);
  return base !== undefined && isBase ? { option: 'baseUrls', value: [base], calls: fitting.length } : undefined;
}

export function suggestOptions(calls: readonly JudgedCall[], options: readonly TypingOptions[]): Suggestion[] {
  const base = suggestBase(calls);
  const needs = [
    ...calls.filter(({ status }) => status === 'matched').flatMap((call) => needsOf(call, options[call.document]!)),
    ...Array.from({ length: base?.calls ?? 0 }, (): Need => ['baseUrls', String(base!.value)]),
  ];
  return Array.from(
    groupBy(needs, ([option]) => option),
    ([option, all]) => {
      const entries = [...new Set(all.flatMap(([, entry]) => entry ?? []))].sort();
      return { option, value: entries.length === 0 || entries, calls: all.length };
    },
  ).sort((a, b) => b.calls - a.calls);
}
