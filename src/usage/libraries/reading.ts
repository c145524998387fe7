// What the rules of several clients share.
import { OPEN } from '../../routes/patterns.js';
import { because, type ReasonCode } from '../reasons.js';
import { declarationOf, enclosingFunction, lastName, unwrapped } from '../source/scopes.js';
import { idOf, isCall, type Call } from '../source/script.js';
import { ChangeFinder } from '../values/changes.js';
import { keysOfBody, UNSEEN_KEYS, type Keys } from '../values/keys.js';
import { asTexts, combine, isAbsoluteUrl, joinWithSlash } from '../values/text.js';
import {
  ANYTHING,
  argumentsFrom,
  isSomething,
  mapValues,
  ofKind,
  textValue,
  UNKNOWN_VERB,
  type Change,
  type Evaluation,
  type Values,
} from '../values/value.js';
import type { ClientCall, Layer, Payload, Project, Sending, Step } from './library.js';

import ts = require('typescript');

export const wrap = (...layers: Layer[]): Step => ({ kind: 'wrap', layers });
/** From here on it is not known what the value is. */
export const lost = (code: ReasonCode, text: string): Step => ({ kind: 'lost', reason: because(code, text) });
/** The first type argument stands for the value. */
export const TYPE_ARGUMENT: Step = { kind: 'type', position: 0, isExpected: true };
export const FAILURES_ASKED: Step = { kind: 'failures', letThrough: 'asked' };

export const when = (holds: boolean, ...steps: Step[]): Step[] => (holds ? steps : []);

export const unseenPayload = (): Payload => ({ query: UNSEEN_KEYS, body: UNSEEN_KEYS });

/** In `useQuery<Page, Error, Book[]>(...)`, the type argument at this position stands for the transformed data. */
export const TRANSFORMED_TYPE_POSITION = 2;

/** Tells which type argument stands for the `data` that a hook gives, or `undefined` if only the body is typed. */
export function positionOfDataType(call: Call, transforms: Values): number | undefined {
  if (call.typeArguments?.[TRANSFORMED_TYPE_POSITION]) return TRANSFORMED_TYPE_POSITION;
  return hasTypedParameter(transforms) ? 0 : undefined;
}

/** The method of `client.post(...)`, or an open one for `client[method](...)`. */
export function verbOf({ callee: { member } }: ClientCall): Values | undefined {
  if (member === UNKNOWN_VERB) return ANYTHING;
  const verb = /^(get|post|put|patch|delete|del|head|options)(Form)?$/i.exec(member)?.[1]?.toUpperCase();
  return verb ? textValue(verb === 'DEL' ? 'DELETE' : verb) : undefined;
}

export const takesBody = (verb: Values | undefined): boolean =>
  ofKind(verb ?? [], 'text').some(({ text }) => ['POST', 'PUT', 'PATCH'].includes(text));

export const isMethod = (values: Values): boolean =>
  values.every(
    (value) => value.kind === 'text' && /^(get|post|put|patch|delete|head|options|trace|query)$/i.test(value.text),
  );

/** A new instance, which has the options of the one that made it if it `inherits`. */
export function instance({ callee, node }: ClientCall, options: Values, inherits = true): Values {
  const parents = inherits ? callee.setups : [];
  return [
    { ...callee, member: '', setups: [{ call: node, options }, ...parents], isInjected: inherits && callee.isInjected },
  ];
}

export const isConstruction = ({ node }: ClientCall): boolean => ts.isNewExpression(node);

export const defaultsOf = ({ callee }: ClientCall): Values[] => callee.setups.map(({ options }) => options);

export const unseenBaseOf = ({ callee }: ClientCall, isSet: boolean): Sending['unseenBase'] =>
  isSet ? 'set' : callee.isInjected ? 'possible' : undefined;

/** The URLs under the bases, if there are any. */
export function underBases(
  { node }: ClientCall,
  bases: Values | undefined,
  urls: Values,
  join: (base: string, url: string) => string,
): Values {
  return bases?.some(isSomething)
    ? combine(asTexts(bases, node.expression), asTexts(urls, node.arguments?.[0]), join)
    : urls;
}

/** As most clients join: with one slash between, unless the URL has an origin of its own. */
export function joinUnlessAbsolute(base: string, url: string): string {
  if (isAbsoluteUrl(url) || base === '' || (base === OPEN && url.startsWith(OPEN))) return url;
  return url === '' ? base : joinWithSlash(base, url);
}

/** A value, or what a function gives in its place. */
export const orResultOf = (values: Values, evaluation: Evaluation): Values =>
  mapValues(values, (value) => (value.kind === 'function' ? evaluation.invoke(value, () => ANYTHING) : [value]));

/** The keys of a body that is given as `JSON.stringify(object)`. */
export function keysOfJsonText(values: Values, evaluation: Evaluation): Keys {
  return keysOfBody(
    values.flatMap(
      (value) => (value.kind === 'record' && value.fields.json) || (isSomething(value) ? ANYTHING : [value]),
    ),
    evaluation,
  );
}

/**
 * What some hooks may do to the request that they are given. One that cannot be seen into may do anything. With
 * `mustReturnIt`, the client goes on with what the hook returns.
 */
export function changesByHooks(hooks: Values, project: Project, mustReturnIt: boolean): Change[] {
  return hooks.flatMap((hook): Change[] => {
    if (hook.kind !== 'function') return [{ kind: 'unknown', path: [] }];
    const find = (): Change[] => new ChangeFinder(project.evaluation, project.codebase).ofHook(hook, mustReturnIt);
    // A hook inside a wrapper may call the one that each caller gives.
    return enclosingFunction(hook.node) && hook.frame ? find() : project.once(`hook ${idOf(hook.node)}`, find);
  });
}

/** Whether the layers around a body begin with these. */
export const beginsWith = (given: readonly Layer[], ...layers: Layer[]): boolean =>
  layers.every((layer, index) => given[index] === layer);

export const unwrap = (...layers: Layer[]): Step => ({ kind: 'unwrap', layers });

/** The call that made the variable of an expression: `useState<Book>()` for `setBook`, or `ref<Book>()` for `book`. */
export function makerOf(given: ts.Expression, ...names: string[]): Call | undefined {
  const node = unwrapped(given);
  const declaration = ts.isIdentifier(node) ? declarationOf(node.text, node) : undefined;
  const variable = declaration && ts.isBindingElement(declaration) ? declaration.parent.parent : declaration;
  const call = variable && ts.isVariableDeclaration(variable) ? variable.initializer : undefined;
  return call && isCall(call) && names.includes(lastName(call.expression)) ? call : undefined;
}

/**
 * In `useFetch<Book[]>(url, { transform: (page: Page) => page.items })` the transform types its own parameter, so the
 * lone type argument stands for what the transform returns, and not for the body.
 */
export const hasTypedParameter = (transforms: Values): boolean =>
  transforms.some((each) => each.kind === 'function' && each.node.parameters[0]?.type !== undefined);

/** What some hooks may return. */
export const resultsOfHooks = (hooks: Values, evaluation: Evaluation, ...given: Values[]): Values =>
  hooks.flatMap((hook) => evaluation.invoke(hook, argumentsFrom(...given)));
