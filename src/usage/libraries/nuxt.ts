// https://nuxt.com/docs/api/composables/use-fetch
import { typesItsInput } from '../values/annotations.js';
import type { Client } from './library.js';
import { sendingOfOfetch } from './ofetch.js';
import { Options } from './options.js';
import { lost, orResultOf, TYPE_ARGUMENT, when, wrap } from './reading.js';

const NAMES = ['useFetch', 'useLazyFetch'];

export const nuxtClient: Client = {
  name: 'useFetch',
  packages: /^(#app|#imports|nuxt\/app)$/,
  exports: NAMES,
  globals: NAMES,
  request(call) {
    const { evaluation } = call.project;
    if (call.callee.member !== '' || call.count === 0) return undefined;
    const sending = sendingOfOfetch(call, orResultOf(call.argument(0), evaluation));
    const options = new Options(evaluation, call.argument(1));
    const transform = options.hooks('transform');
    const isTypeOfResult = typesItsInput(transform);
    return {
      ...sending,
      unseenBase: options.isOn('$fetch') ? 'possible' : sending.unseenBase,
      steps: () => [
        ...when(options.isOn('$fetch'), lost('changed-response', 'the option $fetch may change the body')),
        ...sending.steps().filter(({ kind }) => !(isTypeOfResult && kind === 'type')),
        ...when(transform.length > 0, { kind: 'hook', functions: transform, name: 'transform' }),
        ...when(isTypeOfResult, TYPE_ARGUMENT),
        ...when(options.isOn('pick'), lost('changed-response', 'pick leaves a part of the body')),
        wrap('.data', '.value'),
      ],
    };
  },
};
