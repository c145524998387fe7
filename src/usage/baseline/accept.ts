import fs from 'node:fs';
import path from 'node:path';
import { isWithin } from '../../common/paths.js';
import type { FindingCode } from '../../config/finding-codes.js';
import type { Uses } from '../../config/options.js';
import { asShellWould } from '../../config/paths.js';
import { DEFAULT_BASELINE } from '../../config/table.js';
import { isDrift } from '../match/verdict.js';
import type { ScanResult } from '../result.js';
import { RULES } from '../rules/index.js';
import type { Found } from '../rules/run.js';
import type { Codebase } from '../source/codebase.js';
import { readBaseline, writeBaseline, type Entry } from './file.js';
import { entriesOf, matchVersion1, matchVersion2 } from './match.js';

interface Scope extends Uses<'baseline' | 'rules' | 'checkRequests'> {
  /** The absolute paths that were scanned. */
  roots: readonly string[];
  checksTypes: boolean;
  updates: boolean;
}

/** Takes out the findings that a comment or the baseline accepts, and writes the baseline if that is asked for. */
export async function acceptFindings(
  found: readonly Found[],
  { baseline, rules, roots, checksTypes, checkRequests, updates }: Scope,
  codebase: Codebase,
): Promise<Pick<ScanResult, 'findings' | 'accepted'>> {
  const { cwd } = codebase.options;
  const file = path.resolve(cwd, asShellWould(baseline ?? DEFAULT_BASELINE));
  const name = codebase.nameOf(file);
  // A baseline that the config names must exist, unless this run is about to write it.
  const mustExist = baseline !== undefined && !updates;
  const { version, entries: stored } =
    fs.existsSync(file) || mustExist ? await readBaseline(file, name, cwd) : { version: undefined, entries: [] };
  // A file that does not parse for now may well have its findings again tomorrow.
  const wasRead = (source: string): boolean =>
    roots.some((root) => isWithin(root, source)) &&
    !(codebase.files.has(source) && codebase.script(source)?.syntaxError);
  // A scan of `src/a` says nothing of an entry in `src/b`, so that is neither reported as stale nor dropped by an
  // update.
  const wasLookedFor = (entry: Entry): boolean =>
    (checksTypes || isDrift(entry.code)) &&
    (checkRequests || !RULES.some(({ code, isOfRequests }) => isOfRequests && code === entry.code)) &&
    rules?.[entry.code as FindingCode] !== 'off' &&
    wasRead(path.resolve(cwd, entry.file));
  const notIgnored = found.filter(({ isIgnored }) => !isIgnored);
  const entries = updates ? entriesOf(notIgnored) : stored.filter(wasLookedFor);
  if (updates) writeBaseline(file, name, cwd, [...stored.filter((entry) => !wasLookedFor(entry)), ...entries]);
  const { unaccepted, stale } = (version === 1 && !updates ? matchVersion1 : matchVersion2)(notIgnored, entries);
  if (stale.length > 0) {
    const which = `${stale[0]!.code} ${stale[0]!.about} in ${stale[0]!.file}`;
    const count =
      stale.length > 1
        ? `${stale.length} entries occur less often than they say, such as ${which}`
        : `${which} occurs less often than it says`;
    codebase.warn(file, `${count}. --update-baseline brings it up to date`, true);
  }
  return {
    findings: unaccepted.map(({ finding }) => finding),
    accepted: { byBaseline: notIgnored.length - unaccepted.length, byComment: found.length - notIgnored.length },
  };
}
