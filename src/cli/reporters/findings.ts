// The findings as text, those that will fail at run time first.
import { compareText, groupBy } from '../../common/collections.js';
import { describePlace } from '../../common/excerpt.js';
import { counted, formatCount } from '../../common/limits.js';
import { escapeUnprintable } from '../../common/unprintable.js';
import { shortened } from '../../compare/view.js';
import type { Finding, Place } from '../../usage/result.js';
import { placeText } from './places.js';
import type { Report } from './report.js';
import { failsAtRunTime, isUnread } from './urgency.js';

/** Without `--verbose`, only this many calls are listed under one fault. */
const MOST_CALLS = 3;
/** More errors of one kind than this are cut short. */
const MOST_ERRORS = 20;
/** More warnings of one kind than this, or more properties that nothing reads, are folded. */
const MOST_MINOR = 3;

function excerpt({ file, line, column }: Place, problem: string, { lineOf }: Report): string {
  const [name, text] = [escapeUnprintable(file), lineOf(file, line)];
  return text === undefined
    ? `${name}:${line}:${column}: ${escapeUnprintable(problem)}`
    : describePlace(name, text, column - 1, escapeUnprintable(problem), line);
}

/** Equal for the findings that say one thing of one place, as those of several calls about one declaration do. */
const faultOf = (finding: Finding): string =>
  `${placeText(finding.declaration ?? finding)} ${finding.message.replace(finding.operation ?? '', '')}`;

const faultsAmong = (findings: readonly Finding[]): Finding[][] => [...groupBy(findings, faultOf).values()];

/** The line that reads a missing property, unless the finding stands there already. */
function readText({ reads: [read] = [], readsAreByName, declaration }: Finding, { lineOf }: Report): string[] {
  if (!read || placeText(read) === placeText(declaration!)) return [];
  const line = shortened(lineOf(read.file, read.line)?.trim() ?? '');
  return [`${readsAreByName ? 'may be read' : 'read'} at ${placeText(read)}: ${line}`];
}

function callsOfFault(findings: readonly Finding[], { verbose }: Report): string[] {
  const first = findings[0]!;
  const all = (first.declaration ?? first.call) ? findings : [];
  const shown = verbose ? all : all.slice(0, MOST_CALLS);
  return [
    ...shown.map(
      (each) =>
        `called at ${placeText(each.call ?? each)}${each.operation === first.operation ? '' : `, for ${each.operation}`}`,
    ),
    ...(all.length > shown.length ? [`and at ${counted(all.length - shown.length, 'more place')}`] : []),
  ];
}

export function findingsText(report: Report): string[] {
  const { result, verbose } = report;
  const nearestAt = new Map(result.calls.map((call) => [placeText(call), call.nearest]));

  const faultText = (findings: readonly Finding[]): string => {
    const first = findings[0]!;
    const { declaration, message, code, level } = first;
    const head = excerpt(declaration ?? first, `${level === 'warning' ? 'warning: ' : ''}${message} (${code})`, report);
    const nearest = first.operation ? undefined : nearestAt.get(placeText(first));
    const lines = [
      ...(nearest ? [`The nearest operation is ${nearest}.`] : []),
      ...readText(first, report),
      ...callsOfFault(findings, report),
    ];
    return [head, ...lines.map((line) => `  ${escapeUnprintable(line)}`)].join('\n');
  };

  /** What a loose document causes by the hundred is cut short. A call to no operation is always listed. */
  const byKind = (findings: readonly Finding[]): string[] =>
    [...groupBy(findings, ({ code }) => code)].flatMap(([code, ofKind]) => {
      const faults = faultsAmong(ofKind);
      const { level, operation } = ofKind[0]!;
      const isCut = !verbose && operation !== null && faults.length > (level === 'warning' ? MOST_MINOR : MOST_ERRORS);
      const shown = isCut ? faults.slice(0, level === 'warning' ? 1 : MOST_ERRORS) : faults;
      const rest = `${formatCount(faults.length - shown.length)} more like that (${code}); --verbose lists them.`;
      return [...shown.map(faultText), ...(isCut ? [rest] : [])];
    });

  const urgent = result.findings.filter(failsAtRunTime);
  const unread = faultsAmong(result.findings.filter(isUnread));
  const foldsUnread = !verbose && unread.length > MOST_MINOR;
  const others = result.findings.filter((each) => !failsAtRunTime(each) && !isUnread(each));
  const rest = [
    ...byKind(others.toSorted((a, b) => compareText(a.level, b.level))),
    ...(foldsUnread
      ? [
          `${formatCount(unread.length)} properties of your types are in no response, and nothing reads them (unknown-property); --verbose lists them.`,
        ]
      : unread.map(faultText)),
  ];
  return urgent.length > 0 && rest.length > 0
    ? ['Likely to fail at run time:', ...byKind(urgent), '', 'Other disagreements with the document:', ...rest]
    : [...byKind(urgent), ...rest];
}
