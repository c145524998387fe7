// What other code does to an instance that it is handed, as in `applyCaseMiddleware(http)`.
import { CASE_CONVERTER } from '../guesses/helpers.js';
import { because } from '../reasons.js';
import { outermost, usesOf } from '../source/scopes.js';
import { idOf, isCall, shortText, type Call } from '../source/script.js';
import { ofKind, type Value } from '../values/value.js';
import type { ClientCall, Library, Project, Step } from './library.js';

import ts = require('typescript');

/** These packages retry, cache, log or mock, or register an instance with a framework, and change no key of a request or a body. */
const HARMLESS_PACKAGES =
  /^(axios-(retry|auth-refresh|cache-interceptor|cache-adapter|mock-adapter|logger|debug-log|curlirize|rate-limit|progress-bar|cookiejar-support|hooks)|retry-axios|vue-axios|vue)$/;

/** The expressions that stand for an instance in the file that makes it. */
function mentionsOf(made: ts.Node): ts.Node[] {
  const { parent } = outermost(made);
  if (ts.isVariableDeclaration(parent)) return usesOf(parent);
  return ts.isCallExpression(parent) ? [outermost(made), ...mentionsOf(parent)] : [];
}

/** The calls in any file that hand something to a package which is named after the client, as `axios-case-converter` is. */
function pluginCallsFor(client: string, project: Project): Call[] {
  const isOfPlugin = ({ expression }: Call): boolean =>
    ts.isIdentifier(expression) && moduleOf(expression, project).includes(client);
  const importsPlugin = new RegExp(`from ['"][^'".]*(${client}-|-${client})`);
  return project.once(`plugins of ${client}`, () =>
    [...project.codebase.files]
      .filter((file) => importsPlugin.test(project.codebase.textOf(file) ?? ''))
      .flatMap((file) => project.codebase.script(file)?.calls.filter(isOfPlugin) ?? []),
  );
}

/** The package that a function comes from, or `''`. */
function moduleOf(callee: ts.Expression, { evaluation }: Project): string {
  const [value] = evaluation.evaluate(callee);
  return value?.kind === 'external' ? value.module : '';
}

/** The names of the functions of packages that are handed an instance, and so may change its requests and responses. */
export function pluginsOf({ callee, project }: ClientCall): string[] {
  const made = callee.setups[0]?.call;
  if (callee.isInjected) return [];
  const isGivenInstance = (call: Call): boolean =>
    ofKind(project.evaluation.viewOf(call).argument(0), 'client').some(
      (each) => each.client === callee.client && each.member === '' && each.setups[0]?.call === made,
    );
  // Any function of a package that is called only for its effect on the instance is a plugin too.
  const isCalledForEffect = (node: ts.Node): node is Call =>
    isCall(node) && ts.isExpressionStatement(node.parent) && moduleOf(node.expression, project) !== '';
  return project.once(`plugins ${made ? idOf(made) : callee.client}`, () => {
    const parents = made ? mentionsOf(made).map(({ parent }) => parent) : [];
    const calls = new Set([
      ...parents.filter(isCalledForEffect),
      ...pluginCallsFor(callee.client, project).filter(isGivenInstance),
    ]);
    return [...calls]
      .filter(({ expression }) => !HARMLESS_PACKAGES.test(moduleOf(expression, project)))
      .map(({ expression }) => shortText(expression));
  });
}

export const stepsOfPlugins = (names: readonly string[]): Step[] =>
  names.map((name) => {
    const changesCase = CASE_CONVERTER.holdsFor(name);
    const reason = `${name} may change the body${changesCase ? '. If it makes its keys camel case, set propertyCase' : ''}`;
    return { kind: 'lost', reason: because('changed-response', reason), isSetUpElsewhere: true, changesCase };
  });

export const pluginLibrary: Library = {
  // A plugin that is named after a client gives back the instance, as that of axios-cache-interceptor does.
  result(_name, module, { argument, count }) {
    const isInstance = (value: Value): boolean =>
      value.kind === 'client' && value.setups.length > 0 && module.includes(value.client);
    return module.includes('-') && count > 0 && argument(0).every(isInstance) ? argument(0) : undefined;
  },
};
