import path from 'node:path';
import type { Uses } from '../config/options.js';
import type { NamedApi } from '../model/named.js';
import { constantOf } from '../model/operations.js';
import type { RouteOptions } from '../routes/table.js';
import { CallFinder } from './calls/finder.js';
import type { Request } from './calls/request.js';
import { siteOf, type CallSite } from './calls/site.js';
import { traceCall, type SentCall, type TracedCall } from './flow/traced.js';
import { Tracer } from './flow/tracer.js';
import type { Client } from './libraries/library.js';
import { Registry } from './libraries/registry.js';
import { ApiIndex } from './match/api-index.js';
import { operationsByConstant } from './match/constants.js';
import { NOT_SENT_YET, unusedWrapper } from './match/doubts.js';
import { Judge } from './match/judge.js';
import { isDrift, type JudgedCall } from './match/verdict.js';
import type { CallStatus } from './result.js';
import type { Codebase } from './source/codebase.js';
import type { Script } from './source/script.js';
import type { Evaluator } from './values/evaluator.js';

/** A document to scan for, and the options that bear on that. */
export interface ScannedApi {
  /** No filter is applied to it, since a call to an operation that is filtered out still fits the document. */
  api: NamedApi;
  options: RouteOptions & Uses<'output' | 'callers' | 'cwd' | 'propertyCase'>;
}

/** Where documents disagree about a call, the first of these wins. */
const STATUSES: readonly CallStatus[] = ['matched', 'unresolved', 'unknown-method', 'unknown-path', 'elsewhere'];

const pathsByConstant = (api: NamedApi): Map<string, string> =>
  new Map(Array.from(operationsByConstant(api), ([name, operation]) => [name, constantOf(operation)]));

/** The requests of a project's files, and the verdict on each. */
export class Survey {
  readonly evaluator: Evaluator;
  /** An interceptor or a global fetcher changes the results of these clients, which their generated types cannot see. */
  readonly reshapedClients = new Set<Client>();
  private readonly sites: CallSite[] = [];
  /** A request holds nodes of its file's tree, so it is kept only where responses are to be followed. */
  private readonly requests = new Map<CallSite, Request>();
  private readonly registry: Registry;
  private readonly finder: CallFinder;
  private readonly tracer: Tracer;

  constructor(
    readonly codebase: Codebase,
    documents: readonly ScannedApi[],
  ) {
    const constants = documents.map(
      ({ api, options }) => [path.resolve(options.cwd, options.output), pathsByConstant(api)] as const,
    );
    const registry = (this.registry = new Registry(codebase, new Map(constants)));
    this.evaluator = registry.evaluation;
    this.finder = new CallFinder(
      registry,
      documents.flatMap(({ options }) => options.callers),
    );
    this.tracer = new Tracer(
      registry,
      documents.some(({ options }) => options.propertyCase === 'camel'),
    );
  }

  add(script: Script): void {
    for (const call of script.calls) {
      const request = this.finder.find(call);
      if (!request) continue;
      const reshaping = this.tracer.reshapingOf(request);
      if (reshaping === 'a set-up') this.reshapedClients.add(request.called!);
      const site = siteOf(request, this.finder, this.registry, reshaping !== undefined);
      this.sites.push(site);
      if (this.codebase.options.followsResponses) this.requests.set(site, request);
    }
    if (this.codebase.dropsTrees) this.finder.unrelatedCalls.noteExports(script, (node) => this.finder.maySend(node));
  }

  /** The calls with their requests. It gives none unless the codebase `followsResponses`. */
  withRequests(calls: readonly JudgedCall[]): SentCall[] {
    return calls.flatMap((call) => {
      const request = this.requests.get(call.site);
      return request ? { ...call, request } : [];
    });
  }

  /** Follows the response of each call through the code. */
  trace(calls: readonly JudgedCall[]): TracedCall[] {
    return this.withRequests(calls).map((call) => traceCall(call, this.tracer));
  }

  /** The documents may have other route options than those that the survey began with. */
  judge(documents: readonly ScannedApi[]): JudgedCall[] {
    const { used } = this.finder;
    const sites = this.sites.filter(({ isDeferred, id }) => !(isDeferred && used.has(id)));
    const judges = documents.map(({ api, options }) => new Judge(new ApiIndex(api, options), sites));
    return sites.flatMap((site): JudgedCall | [] => {
      const verdicts = judges.map((judge) => judge.verdictOn(site));
      const status = STATUSES.find((each) => verdicts.some((verdict) => verdict.status === each))!;
      const document = verdicts.findIndex((verdict) => verdict.status === status);
      const call = { ...verdicts[document]!, site, document, index: judges[document]!.index };
      if (status === 'matched') return site.isDeferred ? { ...call, doubt: NOT_SENT_YET } : call;
      // A wrapper's own request is reported at the calls that give it a path.
      if (site.wrappers.some((id) => used.has(id))) return [];
      // `store.get(key)` only has the shape of a request: no client is behind it, and its text is not aimed at the API.
      const hasSignOfClient = !!site.client || site.hasClientReceiver;
      const isProbablyNoRequest = site.isSenderHidden && !hasSignOfClient && !isDrift(status);
      if (isProbablyNoRequest) return [];
      if (site.wrappers.length > 0) return { ...call, status: 'unresolved', doubt: unusedWrapper(call.url) };
      // Of the methods that a factory offers, none may ever be called.
      if (site.isDeferred && status === 'unknown-method') return { ...call, status: 'unresolved', doubt: NOT_SENT_YET };
      return isDrift(status) ? { ...call, nearest: judges[document]!.nearestTo(call, site) } : call;
    });
  }
}
