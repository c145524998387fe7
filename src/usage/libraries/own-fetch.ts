import { assignmentsTo, declarationOf, lastName, returnsOf, unwrapped } from '../source/scopes.js';
import type { Step } from './library.js';
import type { Options } from './options.js';
import { lost, when } from './reading.js';

import ts = require('typescript');

/** `fetch(...)`, or with `mayBeNamed` a variable that is set to that once. */
function isFetched(given: ts.Expression, mayBeNamed = true): boolean {
  const node = unwrapped(given);
  if (ts.isAwaitExpression(node)) return isFetched(node.expression, mayBeNamed);
  if (ts.isCallExpression(node))
    return lastName(node.expression) === 'fetch' && !declarationOf('fetch', node.expression);
  const variable = mayBeNamed && ts.isIdentifier(node) ? declarationOf(node.text, node) : undefined;
  if (!variable || !ts.isVariableDeclaration(variable) || !variable.initializer) return false;
  return assignmentsTo(variable).length === 0 && isFetched(variable.initializer, false);
}

/** A client may be given a `fetch` of the app's own. One that only returns what the real one gave changes no body. */
export function stepsOfOwnFetch(options: Options, option: string): Step[] {
  const stepsForBody = options
    .get(option)
    ?.every((value) => value.kind === 'function' && returnsOf(value.node).every((each) => isFetched(each)));
  return when(
    options.isOn(option) && !stepsForBody,
    lost('changed-response', `the option ${option} may change the response`),
  );
}
