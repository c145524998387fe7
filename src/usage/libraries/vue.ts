import type { Codebase } from '../source/codebase.js';
import { keyOf, lastName, outermost } from '../source/scopes.js';
import { isCall, scriptOf } from '../source/script.js';
import { assignedToThis } from '../values/classes.js';
import { orSetLater } from '../values/objects.js';
import {
  ANYTHING,
  argumentsFrom,
  asPossible,
  distinct,
  isSomething,
  mapValues,
  type Evaluation,
  type ValueOf,
  type Values,
} from '../values/value.js';
import type { Library } from './library.js';
import { beginsWith, makerOf, unwrap, wrap } from './reading.js';

import ts = require('typescript');

function isComponentOptions(node: ts.Node): boolean {
  const { parent } = outermost(node);
  if (ts.isExportAssignment(parent)) return scriptOf(node).isComponent;
  return (
    isCall(parent) && /^(defineComponent|defineNuxtComponent|extend|createApp|Vue)$/.test(lastName(parent.expression))
  );
}

/** The options of the component whose `this` the methods of an object have: it is those options, or their `methods`. */
export function componentAround(node: ts.ObjectLiteralExpression): ts.ObjectLiteralExpression | undefined {
  if (isComponentOptions(node)) return node;
  const { parent } = node;
  const isSection = ts.isPropertyAssignment(parent) && /^(methods|computed|watch)$/.test(keyOf(parent.name) ?? '');
  return isSection && isComponentOptions(parent.parent) ? parent.parent : undefined;
}

/** What the app gives all its components: `Vue.prototype.$http = client`, or the same on `globalProperties`. */
export function sharedProperty(key: string, evaluation: Evaluation, codebase: Codebase): Values {
  return codebase
    .mentioning(`.${key} =`)
    .flatMap(({ assignments }) => assignments.get(`.${key}`) ?? [])
    .filter(({ left }) =>
      /^(prototype|globalProperties)$/.test(lastName((left as ts.PropertyAccessExpression).expression)),
    )
    .flatMap(({ right }) => evaluation.evaluate(right));
}

/** `this.key` in a component: a method, a computed value, or something from `data()`. */
export function memberOfComponent({ node }: ValueOf<'component'>, key: string, evaluation: Evaluation): Values {
  const section = (name: string): Values => evaluation.member([{ kind: 'object', node }], name);
  const called = (functions: Values): Values =>
    mapValues(functions, (each) => (each.kind === 'function' ? evaluation.invoke(each, () => ANYTHING) : [each]));
  const methods = evaluation.member(section('methods'), key).filter(({ kind }) => kind === 'function');
  if (methods.length > 0) return methods;
  const getters = evaluation.member(section('computed'), key).filter(({ kind }) => kind === 'function');
  if (getters.length > 0) return called(getters);
  const initial = evaluation.member(called(section('data')), key);
  if (!initial.every(isSomething)) return ANYTHING;
  const assigned = assignedToThis(node, key, evaluation).flat();
  // The markup can change the properties of an object, by `v-model`.
  const values = [...initial, ...assigned].flatMap((value) => (value.kind === 'object' ? ANYTHING : orSetLater(value)));
  return distinct(assigned.length > 0 ? asPossible(values) : values);
}

/** Vue's refs, and Svelte's `$derived`. */
export const vue: Library = {
  wrapperTypes: { Ref: ['.value'], ShallowRef: ['.value'], ComputedRef: ['.value'] },
  result(name, _module, { argument }, evaluation) {
    if (['unref', 'toValue', 'markRaw', '$derived'].includes(name)) return argument(0);
    if (name !== 'computed') return undefined;
    const result = mapValues(argument(0), (getter) => evaluation.invoke(getter, argumentsFrom()));
    // A client that takes a ref for its URL reads it as it reads a `URL`.
    return [{ kind: 'record', fields: { value: result, href: result } }];
  },
  stepsForBody({ name, given }) {
    if ((name === 'unref' || name === 'toValue') && beginsWith(given, '.value')) return [unwrap('.value')];
    return name === 'computed' && beginsWith(given, 'call') ? [unwrap('call'), wrap('.value')] : undefined;
  },
  storeOf(target) {
    const isValue = ts.isPropertyAccessExpression(target) && target.name.text === 'value';
    const made = isValue ? makerOf(target.expression, 'ref', 'shallowRef') : undefined;
    return made && { type: made.typeArguments?.[0] };
  },
};
