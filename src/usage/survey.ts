import path from 'node:path';
import type { Uses } from '../config/options.js';
import { endpointsOf, type NamedApi, type NamedOperation } from '../model/named.js';
import type { RouteOptions } from '../routes/table.js';
import { CallFinder, type CallSite } from './calls/finder.js';
import { ApiIndex } from './match/api-index.js';
import { isDrift, Judge, type Verdict } from './match/judge.js';
import type { CallStatus } from './result.js';
import type { Codebase } from './source/codebase.js';
import { startOfCall } from './source/scopes.js';
import { lineAndColumn, scriptOf, type Script } from './source/script.js';
import { Evaluator } from './values/evaluator.js';

/** A document to scan for, and the options that bear on that. */
export interface Subject {
  /** With no filter applied: a call fits the document or it does not. */
  api: NamedApi;
  options: RouteOptions & Uses<'output' | 'callers' | 'cwd'>;
}

export interface Finding extends Verdict {
  site: CallSite;
  script: Script;
  /** The position of the subject that decides. */
  subject: number;
  nearest?: NamedOperation;
}

export interface Survey {
  findings: Finding[];
  evaluator: Evaluator;
  finder: CallFinder;
}

/** Where documents disagree about a call, the first of these wins. */
const STATUSES: readonly CallStatus[] = ['matched', 'unresolved', 'unknown-method', 'unknown-path', 'elsewhere'];

/** The keys of `apiEndpoints` and the names of `urls.ts` that stand for an operation. */
export function constantsOf({ name, groups, shortKey }: NamedOperation): string[] {
  return [name, ...[name, shortKey ?? name].map((key) => ['apiEndpoints', ...groups, key].join('.'))];
}

/** Finds the requests of some files, and judges each by the documents. */
export function survey(codebase: Codebase, scripts: readonly Script[], subjects: readonly Subject[]): Survey {
  const constants = new Map(
    subjects.map(({ api, options }) => [
      path.resolve(options.output),
      new Map(
        endpointsOf(api).flatMap((operation) => constantsOf(operation).map((key) => [key, operation.path] as const)),
      ),
    ]),
  );
  const evaluator = new Evaluator(codebase, scripts, constants);
  const finder = new CallFinder(
    evaluator,
    scripts,
    subjects.flatMap(({ options }) => options.callers),
  );
  const sites = scripts.flatMap((script) => finder.sitesIn(script));
  const judges = subjects.map(({ api, options }) => new Judge(new ApiIndex(api, options), sites));
  const findings = sites.flatMap((site): Finding | [] => {
    const verdicts = judges.map((judge) => judge.verdictOn(site));
    const status = STATUSES.find((each) => verdicts.some((verdict) => verdict.status === each))!;
    const subject = verdicts.findIndex((verdict) => verdict.status === status);
    const finding = { ...verdicts[subject]!, site, subject, script: scriptOf(site.call) };
    if (status === 'matched') return finding;
    const role = finder.roleOf(site.call);
    if (role === 'forwards-for-others' || (site.isGuess && !isDrift(status) && !site.family && !looksLikeClient(site)))
      return [];
    if (role === 'forwards') return { ...finding, status: 'unresolved' };
    return isDrift(status) ? { ...finding, nearest: judges[subject]!.nearestTo(finding, site) } : finding;
  });
  return { findings, evaluator, finder };
}

const looksLikeClient = ({ call }: CallSite): boolean =>
  /(http|api|axios|client)\.\w+$/i.test(call.expression.getText());

export const lineOf = ({ script, site }: Finding): { line: number; column: number } =>
  lineAndColumn(script, startOfCall(site.call));
