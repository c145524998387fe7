import { remember } from '../../common/collections.js';
import { editDistance } from '../../common/suggest.js';
import type { NamedOperation } from '../../model/named.js';
import { isApiPrefix } from '../../routes/bases.js';
import { isOpen } from '../../routes/patterns.js';
import { hasPlaceholder, segmentsOf } from '../../routes/template.js';
import type { ApiIndex } from './api-index.js';

// A distance is counted in segments: adding or removing a whole segment costs 1.

/** A word such as `search` is less likely to be the value of a parameter than a number is. */
const COST_OF_WORD_FOR_PARAMETER = 0.6;
const COST_OF_OTHER_METHOD = 0.2;
/** Any path this near is suggested, since the difference is likely a typo. */
const TYPO_DISTANCE = 0.5;
/** A path this near is suggested if it shares a distinctive segment, such as `books` and unlike `api`. */
const RELATED_DISTANCE = 1;
/** The edit distance takes quadratic time, so only this much of a segment is compared. */
const LONGEST_SEGMENT = 100;

/** The distance between a segment of a URL and one of a path, from 0 to 1. */
function segmentDistance(written: string, declared: string): number {
  if (hasPlaceholder(declared)) return isOpen(written) || /\d/.test(written) ? 0 : COST_OF_WORD_FOR_PARAMETER;
  const [a, b] = [written.toLowerCase().slice(0, LONGEST_SEGMENT), declared.toLowerCase().slice(0, LONGEST_SEGMENT)];
  return a === b ? 0 : editDistance(a, b) / Math.max(a.length, b.length);
}

/**
 * Finds `GET /api/books` for `/api/boks`: the operation that is nearest to any of some paths, if one is near enough.
 */
export function nearestOperation(
  index: ApiIndex,
  written: readonly string[],
  methods: readonly string[],
): NamedOperation | undefined {
  const candidates = written.map(segmentsOf);
  const common = index.prefixes
    .filter((prefix) => isApiPrefix(prefix) || index.paths.every((path) => path.startsWith(prefix)))
    .flatMap(segmentsOf);
  const distinctive = new Set(
    candidates
      .flat()
      .filter((segment) => !common.includes(segment))
      .map((segment) => segment.toLowerCase()),
  );
  const costs = new Map<string, number>();
  const cost = (a: string, b: string): number => remember(costs, `${a}/${b}`, () => segmentDistance(a, b));
  let best: { operation: NamedOperation; distance: number } | undefined;
  for (const [path, operations] of index.byPath) {
    const declared = segmentsOf(path);
    const withSameMethod = operations.find(({ method }) => methods.includes(method));
    const changes = Math.min(...candidates.map((segments) => editDistance(segments, declared, cost)));
    const isRelated = declared.some((segment) => distinctive.has(segment.toLowerCase()));
    if (changes > (isRelated ? RELATED_DISTANCE : TYPO_DISTANCE)) continue;
    const distance = changes + (withSameMethod ? 0 : COST_OF_OTHER_METHOD);
    if (!best || distance < best.distance) best = { operation: withSameMethod ?? operations[0]!, distance };
  }
  return best?.operation;
}
