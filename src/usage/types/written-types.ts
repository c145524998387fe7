import path from 'node:path';
import type { Uses } from '../../config/options.js';
import type { NamedApi } from '../../model/named.js';
import type { Codebase } from '../source/codebase.js';
import { scriptOf, shortText } from '../source/script.js';
import { isUnreadable } from '../source/tsconfig.js';
import { jsonFailuresOf, partAt } from '../flow/declared.js';
import { isOfSuccess, pathText, startsWith, type WrittenType } from '../flow/flow.js';
import type { TracedCall } from '../flow/traced.js';
import { Comparer, isError, type Difference, type Pairing } from './comparer.js';
import { foundAt, operationText, type Found } from '../rules/findings.js';
import { declaredText, membersOfWritten } from './kinds.js';
import { checkerFor } from './program.js';

import ts = require('typescript');

export interface ComparedApi {
  api: NamedApi;
  options: Uses<'formats'>;
}

const candidatesOf = ({ trace }: TracedCall): WrittenType[] =>
  (trace.types.length > 0 ? trace.types : trace.readings.flat()).filter(({ flow }) => isOfSuccess(flow));

/** An error in the written type itself, and not in one of its properties. */
const isOfWholeType = (difference: Difference, { node }: WrittenType): boolean =>
  isError(difference) && difference.at === node;

/** Compares the types that are written for the responses of some calls with the document. */
export class Comparison {
  /** For each written type that was compared. Their paths lead from the body. */
  readonly differences = new Map<WrittenType, Difference[]>();
  readonly pairings: (Pairing & { call: TracedCall })[] = [];
  /** The written types that the checker cannot resolve, such as those of a package that is not installed. */
  readonly unresolved = new Set<WrittenType>();
  /** What the document has in the place of each. */
  private readonly outlines = new Map<WrittenType, string>();
  private readonly present = new Set<ts.Node>();
  private readonly bestReadings = new Map<TracedCall, readonly WrittenType[]>();

  constructor(
    calls: readonly TracedCall[],
    documents: readonly ComparedApi[],
    private readonly codebase: Codebase,
  ) {
    const sure = calls.filter(({ obstacle }) => !obstacle);
    const scripts = sure.flatMap(candidatesOf).map(({ node }) => scriptOf(node));
    if (scripts.length === 0) return;
    const checker = checkerFor(scripts, codebase);
    for (const call of sure) {
      const { types, readings } = call.trace;
      for (const written of candidatesOf(call)) {
        try {
          const pairings = this.compare(call, written, checker, documents[call.document]!);
          if (types.length > 0) for (const each of pairings) this.pairings.push({ ...each, call });
        } catch (error) {
          if (!(error instanceof RangeError)) throw error;
          this.warnOfDepth(written);
        }
      }
      if (types.length === 0 && readings.length > 0) this.bestReadings.set(call, this.bestOf(readings));
    }
  }

  /** The written types by which a call is judged. */
  typesOf(call: TracedCall): readonly WrittenType[] {
    return this.bestReadings.get(call) ?? call.trace.types;
  }

  findingsOf(call: TracedCall): Found[] {
    const { codebase } = this;
    const seen = new Set<string>();
    return this.typesOf(call).flatMap((written) =>
      (this.differences.get(written) ?? []).flatMap((difference) => {
        const { code, at, problem } = difference;
        const property = pathText(difference.path);
        if (code === 'optional' || code === 'narrower' || code === 'wider') return [];
        if (seen.has(`${code} ${property}`) || this.isExcused(difference, written, call)) return [];
        seen.add(`${code} ${property}`);
        const message = `${problem} the response of ${operationText(call)}`;
        const found = foundAt(call, code, message, {
          ...(property && { property }),
          declaration: codebase.placeOf(at),
        });
        // Accepting a type that is wrong as a whole must not accept every later change of the response.
        const outline = isOfWholeType(difference, written) ? this.outlines.get(written) : undefined;
        return outline ? { ...found, about: `${found.about} (${outline})` } : found;
      }),
    );
  }

