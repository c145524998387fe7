// https://docs.github.com/actions/reference/workflows-and-actions/workflow-commands#setting-an-error-message
import { escapeUnprintable } from '../../common/unprintable.js';
import type { Finding, SourceWarning } from '../../usage/result.js';
import { fromTop } from './places.js';
import type { Report } from './report.js';

/** The runner also reads the older `##[command]` anywhere in a line. */
const escapeMessage = (text: string): string =>
  escapeUnprintable(text).replaceAll('%', '%25').replaceAll('##[', '## [');

const escapeProperty = (text: string): string => escapeMessage(text).replaceAll(':', '%3A').replaceAll(',', '%2C');

export function annotation(
  level: string,
  { file, line, column, message }: SourceWarning,
  title: string,
  prefix: string,
): string {
  const properties = Object.entries({
    file: file === '.' ? undefined : fromTop(file, prefix),
    line,
    col: column,
    title,
  });
  const list = properties.flatMap(([key, value]) =>
    value === undefined ? [] : `${key}=${escapeProperty(String(value))}`,
  );
  // GitHub shows ten annotations of a level, and for the rest only the message in the log.
  const place = line === undefined ? '' : `${fromTop(file, prefix)}:${line}: `;
  return `::${level} ${list.join(',')}::${escapeMessage(place + message)}`;
}

function withDeclaration({ message, declaration }: Finding, prefix: string): string {
  return declaration ? `${message} (see ${fromTop(declaration.file, prefix)}:${declaration.line})` : message;
}

/** Workflow commands, which GitHub Actions shows beside the lines of a pull request. */
export function githubReport({ result: { findings, warnings }, prefix, shortfall }: Report): string[] {
  return [
    ...findings.map((finding) =>
      annotation(finding.level, { ...finding, message: withDeclaration(finding, prefix) }, finding.code, prefix),
    ),
    ...warnings.map((warning) =>
      annotation(warning.isAdvisory ? 'notice' : 'warning', warning, 'swagger-type-parser', prefix),
    ),
    ...(shortfall ? [annotation('error', { file: '.', message: shortfall }, 'minMatched', prefix)] : []),
  ];
}
