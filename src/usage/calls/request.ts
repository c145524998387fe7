import type ts from 'typescript';
import type { Client, Payload, Sending, SentContent, Step } from '../libraries/library.js';
import type { Reason } from '../reasons.js';
import type { Call } from '../source/script.js';
import { allKeys } from '../values/keys.js';
import { asTexts } from '../values/text.js';
import { asPossible, distinct, type CallView, type Frame, type TextValue } from '../values/value.js';

/** A request that a call sends, as far as the source shows. */
export interface Request {
  call: Call;
  frame?: Frame;
  urls: readonly TextValue[];
  /** In capitals. */
  methods: readonly string[];
  /** Whether it may have a method besides these. */
  anyMethod: boolean;
  /** The client that sends it in the end, if that can be seen. */
  client?: Client;
  /** The client that this very call is of. */
  called?: Client;
  /** Equal for the requests of one instance of a client. */
  sender: string;
  /** Only its shape says that it is a request, so it counts only if it fits the document. */
  isSenderHidden?: boolean;
  unseenBase?: Sending['unseenBase'];
  /** The call only makes functions that send it, as `useResource('/books')` does. */
  isDeferred?: boolean;
  /** The guess that its URL or its method rests on, if there is one. */
  guess?: Reason;
  /** Where the path is written, if that is not at the call. */
  at?: ts.Node;
  /** The requests that it sends by. With none, its steps begin with the body. */
  sources: readonly Source[];
  payload(): Payload;
  steps(): Step[];
}

export interface Source {
  request: Request;
  /** The call of the function in which that request is sent, and which may return its result. */
  inside?: Frame;
}

export function requestOf(
  sending: Sending,
  { node, frame, isIndirect }: CallView,
  sender: string,
  client?: Client,
): Request {
  const known = sending.methods.flatMap((value) => {
    if (value.kind === 'nothing') return 'GET';
    return value.kind === 'text' && /^[a-z]+$/i.test(value.text) ? value.text.toUpperCase() : [];
  });
  const anyMethod = known.length < sending.methods.length;
  const isStated = sending.methods.some(({ kind }) => kind === 'text');
  return {
    isSenderHidden: sending.isSenderHidden,
    unseenBase: sending.unseenBase,
    payload: sending.payload,
    call: node,
    frame,
    sender,
    client,
    called: client,
    urls: asTexts(sending.urls, node.arguments?.[0]),
    methods: anyMethod && !isStated ? [] : [...new Set(known)],
    anyMethod,
    sources: [],
    steps: () => sending.steps().filter(({ kind }) => !(isIndirect && kind === 'type')),
  };
}

/** The body of a call that may go out by several requests, as it does with a retry. */
function commonContent(all: readonly (SentContent | undefined)[]): SentContent | undefined {
  const [first, ...others] = all.filter((each) => each !== undefined);
  if (!first || others.length === 0) return first;
  const isAlike = others.every(({ mediaType }) => mediaType === first.mediaType);
  const values = [first, ...others].flatMap((each) => each.values);
  return { ...first, values, mediaType: isAlike ? first.mediaType : undefined };
}

/** The request of a call that sends by any of several others. */
export function requestBy(sources: readonly Source[], { node, frame }: CallView): Request | undefined {
  const all = sources.map(({ request }) => request);
  if (!all[0]) return undefined;
  const urls = distinct(all.flatMap((each) => each.urls));
  return {
    call: node,
    frame,
    urls: asTexts(all.length > 1 && urls.length > 1 ? asPossible(urls) : urls),
    methods: [...new Set(all.flatMap(({ methods }) => methods))],
    anyMethod: all.some(({ anyMethod }) => anyMethod),
    sender: all[0].sender,
    client: all[0].client,
    isSenderHidden: all.every(({ isSenderHidden }) => isSenderHidden),
    unseenBase: (['set', 'possible'] as const).find((kind) => all.some(({ unseenBase }) => unseenBase === kind)),
    sources,
    payload() {
      const payloads = all.map((each) => each.payload());
      return {
        query: allKeys(payloads.map(({ query }) => query)),
        body: allKeys(payloads.map(({ body }) => body)),
        content: commonContent(payloads.map(({ content }) => content)),
        queryMayChange: payloads.some(({ queryMayChange }) => queryMayChange),
        bodyMayChange: payloads.some(({ bodyMayChange }) => bodyMayChange),
        accept: payloads.every(({ accept }) => accept === payloads[0]!.accept) ? payloads[0]!.accept : undefined,
      };
    },
    steps: () => [],
  };
}
