import { remember } from '../../common/collections.js';
import { editDistance } from '../../common/suggest.js';
import type { NamedOperation } from '../../model/named.js';
import { isApiPrefix } from '../../routes/bases.js';
import { isOpen } from '../../routes/patterns.js';
import { hasPlaceholder, segmentsOf } from '../../routes/template.js';
import type { ApiIndex } from './api-index.js';

/** How unlike a segment of a URL and one of a path are, from 0 to 1. */
function unlikeness(written: string, declared: string): number {
  if (hasPlaceholder(declared)) return isOpen(written) || /\d/.test(written) ? 0 : 0.6;
  const [a, b] = [written.toLowerCase().slice(0, 100), declared.toLowerCase().slice(0, 100)];
  return a === b ? 0 : editDistance(a, b) / Math.max(a.length, b.length);
}

/**
 * The operation that is fewest changes of segments away from any of some paths. Its method breaks a tie. It must
 * be near: a slip of the pen away, or one segment away with a telling segment in common, which `/api` is not.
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
  const telling = new Set(
    candidates
      .flat()
      .filter((segment) => !common.includes(segment))
      .map((segment) => segment.toLowerCase()),
  );
  const costs = new Map<string, number>();
  const cost = (a: string, b: string): number => remember(costs, `${a}/${b}`, () => unlikeness(a, b));
  let best: { operation: NamedOperation; distance: number } | undefined;
  for (const [path, operations] of index.byPath) {
    const declared = segmentsOf(path);
    const alike = operations.find(({ method }) => methods.includes(method));
    const changes = Math.min(...candidates.map((segments) => editDistance(segments, declared, cost)));
    if (changes > (declared.some((segment) => telling.has(segment.toLowerCase())) ? 1 : 0.5)) continue;
    const distance = changes + (alike ? 0 : 0.2);
    if (!best || distance < best.distance) best = { operation: alike ?? operations[0]!, distance };
  }
  return best?.operation;
}
