// The findings by operation, for a pull request or for the team that owns the API.
import { groupBy } from '../../common/collections.js';
import type { Finding, Place } from '../../usage/result.js';
import { asCode, asProse, listOfPlaces } from './markdown-text.js';
import type { Report } from './report.js';
import { summaryText, typesText } from './text.js';
import { failsAtRunTime } from './urgency.js';

function itemOf(findings: readonly Finding[], prefix: string): string {
  const first = findings[0]!;
  const listed = (places: readonly Place[]): string => listOfPlaces(places, prefix);
  const label = failsAtRunTime(first) ? '**Likely to fail:** ' : first.level === 'warning' ? 'Warning: ' : '';
  const reads = first.reads?.length
    ? ` ${first.readsAreByName ? 'May be read' : 'Read'} at ${listed(first.reads)}.`
    : '';
  const calls = listed(findings.map((each) => each.call ?? each));
  return `- ${label}${asProse(first.message)} (${asCode(first.code)}). Called at ${calls}.${reads}`;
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
  return [`## ${title}`, summary.map((line) => `- ${asProse(line)}`).join('\n'), ...sections].join('\n\n');
}
