// https://axios-http.com/docs/req_config and https://axios-http.com/docs/interceptors
import { because } from '../reasons.js';
import { mayAcceptFailure } from '../source/statuses.js';
import { keysOf, UNSEEN_KEYS } from '../values/keys.js';
import { isAbsoluteUrl, joinWithSlash } from '../values/text.js';
import { distinct, hasKind, isSomething, NOTHING, ofKind, type ClientValue, type Values } from '../values/value.js';
import type { Client, ClientCall, Project, Step } from './library.js';
import { Options } from './options.js';
import { pluginsOf, stepsOfPlugins } from './plugins.js';
import {
  defaultsOf,
  FAILURES_ASKED,
  hooksSet,
  instance,
  isConstruction,
  joinUnlessAbsolute,
  lost,
  takesBody,
  underBases,
  unseenBaseOf,
  verbOf,
  when,
  wrap,
} from './reading.js';

const DEFAULTS = [
  'baseURL',
  'method',
  'params',
  'paramsSerializer',
  'parseReviver',
  'responseType',
  'transformRequest',
  'transformResponse',
  'validateStatus',
  'allowAbsoluteUrls',
];

/** Whether something that is done to one instance holds for another. An injected one may be any. */
function reaches(target: ClientValue, callee: ClientValue, project: Project): 'surely' | 'maybe' | undefined {
  if (!target.isInjected && !callee.isInjected)
    return target.setups[0]?.call === callee.setups[0]?.call ? 'surely' : undefined;
  const known = [target, callee].find(({ isInjected }) => !isInjected);
  const made = project.callsOf('axios', 'create').length;
  return made === 0 || (made === 1 && known?.setups.length !== 0) ? 'surely' : 'maybe';
}

/** What the project assigns to the `defaults` of the instance, as one more layer of options. */
function assignedDefaults({ callee, project }: ClientCall): Values {
  const { evaluation, codebase } = project;
  const all = project.once('axios defaults', () =>
    codebase.mentioning('.defaults.').flatMap(({ assignments }) =>
      DEFAULTS.flatMap((key) =>
        (assignments.get(`.${key}`) ?? []).flatMap(({ left, right }) =>
          ofKind(evaluation.evaluate(left), 'client')
            .filter(({ client, member }) => client === 'axios' && member === `defaults.${key}`)
            .map((target) => ({ target, key, values: evaluation.evaluate(right) })),
        ),
      ),
    ),
  );
  const own = all.filter(
    ({ target, key }) => reaches(target, callee, project) && !(key === 'baseURL' && callee.isInjected),
  );
  if (own.length === 0) return NOTHING;
  const valuesOf = (key: string): Values => distinct(own.flatMap((each) => (each.key === key ? each.values : [])));
  return [
    {
      kind: 'record',
      fields: Object.fromEntries(DEFAULTS.map((key) => [key, valuesOf(key).length > 0 ? valuesOf(key) : NOTHING])),
    },
  ];
}

function interceptorsOf(
  { callee, project }: ClientCall,
  side: 'request' | 'response',
): { use: ClientCall; mayBeSkipped: boolean }[] {
  return project.callsOf('axios', `interceptors.${side}.use`).flatMap((use) => {
    const reach = reaches(use.callee, callee, project);
    return reach ? { use, mayBeSkipped: reach === 'maybe' } : [];
  });
}

/** An injected instance may be any that the project makes. */
function optionsItMayHave({ callee, project }: ClientCall, own: Options): Options[] {
  const others = callee.isInjected ? project.callsOf('axios', 'create') : [];
  return [own, ...others.map(({ argument }) => new Options(project.evaluation, argument(0)))];
}

function mayBeRerouted(call: ClientCall, own: Options, hooks: Values): boolean {
  const bases = optionsItMayHave(call, own).flatMap((each) => (each === own ? [] : (each.get('baseURL') ?? [])));
  return (
    own.mayHide('baseURL') ||
    hooksSet(ofKind(hooks, 'function'), 'url', 'baseURL') ||
    ofKind(bases, 'text').some(({ text }) => isAbsoluteUrl(text)) ||
    pluginsOf(call, 'baseURL').setBase
  );
}

/** `(status) => status >= 200 && status < 300` and its like only repeat what axios does. */
const admitsFailures = (options: Options): boolean =>
  !!options.get('validateStatus')?.some((value) => value.kind !== 'function' || mayAcceptFailure(value.node));

