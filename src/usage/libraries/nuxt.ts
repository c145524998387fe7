// https://nuxt.com/docs/api/composables/use-fetch and /use-async-data
import { argumentList, hasKind, NOTHING } from '../values/value.js';
import type { Client, Library } from './library.js';
import { OPTIONS_OF_OFETCH, sendingOfOfetch } from './ofetch.js';
import { optionsWith } from './option-table.js';
import { Options } from './options.js';
import {
  beginsWith,
  hasTypedParameter,
  lost,
  orResultOf,
  positionOfDataType,
  TRANSFORMED_TYPE_POSITION,
  TYPE_ARGUMENT,
  unwrap,
  when,
  wrap,
} from './reading.js';
import { isUseFetchOfVueUse, vueUseClient } from './vueuse.js';

const NAMES = ['useFetch', 'useLazyFetch'];
const HARMLESS_OF_ASYNC_DATA = 'server lazy immediate watch deep dedupe getCachedData timeout';

export const nuxtClient: Client = {
  name: 'useFetch',
  packages: /^(#app|#imports|nuxt\/app)$/,
  exports: NAMES,
  globals: NAMES,
  options: {
    harmless: `${OPTIONS_OF_OFETCH.harmless} ${HARMLESS_OF_ASYNC_DATA} key`,
    understood: `${OPTIONS_OF_OFETCH.understood} transform default $fetch`,
    changeResponse: `${OPTIONS_OF_OFETCH.changeResponse} pick`,
  },
  request(call) {
    const { evaluation } = call.project;
    if (call.callee.member !== '' || call.count === 0) return undefined;
    if (isUseFetchOfVueUse(call)) return vueUseClient.request(call);
    const sending = sendingOfOfetch(call, orResultOf(call.argument(0), evaluation));
    const options = new Options(evaluation, call.argument(1));
    const transform = options.hooks('transform');
    const isTypeOfResult = hasTypedParameter(transform);
    return {
      ...sending,
      unseenBase: options.isOn('$fetch') ? 'possible' : sending.unseenBase,
      steps: () => [
        ...when(options.isOn('$fetch'), lost('changed-response', 'the option $fetch may change the body')),
        ...sending.steps().filter(({ kind }) => !(isTypeOfResult && kind === 'type')),
        ...when(transform.length > 0, { kind: 'hook', functions: transform, name: 'transform' }),
        ...when(isTypeOfResult, TYPE_ARGUMENT),
        ...when(options.isOfCall('default'), { kind: 'stand-in' }),
        wrap('.data', '.value'),
      ],
    };
  },
};

export const nuxtLibrary: Library = {
  options: { harmless: HARMLESS_OF_ASYNC_DATA, understood: 'transform default', changeResponse: 'pick' },
  stepsForBody({ name, given, view, node, project }) {
    if (!/^use(Lazy)?AsyncData$/.test(name) || !beginsWith(given, 'call')) return undefined;
    const options = new Options(
      project.evaluation,
      argumentList(view).find((each) => hasKind(each, 'object')) ?? NOTHING,
    );
    const transform = options.hooks('transform');
    // In `useAsyncData<Page, Error, Book[]>`, the function gives a `Page`, and `transform` makes `Book[]` of that.
    const dataTypePosition = positionOfDataType(node, transform);
    const firstTypeIsOfFetched =
      dataTypePosition === undefined || (dataTypePosition === TRANSFORMED_TYPE_POSITION && transform.length > 0);
    return [
      unwrap('call', 'promise'),
      ...when(options.isOfCall('default'), { kind: 'stand-in' }),
      ...when(firstTypeIsOfFetched, { kind: 'type', position: 0 }),
      ...when(optionsWith('changeResponse', options, nuxtLibrary.options, project).length > 0, { kind: 'end' }),
      ...when(transform.length > 0, { kind: 'callback', callback: transform }),
      ...(dataTypePosition === undefined ? [] : [{ kind: 'type' as const, position: dataTypePosition }]),
      wrap('.data', '.value'),
    ];
  },
};
