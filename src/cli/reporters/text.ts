import { groupBy } from '../../common/collections.js';
import { counted, formatCount } from '../../common/limits.js';
import { escapeUnprintable } from '../../common/unprintable.js';
import type { ScanResult, SkippedCall } from '../../usage/result.js';
import { placeText } from './places.js';
import type { Report } from './report.js';

const STATUSES = ['matched', 'unknown-path', 'unknown-method', 'elsewhere', 'unresolved'] as const;
/** Without `--verbose`: the causes for which edits were kept back, and the places under one cause. */
const [MOST_CAUSES, MOST_PLACES] = [20, 3];

const skippedText = (all: readonly SkippedCall[], words: string): string[] =>
  all.map((each) => escapeUnprintable(`${placeText(each)}: ${words}: ${each.reason}`));

/** Edits that were taken back for one cause stand together. */
export function keptBackText({ result, verbose }: Report): string[] {
  const causes = [...groupBy(result.keptBack, ({ reason }) => reason).values()];
  const lines = (verbose ? causes : causes.slice(0, MOST_CAUSES)).flatMap((edits) => {
    if (edits.length === 1) return skippedText(edits, 'edit kept back');
    const shown = verbose ? edits : edits.slice(0, MOST_PLACES);
    const more = edits.length > shown.length ? [`  and at ${counted(edits.length - shown.length, 'more place')}`] : [];
    return [
      `${formatCount(edits.length)} edits kept back: ${edits[0]!.reason}`,
      ...shown.map((each) => `  at ${placeText(each)}`),
      ...more,
    ].map(escapeUnprintable);
  });
  const folded = verbose ? 0 : causes.length - MOST_CAUSES;
  return folded > 0
    ? [...lines, `Edits were kept back for ${counted(folded, 'more cause')}; --verbose lists them.`]
    : lines;
}

export function callsText({ calls, unused, notCompared, requestsNotCompared = [], notFixed }: ScanResult): string[] {
  const lines = calls.map(
    (call) =>
      `${placeText(call)}: ${call.status} ${call.operations.join(', ') || call.url}${call.reason ? `${call.status === 'matched' ? ', though' : ':'} ${call.reason}` : ''}`,
  );
  return [
    ...[...lines, ...unused.map((operation) => `unused ${operation}`)].map(escapeUnprintable),
    ...skippedText(notCompared, 'not compared'),
    ...skippedText(requestsNotCompared, 'request not compared'),
    ...skippedText(notFixed, 'left alone'),
  ];
}

export function typesText({ types, requests, findings }: ScanResult): string[] {
  if (!types) return [];
  const { typed, compared, neither, undescribed, optionalInDocument } = types;
  const disagreeing = new Set(findings.filter(({ operation }) => operation).map((each) => placeText(each.call ?? each)))
    .size;
  const withoutBody = undescribed > 0 ? `, ${formatCount(undescribed)} with no body described` : '';
  return [
    `Results: ${formatCount(typed)} typed by the document, ${formatCount(compared)} compared with it, ${formatCount(neither)} neither${withoutBody}. In disagreement: ${counted(disagreeing, 'call')}.`,
    ...(requests
      ? [
          `Requests: ${formatCount(requests.compared)} compared with the document, ${formatCount(requests.partly)} in part, ${formatCount(requests.notCompared)} not at all.`,
        ]
      : []),
    ...(optionalInDocument > 0
      ? [
          `Required in your types and optional in the document: ${formatCount(optionalInDocument)}, which is no finding.`,
        ]
      : []),
  ];
}

export function summaryText({ result, files }: Report): string[] {
  const { calls, unused, suggestions, accepted } = result;
  const counts = STATUSES.map(
    (status) => `${formatCount(calls.filter((call) => call.status === status).length)} ${status}`,
  );
  const settings = suggestions.map(
    ({ option, value, calls: count }) =>
      `  "${option}": ${escapeUnprintable(JSON.stringify(value))} (${counted(count, 'call')})`,
  );
  const { byBaseline, byComment } = accepted;
  return [
    `${counted(calls.length, 'call')} in ${counted(files, 'file')}: ${counts.join(', ')}.`,
    ...typesText(result),
    ...(byBaseline + byComment > 0
      ? [`Accepted: ${counted(byBaseline, 'finding')} by the baseline, and ${formatCount(byComment)} by a comment.`]
      : []),
    `Unused: ${counted(unused.length, 'operation')} that nothing calls.`,
    ...(settings.length > 0 ? ['With these in the config, more calls would be matched or typed:', ...settings] : []),
    ...(suggestions.some(({ option }) => option.startsWith('global'))
      ? ['Global types can show errors in code that compiles today, so run your compiler with them.']
      : []),
  ];
}
