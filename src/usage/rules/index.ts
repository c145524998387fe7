import path from 'node:path';
import type { Uses } from '../../config/options.js';
import { isInferred, type TypingOptions } from '../match/advice.js';
import type { SkippedCall, Suggestion, TypeCounts } from '../result.js';
import type { Codebase } from '../source/codebase.js';
import { isTypeScript, shortText } from '../source/script.js';
import { isUnreadable } from '../source/tsconfig.js';
import { isOfSuccess } from '../flow/flow.js';
import type { TracedCall } from '../flow/traced.js';
import type { Difference } from '../types/comparer.js';
import type { Found } from './findings.js';
import { checkedReads, checkReads, fittingReads } from './reads.js';
import { checkRequest } from './requests.js';
import type { Comparison } from '../types/written-types.js';

import ts = require('typescript');

export interface TypeReport {
  found: Found[];
  counts: TypeCounts;
  notCompared: SkippedCall[];
  suggestion?: Suggestion;
}

type CheckOptions = TypingOptions & Uses<'requiredByDefault'>;

function whyNotCompared(call: TracedCall, comparison: Comparison): string {
  const { obstacle, trace, site } = call;
  const unresolved = comparison.typesOf(call).find((each) => comparison.unresolved.has(each));
  if (obstacle) return obstacle;
  if (unresolved) return `the type ${shortText(unresolved.node)} cannot be resolved`;
  if (trace.types.some(({ flow }) => !isOfSuccess(flow) && flow.outcome !== 'failure'))
    return "the body for which its type is written may be a failure's";
  if (trace.meetsOtherType && isTypeScript(site.request!.call))
    return 'it is not known which part of the body its type stands for';
  const read = trace.reads.find(({ flow, isShared }) => !isShared && flow.outcome !== 'failure');
  if (!read) return 'no type is seen to be written for its result, and no property to be read from a success';
  return read.flow.outcome === 'success'
    ? 'the value that the code reads may be something other than the body'
    : "the body that the code reads may be a failure's";
}

/** Says what the lack of a tsconfig or of packages kept from being compared. */
function warnOfSetUp(calls: readonly TracedCall[], comparison: Comparison, codebase: Codebase): void {
  const typed = calls.filter((call) => comparison.typesOf(call).length > 0);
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
        `only a part of this file could be used: ${ts.flattenDiagnosticMessageText(error.messageText, ' ').replaceAll(`${codebase.options.cwd}/`, '')}`,
        true,
      );
  }
  const [first, ...others] = comparison.unresolved;
  if (!first) return;
  const more = others.length > 0 ? `, like ${others.length} more` : '';
  const message = `${shortText(first.node)} cannot be resolved${more}, and is not compared. Install the project's packages, and generate`;
  codebase.warnings.push({ ...codebase.placeOf(first.node), message, isAdvisory: true });
}

/** All that `checkTypes` finds in some matched calls. */
export function checkCalls(
  calls: readonly TracedCall[],
  comparison: Comparison,
  options: readonly CheckOptions[],
  codebase: Codebase,
): TypeReport {
  // A server that takes its paths in any case, as ASP.NET does, takes keys so too.
  const ignoresCase = new Set(
    calls
      .filter(({ reached, document }) => reached?.neededAnyCase || options[document]!.caseInsensitivePaths)
      .map(({ document }) => document),
  );
  const fitting = fittingReads(calls.filter(({ obstacle }) => !obstacle));
  const found = calls.flatMap((call) => [
    ...(call.obstacle ? [] : [...comparison.findingsOf(call), ...checkReads(call, fitting, codebase)]),
    ...checkRequest(call, ignoresCase.has(call.document)),
  ]);
  const withJson = calls.filter(({ body }) => body.length > 0);
  const isCompared = (call: TracedCall): boolean =>
    !call.obstacle &&
    (comparison.typesOf(call).some((each) => comparison.differences.has(each)) || checkedReads(call.trace).length > 0);
  const untyped = withJson.filter((call) => !isInferred(call, options[call.document]!));
  const neither = untyped.filter((call) => !isCompared(call));
  const optionalOf = (call: TracedCall): Difference[] =>
    comparison
      .typesOf(call)
      .flatMap((each) => comparison.differences.get(each) ?? [])
      .filter(({ code }) => code === 'optional');
  const optional = new Map(calls.flatMap(optionalOf).map((each) => [each.at, each]));
  const wouldSettle =
    [...optional.values()].filter(({ lacksRequiredList }) => lacksRequiredList).length * 2 > optional.size;
  warnOfSetUp(calls, comparison, codebase);
  return {
    found,
    counts: {
      typed: withJson.length - untyped.length,
      compared: untyped.length - neither.length,
      neither: neither.length,
      optionalInDocument: optional.size,
    },
    notCompared: neither.map((call) => ({
      file: call.site.file,
      line: call.site.line,
      column: call.site.column,
      reason: whyNotCompared(call, comparison),
    })),
    suggestion: wouldSettle
      ? { option: 'requiredByDefault', value: true, calls: calls.filter((call) => optionalOf(call).length > 0).length }
      : undefined,
  };
}
