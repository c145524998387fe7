import type ts from 'typescript';
import type { ApiChange } from '../../changes/change.js';
import type { Comparer } from '../../compare/comparer.js';
import type { ModelSource } from '../../compare/model-view.js';
import type { NamedOperation } from '../../model/named.js';
import type { ObjectType } from '../../model/types.js';
import type { Place } from '../result.js';
import type { SentJob } from '../rules/facts/sent.js';
import type { Codebase } from '../source/codebase.js';
import type { CheckerSource } from '../types/checker-view.js';
import type { PropertyReaders } from '../types/readers.js';
import type { WrittenTypes } from '../types/written-types.js';
import type { RegeneratedReads } from './regenerated.js';

/** What is at hand to judge the calls of one document against its next version. */
export interface ImpactJob {
  /** Compared with the old document. */
  types: WrittenTypes;
  /** Its models are those of the old document. */
  sent: SentJob;
  readers: PropertyReaders;
  /** Set if the generated folder is up to date with the new document. */
  regenerated?: RegeneratedReads;
  codebase: Codebase;
  comparer: Comparer<ModelSource, CheckerSource>;
  /** Whether some call sends a property of a type to an operation that takes it in the new version. */
  isSent(declaration: ts.Node): boolean;
  /** Whether the source has the name of a header as a string or as a key, in any case. */
  isSetSomewhere(header: string): boolean;
  successors: ReadonlyMap<NamedOperation, NamedOperation>;
}

/** A call that is not shown to fit the new document. */
export interface Break {
  /** The places that read what has changed. */
  reads?: readonly Place[];
  /** Why the call could not be shown to fit. It is absent if the call is seen to break. */
  doubt?: string;
}

export const BROKEN: Break = {};

/** The objects of the old document whose property has changed. */
export const changedObjectsOf = ({ differences }: ApiChange): Set<ObjectType> =>
  new Set(differences!.flatMap(({ property }) => property?.objectsBefore ?? []).map(({ source }) => source.object));
