// All that is worked out about what one call sends.
import type { Operation } from '../../../model/api.js';
import { OPEN } from '../../../routes/patterns.js';
import type { SentCall } from '../../flow/traced.js';
import type { SentContent } from '../../libraries/library.js';
import { isCertain, type JudgedCall } from '../../match/verdict.js';
import { because, type Reason } from '../../reasons.js';
import { guardsOf } from '../../source/guards.js';
import { originsOf } from '../../values/keys.js';
import { argumentList, hasKind, type Value } from '../../values/value.js';
import { compareBody, mediaTypeOf } from './sent-body.js';
import { compareBodyKeys, compareQueryKeys, keysOfUrl, queryOf, queryTakenBy } from './sent-keys.js';
import { compareFields, wrongPathValues } from './sent-text.js';
import { mergeDifferences, type SentDifferences, type SentJob, type WrongValue } from './sent.js';

export interface RequestFacts {
  /** Each is absent where a hook or an option may change it. */
  query?: SentDifferences;
  body?: SentDifferences;
  path?: WrongValue[];
  /** The media type that the body surely goes under. */
  mediaType?: string;
  /** Whether the call sends a body with keys, though its operation describes none. */
  isBodyUndescribed?: boolean;
  /** Why the query or the body was not compared. */
  obstacle?: Reason;
}

/** The one operation that a call surely reaches, if there is one. */
export const soleOperationOf = (call: JudgedCall): Operation | undefined =>
  isCertain(call) && !call.site.isSenderHidden && call.operations.length === 1 ? call.operations[0] : undefined;

const HIDDEN_SENDER = because('hidden-function', 'the function that sends it cannot be seen into');
const SEVERAL_OPERATIONS = because('other-url', 'it may reach several operations');

function obstacleOf({ query, body }: RequestFacts, operation: Operation): Reason | undefined {
  if (!query || (!body && operation.body))
    return because('changed-request', `a hook or an option may change its ${query ? 'body' : 'query'}`);
  if (operation.body && !body!.isCompared)
    return because('hidden-body', 'the source or the document does not show the keys of its body');
  return query.isCompared ? undefined : because('hidden-query', 'the source does not show the keys of its query');
}

/** Under `if (trip.cabin !== 'all')` the type of `trip` still has that value, though it is not sent. */
function withoutNarrowed(differences: SentDifferences, { request }: SentCall): SentDifferences {
  const tests = guardsOf(request.call).map(({ test }) => test.getText());
  const isTested = ({ property }: WrongValue): boolean =>
    tests.some((text) => text.includes(`.${property.replace(/.*\./, '')}`));
  return { ...differences, wrong: differences.wrong.filter((each) => !each.property || !isTested(each)) };
}

/** Whether a call of a wrapper gives it nothing, besides a body, that could hold query keys which the source does not show. */
function showsOwnQuery({ request }: SentCall, { body }: Operation, { views: { evaluation } }: SentJob): boolean {
  const isPlain = (value: Value): boolean => {
    if (value.kind === 'text') return keysOfUrl(value).isComplete && !value.text.startsWith(OPEN);
    return value.kind === 'nothing';
  };
  const others = argumentList(evaluation.viewOf(request.call)).filter((values) => !values.every(isPlain));
  const hasOpenUrl = others.some((values) => hasKind(values, 'text'));
  return request.sources.length > 0 && !hasOpenUrl && others.length <= (body ? 1 : 0);
}

/** Without a `job`, which `checkRequests` gives, only the keys that the source writes out are compared. */
export function requestFactsOf(call: SentCall, folded: (name: string) => string, job?: SentJob): RequestFacts {
  const operation = soleOperationOf(call);
  if (!operation) return { obstacle: call.doubt ?? (call.site.isSenderHidden ? HIDDEN_SENDER : SEVERAL_OPERATIONS) };
  const payload = call.request.payload();
  const { content, queryMayChange, bodyMayChange } = payload;
  const keys = queryOf(call.request, payload);
  const query = queryMayChange ? undefined : compareQueryKeys(keys, operation, folded);
  const body = bodyMayChange ? undefined : compareBodyKeys(payload.body, operation, folded);
  const isBodyUndescribed = !operation.body && !!body?.unknown.length;
  if (!job) return { query, body, isBodyUndescribed };
  const hasKeys = (sent: SentContent): boolean =>
    !!sent.form ||
    job.views
      .of(sent.values)
      .members()
      .some(({ object }) => !!object?.properties().size);
  const facts = {
    query:
      query &&
      mergeDifferences(
        query,
        compareFields(originsOf(keys), queryTakenBy(operation), job, showsOwnQuery(call, operation, job)),
      ),
    body: body && content ? mergeDifferences(body, withoutNarrowed(compareBody(content, operation, job), call)) : body,
    path: call.request.urls.flatMap((url) => wrongPathValues(url, operation, job)),
    mediaType: body && content && mediaTypeOf(content, job),
    isBodyUndescribed: isBodyUndescribed || (!operation.body && !!body && !!content && hasKeys(content)),
  };
  return { ...facts, obstacle: obstacleOf(facts, operation) };
}