function stepsOf(call: ClientCall, own: Options): Step[] {
  const all = optionsItMayHave(call, own);
  const interceptors = interceptorsOf(call, 'response').flatMap(({ use: { argument }, mayBeSkipped }): Step[] => [
    ...when(argument(0).some(isSomething), {
      kind: 'hook',
      functions: argument(0),
      name: 'an interceptor',
      mayBeSkipped,
    }),
    ...when(argument(1).some(isSomething), {
      kind: 'recovery',
      functions: argument(1),
      layers: ['.response', '.data'],
    }),
  ]);
  // The second type argument is the whole result, and leaves the first unused.
  const givesWhole = (call.node.typeArguments?.length ?? 0) > 1;
  return [
    ...stepsOfPlugins(pluginsOf(call, 'baseURL')),
    ...when(
      all.some((options) => options.differs('responseType', 'json')),
      lost('not-json', 'responseType asks for no JSON'),
    ),
    ...when(
      all.some((options) => options.isOn('transformResponse')),
      {
        kind: 'lost',
        reason: because('changed-response', 'transformResponse changes the body'),
        isSetUpElsewhere: !own.isOfCall('transformResponse'),
      },
    ),
    ...when(
      all.some((options) => options.isOn('parseReviver')),
      { kind: 'conversion' },
    ),
    ...when(all.some(admitsFailures), FAILURES_ASKED),
    wrap('.data'),
    ...interceptors,
    givesWhole ? { kind: 'type', position: 1 } : { kind: 'type', position: 0, isExpected: true, inside: ['.data'] },
    wrap('promise'),
  ];
}

export const axiosClient: Client = {
  name: 'axios',
  packages: /^(red)?axios$/,
  exports: ['', 'Axios', 'AxiosInstance', 'AxiosStatic'],
  globals: ['axios', 'window.axios'],
  carriers: { AxiosResponse: ['.data'], AxiosPromise: ['promise', '.data'] },
  typing: {
    option: 'globalClientTypes',
    entry: 'axios',
    package: 'axios',
    castType: 'TypedAxios',
    example: (url, method) => `const { data } = await axios.${method.toLowerCase()}(${url});`,
  },
  result: (call) =>
    call.callee.member === 'create' || isConstruction(call) ? instance(call, call.argument(0)) : undefined,
  request(call) {
    const { callee, argument, project } = call;
    const { evaluation } = project;
    const verb = verbOf(call);
    if (call.count === 0 || isConstruction(call) || (!verb && !/^(request)?$/.test(callee.member))) return undefined;
    const isConfigAlone = !verb && call.count === 1 && (callee.member === 'request' || hasKind(argument(0), 'object'));
    const config = argument(isConfigAlone ? 0 : takesBody(verb) ? 2 : 1);
    const defaults = [assignedDefaults(call), ...defaultsOf(call)];
    const options = new Options(evaluation, config, defaults);
    const alwaysJoins = options.get('allowAbsoluteUrls') !== undefined && !options.isOn('allowAbsoluteUrls');
    const url = isConfigAlone ? evaluation.member(config, 'url') : argument(0);
    const hooks = interceptorsOf(call, 'request').flatMap(({ use }) => use.argument(0).filter(isSomething));
    const isForm = callee.member.endsWith('Form') || options.isOn('transformRequest');
    const isUnseen = !verb && call.count === 1 && hasKind(argument(0), 'unknown');
    return {
      urls: underBases(call, options.get('baseURL'), url, alwaysJoins ? joinWithSlash : joinUnlessAbsolute),
      // Of all the defaults, only the method is not handed on to a new instance.
      methods: verb ?? (isUnseen ? argument(0) : new Options(evaluation, config, defaults.slice(0, 2)).method()),
      unseenBase: unseenBaseOf(call, mayBeRerouted(call, options, hooks)),
      payload: () => ({
        query: options.query('params'),
        body: isForm ? UNSEEN_KEYS : takesBody(verb) ? keysOf(argument(1), evaluation) : options.body('data'),
        mayBeRewritten: hooksSet(hooks, 'params', 'data', 'url') || pluginsOf(call, 'baseURL').names.length > 0,
      }),
      steps: () => stepsOf(call, options),
    };
  },
};
