// What other code does to an instance that it is handed, as in `applyCaseMiddleware(http)`.
import { because } from '../reasons.js';
import { lastName, outermost, usesOf } from '../source/scopes.js';
import { idOf, shortText } from '../source/script.js';
import type { ClientCall, Step } from './library.js';

import ts = require('typescript');

/** Plugins that retry, cache, log or mock, and what registers an instance with a framework. */
const HARMLESS = /retry|refresh|cache|log|debug|mock|curl|progress|limit|attach|^(use|provide|configure|wrapper$)/i;

export interface Plugins {
  /** The functions of packages that may change requests and responses. */
  names: string[];
  /** As `Object.assign(http.defaults, { baseURL })` does. */
  setBase: boolean;
}

/** The expressions that stand for an instance in the file that makes it. */
function mentionsOf(made: ts.Node): ts.Node[] {
  const { parent } = outermost(made);
  if (ts.isVariableDeclaration(parent)) return usesOf(parent);
  return ts.isCallExpression(parent) ? [outermost(made), ...mentionsOf(parent)] : [];
}

/** `baseOption` is the client's name for its base. */
export function pluginsOf({ callee, project }: ClientCall, baseOption: string): Plugins {
  const made = callee.setups[0]?.call;
  if (!made) return { names: [], setBase: false };
  const isPlugin = (node: ts.Node): node is ts.CallExpression => {
    if (!ts.isCallExpression(node) || HARMLESS.test(lastName(node.expression))) return false;
    const [value] = project.evaluation.evaluate(node.expression);
    const module = value?.kind === 'external' ? value.module : '';
    return module.includes(callee.client) || (module !== '' && ts.isExpressionStatement(node.parent));
  };
  const setsBase = (node: ts.Node): boolean =>
    ts.isPropertyAccessExpression(node) &&
    node.name.text === 'defaults' &&
    ts.isCallExpression(node.parent) &&
    node.parent.getText().includes(baseOption);
  return project.once(`plugins ${idOf(made)}`, () => {
    const parents = mentionsOf(made).map(({ parent }) => parent);
    return {
      names: parents.filter(isPlugin).map(({ expression }) => shortText(expression)),
      setBase: parents.some(setsBase),
    };
  });
}

export const stepsOfPlugins = ({ names }: Plugins): Step[] =>
  names.map((name) => {
    const changesCase = /case|camel/i.test(name);
    const reason = `${name} may change the body${changesCase ? '. If it makes its keys camel case, set propertyCase' : ''}`;
    return { kind: 'lost', reason: because('changed-response', reason), isSetUpElsewhere: true, changesCase };
  });
