import type ts from 'typescript';
import { OPEN } from '../../routes/patterns.js';
import { isUnusualOption } from '../values/builtins.js';
import { basesFrom, methodOfVerb, sends, UNKNOWN_VERB, type Family } from '../values/clients.js';
import { asTexts, combine, OTHER_PARAMETER, underBase, URL_PARAMETER } from '../values/text.js';
import {
  ANYTHING,
  isSomething,
  mapValues,
  NOTHING,
  textValue,
  type Argument,
  type ClientValue,
  type Evaluation,
  type TextValue,
  type Values,
} from '../values/value.js';
import type { AxiosSetups } from './setups.js';

/** What a call sends, as far as the source shows. */
export interface SentRequest {
  urls: readonly TextValue[];
  /** In capitals. */
  methods: readonly string[];
  /** Whether it may have a method besides these. */
  anyMethod: boolean;
  /** The client that sends it in the end, if that can be seen. */
  family?: Family;
  /** Only its shape says that it is a request, so it counts only if it fits the document. */
  isGuess?: boolean;
  /** Its client may have a base that the source does not show. */
  hasUnseenBase?: boolean;
  /** What the caller gets is not the JSON body as it was sent. */
  isReshaped?: boolean;
}

const HTTP_METHOD = /^(get|post|put|patch|delete|head|options|trace|query)$/i;
const isMethod = (values: Values): boolean =>
  values.every((value) => value.kind === 'text' && HTTP_METHOD.test(value.text));
const isOptions = (values: Values): boolean => values.some(({ kind }) => kind === 'object');

function requestOf(urls: Values, methods: Values, source: ts.Node | undefined): SentRequest {
  const known = methods.flatMap((value) =>
    value.kind === 'nothing'
      ? 'GET'
      : value.kind === 'text' && /^[a-z]+$/i.test(value.text)
        ? value.text.toUpperCase()
        : [],
  );
  const anyMethod = known.length < methods.length;
  const isStated = methods.some(({ kind }) => kind === 'text');
  return { urls: asTexts(urls, source), methods: anyMethod && !isStated ? [] : [...new Set(known)], anyMethod };
}

/** Reads the URL and the method from the arguments of a call. */
export class RequestReader {
  constructor(
    private readonly evaluation: Evaluation,
    private readonly setups: AxiosSetups,
  ) {}

  ofClient(client: ClientValue, call: ts.CallExpression, argument: Argument): SentRequest | undefined {
    if (!sends(client)) return undefined;
    const { evaluation } = this;
    const { family, member = '' } = client;
    if (family === 'swr') return this.ofHook(call, argument);
    const defaults = client.made?.options ?? NOTHING;
    const verb = member === UNKNOWN_VERB ? OPEN : methodOfVerb(member);
    const methodFirst =
      !verb &&
      call.arguments.length > 1 &&
      (family === 'angular' || (family === 'superagent' && isMethod(argument(0))));
    const optionsFirst = !verb && family === 'axios' && (member === 'request' || isOptions(argument(0)));
    const options = optionsFirst ? argument(0) : argument(family === 'axios' && /^P/.test(verb ?? '') ? 2 : 1);
    const url = optionsFirst ? evaluation.member(options, 'url') : argument(methodFirst ? 1 : 0);
    const method = verb
      ? textValue(verb)
      : methodFirst
        ? argument(0)
        : this.methodOf(url, options, defaults, call.arguments.length > 1 || optionsFirst);
    const takesBase = family === 'axios' || family === 'ky' || family === 'ofetch';
    const bases = takesBase
      ? basesFrom(
          isOptions(options) ? options : NOTHING,
          { ...client, bases: this.setups.basesOf(client) ?? client.bases },
          evaluation,
        )
      : undefined;
    const source = call.arguments[0];
    const urls = bases ? combine(asTexts(bases, call.expression), asTexts(url, source), underBase) : url;
    const isReshaped =
      this.setups.reshapes(client) ||
      ['responseType', 'transformResponse', 'parseResponse'].some((key) =>
        isUnusualOption(evaluation.member(defaults, key)),
      );
    return { ...requestOf(urls, method, source), family, isReshaped, hasUnseenBase: takesBase && client.isInjected };
  }

  /** A function that we cannot see into: its URL is the first text or a property, and its method is in its name or beside it. */
  ofOpaque(name: string, call: ts.CallExpression, argument: Argument): SentRequest {
    const { evaluation } = this;
    const all = call.arguments.map((_, position) => argument(position));
    const options = all.filter(isOptions);
    const property = (key: string): Values | undefined =>
      options.map((each) => evaluation.member(each, key)).find((values) => values.some(({ kind }) => kind === 'text'));
    const first = all.find((values) => !isMethod(values)) ?? ANYTHING;
    const url = isOptions(first) ? (['url', 'path', 'endpoint', 'uri'].map(property).find(Boolean) ?? ANYTHING) : first;
    const verb = methodOfVerb(name);
    const method = verb
      ? textValue(verb)
      : (all.find(isMethod) ?? property('method') ?? [...textValue('GET'), ...ANYTHING]);
    return requestOf(url, method, call.arguments[0]);
  }

  /** The keys of a hook, which a function may give. */
  keysOf(argument: Argument): Values {
    return mapValues(argument(0), (key) =>
      key.kind === 'function' ? this.evaluation.invoke(key, () => ANYTHING) : [key],
    );
  }

  private methodOf(url: Values, options: Values, defaults: Values, hasOptions: boolean): Values {
    const given = this.evaluation.member(options, 'method');
    const inherited = mapValues(
      url,
      (value) =>
        (value.kind === 'record' && value.fields.method) ||
        (value.kind === 'unknown' && !hasOptions ? ANYTHING : this.evaluation.member(defaults, 'method')),
    );
    return mapValues(given, (value) => (isSomething(value) ? [value] : inherited));
  }

  /** A key is a URL, a list that begins with one, or a function that gives either. With a fetcher it may be any name. */
  private ofHook(call: ts.CallExpression, argument: Argument): SentRequest | undefined {
    const { evaluation } = this;
    const urls = mapValues(this.keysOf(argument), (key) => (key.kind === 'list' ? key.item(0) : [key]));
    if (!urls.some(isSomething)) return undefined;
    const hasFetcher = argument(1).some(({ kind }) => kind !== 'object' && kind !== 'nothing');
    const mayBeUrl = asTexts(urls).some(
      ({ text }) => text.includes('/') || text.includes(URL_PARAMETER) || text === OTHER_PARAMETER,
    );
    if (hasFetcher && !mayBeUrl) return undefined;
    const options = hasFetcher ? NOTHING : argument(1);
    const bases = basesFrom(options, { kind: 'client', family: 'swr' }, evaluation);
    const request = requestOf(
      bases ? combine(bases, urls, underBase) : urls,
      evaluation.member(options, 'method'),
      call.arguments[0],
    );
    return { ...request, family: 'swr', isGuess: hasFetcher };
  }
}
