// The pipeline of `diff`: read two versions of each document, list the changes, and find the code that they break.
import type { ApiChange } from './changes/change.js';
import { compareApis } from './changes/index.js';
import { fail } from './common/errors.js';
import type { Settings } from './config/options.js';
import type { DocumentSet } from './document/documents.js';
import { fetchOlder, namesDocument } from './fetcher/older.js';
import { guarded, readWholeApi } from './generate.js';
import { placeOf } from './model/operations.js';
import type { BrokenCall } from './usage/impact/index.js';
import type { Place, SourceWarning } from './usage/result.js';

export interface DiffRequest {
  /** The older document: a file, a URL or a git revision. */
  from?: string;
  /** Read no code, and count every breaking change. */
  all?: boolean;
  /** The files and folders whose calls count. With none, the working directory. */
  paths?: readonly string[];
}

export interface ReportedChange {
  /** Its kind, such as `response-removed`. */
  code: string;
  /** A breaking change `breaks` the code, or is `unused` by it. */
  effect: 'breaks' | 'unused' | 'compatible';
  message: string;
  /** Such as `GET /books/{id}`. */
  operations: string[];
  /** The property or the parameter that changed. */
  property?: string;
  /** The calls that it breaks, or that use what it deprecates. `doubt` says what the source does not show of one. */
  calls: (Place & { doubt?: string })[];
  /** The places that read what it changes. */
  reads: Place[];
}

export interface DiffResult {
  changes: ReportedChange[];
  /** How many calls match the old document, and how many could not be worked out. Absent if no code was read. */
  calls?: { matched: number; unresolved: number };
  warnings: SourceWarning[];
}

/** @internal */
export type Impact = (change: ApiChange) => BrokenCall[];

/** @internal What the code has to do with the changes of each document. */
export interface CodeUse extends Pick<DiffResult, 'calls' | 'warnings'> {
  impacts?: Impact[];
}

const NO_MATCH =
  'no call matches the old document, so every breaking change counts. "scan --verbose" says why for each call';

function describeChange(change: ApiChange, impact: Impact | undefined): ReportedChange {
  const { rule, message, operations, property } = change;
  const broken = impact?.(change) ?? [];
  const reads = new Map(broken.flatMap((each) => each.reads ?? []).map((place) => [JSON.stringify(place), place]));
  return {
    code: rule.code,
    effect: !rule.isBreaking ? 'compatible' : impact && broken.length === 0 ? 'unused' : 'breaks',
    message,
    operations: operations.map(placeOf),
    ...(property !== undefined && { property }),
    calls: broken.map(({ place, doubt }) => ({ ...place, ...(doubt && { doubt }) })),
    reads: [...reads.values()],
  };
}

async function diffStages(
  all: readonly Settings[],
  request: DiffRequest,
  onProgress: (text: string) => void,
): Promise<DiffResult> {
  const { from, paths } = request;
  if (from !== undefined && all.length > 1 && namesDocument(from, all[0]!.cwd))
    fail(
      'options',
      '--from names one document, and the config has several specs. Give a git revision, or --input and --output too.',
    );
  const older: DocumentSet[] = [];
  for (const settings of all) older.push(await fetchOlder(from, settings));
  const newer = await Promise.all(all.map((settings) => readWholeApi(settings)));
  // The scan's code loads the compiler, which `--all` has no use for.
  const code = request.all ? undefined : await import('./impact.js');
  const project = await code?.readCode(all, older, paths, onProgress);
  const before =
    project?.documents.map(({ api }) => api) ??
    (await Promise.all(all.map((settings, index) => readWholeApi(settings, older[index]))));

  onProgress('Comparing the two documents…');
  const comparisons = before.map((api, index) => compareApis(api, newer[index]!));
  const use: CodeUse = project ? code!.impactsOn(project, all, newer, comparisons) : { warnings: [] };
  const impacts = use.calls?.matched === 0 ? undefined : use.impacts;
  return {
    changes: comparisons.flatMap(({ changes }, index) =>
      changes.map((change) => describeChange(change, impacts?.[index])),
    ),
    calls: use.calls,
    warnings: [
      ...use.warnings,
      ...(project && !impacts ? [{ file: '.', message: NO_MATCH, isAdvisory: true as const }] : []),
    ],
  };
}

/** @internal */
export function diffAll(
  all: readonly Settings[],
  request: DiffRequest,
  onProgress: (text: string) => void = () => undefined,
): Promise<DiffResult> {
  return guarded(
    { secrets: new Map(all.flatMap(({ secrets }) => [...secrets])) },
    diffStages(all, request, onProgress),
  );
}
