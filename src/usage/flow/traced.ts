import type { JudgedCall } from '../survey.js';
import type { TypeNode } from '../../model/types.js';
import { jsonSuccessesOf } from './declared.js';
import type { Trace } from './flow.js';
import type { Tracer } from './tracer.js';

/** A call, with all that the code does with its response. */
export interface TracedCall extends JudgedCall {
  trace: Trace;
  /** The JSON of the successes of its operations. */
  body: TypeNode[];
  /** Why nothing may rest on its trace: no edit, and no comparison. */
  obstacle?: string;
}

export function traceCall(call: JudgedCall, tracer: Tracer): TracedCall {
  const { status, operations, site, doubt } = call;
  const trace = tracer.trace(site.request!);
  const bodies = operations.map((each) => jsonSuccessesOf(each).map(({ type }) => type));
  const lacksJson = status !== 'matched' || site.methods.includes('HEAD') || bodies.some(({ length }) => length === 0);
  return lacksJson
    ? { ...call, trace, body: [], obstacle: 'the document describes no JSON for its success' }
    : { ...call, trace, body: bodies.flat(), obstacle: doubt ?? trace.lost };
}
