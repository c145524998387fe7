/** A fault in a document that did not stop the run. */
export interface Warning {
  /** The kind of fault, such as `unresolved-ref`. */
  code: string;
  message: string;
  /** The file or URL of the document, or `options`. */
  file: string;
  /** The place in that document, as a JSON pointer. */
  pointer: string;
}

/** What is at fault: the options, the document, the folder, a writer, warnings under `failOnWarning`, or this package. */
export type ErrorCode = 'options' | 'input' | 'output' | 'writer' | 'warnings' | 'internal';

/** The one error that `generate` throws. Its message names the place and the cure. */
export class SwaggerTypeParserError extends Error {
  override readonly name = 'SwaggerTypeParserError';
  readonly code: ErrorCode;
  /** The warnings that failed the run, when `code` is `warnings`. */
  readonly warnings: readonly Warning[];
  /** @internal Where `clean` had moved the user's files before the run failed. */
  movedTo?: string;

  constructor(code: ErrorCode, message: string, warnings: readonly Warning[] = []) {
    super(message);
    this.code = code;
    this.warnings = warnings;
  }
}

export function fail(code: ErrorCode, message: string): never {
  throw new SwaggerTypeParserError(code, message);
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** The `code` of one of Node's errors, such as `ENOENT`. */
export function systemCode(error: unknown): string {
  return error instanceof Error && 'code' in error ? String(error.code) : '';
}
