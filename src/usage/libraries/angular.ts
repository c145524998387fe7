// https://angular.dev/guide/http/making-requests, /guide/http/interceptors and /guide/http/http-resource
import { URL_ENCODED } from '../../model/media.js';
import { because } from '../reasons.js';
import { enclosingFunction, isFunctionNode, keyOf, lastName, outermost, type FunctionNode } from '../source/scopes.js';
import { eachNode, type Call, type Script } from '../source/script.js';
import { queryText } from '../values/builtins.js';
import { mayTouch } from '../values/change-lists.js';
import { keysOfBody, keysOfQuery, UNSEEN_KEYS, type Keys } from '../values/keys.js';
import { isWhollySeen } from '../values/markers.js';
import { membersNamed } from '../values/objects.js';
import {
  ANYTHING,
  hasKind,
  isSomething,
  mapValues,
  NOTHING,
  ofKind,
  type Change,
  type Value,
  type Values,
} from '../values/value.js';
import { besidesBase, contentOf, maySetContentType, prefixSetBy, statedTypeOf, WRITES_JSON } from './content.js';
import { methodOfInput } from './fetch.js';
import type { Client, Library, OptionTable, Project, Sending, Step } from './library.js';
import { HARMLESS_OF_FETCH } from './option-table.js';
import { itemsOf, Options } from './options.js';
import {
  beginsWith,
  changesByHooks,
  instance,
  lost,
  orResultOf,
  takesBody,
  TYPE_ARGUMENT,
  unwrap,
  verbOf,
  when,
  wrap,
} from './reading.js';

import ts = require('typescript');

const PACKAGE = /^@angular\/common\/http$/;

const OPTIONS_OF_ANGULAR: OptionTable = {
  harmless: `${HARMLESS_OF_FETCH} context reportProgress transferCache timeout withCredentials`,
  understood: 'url method headers params body observe responseType',
};

const interceptorFiles = ({ codebase }: Project, ...words: string[]): Script[] =>
  ['HttpInterceptor', 'HttpHandlerFn', 'withInterceptors'].flatMap((name) => codebase.mentioning(name, ...words));

/** An interceptor is a function of a request and a `next`: `intercept` in a class, or one that has the type `HttpInterceptorFn`. */
function interceptorsIn({ tree }: Script): FunctionNode[] {
  const found: FunctionNode[] = [];
  eachNode(tree, (node) => {
    if (!isFunctionNode(node) || node.parameters.length !== 2) return;
    const types = [
      (outermost(node).parent as ts.VariableDeclaration).type,
      enclosingFunction(node)?.type,
      node.parameters[1]!.type,
    ];
    if (
      keyOf(node.name) === 'intercept' ||
      types.some((type) => /^Http(InterceptorFn|Handler(Fn)?)$/.test(type?.getText() ?? ''))
    )
      found.push(node);
  });
  return found;
}

/** What the interceptors of the project may do to a request. Which of them are in use is not followed. */
const changesToRequests = (project: Project): Change[] =>
  project.once('angular requests', () => {
    const listed = project.codebase
      .mentioning('withInterceptors')
      .flatMap(({ calls }) => calls.filter(({ expression }) => lastName(expression) === 'withInterceptors'))
      .flatMap((call) => ofKind(itemsOf(project.evaluation.viewOf(call).argument(0)), 'function'));
    const functions = [
      ...new Set([...interceptorFiles(project).flatMap(interceptorsIn), ...listed.map(({ node }) => node)]),
    ];
    return changesByHooks(
      functions.map((node) => ({ kind: 'function', node })),
      project,
      false,
    );
  });

/** Whether some code gives a response another body, by `event.clone({ body })` or an assignment. */
function replacesBody({ calls, assignments }: Script, ofRequests: readonly Change[]): boolean {
  const hasBody = ({ arguments: given }: Call): boolean =>
    !!given?.[0] && ts.isObjectLiteralExpression(given[0]) && membersNamed(given[0].properties, 'body').length > 0;
  const isOfResponse = (call: Call): boolean =>
    lastName(call.expression) === 'clone' && !ofRequests.some(({ at }) => at === call);
  return assignments.has('.body') || calls.some((call) => isOfResponse(call) && hasBody(call));
}

