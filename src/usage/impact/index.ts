// Tells which calls a change of the API breaks. The scan reports only what it has shown to be wrong. Here it is the
// other way round: a breaking change breaks each call of its operation, unless that call is shown to fit.
import type ts from 'typescript';
import type { ApiChange } from '../../changes/change.js';
import { authorizationRequiredRule } from '../../changes/rules/authorization-required.js';
import { deprecatedRule } from '../../changes/rules/deprecated.js';
import { append, once, remember } from '../../common/collections.js';
import { Comparer } from '../../compare/comparer.js';
import { ModelViews } from '../../compare/model-view.js';
import type { NamedApi, NamedOperation } from '../../model/named.js';
import { hasPlaceholder, segmentsOf } from '../../routes/template.js';
import type { Request } from '../calls/request.js';
import type { TracedCall } from '../flow/traced.js';
import type { Place } from '../result.js';
import { declarationOfSent } from '../rules/facts/sent.js';
import type { Codebase } from '../source/codebase.js';
import { scriptOf } from '../source/script.js';
import { BROKEN, type Break, type ImpactJob } from './job.js';
import { breakOfRequest } from './requests.js';
import { breakOfResponse } from './responses.js';

export interface BrokenCall extends Break {
  place: Place;
}

/** The declarations of the properties that some call sends, and that the new version of its operation takes. */
function sentDeclarations(
  calls: readonly TracedCall[],
  job: Pick<ImpactJob, 'sent' | 'successors'>,
  after: NamedApi,
): Set<ts.Node | undefined> {
  const models = new ModelViews(after);
  const pairs = calls.flatMap(({ request, operations }) => {
    const types = operations.flatMap((each) => job.successors.get(each)?.body?.content.map(({ type }) => type) ?? []);
    const values = types.length > 0 ? request.payload().content?.values : undefined;
    return values ? job.sent.comparer.compare(job.sent.views.of(values), models.of(types)).links : [];
  });
  return new Set(
    pairs.flatMap(({ pair: { given, taken } }) =>
      [...taken.properties().keys()].flatMap((name) =>
        given.map((each) => declarationOfSent(each.properties().get(name)?.source)),
      ),
    ),
  );
}

/** Whether the call itself, or the call in a wrapper that sends it, has the `Authorization` header among its arguments. */
const namesAuthorization = ({ call, sources }: Request): boolean =>
  /[{,\s'"]authorization['"]?\s*:/i.test(call.getText(scriptOf(call).tree)) ||
  sources.some(({ request }) => namesAuthorization(request));

function setsHeader(header: string, codebase: Codebase): boolean {
  const forms = [`'${header}'`, `"${header}"`, `${header}:`, `.${header} =`].map((form) => form.toLowerCase());
  return [...codebase.files].some((file) => {
    const text = codebase.textOf(file)?.toLowerCase() ?? '';
    return forms.some((form) => text.includes(form));
  });
}

/** Gives a function from a change to the calls that it breaks. `calls` are those that match the old document. */
export function impactOn(
  calls: readonly TracedCall[],
  after: NamedApi,
  parts: Omit<ImpactJob, 'comparer' | 'isSent' | 'isSetSomewhere'>,
): (change: ApiChange) => BrokenCall[] {
  const sent = once(() => sentDeclarations(calls, parts, after));
  const headers = new Map<string, boolean>();
  const job: ImpactJob = {
    ...parts,
    comparer: new Comparer(),
    isSent: (declaration) => sent().has(declaration),
    isSetSomewhere: (header) => remember(headers, header, () => setsHeader(header, parts.codebase)),
  };
  const byOperation = new Map<NamedOperation, TracedCall[]>();
  for (const call of calls) for (const operation of call.operations) append(byOperation, operation, call);
  /** A client that already calls operations which need credentials is taken to send them with every request. */
  const authorized = new Set(
    calls
      .filter(({ operations }) => operations.some((each) => each.needsAuthorization))
      .map(({ request }) => request.sender),
  );

  const unparsed = once(() => job.codebase.mentioning().filter(({ syntaxError }) => syntaxError));

  /** The calls of a file that does not parse are not known, so it counts if it has the name of what changed. */
  function inUnparsedFiles({ property, operations }: ApiChange): BrokenCall[] {
    const word = property ?? segmentsOf(operations[0]!.path).findLast((segment) => !hasPlaceholder(segment)) ?? '';
    return unparsed()
      .filter(({ text }) => text.includes(word))
      .map(({ tree, text }) => ({
        place: job.codebase.placeOf(tree, text.indexOf(word)),
        doubt: 'the file does not parse',
      }));
  }

  function breakOf(call: TracedCall, change: ApiChange): Break | undefined {
    const { rule, side } = change;
    if (rule === authorizationRequiredRule)
      return authorized.has(call.request.sender) || namesAuthorization(call.request) ? undefined : BROKEN;
    if (!side) return BROKEN;
    return (side === 'request' ? breakOfRequest : breakOfResponse)(call, change, job);
  }

  return (change) => {
    if (!change.rule.isBreaking && change.rule !== deprecatedRule) return [];
    const broken = [...new Set(change.operations.flatMap((each) => byOperation.get(each) ?? []))].flatMap((call) => {
      const { file, line, column, isIgnored } = call.site;
      const found = isIgnored ? undefined : breakOf(call, change);
      return found ? { ...found, place: { file, line, column } } : [];
    });
    return [...broken, ...inUnparsedFiles(change)];
  };
}
