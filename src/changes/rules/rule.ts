import type { ApiChange, Side, TypeDifference } from '../change.js';
import type { OperationPair, Operations } from '../operations.js';

/** The words for a place at which two types differ. */
export interface Wording {
  /** Such as `Book.title`, `the query parameter page` or `the body`. */
  subject: string;
  /** Such as `the response of GET /books`. */
  place: string;
}

/** One kind of change, with one or more of the three checks. `index.ts` lists them. */
export interface ChangeRule {
  code: string;
  isBreaking: boolean;
  description: string;
  /** A part of an API in two versions. The manual and the SARIF log show it. */
  example: { before: string; after: string };
  /** What to do about it, in a sentence or two. */
  cure: string;
  /** Absent if the rule is for a whole operation, or for both sides. */
  side?: Side;
  /** Checks the operations that only one version has. */
  ofUnpaired?(operations: Operations): Pick<ApiChange, 'message' | 'operations'>[];
  /** Checks an operation that both versions have. */
  ofOperation?(pair: OperationPair): Pick<ApiChange, 'message' | 'property' | 'parameter' | 'lost'>[];
  /** Checks the differences between the types of parameters and bodies. */
  ofTypes?: {
    applies(difference: TypeDifference): boolean;
    message(difference: TypeDifference, wording: Wording): string;
  };
}
