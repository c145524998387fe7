// The differences between a call's written types and its response that are worth a finding.
import path from 'node:path';
import { groupBy } from '../../../common/collections.js';
import type { DifferenceKind } from '../../../compare/difference.js';
import { pathText } from '../../../compare/view.js';
import { jsonFailuresOf, partAt } from '../../flow/declared.js';
import { startsWith, type WrittenType } from '../../flow/flow.js';
import type { TracedCall } from '../../flow/traced.js';
import type { Codebase } from '../../source/codebase.js';
import { typeScriptVersionAt } from '../../source/packages.js';
import { isUnreadable, type Tsconfig } from '../../source/tsconfig.js';
import type { Mismatch } from '../../types/mismatches.js';
import { isOfWholeType, type WrittenTypes } from '../../types/written-types.js';
import { subjectOf, type Fault, type RuleContext } from '../rule.js';

import ts = require('typescript');

export interface ResponseMismatch extends Mismatch {
  /** Set if the type is wrong as a whole: what the document has in its place. */
  outline?: string;
}

/** Without `strictNullChecks`, every type allows `null`. From TypeScript 6 on, `strict` is the default. */
function checksNull(node: ts.Node, { resolver }: Codebase): boolean {
  const configs = resolver.tsconfigs.at(path.dirname(node.getSourceFile().fileName));
  const isStrict = ({ file, options, errors }: Tsconfig): boolean =>
    options.strictNullChecks ??
    options.strict ??
    // A tsconfig that cannot be read in full most likely extends one that is strict.
    (errors.some(isUnreadable) || Number.parseInt(typeScriptVersionAt(path.dirname(file)) ?? '') >= 6);
  return configs.length === 0 || configs.some(isStrict);
}

/** Where the code has not looked at the status, its type may have room for a failure's body too. */
function isPropertyOfFailure({ kind, path }: Mismatch, { flow }: WrittenType, { operations }: TracedCall): boolean {
  const failures = kind === 'not-given' && flow.outcome === 'assumed' ? operations.flatMap(jsonFailuresOf) : [];
  if (failures.length === 0) return false;
  const { types, lacking } = partAt(failures, path);
  return !lacking && types[0]?.kind !== 'unknown';
}

/** The options of a function that is handed the body, as in `toast(book)`, say nothing of the response. */
const isTypeOfOptions = ({ isOwn, node }: WrittenType): boolean =>
  !isOwn && ts.isTypeLiteralNode(node) && ts.isParameter(node.parent);

export function responseMismatchesOf(call: TracedCall, types: WrittenTypes, codebase: Codebase): ResponseMismatch[] {
  const { convertsValues, writes } = call.trace;
  const isExcused = (mismatch: Mismatch, written: WrittenType): boolean => {
    const isMadeByTheCode =
      (mismatch.isInstance && convertsValues) || writes.some((path) => startsWith(mismatch.path, path));
    const isForAnotherUse =
      mismatch.mayBeElsewhere && (isTypeOfOptions(written) || types.presentSomewhere.has(mismatch.at));
    if (isMadeByTheCode || isForAnotherUse) return true;
    return mismatch.kind === 'null' ? !checksNull(mismatch.at, codebase) : isPropertyOfFailure(mismatch, written, call);
  };
  const all = types.of(call).flatMap((written) =>
    types
      .mismatchesOf(written)
      .filter((mismatch) => !isExcused(mismatch, written))
      .map((mismatch) =>
        isOfWholeType(mismatch, written) ? { ...mismatch, outline: types.compared.get(written)!.outline } : mismatch,
      ),
  );
  // A result may pass several types that repeat one mistake.
  return Array.from(groupBy(all, ({ kind, path }) => `${kind} ${pathText(path)}`).values(), ([first]) => first!);
}

/** The faults of a rule that reports one kind of difference. */
export function faultsOfKind(wanted: DifferenceKind, { mismatches, operation }: RuleContext): Fault[] {
  return mismatches
    .filter(({ kind }) => kind === wanted)
    .map(({ path, at, problem, outline, subject }) => {
      const property = pathText(path) || undefined;
      // Accepting a type that is wrong as a whole must not accept every later change of the response.
      const about = outline && `${subjectOf(operation, property)} (${outline})`;
      return {
        message: `${problem} the response of ${operation}`,
        property,
        at,
        about,
        subject: outline ? undefined : subject,
      };
    });
}
