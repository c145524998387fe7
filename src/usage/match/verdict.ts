import type { NamedOperation } from '../../model/named.js';
import { withoutQuery } from '../../routes/patterns.js';
import type { CallSite, SiteUrl } from '../calls/site.js';
import type { Reason } from '../reasons.js';
import type { CallStatus } from '../result.js';
import type { ApiIndex, Reached } from './api-index.js';
import { shownUrl } from './urls.js';

export interface Verdict {
  status: CallStatus;
  /** A call may have several URLs, as with `a ? b : c`. This is the one that the verdict is about. */
  url: SiteUrl;
  operations: readonly NamedOperation[];
  reached?: Reached;
  /** Its origin, if that was taken for a base though the document does not name it. */
  origin?: string;
  /** Why a match is only likely, or why the call is unresolved. An edit or a comparison needs a match without one. */
  doubt?: Reason;
  /** How the call misuses a generated constant, if that is why it reaches no path. */
  misuse?: string;
}

/** A call with the verdict of the document that fits it best. */
export interface JudgedCall extends Verdict {
  site: CallSite;
  /** The position of that document among the `specs`. */
  document: number;
  index: ApiIndex;
  /** For drift, the operation that is most like the call. */
  nearest?: NamedOperation;
}

export const isDrift = (status: string): status is 'unknown-path' | 'unknown-method' =>
  status === 'unknown-path' || status === 'unknown-method';

/** The method that a report shows for a call, or `null` if the source does not tell it. */
export function methodOf({ site, operations }: JudgedCall): string | null {
  const ofOperation = site.methods.find((method) => operations.some((each) => each.method === method));
  return ofOperation ?? (site.anyMethod ? null : (site.methods[0] ?? null));
}

/** Such as `GET /books/{}`, which is how the baseline knows a call that has no operation. */
export const requestTextOf = (call: JudgedCall): string =>
  `${methodOf(call) ?? ''} ${withoutQuery(shownUrl(call.url.text))}`.trim();

export const isCertain = ({ status, doubt }: Verdict): boolean => status === 'matched' && doubt === undefined;
