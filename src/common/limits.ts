/** Bounds on input, each well above real use. docs/errors.md lists them. */
export const LIMITS = {
  /** Of all the documents of one run together, after decompression. */
  megabytes: 128,
  nesting: 256,
  /** Objects and lists in one document. */
  containers: 5_000_000,
  /** Keys, items and commas in one YAML document. */
  yamlMarks: 4_000_000,
  /** Values that YAML aliases add to a document, counting each 100 characters of text as one more. */
  aliasedValues: 2_000_000,
  documents: 10_000,
  downloads: 1_000,
  redirects: 10,
  /** Of one file that the scan reads. */
  sourceMegabytes: 2,
  /** Properties of all types, once `allOf`s that disagree are written out. */
  mergeSteps: 3_000_000,
} as const;

export const MAX_BYTES = LIMITS.megabytes * 1024 * 1024;

export function formatCount(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ',');
}

/** Such as `1 call` and `1,200 calls`. */
export const counted = (count: number, noun: string): string =>
  `${formatCount(count)} ${noun}${count === 1 ? '' : 's'}`;
