// The browser's other senders: https://html.spec.whatwg.org/#the-eventsource-interface, https://w3c.github.io/beacon/
// and https://xhr.spec.whatwg.org/#the-open()-method
import { NO_KEYS, UNSEEN_KEYS } from '../values/keys.js';
import { NOTHING, textValue, type Values } from '../values/value.js';
import type { Client, Sending } from './library.js';
import { instance, isConstruction, lost } from './reading.js';

const inAnyScope = (name: string): string[] => ['', 'window.', 'globalThis.', 'self.'].map((scope) => scope + name);

const sending = (urls: Values, methods: Values): Sending => ({
  urls,
  methods,
  payload: () => ({ query: NO_KEYS, body: UNSEEN_KEYS }),
  steps: () => [lost('not-json', 'the call gives no response')],
});

export const browserClients: Client[] = [
  {
    name: 'EventSource',
    packages: /^(eventsource|event-source-polyfill)$/,
    exports: ['', 'EventSource', 'EventSourcePolyfill'],
    globals: inAnyScope('EventSource'),
    takesNoBase: true,
    request: (call) => (isConstruction(call) && call.count > 0 ? sending(call.argument(0), NOTHING) : undefined),
  },
  {
    name: 'sendBeacon',
    globals: inAnyScope('navigator.sendBeacon'),
    takesNoBase: true,
    request: ({ callee, argument, count }) =>
      callee.member === '' && count > 0 ? sending(argument(0), textValue('POST')) : undefined,
  },
  {
    name: 'XMLHttpRequest',
    globals: inAnyScope('XMLHttpRequest'),
    takesNoBase: true,
    result: (call) => (isConstruction(call) ? instance(call, NOTHING) : undefined),
    request: ({ callee, argument, count }) =>
      callee.member === 'open' && count > 1 ? sending(argument(1), argument(0)) : undefined,
  },
];
