import { Comparer, type Comparison, type Link } from '../../compare/comparer.js';
import { declaredText, ModelViews, type ModelSource } from '../../compare/model-view.js';
import { pathText, type ObjectView, type TypeView } from '../../compare/view.js';
import type { Uses } from '../../config/options.js';
import type { NamedApi } from '../../model/named.js';
import type { Schema } from '../../model/types.js';
import { partAt } from '../flow/declared.js';
import { isOfSuccess, type WrittenType } from '../flow/flow.js';
import type { TracedCall } from '../flow/traced.js';
import type { Codebase } from '../source/codebase.js';
import { scriptOf, shortText } from '../source/script.js';
import type { CheckerSource, CheckerViews } from './checker-view.js';
import { isContradiction, MismatchWriter, type Mismatch } from './mismatches.js';
import { checkersFor } from './program.js';

import ts = require('typescript');

export interface ComparedApi {
  api: NamedApi;
  options: Uses<'formats'>;
}

/** What came of comparing one written type with the response. */
export interface ComparedType {
  mismatches: Mismatch[];
  /** What the document has in its place, such as `Book[]`. */
  outline?: string;
  /** The written type, and the objects inside it that met those of the response. */
  view?: TypeView<CheckerSource>;
  comparison?: Comparison<ModelSource, CheckerSource>;
}

/** A named type of the project that was compared with an object of a response. */
export interface NamedTypeUse {
  call: TracedCall;
  declaration: ts.Declaration;
  /** Absent if the object is not one schema. */
  schema?: Schema;
  /** It is the written type itself or its item, and not that of some property. */
  isAtTop: boolean;
  /** Those of the type and of all that it holds. */
  mismatches(): Mismatch[];
}

const candidatesOf = ({ trace }: TracedCall): WrittenType[] =>
  (trace.types.length > 0 ? trace.types : trace.readings.flat()).filter(({ flow }) => isOfSuccess(flow));

/** Whether the written type is wrong as a whole, and not in one of its properties. */
export const isOfWholeType = (mismatch: Mismatch, { node }: WrittenType): boolean =>
  isContradiction(mismatch) && mismatch.at === node;

/** The schema of some objects that may arrive: their own if there is one object, and else none. */
const schemaOf = (given: readonly ObjectView<ModelSource>[]): Schema | undefined =>
  given.length === 1 ? given[0]!.source.schema : undefined;

/** Compares the types that are written for the responses of some calls with the document. */
export class WrittenTypes {
  readonly compared = new Map<WrittenType, ComparedType>();
  readonly namedTypeUses: NamedTypeUse[] = [];
  /** The written types that the checker cannot resolve, such as those of a package that is not installed. */
  readonly unresolved = new Set<WrittenType>();
  /** The declarations of the properties that some response has, or may have. */
  readonly presentSomewhere = new Set<ts.Node>();
  /** The declarations of all properties of the types that stand for some response. */
  readonly ofResponses = new Set<ts.Node>();
  private readonly bestReadings = new Map<TracedCall, readonly WrittenType[]>();
  private readonly comparer = new Comparer<ModelSource, CheckerSource>();
  private readonly noted = new Set<object>();
  private readonly models: ModelViews[];

  constructor(
    calls: readonly TracedCall[],
    private readonly documents: readonly ComparedApi[],
    private readonly codebase: Codebase,
  ) {
    this.models = documents.map(({ api, options }) => new ModelViews(api, Object.keys(options.formats)));
    const sure = calls.filter(({ obstacle }) => !obstacle);
    const viewsFor = checkersFor(
      sure.flatMap(candidatesOf).map(({ node }) => scriptOf(node)),
      codebase,
    );
    for (const call of sure) {
      for (const written of candidatesOf(call)) this.compare(call, written, viewsFor(scriptOf(written.node)));
      const { types, readings } = call.trace;
      if (types.length === 0 && readings.length > 0) this.bestReadings.set(call, this.bestOf(readings));
    }
  }

  /** The written types by which a call is judged. */
  of(call: TracedCall): readonly WrittenType[] {
    return this.bestReadings.get(call) ?? call.trace.types;
  }

  mismatchesOf(written: WrittenType): Mismatch[] {
    return this.compared.get(written)?.mismatches ?? [];
  }

  /** The reading that fits best is taken to be meant, so a type is at fault only if it is so under each. */
  private bestOf(readings: readonly WrittenType[][]): WrittenType[] {
    const countFaults = (written: WrittenType): number => {
      const faults = this.mismatchesOf(written).filter(isContradiction);
      return faults.some((each) => isOfWholeType(each, written)) ? Infinity : faults.length;
    };
    const worstOf = (reading: WrittenType[]): number => Math.max(...reading.map(countFaults));
    return readings.reduce((best, each) => (worstOf(each) < worstOf(best) ? each : best));
  }

  private compare(call: TracedCall, written: WrittenType, views: CheckerViews): void {
    try {
      const compared = this.compareWithPart(call, written, views);
      if (compared) this.compared.set(written, compared);
    } catch (error) {
      // The checker itself can run out of stack on a type.
      if (!(error instanceof RangeError)) throw error;
      this.warnOfDepth(written);
    }
  }

  private compareWithPart(call: TracedCall, written: WrittenType, views: CheckerViews): ComparedType | undefined {
    const { node, flow } = written;
    const type = views.checker.getTypeFromTypeNode(node);
    const taken = views.of(type);
    if (taken.members().some(({ kind }) => kind === 'any')) {
      if (ts.isTypeReferenceNode(node) && type.flags & ts.TypeFlags.Any) this.unresolved.add(written);
      return undefined;
    }
    const { types, lacking } = partAt(call.body, flow.path);
    if (lacking) {
      const isVoid = taken.members().every(({ kind }) => kind === 'null');
      const problem = `${pathText(lacking)}, from which the ${shortText(node)} is taken, is not in`;
      return { mismatches: isVoid ? [] : [{ kind: 'not-given', path: lacking, at: node, problem }] };
    }
    const comparison = this.comparer.compare(this.models[call.document]!.of(types), taken);
    if (!comparison.isComplete) this.warnOfDepth(written);
    const writer = new MismatchWriter(written, views.checker);
    for (const link of comparison.links) this.noteObjects(link, call, writer);
    return {
      view: taken,
      comparison,
      mismatches: writer.all(comparison),
      outline: declaredText(types, this.documents[call.document]!.api, true),
    };
  }

  private noteObjects(link: Link<ModelSource, CheckerSource>, call: TracedCall, writer: MismatchWriter): void {
    const { given, taken } = link.pair;
    const declaration = taken.source?.declarations?.[0];
    // No edit rests on a type that may stand for any of several parts.
    if (declaration && call.trace.types.length > 0) {
      const mismatches = (): Mismatch[] => writer.all(this.comparer.follow([link]));
      this.namedTypeUses.push({ call, declaration, schema: schemaOf(given), isAtTop: !link.property, mismatches });
    }
    if (this.noted.has(link.pair)) return;
    this.noted.add(link.pair);
    for (const { name, source } of taken.properties().values()) {
      const isPresent = given.some((object) => object.isOpen || object.properties().has(name));
      const [property] = source?.declarations ?? [];
      if (property) this.ofResponses.add(property);
      if (property && isPresent) this.presentSomewhere.add(property);
    }
  }

  private warnOfDepth({ node }: WrittenType): void {
    const message = `${shortText(node)} is endlessly deep, so it is compared only in part`;
    this.codebase.warnings.push({ ...this.codebase.placeOf(node), message, isAdvisory: true });
  }
}