const interceptorsReplaceBody = (project: Project): boolean =>
  project.once('angular responses', () =>
    interceptorFiles(project).some((script) => replacesBody(script, changesToRequests(project))),
  );

const interceptorsMakeDates = (project: Project): boolean =>
  project.once('angular dates', () =>
    interceptorFiles(project, '.body').some(({ text }) => /Date\b|parseISO/.test(text)),
  );

/** An origin that is put before every URL leaves its path as it is. */
const setsBase = (change: Change): boolean =>
  change.kind === 'set' && change.path[0] === 'url' && !/^https?:\/\/[\w.:-]+$/.test(prefixSetBy(change) ?? '');

/** What holds for all that goes through `HttpClient`. */
function throughInterceptors(project: Project, sending: Sending): Sending {
  const changes = changesToRequests(project);
  return {
    ...sending,
    unseenBase: changes.some(setsBase) ? 'set' : undefined,
    payload() {
      const own = sending.payload();
      return {
        ...own,
        queryMayChange: own.queryMayChange || mayTouch(besidesBase(changes), 'url', 'params', 'setParams'),
        bodyMayChange: own.bodyMayChange || mayTouch(changes, 'body'),
      };
    },
    steps: () => [
      ...when(interceptorsReplaceBody(project), {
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

function pairOf(key: Value, call: Call): Values {
  if (key.kind !== 'text' || !isWhollySeen(key.text) || !ts.isCallExpression(call)) return queryText(UNSEEN_KEYS);
  const origins = { objects: [], pairs: [{ name: key.text, call }], isComplete: true };
  return queryText({ names: [key.text], isComplete: true, origins });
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
        mapValues(argument(0), (key) => pairOf(key, call.node)),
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
  options: OPTIONS_OF_ANGULAR,
  wrapperTypes: { HttpResponse: ['.body'] },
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
        body: takesBody(verb) ? keysOfBody(argument(1), project.evaluation) : options.body('body'),
        content: contentOf(
          takesBody(verb) ? argument(1) : options.ofCallAlone('body'),
          statedTypeOf(options, maySetContentType(changesToRequests(project))),
          { ...WRITES_JSON, unknownForms: [URL_ENCODED] },
        ),
        queryMayChange: isWholeRequest,
        bodyMayChange: isWholeRequest,
        accept: options.header('accept'),
      }),
      options,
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
  options: OPTIONS_OF_ANGULAR,
  wrapperTypes: { HttpResourceRef: ['.value', 'call'] },
  request({ callee: { member }, argument, count, project }) {
    const { evaluation } = project;
    if (count === 0 || !/^(text|blob|arrayBuffer)?$/.test(member)) return undefined;
    const given = orResultOf(argument(0), evaluation).filter(isSomething);
    const options = new Options(evaluation, hasKind(given, 'object') ? given : NOTHING);
    const isParsed = new Options(evaluation, argument(1)).isOn('parse');
    return throughInterceptors(project, {
      urls: mapValues(given, (value) => (value.kind === 'object' ? evaluation.member([value], 'url') : [value])),
      methods: options.method(),
      options,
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

/** Angular's injection and signals. */
export const angularLibrary: Library = {
  wrapperTypes: { Signal: ['call'] },
  result(name, _module, { argument }) {
    const instanceOf = (token: Value): Values =>
      token.kind === 'class' ? [{ ...token, kind: 'instance' }] : token.kind === 'client' ? [token] : ANYTHING;
    return name === 'inject' ? mapValues(argument(0), instanceOf) : undefined;
  },
  stepsForBody: ({ name, given }) =>
    name === 'toSignal' && beginsWith(given, 'observable') ? [unwrap('observable'), wrap('call')] : undefined,
};
