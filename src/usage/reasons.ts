/**
 * Why the scan holds back: from matching a call, from comparing it with the document, or from editing it.
 * docs/finding-calls.md and docs/converting.md explain each code.
 */
export const REASON_CODES = [
  // It is not sure which operation the call reaches.
  'hidden-path',
  'hidden-method',
  'unproven-base',
  'unfilled-placeholder',
  'unlike-any-path',
  'open-tail',
  'word-for-id',
  'other-url',
  'other-method',
  'never-called',
  'guess',
  // It is not sure what the code gets.
  'undescribed-body',
  'not-json',
  'changed-response',
  'unknown-option',
  'hidden-function',
  'too-much-code',
  'maybe-failure',
  'other-values',
  'unknown-part',
  'unresolved-type',
  'no-type',
  // It is not sure what the call sends.
  'changed-request',
  'hidden-query',
  'hidden-body',
  // The type is left as it is.
  'javascript',
  'already-typed',
  'unused-result',
  'disagrees',
  'deliberate-type',
  'enum',
  'decorated',
  'shared-type',
  'no-place',
  'no-generated-type',
  'makes-optional',
  'moves-output',
  'unwritable',
  // The project's own checker did not accept the edit.
  'compile-error',
  'cannot-verify',
] as const;

export type ReasonCode = (typeof REASON_CODES)[number];

export interface Reason {
  code: ReasonCode;
  /** For the user. It names the expression at fault, and the cure if there is one. */
  text: string;
}

export const because = (code: ReasonCode, text: string): Reason => ({ code, text });

/** Tells a reason from the result that a function gives when it has none. */
export const isReason = (outcome: object): outcome is Reason => 'code' in outcome && 'text' in outcome;
