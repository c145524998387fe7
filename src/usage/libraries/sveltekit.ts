// https://svelte.dev/docs/kit/load#Making-fetch-requests
import { declarationOf, lastName } from '../source/scopes.js';
import { scriptOf } from '../source/script.js';

import ts = require('typescript');

/** Such as `+page.server.ts` and `hooks.server.js`, whose functions are given an event. */
const FILE_OF_HANDLERS = /[\\/](\+(page|layout|server)|hooks)(\.server)?\.[jt]s$/;
const TYPE_OF_EVENT = /^(Request|(Page|Layout)?(Server)?Load)Event\b/;

/** Whether a callee is the `fetch` that a handler is given: `event.fetch`, or `fetch` when it is taken out of the event. */
export function isFetchOfEvent(callee: ts.Expression): boolean {
  if (lastName(callee) !== 'fetch') return false;
  if (!ts.isPropertyAccessExpression(callee)) return ts.isIdentifier(callee);
  const event = ts.isIdentifier(callee.expression) ? declarationOf(callee.expression.text, callee) : undefined;
  if (!event || !ts.isParameter(event)) return false;
  return event.type ? TYPE_OF_EVENT.test(event.type.getText()) : FILE_OF_HANDLERS.test(scriptOf(callee).file);
}
