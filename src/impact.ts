// The half of `diff` that reads the code. Its calls are matched with the old documents.
import path from 'node:path';
import type { ApiComparison } from './changes/index.js';
import type { Settings } from './config/options.js';
import type { CodeUse } from './diff.js';
import type { DocumentSet } from './document/documents.js';
import type { NamedApi } from './model/named.js';
import { judgeProject, surveyProject, type SurveyedProject } from './scan.js';
import { impactOn } from './usage/impact/index.js';
import { RegeneratedReads } from './usage/impact/regenerated.js';
import { sentJobsFor } from './usage/rules/facts/index.js';
import { PropertyReaders } from './usage/types/readers.js';
import { WrittenTypes } from './usage/types/written-types.js';

/** @internal */
export function readCode(
  all: readonly Settings[],
  documents: readonly DocumentSet[],
  paths: readonly string[] | undefined,
  onProgress: (text: string) => void,
): Promise<SurveyedProject> {
  return surveyProject(
    all.map((settings) => ({ ...settings, checkTypes: true })),
    { paths },
    { onProgress, documents },
  );
}

/** @internal */
export function impactsOn(
  project: SurveyedProject,
  all: readonly Settings[],
  newer: readonly NamedApi[],
  comparisons: readonly ApiComparison[],
  areRegenerated: readonly boolean[],
): CodeUse {
  const { codebase, survey, wanted } = project;
  const judged = judgeProject(project, all).filter(({ site }) =>
    wanted.has(path.resolve(codebase.options.cwd, site.file)),
  );
  const matched = judged.filter(({ status }) => status === 'matched');
  const calls = { matched: matched.length, unresolved: judged.filter(({ status }) => status === 'unresolved').length };
  const { warnings } = codebase;
  if (comparisons.every(({ changes }) => changes.length === 0)) return { calls, warnings, impacts: [] };

  const documents = project.documents.map(({ api }, index) => ({ api, options: all[index]! }));
  const traced = survey.trace(matched);
  const types = new WrittenTypes(traced, documents, codebase);
  const jobs = sentJobsFor(traced, { types, documents, codebase, evaluation: survey.evaluator });
  const readers = new PropertyReaders(codebase);
  const impacts = comparisons.map(({ successors }, index) =>
    impactOn(
      traced.filter(({ document }) => document === index),
      newer[index]!,
      {
        types,
        readers,
        codebase,
        successors,
        sent: jobs[index]!,
        regenerated: areRegenerated[index]
          ? new RegeneratedReads(codebase, path.resolve(all[index]!.cwd, all[index]!.output))
          : undefined,
      },
    ),
  );
  return { calls, warnings, impacts };
}
