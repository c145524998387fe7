// https://angular.dev/guide/http/making-requests, /guide/http/interceptors and /guide/http/http-resource
import { because } from '../reasons.js';
import type { Script } from '../source/script.js';
import { keysOf, type Keys } from '../values/keys.js';
import { changeTexts } from '../values/text.js';
import { hasKind, isSomething, mapValues, NOTHING, type Value, type Values } from '../values/value.js';
import { methodOfInput } from './fetch.js';
import type { Client, Project, Sending, Step } from './library.js';
import { Options } from './options.js';
import {
  instance,
  keysOfQuery,
  lost,
  orResultOf,
  setsAnyOf,
  takesBody,
  TYPE_ARGUMENT,
  verbOf,
  when,
  wrap,
} from './reading.js';

const PACKAGE = /^@angular\/common\/http$/;

const interceptorFiles = ({ codebase }: Project, ...words: string[]): Script[] =>
  ['HttpInterceptor', 'HttpHandlerFn'].flatMap((name) => codebase.mentioning(name, ...words));

/** Whether any interceptor of the project changes one of these in a request or a response, as by `clone({ url })`. */
const interceptorsSet = (project: Project, ...keys: string[]): boolean =>
  project.once(`angular ${keys.join()}`, () => interceptorFiles(project).some(({ tree }) => setsAnyOf(tree, keys)));

const interceptorsMakeDates = (project: Project): boolean =>
  project.once('angular dates', () =>
    interceptorFiles(project, '.body').some(({ text }) => /Date\b|parseISO/.test(text)),
  );

/** What holds for all that goes through `HttpClient`. */
function throughInterceptors(project: Project, sending: Sending): Sending {
  return {
    ...sending,
    unseenBase: interceptorsSet(project, 'url') ? 'set' : undefined,
    payload: () => ({
      ...sending.payload(),
      ...(interceptorsSet(project, 'url', 'params', 'setParams', 'body') && { mayBeRewritten: true }),
    }),
    steps: () => [
      ...when(interceptorsSet(project, 'body'), {
        kind: 'lost',
        reason: because('changed-response', 'an interceptor may change the body'),
        isSetUpElsewhere: true,
      }),
      ...when(interceptorsMakeDates(project), { kind: 'conversion' }),
      ...sending.steps(),
    ],
  };
}

function stepsOf(options: Options, isWholeRequest: boolean): Step[] {
  return [
    ...when(options.differs('responseType', 'json'), lost('not-json', 'responseType asks for no JSON')),
    ...when(
      isWholeRequest || options.differs('observe', 'body', 'response'),
      lost('not-json', 'it gives events, and not the body'),
    ),
    TYPE_ARGUMENT,
    options.differs('observe', 'body') ? wrap('observable', '.body') : wrap('observable'),
  ];
}

/** `new HttpParams().set('page', 1)`. Each step makes a new one, whose last set-up is the key that it adds. */
const httpParams: Client = {
  name: 'HttpParams',
  packages: PACKAGE,
  exports: ['HttpParams'],
  result(call) {
    const { callee, argument, count, project } = call;
    const { evaluation } = project;
    if (/^(set|append)$/.test(callee.member))
      return instance(
        call,
        changeTexts(argument(0), (key) => `${key}=`),
      );
    if (callee.member === 'appendAll') return instance(call, argument(0));
    const given = (key: string): Values => (count > 0 ? evaluation.member(argument(0), key) : NOTHING);
    return callee.member === '' ? instance(call, [...given('fromObject'), ...given('fromString')]) : undefined;
  },
  request: () => undefined,
};

function queryOf(options: Values, { evaluation }: Project): Keys {
  const partsOf = (value: Value): Values =>
    value.kind === 'client' && value.client === httpParams.name && !value.isInjected
      ? value.setups.flatMap((each) => each.options)
      : [value];
  return keysOfQuery(evaluation.member(options, 'params').flatMap(partsOf), evaluation);
}

const httpClient: Client = {
  name: 'angular',
  packages: PACKAGE,
  exports: ['HttpClient'],
  carriers: { HttpResponse: ['.body'] },
  typing: {
    option: 'globalClientTypes',
    entry: 'angular',
    package: '@angular/common',
    example: (url, method) => `this.http.${method.toLowerCase()}(${url}).subscribe((data) => ...);`,
  },
  request(call) {
    const { callee, argument, count, project } = call;
    const verb = verbOf(call);
    if (count === 0 || (!verb && callee.member !== 'request')) return undefined;
    const isWholeRequest = !verb && count === 1;
    const config = argument(!verb || takesBody(verb) ? 2 : 1);
    const options = new Options(project.evaluation, config);
    return throughInterceptors(project, {
      urls: argument(verb || isWholeRequest ? 0 : 1),
      methods: verb ?? (isWholeRequest ? methodOfInput(argument(0), true) : argument(0)),
      payload: () => ({
        query: queryOf(config, project),
        body: takesBody(verb) ? keysOf(argument(1), project.evaluation) : options.body('body'),
        mayBeRewritten: isWholeRequest,
      }),
      steps: () => stepsOf(options, isWholeRequest),
    });
  },
};

const httpRequest: Client = {
  name: 'HttpRequest',
  packages: PACKAGE,
  exports: ['HttpRequest'],
  result: ({ callee, argument }) =>
    callee.member === '' ? [{ kind: 'record', fields: { method: argument(0), href: argument(1) } }] : undefined,
  request: () => undefined,
};

const httpResource: Client = {
  name: 'httpResource',
  packages: PACKAGE,
  exports: ['httpResource'],
  carriers: { HttpResourceRef: ['.value', 'call'] },
  request({ callee: { member }, argument, count, project }) {
    const { evaluation } = project;
    if (count === 0 || !/^(text|blob|arrayBuffer)?$/.test(member)) return undefined;
    const given = orResultOf(argument(0), evaluation).filter(isSomething);
    const options = new Options(evaluation, hasKind(given, 'object') ? given : NOTHING);
    const isParsed = new Options(evaluation, argument(1)).isOn('parse');
    return throughInterceptors(project, {
      urls: mapValues(given, (value) => (value.kind === 'object' ? evaluation.member([value], 'url') : [value])),
      methods: options.method(),
      payload: () => ({ query: options.query('params'), body: options.body('body') }),
      steps: () => [
        ...when(member !== '', lost('not-json', 'it asks for no JSON')),
        ...when(isParsed, lost('changed-response', 'parse changes the body')),
        TYPE_ARGUMENT,
        wrap('.value', 'call'),
      ],
    });
  },
};

export const angularClients = [httpClient, httpParams, httpRequest, httpResource];
