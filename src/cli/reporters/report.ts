import type { ScanResult } from '../../usage/result.js';

/** All that a reporter prints from. */
export interface Report {
  result: ScanResult;
  /** How many files were read. */
  files: number;
  /** A line of one of the user's files, counted from 1. */
  lineOf(file: string, line: number): string | undefined;
  /** The way from the top of the repository to the working directory, such as `web/`. */
  prefix: string;
  verbose: boolean;
  /** Why the run fails though no finding says so. */
  shortfall?: string;
}
