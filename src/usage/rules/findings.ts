import { placeOf } from '../../model/operations.js';
import { shownUrl } from '../match/urls.js';
import { isDrift } from '../match/verdict.js';
import type { Finding, FindingCode } from '../result.js';
import type { JudgedCall } from '../survey.js';

/** A finding, with what the baseline and the ignore comment go by. */
export interface Found {
  finding: Finding;
  /** The URL, or the operation and the property. It holds no line, so it stays when code moves. */
  about: string;
  isIgnored: boolean;
}

export const FINDING_CODES: Readonly<Record<FindingCode, { level: Finding['level']; meaning: string }>> = {
  'unknown-path': { level: 'error', meaning: 'The API has no such path' },
  'unknown-method': { level: 'error', meaning: 'The path lacks that method' },
  'unknown-property': { level: 'error', meaning: 'The code expects a property that the response lacks' },
  'wrong-type': { level: 'error', meaning: 'The written type and the response have no value in common' },
  'missing-null': { level: 'warning', meaning: 'The response may be null, and the written type may not' },
  'missing-value': { level: 'warning', meaning: 'The document lists a value that the written type lacks' },
  'unknown-parameter': { level: 'error', meaning: 'The call sends a query key that the operation lacks' },
  'unknown-body-key': { level: 'error', meaning: 'The call sends a key of a JSON body that the operation lacks' },
  'missing-parameter': { level: 'error', meaning: 'The call lacks a required query parameter' },
  'missing-body-key': { level: 'error', meaning: 'The call lacks a required key of its JSON body' },
};

export const operationText = ({ operations }: JudgedCall): string => operations.map(placeOf).join(', ');

export function foundAt(
  call: JudgedCall,
  code: FindingCode,
  message: string,
  more: Pick<Finding, 'property' | 'declaration'>,
): Found {
  const { file, line, column, isIgnored } = call.site;
  const operation = operationText(call);
  return {
    finding: {
      file,
      line,
      column,
      code,
      level: FINDING_CODES[code].level,
      message,
      operation: operation || null,
      ...more,
    },
    about: `${operation} ${more.property ?? ''}`.trim(),
    isIgnored,
  };
}

export function methodOf({ site, operations }: JudgedCall): string | null {
  return (
    site.methods.find((method) => operations.some((each) => each.method === method)) ??
    ((!site.anyMethod && site.methods[0]) || null)
  );
}

export function driftOf(call: JudgedCall): Found[] {
  const { status } = call;
  if (!isDrift(status)) return [];
  const [method, url] = [methodOf(call), shownUrl(call.url.text)];
  const about = `${method ?? ''} ${url.replace(/[?#].*/s, '')}`.trim();
  const message =
    status === 'unknown-path'
      ? `the API has no path for ${method ? `${method} ` : ''}${url}`
      : `the API has no ${method} for ${url}`;
  return [{ ...foundAt(call, status, call.misuse ?? message, {}), about }];
}
