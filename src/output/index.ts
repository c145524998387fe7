import { messageOf, SwaggerTypeParserError, systemCode } from '../common/errors.js';
import type { OutputFile } from '../common/marker.js';
import { realPath } from '../common/paths.js';
import type { Uses } from '../config/options.js';
import { applyPlan } from './apply.js';
import { refuseToCleanProject, refuseToCleanVital } from './guards.js';
import { listFolder } from './listing.js';
import { whileLocked } from './lock.js';
import { planChanges, type Plan } from './plan.js';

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
  options: Uses<'output' | 'clean' | 'check' | 'banner' | 'cwd'>,
  sources: readonly string[],
): Changes {
  const { output, clean, check, cwd } = options;
  const root = realPath(output);
  let movedTo: string | undefined;
  const update = (): Plan => {
    const entries = listFolder(root, clean);
    if (clean) refuseToCleanProject(root, entries.keys());
    const plan = planChanges(root, entries, files, options);
    if (!check) applyPlan(root, plan, (refuge) => (movedTo = refuge));
    return plan;
  };
  try {
    if (clean) refuseToCleanVital(root, cwd, sources);
    const plan = check ? update() : whileLocked(root, update);
    const pathsOf = (some: readonly OutputFile[]): string[] => some.map(({ path }) => path);
    const removed = [...plan.stale, ...plan.foreign].sort();
    return { added: pathsOf(plan.added), changed: pathsOf(plan.changed), removed, ...(movedTo && { movedTo }) };
  } catch (error) {
    if (error instanceof SwaggerTypeParserError || !systemCode(error)) throw error;
    const cure = CURES[systemCode(error)] ?? 'Check the folder, or choose another output.';
    const moved = movedTo ? ` Files of yours that clean has moved aside are in ${movedTo}` : '';
    const message = `Cannot write to ${output}: ${messageOf(error).replace(/, \w+ '.*/s, '')}. ${cure}${moved}`;
    throw Object.assign(new SwaggerTypeParserError('output', message), { movedTo });
  }
}
