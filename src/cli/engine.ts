import v8 from 'node:v8';

/** A run is over before inlining has paid for its compilation. */
const NO_INLINING = '--no-turbo-inlining';
/** Most of our code runs some thousands of times: too often to interpret, and too seldom to optimise. */
const BASELINE_AT_ONCE = '--always-sparkplug';
/** The parsed document would be copied at each step by which the young generation grows. */
const GROW_AT_ONCE = '--semi-space-growth-factor=16';

/** By version of V8, for Node 20, 22 and 24. Each has those that it knows, and that help it on documents of every size. */
const FLAGS: Record<string, readonly string[]> = {
  '11.3': [BASELINE_AT_ONCE, GROW_AT_ONCE, '--interrupt-budget=500000'],
  '12.4': [NO_INLINING],
  '13.6': [NO_INLINING],
};

/**
 * Fits the engine to a process that does one short run. Node's docs warn that a flag which is set after the start "may
 * result in unpredictable behavior, including crashes and data loss; or it may simply do nothing"
 * (https://nodejs.org/api/v8.html#v8setflagsfromstringflags). So these only say when to compile and how to grow the heap,
 * a version of V8 that was not measured gets none, and the library leaves its host's engine alone.
 */
export function tuneEngine(): void {
  if ('bun' in process.versions || 'deno' in process.versions) return;
  for (const flag of FLAGS[process.versions.v8.split('.', 2).join('.')] ?? []) v8.setFlagsFromString(flag);
}
