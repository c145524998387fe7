// The scan's pipeline: find the calls, match them, follow their responses, run the rules, and edit.
import path from 'node:path';
import { fail } from './common/errors.js';
import { resolveImportExtension } from './config/import-extension.js';
import type { Settings } from './config/options.js';
import type { DocumentSet } from './document/documents.js';
import { Reporter } from './document/reporter.js';
import { guarded, readWholeApi } from './generate.js';
import type { NamedApi } from './model/named.js';
import { filterApi } from './shaping/filter.js';
import { acceptFindings } from './usage/baseline/accept.js';
import { fixCalls } from './usage/fix/index.js';
import type { FixTarget } from './usage/fix/proposal.js';
import { suggestOptions } from './usage/match/advice.js';
import type { JudgedCall } from './usage/match/verdict.js';
import { editableIn, findCalls, listSources, type ProjectDocument, type Sources } from './usage/project.js';
import { byPlace, deprecationsIn, describeCall, unusedOperations, warningsOfNoMatch } from './usage/report.js';
import type { ScanRequest, ScanResult } from './usage/result.js';
import { coverageOf, requestCoverageOf } from './usage/rules/coverage.js';
import { factsAbout } from './usage/rules/facts/index.js';
import { withReads } from './usage/rules/reads.js';
import { runRules } from './usage/rules/run.js';
import { Survey } from './usage/survey.js';
import { WrittenTypes } from './usage/types/written-types.js';

/** @internal A project whose calls have been found. They can be judged several times, under other options. */
export interface SurveyedProject extends Sources {
  survey: Survey;
  documents: ProjectDocument[];
  /** How many of the wanted files were read. */
  scanned: number;
}

/** @internal */
export interface ScanObserver {
  onProgress(text: string): void;
  /** For each of the specs, its documents, if they have been read already. */
  documents?: readonly DocumentSet[];
}

async function readDocument(options: Settings, documents?: DocumentSet): Promise<ProjectDocument> {
  const api = await readWholeApi(options, documents);
  return { api, kept: await filterApi(api, options, new Reporter([])) };
}

const comparesTypes = ({ checkTypes, checkRequests }: Settings): boolean => checkTypes || checkRequests;

const withOptions = (
  documents: readonly ProjectDocument[],
  all: readonly Settings[],
): { api: NamedApi; options: Settings }[] => all.map((options, index) => ({ api: documents[index]!.api, options }));

/** @internal Reads the documents and the code, and finds the calls. */
export async function surveyProject(
  all: readonly Settings[],
  { paths = [], fix, dryRun }: ScanRequest,
  observer: ScanObserver,
): Promise<SurveyedProject> {
  const { cwd } = all[0]!;
  // A scan needs no output, and that setting is then the working directory.
  const outputs = all.map(({ output }) => path.resolve(cwd, output)).filter((output) => output !== cwd);
  const followsResponses = !!(fix || dryRun) || all.some(comparesTypes);
  const sources = listSources(paths, { cwd, outputs, followsResponses });
  const documents = await Promise.all(
    all.map((settings, index) => readDocument(settings, observer.documents?.[index])),
  );
  const survey = new Survey(sources.codebase, withOptions(documents, all));
  return { ...sources, survey, documents, scanned: await findCalls(sources, survey, observer.onProgress) };
}

/** @internal Matches each call with an operation. */
export const judgeProject = ({ survey, documents }: SurveyedProject, all: readonly Settings[]): JudgedCall[] =>
  survey.judge(withOptions(documents, all)).sort((a, b) => byPlace(a.site, b.site));

function fixTargets({ documents }: SurveyedProject, all: readonly Settings[]): Promise<FixTarget[]> {
  const targetOf = async (options: Settings, index: number): Promise<FixTarget> => {
    const output = path.resolve(options.cwd, options.output);
    return {
      api: documents[index]!.kept,
      options,
      output,
      importExtension: await resolveImportExtension({ ...options, output }),
    };
  };
  return Promise.all(all.map(targetOf));
}

/** @internal All that follows the survey. */
export async function concludeScan(
  project: SurveyedProject,
  all: readonly Settings[],
  request: ScanRequest,
  { onProgress }: ScanObserver,
): Promise<ScanResult> {
  const { codebase, survey, documents } = project;
  const isWanted = ({ site }: JudgedCall): boolean => project.wanted.has(path.resolve(codebase.options.cwd, site.file));
  const judged = judgeProject(project, all);
  const calls = judged.filter(isWanted);

  const checksTypes = all.some(comparesTypes);
  const checkRequests = all.some((each) => each.checkRequests);
  if (checksTypes) onProgress('Comparing the written types with the document…');
  const traced = survey.trace(judged);
  const types = new WrittenTypes(traced, withOptions(documents, all), codebase);
  const checked = traced.filter(
    (call) => call.status === 'matched' && isWanted(call) && comparesTypes(all[call.document]!),
  );
  const coverage = checksTypes
    ? coverageOf(checked, types, all, { codebase, evaluation: survey.evaluator })
    : undefined;

  const facts = factsAbout(checked, {
    types,
    codebase,
    documents: withOptions(documents, all),
    evaluation: survey.evaluator,
  });
  const found = runRules(calls, facts, all, codebase);
  const { findings, accepted } = await acceptFindings(
    found,
    {
      ...all[0]!,
      roots: project.roots,
      checksTypes,
      checkRequests,
      updates: !!request.updateBaseline,
    },
    codebase,
  );

  const reported = withReads(findings, found, codebase);

  const job = { codebase, evaluation: survey.evaluator, calls: traced, types, verifies: !!request.verify, onProgress };
  const fixes =
    request.fix || request.dryRun
      ? await fixCalls(
          { ...job, targets: await fixTargets(project, all), mayEdit: editableIn(project) },
          !request.dryRun,
        )
      : undefined;

  const ofRequired = fixes?.suggestion ?? coverage?.suggestion;
  return {
    calls: calls.map(describeCall),
    findings: reported,
    accepted,
    unused: unusedOperations(
      documents.map(({ kept }) => kept),
      calls,
    ),
    warnings: [...codebase.warnings, ...warningsOfNoMatch(calls, findings), ...deprecationsIn(calls)],
    suggestions: [...suggestOptions(calls, all), ...(ofRequired ? [ofRequired] : [])].sort((a, b) => b.calls - a.calls),
    fixed: fixes?.fixed ?? [],
    notFixed: fixes?.notFixed ?? [],
    keptBack: fixes?.keptBack ?? [],
    types: coverage?.counts,
    notCompared: coverage?.notCompared ?? [],
    ...(checkRequests && requestCoverageOf(facts)),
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
  observer: ScanObserver = { onProgress: () => undefined },
): ReturnType<typeof scanStages> {
  return guarded({ secrets: new Map(all.flatMap(({ secrets }) => [...secrets])) }, scanStages(all, request, observer));
}
