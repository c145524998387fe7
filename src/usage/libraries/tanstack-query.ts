// https://tanstack.com/query/latest/docs/framework/react/reference/useQuery
import { lastName } from '../source/scopes.js';
import { ANYTHING, argumentList, hasKind, isSomething, ofKind } from '../values/value.js';
import type { HandingCall, Layer, Library, OptionTable, Project, Step } from './library.js';
import { optionsWith } from './option-table.js';
import { Options } from './options.js';
import { beginsWith, positionOfDataType, TRANSFORMED_TYPE_POSITION, unwrap, when, wrap } from './reading.js';

const OPTIONS_OF_QUERY: OptionTable = {
  harmless: `queryKey mutationKey queryHash queryKeyHashFn enabled subscribed retry retryDelay retryOnMount networkMode
    staleTime gcTime cacheTime refetchInterval refetchIntervalInBackground refetchOnWindowFocus refetchOnReconnect refetchOnMount
    notifyOnChangeProps throwOnError useErrorBoundary suspense keepPreviousData structuralSharing meta scope persister
    initialDataUpdatedAt maxPages initialPageParam getNextPageParam getPreviousPageParam onMutate onError onSettled
    _defaulted _optimisticResults _type`,
  understood: 'queryFn mutationFn select onSuccess initialData placeholderData',
  changeResponse: 'behavior',
};

/** `useQuery`, `createMutation` and `injectInfiniteQuery` are the same hooks under the names of different frameworks. */
const HOOK = /^(use|create|inject)(Suspense)?(Query|InfiniteQuery|Mutation)$/;
/** These give back the options that they are given, and only add types. */
const isOptionsHelper = (name: string): boolean => /^(query|infiniteQuery|mutation)Options$/.test(name);

/** The layers from what a hook is given to the result of the function that fetches. */
function layersToResult(given: readonly Layer[]): Layer[] | undefined {
  const option: Layer[] = given[0] === '.queryFn' || given[0] === '.mutationFn' ? [given[0]] : [];
  return beginsWith(given, ...option, 'call') ? [...option, 'call', 'promise'] : undefined;
}

/** Whether the project gives its `QueryClient` a `select` for many queries at once. */
const hasDefaultSelect = (project: Project): boolean =>
  project.once('default select', () =>
    project.codebase
      .mentioning('select')
      .flatMap(({ calls, text }) => (/QueryClient|setQueryDefaults|setDefaultOptions/.test(text) ? calls : []))
      .some(
        (call) =>
          /^(QueryClient|setQueryDefaults|setDefaultOptions)$/.test(lastName(call.expression)) &&
          /\bselect\b/.test(call.getText()),
      ),
  );

function stepsOfHook({ name, module, node, view, project }: HandingCall): Step[] {
  const { evaluation } = project;
  // Before version 5 the options could follow a key and a function.
  const given = argumentList(view).find((each) => hasKind(each, 'object')) ?? view.argument(2);
  const options = new Options(evaluation, given);
  const [isMutation, isInfinite] = [name.endsWith('Mutation'), name.includes('Infinite')];
  // Options that are spread in from a parameter may hold a `select` too.
  const own = evaluation.member(given, 'select').filter(isSomething);
  const selects = isMutation ? [] : own.length === 0 && hasDefaultSelect(project) ? ANYTHING : own;
  const functions = ofKind(selects, 'function');
  const mayBeAnything =
    functions.length < selects.length || optionsWith('changeResponse', options, OPTIONS_OF_QUERY, project).length > 0;

  // In `useQuery<Page, Error, Book[]>`, the function gives a `Page`, and `select` makes `Book[]` of that.
  // The third type argument is read only for a plain query.
  const isPlain = !isMutation && !isInfinite;
  const dataTypePosition = isPlain ? positionOfDataType(node, functions) : undefined;
  const firstTypeIsOfFetched =
    dataTypePosition === undefined || (dataTypePosition === TRANSFORMED_TYPE_POSITION && selects.length > 0);
  return [
    ...when(options.isOfCall('initialData') || options.isOfCall('placeholderData'), { kind: 'stand-in' }),
    ...when(firstTypeIsOfFetched, { kind: 'type', position: 0 }),
    ...when(mayBeAnything, { kind: 'end' }),
    ...when(isInfinite, wrap('.pages', 'item')),
    ...when(functions.length > 0, { kind: 'callback', callback: functions }),
    ...(dataTypePosition === undefined ? [] : [{ kind: 'type' as const, position: dataTypePosition }]),
    { kind: 'callback', callback: options.hooks('onSuccess'), observes: true },
    module?.includes('vue-query') ? wrap('.data', '.value') : wrap('.data'),
  ];
}

export const tanStackQuery: Library = {
  options: OPTIONS_OF_QUERY,
  wrapperTypes: { UseQueryResult: ['.data'], UseMutationResult: ['.data'] },
  result: (name, _module, { argument }) => (isOptionsHelper(name) ? argument(0) : undefined),
  keepsArguments: (name) => HOOK.test(name),
  stepsForBody(call) {
    const { name, given, module } = call;
    const layers = layersToResult(given);
    if (!layers) return undefined;
    const typed: Step[] = [unwrap(...layers), { kind: 'type', position: 0 }];
    if (isOptionsHelper(name)) return [...typed, wrap(...layers)];
    if (/(^|\.)(fetchQuery|ensureQueryData)$/.test(name)) return [...typed, wrap('promise')];
    return module !== undefined && HOOK.test(name) ? [unwrap(...layers), ...stepsOfHook(call)] : undefined;
  },
};
