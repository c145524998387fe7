import { fail, messageOf, SwaggerTypeParserError, systemCode } from '../common/errors.js';
import type { OutputFile } from '../common/marker.js';
import { realPath } from '../common/paths.js';
import type { Uses } from '../config/options.js';
import { applyPlan } from './apply.js';
import { refuseToCleanProject, refuseToCleanVital } from './guards.js';
import { listFolder } from './listing.js';
import { planChanges } from './plan.js';

/** What a run did to the output folder, or under `check` would do. Paths lead from that folder. */
export interface Changes {
  added: string[];
  changed: string[];
  removed: string[];
  /** Where `clean` put the removed files that swagger-type-parser had not written. */
  movedTo?: string;
}

const CURES: Record<string, string> = {
  ENOSPC: 'Free some disk space and run again.',
  EDQUOT: 'Free some disk space and run again.',
  EACCES: 'Check the permissions of the folder.',
  EPERM: 'Check the permissions of the folder, and close programs that hold its files.',
};

/** Makes the output folder hold `files`. `sources` are the files that the run read, which `clean` must spare. */
export function syncOutput(
  files: readonly OutputFile[],
  { output, clean, check }: Uses<'output' | 'clean' | 'check'>,
  sources: readonly string[],
): Changes {
  try {
    const root = realPath(output);
    if (clean) refuseToCleanVital(root, sources);
    const entries = listFolder(root, clean);
    if (clean) refuseToCleanProject(root, entries.keys());
    const plan = planChanges(root, entries, files, clean);
    const movedTo = check ? undefined : applyPlan(root, plan);
    const pathsOf = (some: readonly OutputFile[]): string[] => some.map(({ path }) => path);
    const removed = [...plan.stale, ...plan.foreign].sort();
    return { added: pathsOf(plan.added), changed: pathsOf(plan.changed), removed, ...(movedTo && { movedTo }) };
  } catch (error) {
    if (error instanceof SwaggerTypeParserError || !systemCode(error)) throw error;
    const cure = CURES[systemCode(error)] ?? 'Check the folder, or choose another output.';
    return fail('output', `Cannot write to ${output}: ${messageOf(error).replace(/, \w+ '.*/s, '')}. ${cure}`);
  }
}
