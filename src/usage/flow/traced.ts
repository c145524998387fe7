import type { TypeNode } from '../../model/types.js';
import type { Request } from '../calls/request.js';
import type { JudgedCall } from '../match/verdict.js';
import { because, type Reason } from '../reasons.js';
import { jsonSuccessesOf } from './declared.js';
import type { Trace } from './flow.js';
import type { Tracer } from './tracer.js';

/** A call, with the request that it sends. */
export interface SentCall extends JudgedCall {
  request: Request;
}

/** A call, with all that the code does with its response. */
export interface TracedCall extends SentCall {
  trace: Trace;
  /** The JSON of the successes of its operations. It is empty where the document does not describe them. */
  body: TypeNode[];
  /** Why no comparison and no edit may rest on its trace. */
  obstacle?: Reason;
}

const UNDESCRIBED = because('undescribed-body', 'the document describes no JSON for its success');

export function traceCall(call: SentCall, tracer: Tracer): TracedCall {
  const { status, operations, site, doubt, request } = call;
  const trace = tracer.trace(request);
  const hasChoice = operations.some(({ responses }) => responses.some(({ content }) => content.length > 1));
  const accept = hasChoice ? request.payload().accept : undefined;
  const bodies = operations.map((each) => jsonSuccessesOf(each, accept).map(({ type }) => type));
  const lacksJson = status !== 'matched' || site.methods.includes('HEAD') || bodies.some(({ length }) => length === 0);
  return lacksJson
    ? { ...call, trace, body: [], obstacle: UNDESCRIBED }
    : { ...call, trace, body: bodies.flat(), obstacle: doubt ?? trace.lost };
}
