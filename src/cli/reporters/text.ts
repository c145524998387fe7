import { groupBy } from '../../common/collections.js';
import { describePlace } from '../../common/excerpt.js';
import { counted, formatCount } from '../../common/limits.js';
import { escapeUnprintable } from '../../common/unprintable.js';
import type { Finding, Place, ScanResult, SkippedCall, SourceWarning } from '../../usage/result.js';
import type { Report } from './report.js';

const STATUSES = ['matched', 'unknown-path', 'unknown-method', 'elsewhere', 'unresolved'] as const;
/** Without `--verbose`: the calls that are listed under one fault, the warnings of one kind, and the errors of one kind. */
const [MOST_CALLS, MOST_WARNINGS, MOST_ERRORS] = [3, 3, 20];

export const placeText = ({ file, line, column }: Omit<SourceWarning, 'message'>): string =>
  line ? `${file}:${line}:${column}` : file;

function excerpt({ file, line, column }: Place, problem: string, { lineOf }: Report): string {
  const [name, text] = [escapeUnprintable(file), lineOf(file, line)];
  return text === undefined
    ? `${name}:${line}:${column}: ${escapeUnprintable(problem)}`
    : describePlace(name, text, column - 1, escapeUnprintable(problem), line);
}

/** Equal for the findings of several calls that are one fault of one declaration. */
const faultOf = (finding: Finding): unknown =>
  finding.declaration
    ? `${placeText(finding.declaration)} ${finding.message.replace(finding.operation!, '')}`
    : finding;

function faultText(
  findings: readonly Finding[],
  report: Report,
  nearestAt: ReadonlyMap<string, string | undefined>,
): string {
  const first = findings[0]!;
  const { declaration, message, code, level } = first;
  const head = excerpt(declaration ?? first, `${level === 'warning' ? 'warning: ' : ''}${message} (${code})`, report);
  const nearest = first.operation ? undefined : nearestAt.get(placeText(first));
  const shown = !declaration ? [] : report.verbose ? findings : findings.slice(0, MOST_CALLS);
  const lines = [
    ...(nearest ? [`The nearest operation is ${nearest}.`] : []),
    ...shown.map(
      (each) => `called at ${placeText(each)}${each.operation === first.operation ? '' : `, for ${each.operation}`}`,
    ),
    ...(declaration && findings.length > shown.length
      ? [`and at ${counted(findings.length - shown.length, 'more place')}`]
      : []),
  ];
  return [head, ...lines.map((line) => `  ${escapeUnprintable(line)}`)].join('\n');
}

/** Each fault once. What a sloppy document causes by the hundred is folded to a line. */
export function findingsText(report: Report): string[] {
  const nearestAt = new Map(report.result.calls.map((call) => [placeText(call), call.nearest]));
  return [...groupBy(report.result.findings, ({ code }) => code)].flatMap(([code, findings]) => {
    const faults = [...groupBy(findings, faultOf).values()];
    const { level, operation } = findings[0]!;
    const isFolded =
      !report.verbose && operation !== null && faults.length > (level === 'warning' ? MOST_WARNINGS : MOST_ERRORS);
    const shown = isFolded ? faults.slice(0, level === 'warning' ? 1 : MOST_ERRORS) : faults;
    const rest = isFolded
      ? [`${formatCount(faults.length - shown.length)} more like that (${code}); --verbose lists them.`]
      : [];
    return [...shown.map((fault) => faultText(fault, report, nearestAt)), ...rest];
  });
}

const skippedText = (all: readonly SkippedCall[], words: string): string[] =>
  all.map((each) => escapeUnprintable(`${placeText(each)}: ${words}: ${each.reason}`));

/** Edits that were taken back for one cause stand together. */
export function keptBackText({ result, verbose }: Report): string[] {
  const causes = [...groupBy(result.keptBack, ({ reason }) => reason).values()];
  const lines = (verbose ? causes : causes.slice(0, MOST_ERRORS)).flatMap((edits) => {
    if (edits.length === 1) return skippedText(edits, 'edit kept back');
    const shown = verbose ? edits : edits.slice(0, MOST_CALLS);
    const more = edits.length > shown.length ? [`  and at ${counted(edits.length - shown.length, 'more place')}`] : [];
    return [
      `${formatCount(edits.length)} edits kept back: ${edits[0]!.reason}`,
      ...shown.map((each) => `  at ${placeText(each)}`),
      ...more,
    ].map(escapeUnprintable);
  });
  const folded = verbose ? 0 : causes.length - MOST_ERRORS;
  return folded > 0
    ? [...lines, `Edits were kept back for ${counted(folded, 'more cause')}; --verbose lists them.`]
    : lines;
}

export function callsText({ calls, unused, notCompared, notFixed }: ScanResult): string[] {
  const lines = calls.map(
    (call) =>
      `${placeText(call)}: ${call.status} ${call.operations.join(', ') || call.url}${call.reason ? `${call.status === 'matched' ? ', though' : ':'} ${call.reason}` : ''}`,
  );
  return [
    ...[...lines, ...unused.map((operation) => `unused ${operation}`)].map(escapeUnprintable),
    ...skippedText(notCompared, 'not compared'),
    ...skippedText(notFixed, 'left alone'),
  ];
}

export function typesText({ types, findings }: ScanResult): string[] {
  if (!types) return [];
  const { typed, compared, neither, optionalInDocument } = types;
  const disagreeing = new Set(findings.filter(({ operation }) => operation).map(placeText)).size;
  return [
    `Results: ${formatCount(typed)} typed by the document, ${formatCount(compared)} compared with it, ${formatCount(neither)} neither. In disagreement: ${counted(disagreeing, 'call')}.`,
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
