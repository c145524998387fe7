// What the rules of several clients share.
import { OPEN } from '../../routes/patterns.js';
import { because, type ReasonCode } from '../reasons.js';
import { keyOf, lastName } from '../source/scopes.js';
import { eachNode, isAssignment, isCall } from '../source/script.js';
import { allKeys, keysOf, UNSEEN_KEYS, type Keys } from '../values/keys.js';
import { isWhollySeen } from '../values/markers.js';
import { asTexts, combine, isAbsoluteUrl, joinWithSlash } from '../values/text.js';
import {
  ANYTHING,
  argumentsFrom,
  isSomething,
  mapValues,
  ofKind,
  textValue,
  UNKNOWN_VERB,
  type Evaluation,
  type Values,
} from '../values/value.js';
import type { ClientCall, Layer, Payload, Sending, Step } from './library.js';

import ts = require('typescript');

export const wrap = (...layers: Layer[]): Step => ({ kind: 'wrap', layers });
/** From here on it is not known what the value is. */
export const lost = (code: ReasonCode, text: string): Step => ({ kind: 'lost', reason: because(code, text) });
/** The first type argument stands for the value. */
export const TYPE_ARGUMENT: Step = { kind: 'type', position: 0, isExpected: true };
export const FAILURES_ASKED: Step = { kind: 'failures', letThrough: 'asked' };

export const when = (holds: boolean, ...steps: Step[]): Step[] => (holds ? steps : []);

export const unseenPayload = (): Payload => ({ query: UNSEEN_KEYS, body: UNSEEN_KEYS });

/** The HTTP method that a function's name stands for: `get`, `$post`, `_delete`, `del`, `putForm`, `getJSON`, `httpGet`. */
export function methodOfVerb(name: string): string | undefined {
  const verb = /^[_$#]*(?:http|api|do)?(get|post|put|patch|delete|del|head|options)(?:form|json|request)?$/i
    .exec(name)?.[1]
    ?.toUpperCase();
  return verb === 'DEL' ? 'DELETE' : verb;
}

/** The method of `client.post(...)`, or an open one for `client[method](...)`. */
export function verbOf({ callee: { member } }: ClientCall): Values | undefined {
  const verb = methodOfVerb(member);
  return member === UNKNOWN_VERB ? ANYTHING : verb ? textValue(verb) : undefined;
}

export const takesBody = (verb: Values | undefined): boolean =>
  ofKind(verb ?? [], 'text').some(({ text }) => text[0] === 'P');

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

/** The keys of `page=1&sort={}`. */
export function keysOfQueryText(text: string): Keys {
  const names = text.split('&').map((pair) => pair.split('=', 1)[0]!);
  return { names: names.filter((name) => name !== '' && isWhollySeen(name)), isComplete: names.every(isWhollySeen) };
}

/** The keys of a query that is given as an object, as text or as `URLSearchParams`. */
export function keysOfQuery(values: Values, evaluation: Evaluation): Keys {
  return allKeys(
    values
      .flatMap((value) => (value.kind === 'record' && value.fields.query) || [value])
      .map((value) =>
        value.kind === 'text' ? keysOfQueryText(value.text.replace(/^\?/, '')) : keysOf([value], evaluation),
      ),
  );
}

/** The keys of a body that is given as `JSON.stringify(object)`. */
export function keysOfJsonText(values: Values, evaluation: Evaluation): Keys {
  return keysOf(
    values.flatMap(
      (value) => (value.kind === 'record' && value.fields.json) || (isSomething(value) ? ANYTHING : [value]),
    ),
    evaluation,
  );
}

/** The properties that a target of an assignment goes through: `params` and `page` for `config.params.page`. */
function propertiesOf(node: ts.Expression): string[] {
  if (ts.isPropertyAccessExpression(node)) return [...propertiesOf(node.expression), node.name.text];
  return ts.isElementAccessExpression(node) || ts.isNonNullExpression(node) ? propertiesOf(node.expression) : [];
}

/** Whether some code sets one of these properties, by an assignment, a method such as `set`, or a changed copy. */
export function setsAnyOf(code: ts.Node, keys: readonly string[]): boolean {
  const isNamed = (name: string | undefined): boolean => name !== undefined && keys.includes(name);
  let result = false;
  eachNode(code, (node) => {
    if (isAssignment(node)) result ||= propertiesOf(node.left).some(isNamed);
    else if (isCall(node))
      result ||= /^(set|append)$/.test(lastName(node.expression)) && propertiesOf(node.expression).some(isNamed);
    else if (ts.isObjectLiteralExpression(node)) {
      const isCopy =
        node.properties.some(ts.isSpreadAssignment) ||
        (isCall(node.parent) && lastName(node.parent.expression) === 'clone');
      result ||= isCopy && node.properties.some(({ name }) => isNamed(keyOf(name)));
    }
  });
  return result;
}

/** The same for hooks, of which one that cannot be seen may set anything. */
export const hooksSet = (hooks: Values, ...keys: string[]): boolean =>
  hooks.some((hook) => hook.kind !== 'function' || setsAnyOf(hook.node, keys));

/** What some hooks may return. */
export const resultsOfHooks = (hooks: Values, evaluation: Evaluation, ...given: Values[]): Values =>
  hooks.flatMap((hook) => evaluation.invoke(hook, argumentsFrom(...given)));
