// Functions of the platform and of libraries that are given a body, or a function that fetches one, and hand it on.
import { own } from '../../common/json.js';
import type { Layer } from '../libraries/library.js';
import { declarationOf, enclosingFunction, keyOf, lastName, unwrapped } from '../source/scopes.js';
import { isCall, type Call } from '../source/script.js';
import { typesItsInput } from '../values/annotations.js';
import { ofKind, type ValueOf } from '../values/value.js';
import { awaited, inside, mixed, promised, wrapped, type Flow, type Scope } from './flow.js';
import type { Walker } from './walker.js';

import ts = require('typescript');

/** The value inside its outermost layer, if that is this one. */
const without = (flow: Flow, layer: Layer): Flow | undefined =>
  flow.layers[0] === layer ? inside(flow, layer) : undefined;

const swapping =
  (from: Layer, to?: Layer) =>
  (flow: Flow): Flow | undefined => {
    const value = without(flow, from);
    return value && to ? wrapped(value, to) : value;
  };

const same = (flow: Flow): Flow => flow;

const PLAIN: Readonly<Record<string, (flow: Flow) => Flow | undefined>> = {
  'Promise.resolve': promised,
  'Promise.all': ({ layers: [top, ...rest], ...flow }) =>
    top && wrapped(awaited({ ...flow, layers: rest }), 'promise', top),
  'JSON.parse': swapping('text'),
  structuredClone: same,
  firstValueFrom: swapping('observable', 'promise'),
  lastValueFrom: swapping('observable', 'promise'),
  from: swapping('promise', 'observable'),
  of: (flow) => wrapped(flow, 'observable'),
  toSignal: swapping('observable', 'call'),
  unref: swapping('.value'),
  toValue: swapping('.value'),
  useCallback: same,
  useMemo: swapping('call'),
  computed: swapping('call', '.value'),
};

/**
 * Hooks that call a function and keep its result, with the layers around that. Their first type argument is
 * the type of that result, and the third the type of what they keep of it.
 */
const HOOKS: Readonly<Record<string, readonly Layer[]>> = {
  // https://tanstack.com/query/latest/docs/framework/react/reference/useQuery
  useQuery: ['.data'],
  useSuspenseQuery: ['.data'],
  createQuery: ['.data'],
  useMutation: ['.data'],
  useInfiniteQuery: ['.data', '.pages', 'item'],
  // https://nuxt.com/docs/api/composables/use-async-data
  useAsyncData: ['.data', '.value'],
  useLazyAsyncData: ['.data', '.value'],
};

const STAND_IN = /^(initialData|placeholderData|default)$/;
/** Their first type argument is that of the result of the function that they are given, as in `ready.then(() => fetch(url))`. */
const TYPING_A_RESULT = /^(then|queryOptions|createAsyncThunk|fetchQuery|ensureQueryData)$/;

/** What a function that is told by its name alone gives, or nothing if it is none of those. */
export function afterNamed(call: Call, flow: Flow, scope: Scope, walker: Walker): Flow[] | undefined {
  const name = lastName(call.expression);
  const result = without(without(flow, '.queryFn') ?? flow, 'call');
  if (!result) return undefined;
  // As in `ids.map((id) => load(id))`.
  if (name === 'map' && ts.isPropertyAccessExpression(call.expression)) return [wrapped(result, 'item')];
  if (!TYPING_A_RESULT.test(name)) return undefined;
  const value = promised(walker.types.note(call.typeArguments?.[0], awaited(result), scope.frame));
  return name === 'queryOptions' ? [wrapped(value, '.queryFn', 'call')] : name === 'createAsyncThunk' ? [] : [value];
}

function afterHook(
  callee: ValueOf<'external'>,
  layers: readonly Layer[],
  call: Call,
  flow: Flow,
  scope: Scope,
  walker: Walker,
): Flow[] {
  const result = without(without(flow, '.queryFn') ?? without(flow, '.mutationFn') ?? flow, 'call');
  if (!result) return [];
  const options = ofKind(
    (call.arguments ?? []).flatMap((each) => walker.evaluator.evaluate(each, scope.frame)),
    'object',
  );
  const option = (key: string): ValueOf<'function'>[] =>
    options.length > 0 ? ofKind(walker.evaluator.member(options, key), 'function') : [];
  const changes = [...option('select'), ...option('transform')];
  // That of a mutation is the type of its variables, and that of an infinite query the type of all its pages.
  const [first, , third] = call.typeArguments ?? [];
  const isPlain = !/Mutation|Infinite/.test(callee.keys.join());
  const keptType = isPlain ? (third ?? (typesItsInput(changes) ? first : undefined)) : undefined;
  // With nothing in between, the code sees the result only as the type that is kept.
  const resultType = keptType && (changes.length === 0 || keptType === first) ? undefined : first;
  const hasStandIn = options.some(({ node }) => node.properties.some(({ name }) => STAND_IN.test(keyOf(name) ?? '')));
  const value = walker.types.note(
    resultType,
    { ...awaited(result), sharesType: hasStandIn || result.sharesType },
    scope.frame,
  );
  const kept = changes.length > 0 ? walker.through(changes, 0, value, scope, call) : [value];
  const values = kept.map((each) => walker.types.note(keptType, each, scope.frame));
  for (const each of values) walker.through(option('onSuccess'), 0, each, scope, call);
  const isRef = callee.module.includes('vue-query');
  return values.map((each) => wrapped(each, layers[0]!, ...(isRef ? ['.value' as const] : []), ...layers.slice(1)));
}

/** What a function from outside the project gives, or nothing if it is none that we know. */
export function afterLibrary(
  callee: ValueOf<'external'>,
  call: Call,
  flow: Flow,
  scope: Scope,
  walker: Walker,
): Flow[] | undefined {
  const name = callee.keys.join('.').replace(/^React\./, '');
  const layers = own(HOOKS, name);
  if (layers) return afterHook(callee, layers, call, flow, scope, walker);
  if (name === 'JSON.parse' && call.arguments!.length > 1) walker.trace.convertsValues = true;
  const result = own(PLAIN, name)?.(flow);
  return result && [result];
}

/** The call that made the variable of an expression: `useState<Book>()` for `setBook`, or `ref<Book>()` for `book`. */
export function makerOf(given: ts.Expression, names: RegExp): Call | undefined {
  const node = unwrapped(given);
  const declaration = ts.isIdentifier(node) ? declarationOf(node.text, node) : undefined;
  const variable = declaration && ts.isBindingElement(declaration) ? declaration.parent.parent : declaration;
  const call = variable && ts.isVariableDeclaration(variable) ? variable.initializer : undefined;
  return call && isCall(call) && names.test(lastName(call.expression)) ? call : undefined;
}

/** Notes the type of the state that a setter stores the value in. Other values go there too. */
export function storeInState(setter: ts.Expression, flow: Flow, scope: Scope, walker: Walker): boolean {
  const state = makerOf(setter, /^useState$/);
  if (state && flow.typedAt === undefined) walker.types.note(state.typeArguments?.[0], mixed(flow), scope.frame);
  return state !== undefined;
}

/** The `new Promise(...)` whose `resolve` an expression is. */
export function promiseResolvedBy(callee: ts.Expression): ts.NewExpression | undefined {
  const parameter = ts.isIdentifier(callee) ? declarationOf(callee.text, callee) : undefined;
  const executor = parameter && ts.isParameter(parameter) ? enclosingFunction(parameter) : undefined;
  const made = executor?.parameters[0] === parameter ? executor?.parent : undefined;
  return made && ts.isNewExpression(made) && lastName(made.expression) === 'Promise' ? made : undefined;
}
