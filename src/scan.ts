import fs from 'node:fs';
import path from 'node:path';
import { compareText } from './common/collections.js';
import { fail } from './common/errors.js';
import { isWithin, realPath } from './common/paths.js';
import { resolveImportExtension } from './config/import-extension.js';
import type { Settings } from './config/options.js';
import type { DocumentSet } from './document/documents.js';
import { Reporter } from './document/reporter.js';
import { guarded, readApi } from './generate.js';
import { endpointsOf, type NamedApi } from './model/named.js';
import { placeOf } from './model/operations.js';
import { filterApi } from './shaping/filter.js';
import { suggestOptions } from './usage/match/advice.js';
import { acceptFindings } from './usage/baseline/accept.js';
import { driftOf, methodOf } from './usage/rules/findings.js';
import { checkCalls } from './usage/rules/index.js';
import { Comparison } from './usage/types/written-types.js';
import { fixCalls } from './usage/fix/index.js';
import { shownUrl } from './usage/match/urls.js';
import type { Place, ScannedCall, ScanRequest, ScanResult, SourceWarning } from './usage/result.js';
import { Codebase } from './usage/source/codebase.js';
import { isDeclarationFile, SourceLister } from './usage/source/files.js';
import { Survey, type JudgedCall } from './usage/survey.js';
import { traceCall } from './usage/flow/traced.js';

/** @internal A project whose calls have been found. They can be judged several times, under other options. */
export interface SurveyedProject {
  survey: Survey;
  /** For each document, the whole of it and what the filters keep. */
  apis: { api: NamedApi; kept: NamedApi }[];
  /** Those within the paths. */
  files: ReadonlySet<string>;
  /** How many of them were read. */
  scanned: number;
}

/** @internal */
export interface ScanObserver {
  onProgress?: (text: string) => void;
  /** Those of the one document, if it has been read already. */
  documents?: DocumentSet;
}

const byPlace = (a: Place, b: Place): number => compareText(a.file, b.file) || a.line - b.line || a.column - b.column;

function describe(call: JudgedCall): ScannedCall {
  const { site, url, status, operations, nearest, doubt } = call;
  return {
    file: site.file,
    line: site.line,
    column: site.column,
    method: methodOf(call),
    url: shownUrl(url.text),
    status,
    operations: operations.map(placeOf),
    ...(nearest && { nearest: placeOf(nearest) }),
    ...(doubt && { reason: doubt }),
  };
}

function deprecationsIn(calls: readonly JudgedCall[]): SourceWarning[] {
  return calls
    .filter(({ site }) => !site.isIgnored)
    .flatMap(({ site: { file, line, column }, operations }) =>
      operations
        .filter(({ docs }) => docs.deprecated)
        .map((operation) => ({ file, line, column, message: `${placeOf(operation)} is deprecated` })),
    );
}

/** `usedIn` follows the calls, so it has no say here. */
async function readWhole(options: Settings, documents?: DocumentSet): Promise<SurveyedProject['apis'][number]> {
  const unfiltered = { ...options, include: undefined, exclude: undefined, schemasOnly: false, failOnWarning: false };
  const { api } = await readApi(unfiltered, { documents });
  return { api, kept: await filterApi(api, options, new Reporter([])) };
}

const documentsOf = (
  { apis }: Pick<SurveyedProject, 'apis'>,
  all: readonly Settings[],
): { api: NamedApi; options: Settings }[] => all.map((options, index) => ({ api: apis[index]!.api, options }));

/** @internal */
export async function surveyProject(
  all: readonly Settings[],
  { paths = [], fix, dryRun }: ScanRequest,
  { onProgress, documents }: ScanObserver,
): Promise<SurveyedProject> {
  const { cwd } = all[0]!;
  // A scan needs no output, and that setting is then the working directory.
  const outputs = all.map(({ output }) => path.resolve(cwd, output)).filter((output) => output !== cwd);
  const followsResponses = !!(fix || dryRun) || all.some(({ checkTypes }) => checkTypes);
  const codebase = new Codebase({ cwd, outputs, followsResponses });
  const files = codebase.lister.under(paths.length > 0 ? paths : ['.']);
  // An interceptor, or another call of the same type, may stand outside the paths.
  const isInProject = paths.length > 0 && (followsResponses || fs.existsSync(path.join(cwd, 'package.json')));
  codebase.add([...files, ...(isInProject ? new SourceLister(cwd, outputs, () => undefined).under(['.']) : [])]);
  const apis = await Promise.all(all.map((settings) => readWhole(settings, documents)));

  const survey = new Survey(codebase, documentsOf({ apis }, all));
  const wanted = new Set(files);
  const sources = (followsResponses ? [...codebase.files] : files).filter((file) => !isDeclarationFile(file));
  let [done, scanned] = [0, 0];
  for await (const script of codebase.each(sources)) {
    if (done++ % 50 === 0) onProgress?.(`Scanning the calls, file ${done} of ${sources.length}…`);
    if (script.syntaxError) continue;
    survey.add(script);
    scanned += Number(wanted.has(script.file));
  }
  const isOutside = ({ file }: SourceWarning): boolean =>
    codebase.files.has(path.resolve(cwd, file)) && !wanted.has(path.resolve(cwd, file));
  codebase.warnings.splice(
    0,
    Infinity,
    ...codebase.warnings.filter((each) => !isOutside(each)).sort((a, b) => compareText(a.file, b.file)),
  );
  return { survey, apis, files: wanted, scanned };
}

