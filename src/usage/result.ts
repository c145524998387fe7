import type { FindingCode } from '../config/finding-codes.js';
import type { Reason, ReasonCode } from './reasons.js';

export interface ScanRequest {
  /** Files and folders. With none, the working directory. */
  paths?: readonly string[];
  /** Move the matched calls onto the generated types. */
  fix?: boolean;
  /** Work out what `fix` would do, and write nothing. */
  dryRun?: boolean;
  /** Keep only the edits of `fix` that add no compile error. */
  verify?: boolean;
  /** Write the baseline from today's findings. */
  updateBaseline?: boolean;
}

export interface Place {
  /** From the working directory. */
  file: string;
  line: number;
  column: number;
}

export interface ScannedCall extends Place {
  /** `null` if the source does not show it. */
  method: string | null;
  /** With `{}` for what is known only at run time. */
  url: string;
  status: CallStatus;
  /** Such as `GET /books/{id}`. Empty unless the call is `matched`. */
  operations: string[];
  /** For drift, the operation that is most like the call, if one is near. */
  nearest?: string;
  /** Why the call is `unresolved`, or why its match is too unsure for an edit or a comparison. */
  reason?: string;
  reasonCode?: ReasonCode;
}

export type CallStatus = 'matched' | 'unknown-path' | 'unknown-method' | 'elsewhere' | 'unresolved';

/** A way in which a call disagrees with the document. Its place is that of the call, unless it has `call`. */
export interface Finding extends Place {
  code: FindingCode;
  level: 'error' | 'warning';
  message: string;
  /** `null` for drift. */
  operation: string | null;
  /** The property, such as `author.name` or `[].id`, or the key that is sent. */
  property?: string;
  /** Where that property is declared, or read. */
  declaration?: Place;
  /** For `unknown-property`, the first few places that read the property. */
  reads?: Place[];
  /** Set if those places only read a property of that name, and no type shows whose it is. */
  readsAreByName?: true;
  /** The call, if the finding's own place is another line, such as one that adds a part to a form. */
  call?: Place;
}

/** How far `checkTypes` got with the results. The first four figures add up to the matched calls. */
export interface TypeCounts {
  /** The generated types give the result its type. */
  typed: number;
  /** A written type, or what the code reads, was compared with the document. */
  compared: number;
  neither: number;
  /** The document describes no JSON for the success. */
  undescribed: number;
  /** Properties that a written type requires and the document leaves optional. */
  optionalInDocument: number;
}

/** How far `checkRequests` got. The figures add up to the matched calls. */
export interface RequestCounts {
  /** The query and the body were both compared with the document. */
  compared: number;
  /** Only one of them was, or only some keys. */
  partly: number;
  notCompared: number;
}

/** A matched call that `fix` left alone, or that `checkTypes` could not compare. */
export interface SkippedCall extends Place {
  reason: string;
  reasonCode: ReasonCode;
}

/** @internal */
export const skippedAt = ({ file, line, column }: Place, { code, text }: Reason): SkippedCall => ({
  file,
  line,
  column,
  reason: text,
  reasonCode: code,
});

export interface ScanResult {
  calls: ScannedCall[];
  /** Without those that the baseline or a comment accepts. */
  findings: Finding[];
  accepted: { byBaseline: number; byComment: number };
  /** The operations that no call matches. */
  unused: string[];
  /** Files that were skipped, calls to deprecated operations, and what could not be checked. */
  warnings: SourceWarning[];
  /** Those that the most calls need come first. */
  suggestions: Suggestion[];
  /** The files that `fix` changed, or under `dryRun` would change. */
  fixed: { file: string; calls: number; diff: string }[];
  /** The matched calls that `fix` left alone. */
  notFixed: SkippedCall[];
  /** The edits that `verify` took back, each with its first error. */
  keptBack: SkippedCall[];
  /** Under `checkTypes`. */
  types?: TypeCounts;
  notCompared: SkippedCall[];
  /** Under `checkRequests`. */
  requests?: RequestCounts;
  /** The matched calls whose query or body could not be compared in full. */
  requestsNotCompared?: SkippedCall[];
}

/** Something in a user's source that kept it from being read or changed. */
export interface SourceWarning {
  /** From the working directory. */
  file: string;
  line?: number;
  column?: number;
  message: string;
  /** It fails no run, even under `failOnWarning`. */
  isAdvisory?: true;
}

/** A setting that would have more calls matched or typed. */
export interface Suggestion {
  option: string;
  value: boolean | string[];
  /** How many calls need it. */
  calls: number;
}
