import { groupBy } from '../common/collections.js';
import type { Uses } from '../config/options.js';
import { fitsParts, OPEN, withoutQuery } from '../routes/patterns.js';
import type { RouteOptions } from '../routes/table.js';
import { hasPlaceholder, segmentsOf } from '../routes/template.js';
import type { CallSite } from './calls/finder.js';
import type { Suggestion } from './result.js';
import { lastName } from './source/scopes.js';
import type { Finding } from './survey.js';
import { isAbsoluteUrl } from './values/text.js';

import ts = require('typescript');

export type TypingOptions = RouteOptions & Uses<'globalFetchTypes' | 'globalClientTypes' | 'clientTypes'>;

type Need = [option: string, entry?: string];

/** The option that types a client's calls, unless it is on. */
function clientNeed({ family, wrapper, isReshaped }: CallSite, options: TypingOptions): Need | undefined {
  if (wrapper || isReshaped || !family || family === 'superagent') return undefined;
  if (family === 'fetch') return options.globalFetchTypes ? undefined : ['globalFetchTypes'];
  const isOn = [...options.globalClientTypes, ...options.clientTypes].includes(family);
  return isOn ? undefined : [family === 'ky' || family === 'ofetch' ? 'clientTypes' : 'globalClientTypes', family];
}

/** The text of a call's URL as the compiler sees it, if it does. */
function visibleUrl({ call }: CallSite): string | undefined {
  const url = call.arguments[0]!;
  if (ts.isStringLiteralLike(url)) return url.text;
  if (ts.isCallExpression(url) && lastName(url.expression) === 'buildUrl') return '';
  return ts.isTemplateExpression(url)
    ? url.head.text + url.templateSpans.map(({ literal }) => OPEN + literal.text).join('')
    : undefined;
}

/** Whether a wrapper left the end of the URL as it was written. */
function endsAlike(sent: string, written: string): boolean {
  const last = segmentsOf(withoutQuery(written)).at(-1) ?? '';
  return fitsParts(last.split(OPEN), segmentsOf(withoutQuery(sent)).at(-1) ?? '');
}

function urlNeeds({ site, url, reached, operations, origin }: Finding, options: TypingOptions): Need[] {
  const written = visibleUrl(site);
  const needs: Need[] = reached?.neededAnyCase ? [['caseInsensitivePaths']] : [];
  if (written && !written.startsWith(OPEN) && endsAlike(url.text, written)) {
    // What a client's base or a wrapper adds is as unseen by the compiler as what the scan had to guess.
    const declared = segmentsOf(operations[0]!.path);
    const missing = declared.slice(0, Math.max(declared.length - segmentsOf(withoutQuery(written)).length, 0));
    if (
      missing.length > 0 &&
      !missing.some(hasPlaceholder) &&
      !options.clientPrefixes.some((prefix) => prefix.endsWith(missing.join('/')))
    )
      needs.push(['clientPrefixes', `/${missing.join('/')}`]);
  } else if (reached?.prefix) needs.push(['clientPrefixes', reached.prefix]);
  const writesBase = written !== undefined && (written.startsWith(OPEN) || isAbsoluteUrl(written));
  const base = url.text.startsWith(OPEN) ? '{origin}' : origin?.replaceAll(OPEN, '{any}');
  return writesBase && base && !options.baseUrls.includes('{origin}') ? [...needs, ['baseUrls', base]] : needs;
}

/** Whether the generated types reach a matched call with no help. */
export function isInferred(finding: Finding, options: TypingOptions): boolean {
  const { site } = finding;
  const written = visibleUrl(site);
  const isReachable = site.family !== undefined && !site.wrapper && written !== undefined && !written.startsWith(OPEN);
  return isReachable && !clientNeed(site, options) && urlNeeds(finding, options).length === 0;
}

export function suggestOptions(findings: readonly Finding[], options: readonly TypingOptions[]): Suggestion[] {
  const needs = findings
    .filter(({ status }) => status === 'matched')
    .flatMap((finding) => [
      clientNeed(finding.site, options[finding.subject]!),
      ...urlNeeds(finding, options[finding.subject]!),
    ])
    .filter((need) => need !== undefined);
  return Array.from(
    groupBy(needs, ([option]) => option),
    ([option, all]) => {
      const entries = [...new Set(all.flatMap(([, entry]) => entry ?? []))].sort();
      return { option, value: entries.length === 0 || entries, calls: all.length };
    },
  ).sort((a, b) => b.calls - a.calls);
}
