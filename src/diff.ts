// The pipeline of `diff`: read two versions of each document, list the changes, and find the code that they break.
import type { ApiChange } from './changes/change.js';
import { compareApis, type ApiComparison } from './changes/index.js';
import { fail } from './common/errors.js';
import type { Settings } from './config/options.js';
import type { DocumentSet } from './document/documents.js';
import { fetchDocuments } from './fetcher/index.js';
import { fetchOlder, namesDocument } from './fetcher/older.js';
import { generateOne, guarded, readWholeApi } from './generate.js';
import type { NamedApi } from './model/named.js';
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

/** @internal How the changes of each document affect the code. */
export interface CodeUse extends Pick<DiffResult, 'calls' | 'warnings'> {
  impacts?: Impact[];
}

const NO_MATCH =
  'no call matches the old document, so every breaking change counts. "scan --verbose" says why for each call';

/** `broken` is absent if no code was read. */
function effectOf({ rule }: ApiChange, broken: readonly BrokenCall[] | undefined): ReportedChange['effect'] {
  if (!rule.isBreaking) return 'compatible';
  return broken?.length === 0 ? 'unused' : 'breaks';
}

function describeChange(change: ApiChange, impact: Impact | undefined): ReportedChange {
  const { rule, message, operations, property } = change;
  const broken = impact?.(change) ?? [];
  const reads = new Map(broken.flatMap((each) => each.reads ?? []).map((place) => [JSON.stringify(place), place]));
  return {
    code: rule.code,
    effect: effectOf(change, impact && broken),
    message,
    operations: operations.map(placeOf),
    ...(property !== undefined && { property }),
    calls: broken.map(({ place, doubt }) => ({ ...place, ...(doubt && { doubt }) })),
    reads: [...reads.values()],
  };
}

const breaksResponse = ({ changes }: ApiComparison): boolean =>
  changes.some(({ rule, side }) => rule.isBreaking && side === 'response');

/** Whether the output folder has the types of some documents. If that cannot be told, it is taken not to. */
async function isGeneratedFrom(documents: DocumentSet, settings: Settings): Promise<boolean> {
  if (!settings.output) return false;
  const checking = { ...settings, check: true, failOnWarning: false, snapshot: undefined, writers: [] };
  const result = await generateOne(checking, { documents }).catch(() => undefined);
  return result?.added.length === 0 && result.changed.length === 0;
}

async function diffStages(
  specs: readonly Settings[],
  { from, paths, all }: DiffRequest,
  onProgress: (text: string) => void,
): Promise<DiffResult> {
  if (from !== undefined && specs.length > 1 && namesDocument(from, specs[0]!.cwd))
    fail(
      'options',
      '--from names one document, and the config has several specs. Give a git revision, or --input and --output too.',
    );
  const older: DocumentSet[] = [];
  for (const settings of specs) older.push(await fetchOlder(from, settings));
  const inputs = await Promise.all(specs.map((settings) => fetchDocuments(settings)));
  const newer = await Promise.all(specs.map((settings, index) => readWholeApi(settings, inputs[index])));
  const compareWith = (before: readonly NamedApi[]): ApiComparison[] =>
    before.map((api, index) => compareApis(api, newer[index]!));
  const describe = (comparisons: readonly ApiComparison[], impacts?: readonly Impact[]): ReportedChange[] =>
    comparisons.flatMap(({ changes }, index) => changes.map((change) => describeChange(change, impacts?.[index])));

  if (all) {
    const before = await Promise.all(specs.map((settings, index) => readWholeApi(settings, older[index])));
    return { changes: describe(compareWith(before)), warnings: [] };
  }
  // This half loads the compiler, which `--all` has no use for.
  const { readCode, impactsOn } = await import('./impact.js');
  const project = await readCode(specs, older, paths, onProgress);
  onProgress('Comparing the two documents…');
  const comparisons = compareWith(project.documents.map(({ api }) => api));
  const areRegenerated = await Promise.all(
    specs.map((settings, index) => breaksResponse(comparisons[index]!) && isGeneratedFrom(inputs[index]!, settings)),
  );
  const { calls, warnings, impacts } = impactsOn(project, specs, newer, comparisons, areRegenerated);
  if (calls!.matched > 0) return { changes: describe(comparisons, impacts), calls, warnings };
  return {
    changes: describe(comparisons),
    calls,
    warnings: [...warnings, { file: '.', message: NO_MATCH, isAdvisory: true }],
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
