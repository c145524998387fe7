// https://vueuse.org/core/useFetch/
import path from 'node:path';
import { dependenciesAt } from '../source/packages.js';
import { lastName } from '../source/scopes.js';
import { chainedTo, scriptOf } from '../source/script.js';
import { textValue } from '../values/value.js';
import type { Client, ClientCall } from './library.js';
import { Options } from './options.js';
import { lost, orResultOf, unseenPayload } from './reading.js';

/** The methods that are chained to a call: `post` and `json` of `useFetch(url).post().json()`. */
const chainedNames = ({ node }: ClientCall): string[] => chainedTo(node).map(({ expression }) => lastName(expression));

const VERBS = ['get', 'post', 'put', 'patch', 'delete', 'head', 'options'];

/** Both Nuxt and VueUse have a `useFetch` that an app need not import. Only that of VueUse has these methods. */
export function isUseFetchOfVueUse(call: ClientCall): boolean {
  const folder = path.dirname(scriptOf(call.node).file);
  const isWithoutNuxt = call.project.once(`vueuse ${folder}`, () => {
    const packages = dependenciesAt(folder);
    return '@vueuse/core' in packages && !('nuxt' in packages);
  });
  return isWithoutNuxt || chainedNames(call).some((name) => [...VERBS, 'json', 'text', 'blob'].includes(name));
}

export const vueUseClient: Client = {
  name: 'VueUse',
  packages: /^@vueuse\/core$/,
  exports: ['useFetch'],
  request(call) {
    const { callee, argument, count, project } = call;
    if (callee.member !== '' || count === 0) return undefined;
    const verb = chainedNames(call).find((name) => VERBS.includes(name));
    return {
      urls: orResultOf(argument(0), project.evaluation),
      methods: verb ? textValue(verb) : new Options(project.evaluation, argument(1)).method(),
      payload: unseenPayload,
      steps: () => [lost('hidden-function', "the result of VueUse's useFetch is not followed")],
    };
  },
};
