import type { NamedOperation } from '../../model/named.js';
import type { SiteUrl } from '../calls/site.js';
import type { CallStatus } from '../result.js';
import type { Reached } from './api-index.js';

export interface Verdict {
  status: CallStatus;
  /** The one of the call's URLs that decides. */
  url: SiteUrl;
  operations: readonly NamedOperation[];
  reached?: Reached;
  /** Its origin, if that was taken for a base though the document does not name it. */
  origin?: string;
  /** Why a match is only likely, or why the call is unresolved. An edit or a comparison needs a match without one. */
  doubt?: string;
  /** How the call misuses a generated constant, if that is why it reaches no path. */
  misuse?: string;
}

export const isDrift = (status: string): status is 'unknown-path' | 'unknown-method' =>
  status === 'unknown-path' || status === 'unknown-method';

export const isCertain = ({ status, doubt }: Verdict): boolean => status === 'matched' && doubt === undefined;