  /** The reading that fits best is taken to be meant, so a type is at fault only if it is so under each. */
  private bestOf(readings: readonly WrittenType[][]): WrittenType[] {
    const misfitOfOne = (written: WrittenType): number => {
      const differences = this.differences.get(written) ?? [];
      const isWhollyWrong = differences.some((each) => isOfWholeType(each, written));
      return isWhollyWrong ? Number.MAX_SAFE_INTEGER : differences.filter(isError).length;
    };
    const misfitOf = (reading: WrittenType[]): number => Math.max(...reading.map(misfitOfOne));
    return readings.reduce((best, each) => (misfitOf(each) < misfitOf(best) ? each : best));
  }

  private isExcused(
    { code, at, path: where, mayBeElsewhere, isDate }: Difference,
    { node, flow, isOwn }: WrittenType,
    { trace, operations }: TracedCall,
  ): boolean {
    // The options of a function that is handed the body, as in `toast(book)`, say nothing of the response.
    const isOfOptions = !isOwn && ts.isTypeLiteralNode(node) && ts.isParameter(node.parent);
    if (mayBeElsewhere && (isOfOptions || this.present.has(at))) return true;
    if ((isDate && trace.convertsValues) || trace.writes.some((each) => startsWith(where, each))) return true;
    if (code === 'missing-null') return !this.checksNull(at);
    // Where the code has not looked at the status, its type may have room for a failure's body too.
    const failures =
      flow.outcome === 'assumed' && code === 'unknown-property' ? operations.flatMap(jsonFailuresOf) : [];
    return (
      failures.length > 0 && !partAt(failures, where).lacking && partAt(failures, where).types[0]?.kind !== 'unknown'
    );
  }

  /** Without `strictNullChecks`, every type allows `null`. */
  private checksNull(node: ts.Node): boolean {
    const configs = this.codebase.resolver.tsconfigs.at(path.dirname(node.getSourceFile().fileName));
    return (
      configs.length === 0 ||
      configs.some(({ options, errors }) => options.strictNullChecks ?? options.strict ?? errors.some(isUnreadable))
    );
  }

  private compare(
    call: TracedCall,
    written: WrittenType,
    checker: ts.TypeChecker,
    { api, options }: ComparedApi,
  ): Pairing[] {
    const { node, flow, allowsNull } = written;
    const type = checker.getTypeFromTypeNode(node);
    const { types, lacking } = partAt(call.body, flow.path);
    if (membersOfWritten(type, checker).some(({ kind }) => kind === 'any')) {
      if (ts.isTypeReferenceNode(node) && type.flags & ts.TypeFlags.Any) this.unresolved.add(written);
      return [];
    }
    if (lacking) {
      const isVoid = membersOfWritten(type, checker).every(({ kind }) => kind === 'null');
      const problem = `${pathText(lacking)}, from which the ${shortText(node)} is taken, is not in`;
      this.differences.set(written, isVoid ? [] : [{ code: 'unknown-property', path: lacking, at: node, problem }]);
      return [];
    }
    const comparer = new Comparer(checker, api, Object.keys(options.formats));
    const found = comparer.compare(type, types, { at: node, label: pathText(flow.path) || 'the result', allowsNull });
    this.outlines.set(written, declaredText(types, api, true));
    if (comparer.isTooDeep) this.warnOfDepth(written);
    this.differences.set(
      written,
      found.map((each) => ({ ...each, path: [...flow.path, ...each.path] })),
    );
    for (const each of comparer.present) this.present.add(each);
    return comparer.pairings;
  }

  private warnOfDepth({ node }: WrittenType): void {
    const message = `${shortText(node)} is endlessly deep, so it is compared only in part`;
    this.codebase.warnings.push({ ...this.codebase.placeOf(node), message, isAdvisory: true });
  }
}
