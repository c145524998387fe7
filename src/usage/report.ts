// The parts of a scan's result that only restate its calls.
import { compareText } from '../common/collections.js';
import { endpointsOf, type NamedApi } from '../model/named.js';
import { placeOf } from '../model/operations.js';
import { shownUrl } from './match/urls.js';
import { methodOf, type JudgedCall } from './match/verdict.js';
import type { Finding, Place, ScannedCall, SourceWarning } from './result.js';

export const byPlace = (a: Place, b: Place): number =>
  compareText(a.file, b.file) || a.line - b.line || a.column - b.column;

export function describeCall(call: JudgedCall): ScannedCall {
  const { site, url, status, operations, nearest, doubt } = call;
  return {
    file: site.file,
    line: site.line,
    column: site.column,
    method: methodOf(call),
    url: shownUrl(url.text),
    status,
    operations: operations.map(placeOf),
    ...(nearest && { nearest: placeOf(nearest) }),
    ...(doubt && { reason: doubt.text, reasonCode: doubt.code }),
  };
}

export function deprecationsIn(calls: readonly JudgedCall[]): SourceWarning[] {
  return calls
    .filter(({ site }) => !site.isIgnored)
    .flatMap(({ site: { file, line, column }, operations }) =>
      operations
        .filter(({ docs }) => docs.deprecated)
        .map((operation) => ({ file, line, column, message: `${placeOf(operation)} is deprecated` })),
    );
}

export function unusedOperations(apis: readonly NamedApi[], calls: readonly JudgedCall[]): string[] {
  const called = new Set(calls.flatMap(({ operations }) => operations));
  return apis
    .flatMap(endpointsOf)
    .filter((each) => !called.has(each))
    .map(placeOf);
}

/** A scan that has checked nothing must not look like one that has found nothing wrong. */
export function warningsOfNoMatch(calls: readonly JudgedCall[], findings: readonly Finding[]): SourceWarning[] {
  if (findings.length > 0 || calls.some(({ status }) => status === 'matched')) return [];
  const cure =
    calls.length > 0
      ? '--verbose says why for each'
      : 'If a function of your own sends the requests, name it in callers';
  return [{ file: '.', message: `no call matches the document, so nothing was checked. ${cure}`, isAdvisory: true }];
}
