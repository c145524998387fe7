import path from 'node:path';
import { createTwoFilesPatch, FILE_HEADERS_ONLY } from 'diff';
import { compareText } from './common/collections.js';
import { resolveImportExtension } from './config/import-extension.js';
import type { Settings } from './config/options.js';
import { Reporter } from './document/reporter.js';
import { guarded, readApi } from './generate.js';
import { endpointsOf, type NamedApi } from './model/named.js';
import { placeOf } from './model/operations.js';
import { OPEN } from './routes/patterns.js';
import { SLOT } from './routes/template.js';
import { filterApi } from './shaping/filter.js';
import { suggestOptions } from './usage/advice.js';
import { planFixes } from './usage/fix/index.js';
import { encodeRewrites, saveReplacements, type Replacement } from './usage/fix/save.js';
import type { ScannedCall, ScanRequest, ScanResult, SourceWarning } from './usage/result.js';
import { Codebase, relativeName } from './usage/source/codebase.js';
import type { Script } from './usage/source/script.js';
import { lineOf, survey, type Finding, type Subject } from './usage/survey.js';

/** @internal */
export interface ScanOutcome {
  result: ScanResult;
  scripts: readonly Script[];
  /** Whether axios hands some callers another thing than its usual answer. */
  reshapesAxios: boolean;
}

function describe(finding: Finding): ScannedCall {
  const { script, site, url, status, operations, nearest } = finding;
  return {
    file: relativeName(script.file),
    ...lineOf(finding),
    method:
      (site.methods.find((method) => operations.some((each) => each.method === method)) ??
        (site.anyMethod ? null : site.methods[0])) ||
      null,
    url: url.text
      .split(OPEN)
      .join(SLOT)
      .replace(/(\{\})+/g, SLOT),
    status,
    operations: operations.map(placeOf),
    ...(nearest && { nearest: placeOf(nearest) }),
  };
}

function deprecationsIn(findings: readonly Finding[]): SourceWarning[] {
  return findings.flatMap((finding) =>
    finding.operations
      .filter(({ docs }) => docs.deprecated)
      .map((operation) => ({
        file: relativeName(finding.script.file),
        ...lineOf(finding),
        message: `${placeOf(operation)} is deprecated`,
      })),
  );
}

/** The whole document, and what the filters keep of it. `usedIn` follows the calls, so it has no say here. */
async function readSubject(options: Settings): Promise<Subject & { options: Settings; kept: NamedApi }> {
  const { api } = await readApi({
    ...options,
    include: undefined,
    exclude: undefined,
    schemasOnly: false,
    failOnWarning: false,
  });
  return { api, options, kept: await filterApi(api, options, new Reporter([])) };
}

async function scanStages(all: readonly Settings[], { paths = [], fix, dryRun }: ScanRequest): Promise<ScanOutcome> {
  const roots = paths.length > 0 ? paths : ['.'];
  // A scan needs no output, and that setting is then the working directory.
  const codebase = new Codebase(all.filter(({ output }) => output !== '.').map(({ output }) => path.resolve(output)));
  const files = codebase.lister.under(roots);
  const subjects = [];
  for (const settings of all) subjects.push(await readSubject(settings));
  const scripts = codebase.load(files).filter(({ syntaxError }) => !syntaxError);
  const found = survey(codebase, scripts, subjects);
  const { findings } = found;

  let replacements: Replacement[] = [];
  if (fix || dryRun) {
    const targets = await Promise.all(
      subjects.map(async ({ kept, options }) => ({
        api: kept,
        options,
        importExtension: await resolveImportExtension(options),
      })),
    );
    replacements = encodeRewrites(planFixes(found, targets), roots, codebase);
    if (!dryRun) saveReplacements(replacements);
  }

  const called = new Set(findings.flatMap(({ operations }) => operations));
  const result: ScanResult = {
    calls: findings.map(describe).sort((a, b) => compareText(a.file, b.file) || a.line - b.line || a.column - b.column),
    unused: subjects.flatMap(({ kept }) =>
      endpointsOf(kept)
        .filter((each) => !called.has(each))
        .map(placeOf),
    ),
    warnings: [...codebase.warnings, ...deprecationsIn(findings)],
    suggestions: suggestOptions(findings, all),
    fixed: replacements.map(({ script, text, calls }) => {
      const file = relativeName(script.file);
      const diff = createTwoFilesPatch(`a/${file}`, `b/${file}`, script.text, text, undefined, undefined, {
        context: 2,
        headerOptions: FILE_HEADERS_ONLY,
      });
      return { file, calls, diff };
    }),
  };
  return { result, scripts, reshapesAxios: findings.some(({ site }) => site.family === 'axios' && site.isReshaped) };
}

/** @internal A project's calls, judged by each document. */
export function scanAll(all: readonly Settings[], request: ScanRequest): Promise<ScanOutcome> {
  return guarded({ secrets: new Map(all.flatMap(({ secrets }) => [...secrets])) }, scanStages(all, request));
}
