// The findings by operation, for a pull request or for the team that owns the API.
import { groupBy } from '../../common/collections.js';
import { escapeUnprintable } from '../../common/unprintable.js';
import type { Finding, Place } from '../../usage/result.js';
import type { Report } from './report.js';
import { summaryText, typesText } from './text.js';
import { failsAtRunTime } from './urgency.js';

/** CommonMark lets a backslash escape any punctuation. A zero-width space keeps `@name` and `#12` from being links on GitHub. */
const asText = (text: string): string =>
  escapeUnprintable(text)
    .replace(/[\\`*_[\]<>&~|$!:]|(?<=www)\./g, '\\$&')
    .replace(/[@#]/g, '$&&#8203;');

/** A code span, in more backticks than any run of them inside it. */
function asCode(text: string): string {
  const longest = Math.max(0, ...Array.from(text.matchAll(/`+/g), ([run]) => run.length));
  const [fence, padding] = ['`'.repeat(longest + 1), longest > 0 ? ' ' : ''];
  return fence + padding + escapeUnprintable(text) + padding + fence;
}

/** Only this many places are listed for one fault. */
const MOST_PLACES = 3;

function itemOf(findings: readonly Finding[], prefix: string): string {
  const first = findings[0]!;
  const listed = (places: readonly Place[]): string => {
    const all = [...new Set(places.map(({ file, line }) => asCode(`${prefix}${file}:${line}`)))];
    return (
      all.slice(0, MOST_PLACES).join(', ') + (all.length > MOST_PLACES ? ` and ${all.length - MOST_PLACES} more` : '')
    );
  };
  const label = failsAtRunTime(first) ? '**Likely to fail:** ' : first.level === 'warning' ? 'Warning: ' : '';
  const reads = first.reads?.length
    ? ` ${first.readsAreByName ? 'May be read' : 'Read'} at ${listed(first.reads)}.`
    : '';
  const calls = listed(findings.map((each) => each.call ?? each));
  return `- ${label}${asText(first.message)} (${asCode(first.code)}). Called at ${calls}.${reads}`;
}

export function markdownReport(report: Report): string {
  const { result, prefix, shortfall } = report;
  const urgentFirst = result.findings.toSorted((a, b) => Number(failsAtRunTime(b)) - Number(failsAtRunTime(a)));
  const sections = Array.from(
    groupBy(urgentFirst, ({ operation }) => operation),
    ([operation, findings]) => {
      const items = Array.from(groupBy(findings, ({ message }) => message).values(), (alike) => itemOf(alike, prefix));
      return `### ${operation === null ? 'Calls to no operation' : asCode(operation)}\n\n${items.join('\n')}`;
    },
  );
  const summary = [`Scanned ${summaryText(report)[0]!}`, ...typesText(result), ...(shortfall ? [shortfall] : [])];
  const title =
    sections.length > 0 ? 'Where the code and the API document disagree' : 'No call disagrees with the API document';
  return [`## ${title}`, summary.map((line) => `- ${asText(line)}`).join('\n'), ...sections].join('\n\n');
}
