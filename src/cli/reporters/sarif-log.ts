// https://docs.oasis-open.org/sarif/sarif/v2.1.0/sarif-v2.1.0.html
import { packageVersion } from '../../config/version.js';
import type { Place, SourceWarning } from '../../usage/result.js';
import { fromTop } from './places.js';

export interface SarifRun {
  rules: { code: string; level: string; description: string; help: string }[];
  /** `related` is another place, with the words that link to it. */
  results: { code: string; level: string; message: string; place?: Place; related?: { place: Place; words: string } }[];
  warnings: readonly SourceWarning[];
  /** Why the run fails though no result says so. */
  failure?: string;
}

/** In a message, braces would be a placeholder and brackets a link. */
const asMessage = (text: string): { text: string } => ({
  text: text.replace(/[\\[\]]/g, '\\$&').replace(/[{}]/g, '$&$&'),
});

function locationOf({ file, line, column }: Omit<SourceWarning, 'message'>, prefix: string): object {
  const uri = fromTop(file, prefix)
    .split('/')
    .map((segment) => encodeURIComponent(segment))
    .join('/');
  return {
    physicalLocation: { artifactLocation: { uri }, ...(line && { region: { startLine: line, startColumn: column } }) },
  };
}

/** A log for code scanning, such as GitHub's. */
export function sarifLog({ rules, results, warnings, failure }: SarifRun, prefix: string): string {
  const driver = {
    name: 'swagger-type-parser',
    version: packageVersion(),
    rules: rules.map(({ code: id, level, description, help }) => ({
      id,
      shortDescription: { text: description },
      fullDescription: { text: `${description}.` },
      help: { text: help },
      defaultConfiguration: { level },
    })),
  };
  const toolExecutionNotifications = [
    ...warnings.map((warning) => ({
      level: warning.isAdvisory ? 'note' : 'warning',
      message: asMessage(warning.message),
      ...(warning.file !== '.' && { locations: [locationOf(warning, prefix)] }),
    })),
    ...(failure ? [{ level: 'error', message: asMessage(failure) }] : []),
  ];
  const run = {
    tool: { driver },
    columnKind: 'utf16CodeUnits',
    invocations: [{ executionSuccessful: true, toolExecutionNotifications }],
    results: results.map(({ code, level, message, place, related }) => ({
      ruleId: code,
      level,
      // GitHub shows a related location only where the message links to it.
      message: { text: asMessage(message).text + (related ? ` (see [${related.words}](1))` : '') },
      locations: place ? [locationOf(place, prefix)] : [],
      ...(related && { relatedLocations: [{ id: 1, ...locationOf(related.place, prefix) }] }),
    })),
  };
  return JSON.stringify(
    { $schema: 'https://json.schemastore.org/sarif-2.1.0.json', version: '2.1.0', runs: [run] },
    null,
    2,
  );
}
