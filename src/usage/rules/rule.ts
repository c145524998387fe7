import type ts from 'typescript';
import type { FindingCode } from '../../config/finding-codes.js';
import type { TracedCall } from '../flow/traced.js';
import type { JudgedCall } from '../match/verdict.js';
import type { Finding } from '../result.js';
import type { MissingRead } from './facts/reads.js';
import type { RequestFacts } from './facts/request.js';
import type { ResponseMismatch } from './facts/response.js';

/** What a rule is shown: one call, and what has been worked out about it. */
export interface RuleContext extends RequestFacts {
  call: JudgedCall;
  /** Its operations as a message names them, such as `GET /books/{id}`. */
  operation: string;
  /** How the types that are written for its result differ from the response. */
  mismatches: readonly ResponseMismatch[];
  /** The properties that code reads from a body that has no type, and that the response lacks. */
  missingReads: readonly MissingRead[];
  /** The same for the body of a failure. */
  missingFailureReads?: readonly MissingRead[];
  /** Under `checkRequests`, the call with its request and all that the code does with the response. */
  traced?: TracedCall;
}

/** What a rule finds wrong with a call. */
export interface Fault extends Pick<Finding, 'message' | 'property'> {
  /** Where the property is declared, or read. */
  at?: ts.Node;
  /** Where it is reported, if that is not at the call. */
  place?: ts.Node;
  /** What the baseline knows it by, if that is not its operation and property. */
  about?: string;
  /** The property of a schema that it is about, such as `Book.title`. The baseline prefers this, since it holds for every operation. */
  subject?: string;
}

/** What the baseline knows a finding by. It holds no line, so it stays when code moves. */
export const subjectOf = (operation: string, property = ''): string => `${operation} ${property}`.trim();

/** One kind of finding. `index.ts` lists them. */
export interface FindingRule {
  code: FindingCode;
  /** Unless the option `rules` gives another. */
  level: Finding['level'];
  description: string;
  /** What to do about it, in a sentence or two. The manual and the SARIF log show it. */
  cure: string;
  /** Whether it means that the call will fail when it runs. A report lists these first. */
  failsAtRunTime?: true;
  /** Whether only `checkRequests` looks for it. */
  isOfRequests?: true;
  /** A call that it reports, and the same call mended. The tests scan both against `fixtures/library.yaml`. */
  example: { wrong: string; right: string };
  check(context: RuleContext): Fault[];
}