/** @internal */
export const judgeProject = (project: SurveyedProject, all: readonly Settings[]): JudgedCall[] =>
  project.survey.judge(documentsOf(project, all));

/** @internal Judges, checks and fixes. */
export async function concludeScan(
  project: SurveyedProject,
  all: readonly Settings[],
  request: ScanRequest,
  { onProgress = () => undefined }: ScanObserver,
): Promise<ScanResult> {
  const { survey, apis, files } = project;
  const { codebase } = survey;
  const { cwd } = codebase.options;
  const roots = (request.paths?.length ? request.paths : ['.']).map((root) => path.resolve(cwd, root));
  const isWanted = ({ site }: JudgedCall): boolean => files.has(path.resolve(cwd, site.file));
  const judged = judgeProject(project, all).sort((a, b) => byPlace(a.site, b.site));
  const calls = judged.filter(isWanted);

  const checksTypes = all.some(({ checkTypes }) => checkTypes);
  if (checksTypes) onProgress('Comparing the written types with the document…');
  const traced = codebase.options.followsResponses ? judged.map((call) => traceCall(call, survey.tracer)) : [];
  const comparison =
    checksTypes || request.verify ? new Comparison(traced, documentsOf(project, all), codebase) : undefined;
  const checked = traced.filter(
    (call) => call.status === 'matched' && isWanted(call) && all[call.document]!.checkTypes,
  );
  const types = checksTypes ? checkCalls(checked, comparison!, all, codebase) : undefined;
  const found = [...calls.flatMap(driftOf), ...(types?.found ?? [])].sort((a, b) => byPlace(a.finding, b.finding));
  const accepted = await acceptFindings(
    found,
    { ...all[0]!, roots, checksTypes, updates: !!request.updateBaseline },
    codebase,
  );

  const targets = await Promise.all(
    all.map(async (options, index) => {
      const output = path.resolve(cwd, options.output);
      return {
        api: apis[index]!.kept,
        options,
        output,
        importExtension: request.fix || request.dryRun ? await resolveImportExtension({ ...options, output }) : '',
      };
    }),
  );
  // A symlink may put a file outside the paths.
  const realRoots = roots.map((root) =>
    root === cwd ? realPath(root) : path.join(realPath(path.dirname(root)), path.basename(root)),
  );
  const mayEdit = (file: string): boolean =>
    files.has(file) && realRoots.some((root) => isWithin(root, realPath(file)));
  const job = {
    survey,
    calls: traced,
    targets,
    comparison: request.verify ? comparison : undefined,
    mayEdit,
    onProgress,
  };
  const fixes = request.fix || request.dryRun ? await fixCalls(job, !request.dryRun) : undefined;

  if (accepted.findings.length === 0 && !calls.some(({ status }) => status === 'matched'))
    codebase.warn(
      cwd,
      `no call matches the document, so nothing was checked. ${calls.length > 0 ? '--verbose says why for each' : 'If a function of your own sends the requests, name it in callers'}`,
      true,
    );
  const called = new Set(calls.flatMap(({ operations }) => operations));
  const required = fixes?.suggestion ?? types?.suggestion;
  return {
    calls: calls.map(describe),
    ...accepted,
    unused: apis.flatMap(({ kept }) =>
      endpointsOf(kept)
        .filter((each) => !called.has(each))
        .map(placeOf),
    ),
    warnings: [...codebase.warnings, ...deprecationsIn(calls)],
    suggestions: [...suggestOptions(calls, all), ...(required ? [required] : [])].sort((a, b) => b.calls - a.calls),
    fixed: fixes?.fixed ?? [],
    notFixed: fixes?.notFixed ?? [],
    keptBack: fixes?.keptBack ?? [],
    types: types?.counts,
    notCompared: types?.notCompared ?? [],
  };
}

async function scanStages(
  all: readonly Settings[],
  request: ScanRequest,
  observer: ScanObserver,
): Promise<{ project: SurveyedProject; result: ScanResult }> {
  const { fix, dryRun, verify, updateBaseline } = request;
  if (verify && !fix && !dryRun) fail('options', '--verify checks the edits of --fix. Give both.');
  if (updateBaseline && (fix || dryRun))
    fail('options', '--fix changes the findings. Run it first, and --update-baseline after it.');
  const project = await surveyProject(all, request, observer);
  return { project, result: await concludeScan(project, all, request, observer) };
}

/** @internal A project's calls, judged by each document. */
export function scanAll(
  all: readonly Settings[],
  request: ScanRequest,
  observer: ScanObserver = {},
): ReturnType<typeof scanStages> {
  return guarded({ secrets: new Map(all.flatMap(({ secrets }) => [...secrets])) }, scanStages(all, request, observer));
}
