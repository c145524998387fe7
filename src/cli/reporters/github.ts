// https://docs.github.com/actions/reference/workflows-and-actions/workflow-commands#setting-an-error-message
import { escapeUnprintable } from '../../common/unprintable.js';
import type { Finding, SourceWarning } from '../../usage/result.js';
import type { Report } from './report.js';

/** The runner also reads the older `##[command]` anywhere in a line. */
const escapeMessage = (text: string): string =>
  escapeUnprintable(text).replaceAll('%', '%25').replaceAll('##[', '## [');

const escapeProperty = (text: string): string => escapeMessage(text).replaceAll(':', '%3A').replaceAll(',', '%2C');

function command(level: string, { file, line, column, message }: SourceWarning, title: string, prefix: string): string {
  const properties = Object.entries({ file: file === '.' ? undefined : prefix + file, line, col: column, title });
  const list = properties.flatMap(([key, value]) =>
    value === undefined ? [] : `${key}=${escapeProperty(String(value))}`,
  );
  return `::${level} ${list.join(',')}::${escapeMessage(message)}`;
}

function withDeclaration({ message, declaration }: Finding, prefix: string): string {
  return declaration ? `${message} (see ${prefix}${declaration.file}:${declaration.line})` : message;
}

/** Workflow commands, which GitHub Actions shows beside the lines of a pull request. */
export function githubReport({ result: { findings, warnings }, prefix, shortfall }: Report): string[] {
  return [
    ...findings.map((finding) =>
      command(finding.level, { ...finding, message: withDeclaration(finding, prefix) }, finding.code, prefix),
    ),
    ...warnings.map((warning) =>
      command(warning.isAdvisory ? 'notice' : 'warning', warning, 'swagger-type-parser', prefix),
    ),
    ...(shortfall ? [command('error', { file: '.', message: shortfall }, 'minMatched', prefix)] : []),
  ];
}
