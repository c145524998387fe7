import type { Difference } from '../compare/difference.js';
import type { ModelSource } from '../compare/model-view.js';
import type { Parameter } from '../model/api.js';
import type { NamedOperation } from '../model/named.js';

export type TypeDifference = Difference<ModelSource, ModelSource>;

/** One operation in both versions. */
export interface OperationPair {
  before: NamedOperation;
  after: NamedOperation;
}

/** A client gives a request and takes a response, so what widens a type is safe for the one and breaks the other. */
export type Side = 'request' | 'response';

/** One change between two versions of an API. */
export interface ApiChange {
  rule: ChangeRule;
  message: string;
  /** The operations that it reaches, as the old document has them. One that was added is the new document's. */
  operations: readonly NamedOperation[];
  /** The name of the property or the parameter that changed. */
  property?: string;
  /** That parameter, as the old document has it, or else as the new one does. */
  parameter?: Parameter;
  /** Where a type changed, the differences that show it: one for each object of the old document that has the property. */
  differences?: readonly TypeDifference[];
  /** The status or the media type that is gone. */
  lost?: string;
}

/** What a rule says of one operation. */
export type OperationChange = Pick<ApiChange, 'message' | 'property' | 'parameter' | 'lost'>;

/** The words for a place at which two types differ. */
export interface Wording {
  /** Such as `Book.title`, `the query parameter page` or `the body`. */
  subject: string;
  /** Such as `the response of GET /books`. */
  place: string;
}

/** One kind of change. It has one of the two checks, or both. `rules.ts` lists them. */
export interface ChangeRule {
  code: string;
  isBreaking: boolean;
  description: string;
  side?: Side;
  ofOperation?(pair: OperationPair): OperationChange[];
  /** Gives the message, if the difference on the rule's side is of this kind. */
  ofDifference?(difference: TypeDifference, wording: Wording): string | undefined;
}
