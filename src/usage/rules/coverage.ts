// How far `checkTypes` got, and why it got no further.
import path from 'node:path';
import type { CallSite } from '../calls/site.js';
import { isOfSuccess } from '../flow/flow.js';
import type { TracedCall } from '../flow/traced.js';
import type { Project } from '../libraries/library.js';
import { isInferred, type TypingOptions } from '../match/advice.js';
import { because, type Reason } from '../reasons.js';
import { skippedAt, type ScanResult, type SkippedCall, type Suggestion, type TypeCounts } from '../result.js';
import type { Codebase } from '../source/codebase.js';
import { isTypeScript, shortText } from '../source/script.js';
import { isUnreadable, textOfDiagnostic } from '../source/tsconfig.js';
import { isGenerated } from '../types/generated.js';
import type { Mismatch } from '../types/mismatches.js';
import type { WrittenTypes } from '../types/written-types.js';
import type { Facts } from './facts/index.js';
import { checkedReads } from './facts/reads.js';

export interface Coverage {
  counts: TypeCounts;
  notCompared: SkippedCall[];
  suggestion?: Suggestion;
}

function whyNotCompared(call: TracedCall, types: WrittenTypes): Reason {
  const { obstacle, trace, request } = call;
  const unresolved = types.of(call).find((each) => types.unresolved.has(each));
  if (obstacle) return obstacle;
  if (unresolved) return because('unresolved-type', `the type ${shortText(unresolved.node)} cannot be resolved`);
  if (trace.types.some(({ flow }) => !isOfSuccess(flow) && flow.outcome !== 'failure'))
    return because('maybe-failure', "the body for which its type is written may be a failure's");
  if (trace.meetsOtherType && isTypeScript(request.call))
    return because('unknown-part', 'it is not known which part of the body its type stands for');
  const read = trace.reads.find(({ flow, isShared }) => !isShared && flow.outcome !== 'failure');
  if (!read)
    return because(
      'no-type',
      'no type is seen to be written for its result, and no property to be read from a success',
    );
  return read.flow.outcome === 'success'
    ? because('other-values', 'the value that the code reads may be something other than the body')
    : because('maybe-failure', "the body that the code reads may be a failure's");
}

/** Says what the lack of a tsconfig or of packages kept from being compared. */
function warnOfSetUp(calls: readonly TracedCall[], types: WrittenTypes, codebase: Codebase): void {
  const typed = calls.filter((call) => types.of(call).length > 0);
  const configs = new Set(
    typed.flatMap(({ site }) => codebase.resolver.tsconfigs.at(path.resolve(codebase.options.cwd, site.file, '..'))),
  );
  if (typed.length > 0 && configs.size === 0)
    codebase.warn(
      codebase.options.cwd,
      'there is no tsconfig, so types are compared as under strict, and only the usual aliases are followed',
      true,
    );
  for (const { file, errors } of configs) {
    const error = errors.find(isUnreadable);
    if (error)
      codebase.warn(
        file,
        `only a part of this file could be used: ${textOfDiagnostic(error, codebase.options.cwd)}`,
        true,
      );
  }
  const [first, ...others] = types.unresolved;
  if (!first) return;
  const more = others.length > 0 ? `, like ${others.length} more` : '';
  const message = `${shortText(first.node)} cannot be resolved${more}, and is not compared. Install the project's packages, and generate`;
  codebase.warnings.push({ ...codebase.placeOf(first.node), message, isAdvisory: true });
}

export function coverageOf(
  calls: readonly TracedCall[],
  types: WrittenTypes,
  options: readonly TypingOptions[],
  { codebase, evaluation }: Pick<Project, 'codebase' | 'evaluation'>,
): Coverage {
  const withJson = calls.filter(({ body }) => body.length > 0);
  const isCompared = (call: TracedCall): boolean =>
    !call.obstacle && (types.of(call).some((each) => types.compared.has(each)) || checkedReads(call.trace).length > 0);
  // A generated type holds the code to the document only in a file that a compiler checks.
  const isTyped = (call: TracedCall): boolean =>
    isTypeScript(call.request.call) &&
    (isInferred(call, options[call.document]!) || types.of(call).some(({ node }) => isGenerated(node, evaluation)));
  const untyped = withJson.filter((call) => !isTyped(call));
  const neither = untyped.filter((call) => !isCompared(call));

  const optionalOf = (call: TracedCall): Mismatch[] =>
    types
      .of(call)
      .flatMap((each) => types.mismatchesOf(each))
      .filter(({ kind }) => kind === 'optional');
  const optional = new Map(calls.flatMap(optionalOf).map((each) => [each.at, each]));
  const mostLackRequiredList =
    [...optional.values()].filter(({ lacksRequiredList }) => lacksRequiredList).length * 2 > optional.size;
  warnOfSetUp(calls, types, codebase);
  return {
    counts: {
      typed: withJson.length - untyped.length,
      compared: untyped.length - neither.length,
      neither: neither.length,
      undescribed: calls.length - withJson.length,
      optionalInDocument: optional.size,
    },
    notCompared: neither.map((call) => skippedAt(call.site, whyNotCompared(call, types))),
    suggestion: mostLackRequiredList
      ? { option: 'requiredByDefault', value: true, calls: calls.filter((call) => optionalOf(call).length > 0).length }
      : undefined,
  };
}

/** How far `checkRequests` got with each of the calls that it looked at. */
export function requestCoverageOf(
  facts: ReadonlyMap<CallSite, Facts>,
): Pick<ScanResult, 'requests' | 'requestsNotCompared'> {
  const all = [...facts].filter(([, { traced }]) => traced);
  const skipped = all.flatMap(([site, { obstacle }]) => (obstacle ? skippedAt(site, obstacle) : []));
  const partly = all.filter(
    ([, { obstacle, query, body }]) => obstacle && (query?.isCompared || body?.isCompared),
  ).length;
  return {
    requests: { compared: all.length - skipped.length, partly, notCompared: skipped.length - partly },
    requestsNotCompared: skipped,
  };
}
