import { groupBy } from '../../common/collections.js';
import { pathText } from '../../compare/view.js';
import type { Request, Source } from '../calls/request.js';
import type { Step } from '../libraries/library.js';
import type { Registry } from '../libraries/registry.js';
import { because } from '../reasons.js';
import { shortText } from '../source/script.js';
import { readsOfError } from './failures.js';
import { BODY, isOfSuccess, shapeOf, type Flow, type Trace } from './flow.js';
import { Follower, newScope } from './follower.js';
import { conflict, resultsOf } from './other-values.js';
import { applySteps } from './steps.js';

/** The values that a call may give, each as a way to a part of the body. */
function resultsOfRequest(request: Request, follower: Follower): Flow[] {
  const { call, frame, sources } = request;
  const given = sources.length > 0 ? resultsOfSources(request, follower) : [BODY];
  return applySteps(request.steps(), given, call, newScope({ frame, isWrapper: frame !== undefined }), follower);
}

function resultsOfSources({ call, sources }: Request, follower: Follower): Flow[] {
  const inWrapper = ({ request, inside }: Source): Flow[] | undefined => {
    const flows = resultsOfRequest(request, follower);
    if (!inside) return flows;
    const scope = newScope({ frame: inside, owner: inside.owner, isWrapper: true });
    for (const flow of flows) follower.follow(request.call, flow, scope);
    return resultsOf(scope);
  };
  const all = sources.map(inWrapper);
  const flows = [
    ...new Map(all.flatMap((each) => each ?? []).map((flow) => [`${shapeOf(flow)} ${flow.outcome}`, flow])).values(),
  ];
  if (all.includes(undefined) || conflict(flows))
    follower.trace.lost ??= because(
      'unknown-part',
      `${shortText(call.expression)} may return different parts of the response`,
    );
  return flows;
}

/** In `(body.items ?? body) as Book[]` it is not known which part the type is for. */
function dropAmbiguous(trace: Trace): void {
  const kept = [...groupBy(trace.types, ({ node }) => node).values()].flatMap((all) => {
    const [first] = all.filter(({ flow }) => isOfSuccess(flow));
    if (!first) return all[0]!;
    if (all.some(({ flow }) => pathText(flow.path) !== pathText(first.flow.path))) return [];
    const isMixed = all.some(({ flow }) => flow.isMixed || !isOfSuccess(flow));
    return { ...first, flow: { ...first.flow, isMixed }, allowsNull: all.every(({ allowsNull }) => allowsNull) };
  });
  if (kept.length < new Set(trace.types.map(({ node }) => node)).size) trace.meetsOtherType = true;
  trace.types.splice(0, Infinity, ...kept);
}

const isHook = ({ kind }: Step): boolean => kind === 'hook' || kind === 'listener';

/** Follows a response to each place where a type is written for it, or says why it cannot. */
export class Tracer {
  constructor(
    private readonly registry: Registry,
    private readonly isCamelCased: boolean,
  ) {}

  trace(request: Request): Trace {
    const follower = new Follower(this.registry, this.isCamelCased);
    const scope = newScope();
    for (const flow of resultsOfRequest(request, follower)) follower.follow(request.call, flow, scope);
    dropAmbiguous(follower.trace);
    follower.trace.readsOfError = readsOfError(request, new Follower(this.registry, this.isCamelCased));
    return follower.trace;
  }

  /** What makes the result of a client's own call other than the generated types for that client say, if anything does. */
  reshapingOf(request: Request): 'the call' | 'a set-up' | undefined {
    if (!request.called?.typing) return undefined;
    const steps = request.steps();
    const loss = steps.find((step) => step.kind === 'lost');
    if (loss) return loss.isSetUpElsewhere ? 'a set-up' : 'the call';
    const hasOwnFetcher = request.sources.length > 0 && request.call.arguments!.length > 1;
    if (request.sources.length === 0 && !steps.some(isHook)) return undefined;
    const follower = new Follower(this.registry, this.isCamelCased);
    const flows = resultsOfRequest(request, follower);
    const usual = steps.flatMap((step) => (step.kind === 'wrap' ? [step.layers] : []));
    const shape = shapeOf({ ...BODY, layers: usual.reverse().flat() });
    const isUsual =
      follower.trace.lost === undefined && flows.length > 0 && flows.every((flow) => shapeOf(flow) === shape);
    return isUsual ? undefined : hasOwnFetcher ? 'the call' : 'a set-up';
  }
}
