export interface ScanRequest {
  /** Files and folders. With none, the working directory. */
  paths?: readonly string[];
  /** Move the matched calls onto the generated types. */
  fix?: boolean;
  /** Work out what `fix` would do, and write nothing. */
  dryRun?: boolean;
}

export interface ScannedCall {
  /** From the working directory. */
  file: string;
  line: number;
  column: number;
  /** `null` if the source does not show it. */
  method: string | null;
  /** With `{}` for what is known only at run time. */
  url: string;
  status: CallStatus;
  /** Such as `GET /books/{id}`. Empty unless the call is `matched`. */
  operations: string[];
  /** For drift, the operation that is most like the call. */
  nearest?: string;
}

export interface ScanResult {
  calls: ScannedCall[];
  /** The operations that no call matches. */
  unused: string[];
  /** Files that were skipped, and calls to deprecated operations. */
  warnings: SourceWarning[];
  /** Those that the most calls need come first. */
  suggestions: Suggestion[];
  /** The files that `fix` changed, or under `dryRun` would change. */
  fixed: { file: string; calls: number; diff: string }[];
}

export type CallStatus = 'matched' | 'unknown-path' | 'unknown-method' | 'elsewhere' | 'unresolved';

/** Something in a user's source that kept it from being read or changed. */
export interface SourceWarning {
  /** From the working directory. */
  file: string;
  line?: number;
  column?: number;
  message: string;
}

/** A setting that would have the compiler type more calls. */
export interface Suggestion {
  option: string;
  value: boolean | string[];
  /** How many of the matched calls need it. */
  calls: number;
}
