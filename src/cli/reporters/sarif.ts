// https://docs.oasis-open.org/sarif/sarif/v2.1.0/sarif-v2.1.0.html
import { packageVersion } from '../../config/version.js';
import type { SourceWarning } from '../../usage/result.js';
import { RULES } from '../../usage/rules/index.js';
import type { Report } from './report.js';

/** In a message, braces would be a placeholder and brackets a link. */
const asMessage = (text: string): { text: string } => ({
  text: text.replace(/[\\[\]]/g, '\\$&').replace(/[{}]/g, '$&$&'),
});

function locationOf({ file, line, column }: Omit<SourceWarning, 'message'>, prefix: string): object {
  const uri = (prefix + file)
    .split('/')
    .map((segment) => encodeURIComponent(segment))
    .join('/');
  return {
    physicalLocation: { artifactLocation: { uri }, ...(line && { region: { startLine: line, startColumn: column } }) },
  };
}

/** A log for code scanning, such as GitHub's. */
export function sarifReport({ result: { findings, warnings }, prefix, shortfall }: Report): string {
  const rules = RULES.map(({ code: id, level, description }) => ({
    id,
    shortDescription: { text: description },
    fullDescription: { text: `${description}.` },
    help: {
      text: 'Correct the code or the document, or accept the finding with "swagger-type-parser scan --update-baseline".',
    },
    defaultConfiguration: { level },
  }));
  const results = findings.map((finding) => ({
    ruleId: finding.code,
    level: finding.level,
    message: asMessage(finding.message),
    locations: [locationOf(finding, prefix)],
    ...(finding.declaration && { relatedLocations: [{ id: 1, ...locationOf(finding.declaration, prefix) }] }),
  }));
  const toolExecutionNotifications = [
    ...warnings.map((warning) => ({
      level: warning.isAdvisory ? 'note' : 'warning',
      message: asMessage(warning.message),
      ...(warning.file !== '.' && { locations: [locationOf(warning, prefix)] }),
    })),
    ...(shortfall ? [{ level: 'error', message: asMessage(shortfall) }] : []),
  ];
  const run = {
    tool: { driver: { name: 'swagger-type-parser', version: packageVersion(), rules } },
    columnKind: 'utf16CodeUnits',
    invocations: [{ executionSuccessful: true, toolExecutionNotifications }],
    results,
  };
  return JSON.stringify(
    { $schema: 'https://json.schemastore.org/sarif-2.1.0.json', version: '2.1.0', runs: [run] },
    null,
    2,
  );
}
