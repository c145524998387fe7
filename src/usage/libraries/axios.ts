// https://axios-http.com/docs/req_config and https://axios-http.com/docs/interceptors
import { isJsonMedia, JSON_MEDIA, MULTIPART, URL_ENCODED } from '../../model/media.js';
import { because } from '../reasons.js';
import { mayAcceptFailure } from '../source/statuses.js';
import { mayTouch, settingsAmong } from '../values/change-lists.js';
import { keysOfBody, UNSEEN_KEYS } from '../values/keys.js';
import { isAbsoluteUrl, joinWithSlash } from '../values/text.js';
import {
  ANY_KEY,
  ANYTHING,
  hasKind,
  isAbsent,
  isSomething,
  ofKind,
  textValue,
  type Change,
  type Evaluation,
  type Values,
} from '../values/value.js';
import { inheritedDefaults, layerOf, ownDefaults, reaches } from './axios-defaults.js';
import { besidesBase, contentOf, maySetContentType, statedTypeOf } from './content.js';
import type { Client, ClientCall, OptionTable, Project, Step } from './library.js';
import { effectsOf, stepsOfOptions } from './option-table.js';
import { Options } from './options.js';
import { pluginsOf, stepsOfPlugins } from './plugins.js';
import {
  changesByHooks,
  defaultsOf,
  FAILURES_ASKED,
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

const OPTIONS_OF_AXIOS: OptionTable = {
  harmless: `timeout timeoutErrorMessage withCredentials auth responseEncoding xsrfCookieName xsrfHeaderName withXSRFToken
    onUploadProgress onDownloadProgress maxContentLength maxBodyLength maxRedirects maxRate beforeRedirect socketPath
    allowedSocketPaths transport httpAgent httpsAgent proxy cancelToken decompress signal insecureHTTPParser formSerializer
    family lookup fetchOptions httpVersion http2Options formDataHeaderPolicy redact sensitiveHeaders axios-retry raxConfig
    skipAuthRefresh`,
  understood:
    'url method baseURL allowAbsoluteUrls headers params paramsSerializer data responseType validateStatus parseReviver',
  changeQuery: 'adapter',
  changeBody: 'transformRequest adapter',
  changeResponse: 'transformResponse transitional adapter env',
};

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

function mayBeRerouted(call: ClientCall, own: Options, changes: readonly Change[]): boolean {
  const basesOfOthers = optionsItMayHave(call, own).flatMap((each) =>
    each === own ? [] : (each.get('baseURL') ?? []),
  );
  const mayBeOnOtherHost = ofKind(basesOfOthers, 'text').some(({ text }) => isAbsoluteUrl(text));
  const mayInheritBase = !own.get('baseURL') && inheritedDefaults(call).possible.some(({ key }) => key === 'baseURL');
  const isSetByHook = changes.some(
    ({ kind, path }) => kind === 'set' && ['url', 'baseURL', ANY_KEY].includes(path[0]!),
  );
  return own.mayHide('baseURL') || mayBeOnOtherHost || mayInheritBase || isSetByHook;
}

/** `(status) => status >= 200 && status < 300` and its like only repeat what axios does. */
const admitsFailures = (options: Options): boolean =>
  !!options.get('validateStatus')?.some((value) => value.kind !== 'function' || mayAcceptFailure(value.node));

/** A request interceptor can set an option that bears on the response, as any call can. */
function stepsOfSettings(changes: readonly Change[]): Step[] {
  const bearsOnResponse = (key: string): boolean =>
    ['responseType', 'validateStatus'].includes(key) || !!effectsOf(key, OPTIONS_OF_AXIOS)?.includes('changeResponse');
  return settingsAmong(changes)
    .filter(({ path }) => bearsOnResponse(path[0]!))
    .map(({ path }) => ({
      kind: 'lost',
      reason: because('changed-response', `an interceptor sets ${path[0]!}`),
      isSetUpElsewhere: true,
    }));
}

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
    ...stepsOfPlugins(pluginsOf(call)),
    ...when(
      all.some((options) => options.differs('responseType', 'json')),
      lost('not-json', 'responseType asks for no JSON'),
    ),
    ...all
      .slice(1)
      .flatMap((options) => stepsOfOptions(options, OPTIONS_OF_AXIOS, call.project))
      .map((step) => ({ ...step, isSetUpElsewhere: true })),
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

const mayDefaultToForm = (project: Project): boolean =>
  project.once('axios form', () =>
    project.codebase
      .mentioning('.defaults.headers')
      .some(({ text }) => text.includes(MULTIPART) || text.includes(URL_ENCODED)),
  );

const maySetTypeElsewhere = ({ callee, project }: ClientCall, changes: readonly Change[]): boolean =>
  !!callee.isInjected ||
  maySetContentType(changes) ||
  project.once('axios content type', () =>
    project.codebase.mentioning('.defaults.headers').some(({ text }) => /content-type/i.test(text)),
  );

/** A config with no `url` is sent to the base itself. */
function urlInConfig(config: Values, evaluation: Evaluation): Values {
  const url = evaluation.member(config, 'url');
  return hasKind(config, 'object') && url.every(isAbsent) ? textValue('') : url;
}

export const axiosClient: Client = {
  name: 'axios',
  packages: /^(red)?axios$/,
  exports: ['', 'Axios', 'AxiosInstance', 'AxiosStatic'],
  globals: ['axios', 'window.axios'],
  options: OPTIONS_OF_AXIOS,
  failureLayers: ['.response', '.data'],
  wrapperTypes: { AxiosResponse: ['.data'], AxiosPromise: ['promise', '.data'] },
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
    const inherited = inheritedDefaults(call);
    const possible = inherited.possible.filter(({ key }) => key !== 'baseURL');
    const defaults = [layerOf(ownDefaults(call)), ...defaultsOf(call), layerOf([...inherited.sure, ...possible])];
    const options = new Options(evaluation, config, defaults);
    const alwaysJoins = options.get('allowAbsoluteUrls') !== undefined && !options.isOn('allowAbsoluteUrls');
    const url = isConfigAlone ? urlInConfig(config, evaluation) : argument(0);
    const hooks = interceptorsOf(call, 'request').flatMap(({ use }) => use.argument(0).filter(isSomething));
    const changes = changesByHooks(hooks, project, true);
    const isUnseen = !verb && call.count === 1 && hasKind(argument(0), 'unknown');
    // Of all the defaults, only the method is not handed on to a new instance.
    const methods = verb ?? (isUnseen ? argument(0) : new Options(evaluation, config, defaults.slice(0, 2)).method());
    return {
      urls: underBases(call, options.get('baseURL'), url, alwaysJoins ? joinWithSlash : joinUnlessAbsolute),
      methods: settingsAmong(changes).some(({ path }) => path[0] === 'method') ? [...methods, ...ANYTHING] : methods,
      unseenBase: unseenBaseOf(call, mayBeRerouted(call, options, changes)),
      options,
      payload() {
        const hasPlugin = pluginsOf(call).length > 0;
        const isForm =
          callee.member.endsWith('Form') ||
          mayDefaultToForm(project) ||
          !isJsonMedia(options.header('content-type') ?? 'application/json');
        return {
          query: options.queryThrough('paramsSerializer', 'params'),
          body: isForm ? UNSEEN_KEYS : takesBody(verb) ? keysOfBody(argument(1), evaluation) : options.body('data'),
          content: contentOf(
            takesBody(verb) ? argument(1) : options.ofCallAlone('data'),
            callee.member.endsWith('Form') ? MULTIPART : statedTypeOf(options, maySetTypeElsewhere(call, changes)),
            { ofText: URL_ENCODED, ofObject: JSON_MEDIA },
          ),
          queryMayChange: hasPlugin || mayTouch(besidesBase(changes), 'params', 'paramsSerializer', 'url'),
          bodyMayChange: hasPlugin || mayTouch(changes, 'data', 'transformRequest'),
          accept: options.header('accept'),
        };
      },
      steps: () => [...stepsOfSettings(changes), ...stepsOf(call, options)],
    };
  },
};
