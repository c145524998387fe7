// Works out, for each matched call, what the rules are shown.
import { Comparer } from '../../../compare/comparer.js';
import { ModelViews } from '../../../compare/model-view.js';
import type { Uses } from '../../../config/options.js';
import type { NamedApi } from '../../../model/named.js';
import type { CallSite } from '../../calls/site.js';
import type { TracedCall } from '../../flow/traced.js';
import type { Codebase } from '../../source/codebase.js';
import { idOf, scriptOf } from '../../source/script.js';
import { ValueTypes } from '../../types/program.js';
import { SentViews } from '../../types/sent-view.js';
import type { WrittenTypes } from '../../types/written-types.js';
import type { Evaluation } from '../../values/value.js';
import type { RuleContext } from '../rule.js';
import { missingFailureReadsOf } from './failures.js';
import { fittingReads, missingReadsOf } from './reads.js';
import { requestFactsOf, soleOperationOf } from './request.js';
import { responseMismatchesOf } from './response.js';
import type { SentJob } from './sent.js';

export type Facts = Omit<RuleContext, 'call' | 'operation'>;

export const NO_FACTS: Facts = { mismatches: [], missingReads: [] };

export interface FactSources {
  types: WrittenTypes;
  documents: readonly { api: NamedApi; options: Uses<'checkRequests' | 'caseInsensitivePaths' | 'formats'> }[];
  codebase: Codebase;
  evaluation: Evaluation;
}

/** What the checks of requests go by, for each document. */
export function sentJobsFor(
  calls: readonly TracedCall[],
  { types, documents, codebase, evaluation }: FactSources,
): SentJob[] {
  const scripts = [...new Set(calls.map(({ request }) => scriptOf(request.call)))];
  const views = new SentViews(evaluation, new ValueTypes(scripts, codebase));
  // Two checkers have two trees of a package's file, so a type is known by its place.
  const holders = new Set([...types.ofResponses].map(({ parent }) => idOf(parent)));
  return documents.map(({ api, options }, document) => {
    // A server that takes its paths in any case, as ASP.NET does, takes keys so too.
    const ignoresCase =
      options.caseInsensitivePaths || calls.some((call) => call.document === document && call.reached?.neededAnyCase);
    return {
      views,
      isOfResponse: (declaration) => holders.has(idOf(declaration.parent)) || codebase.isGenerated(declaration),
      isMentioned: (word) => codebase.mentions(word),
      models: new ModelViews(api, Object.keys(options.formats)),
      comparer: new Comparer(),
      folded: (name) => (ignoresCase ? name.toLowerCase() : name),
    };
  });
}

export function factsAbout(calls: readonly TracedCall[], sources: FactSources): Map<CallSite, Facts> {
  const { types, documents, codebase } = sources;
  const jobs = sentJobsFor(calls, sources);
  const fitting = fittingReads(calls.filter(({ obstacle }) => !obstacle));

  const factsOf = (call: TracedCall): Facts => {
    const job = jobs[call.document]!;
    const ofResponse = call.obstacle
      ? NO_FACTS
      : { mismatches: responseMismatchesOf(call, types, codebase), missingReads: missingReadsOf(call, fitting) };
    if (!documents[call.document]!.options.checkRequests) return { ...ofResponse, ...requestFactsOf(call, job.folded) };
    const operation = soleOperationOf(call);
    const reads = [...(call.trace.lost ? [] : call.trace.reads), ...call.trace.readsOfError];
    return {
      ...ofResponse,
      ...requestFactsOf(call, job.folded, job),
      missingFailureReads: operation && missingFailureReadsOf(reads, operation),
      traced: call,
    };
  };
  return new Map(calls.map((call) => [call.site, factsOf(call)]));
}
