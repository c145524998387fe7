/** The kinds of finding that the scan reports. Each has a rule in `usage/rules`, and a level in the option `rules`. */
export const FINDING_CODES = [
  'unknown-path',
  'unknown-method',
  'unknown-property',
  'wrong-type',
  'missing-null',
  'missing-value',
  'unknown-parameter',
  'unknown-body-key',
  'missing-parameter',
  'missing-body-key',
  'wrong-value',
  'wrong-media-type',
  'empty-body',
  'trailing-slash',
] as const;

export type FindingCode = (typeof FINDING_CODES)[number];
