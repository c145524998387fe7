import { remember } from '../../common/collections.js';
import { ANYTHING, isSomething, type ClientValue, type Evaluation, type Value, type Values } from './value.js';

export type Family = 'fetch' | 'axios' | 'ky' | 'ofetch' | 'swr' | 'angular' | 'superagent';

interface Client {
  /** Its functions, instances and types, as `package:name`. A global has no package, and a default export no name. */
  names: RegExp;
  /** Where an answer has its body. Empty if it is the body. */
  bodyAt: string;
  /** Whether it has `get`, `post` and the like. */
  hasVerbs?: boolean;
  /** Whether its first type argument is the body's type. */
  takesType?: boolean;
}

export const CLIENTS: Record<Family, Client> = {
  fetch: {
    names:
      /^:((window|globalThis|self)\.)?fetch$|^((node|cross|isomorphic|whatwg)-fetch|(isomorphic-)?unfetch):(fetch)?$|^undici:fetch$/,
    bodyAt: 'json()',
  },
  axios: {
    names: /^(red)?axios:(Axios|AxiosInstance|AxiosStatic)?$|^:(window\.)?axios$/,
    bodyAt: 'data',
    hasVerbs: true,
    takesType: true,
  },
  ky: { names: /^ky(-universal)?:(KyInstance)?$/, bodyAt: 'json()', hasVerbs: true, takesType: true },
  ofetch: { names: /^(ofetch|ohmyfetch|#app|#imports|):(ofetch|\$[fF]etch)$/, bodyAt: '', takesType: true },
  swr: {
    names: /^swr(\/(immutable|infinite|mutation))?:$|^swrv:$|^(#app|#imports|):use(Lazy)?Fetch$/,
    bodyAt: 'data',
    takesType: true,
  },
  angular: { names: /^@angular\/common\/http:HttpClient$/, bodyAt: '', hasVerbs: true, takesType: true },
  superagent: { names: /^superagent:(SuperAgent|SuperAgentStatic|Agent)?$/, bodyAt: 'body', hasVerbs: true },
};

const families = new Map<string, Family | ''>();

/** A name from a package, or a global one: a client if it is one that we know. */
export function external(module: string, keys: readonly string[]): Value {
  const name = `${module}:${keys.join('.')}`;
  const family = remember(
    families,
    name,
    () => (Object.keys(CLIENTS) as Family[]).find((each) => CLIENTS[each].names.test(name)) ?? '',
  );
  return family ? { kind: 'client', family } : { kind: 'external', module, keys };
}

export function memberOfClient(client: ClientValue, key: string): Values {
  if (client.member !== undefined) return ANYTHING;
  const isItself =
    /^(default|ofetch|fetch|Axios|AxiosInstance|AxiosStatic|KyInstance|SuperAgent|SuperAgentStatic|Agent)$/.test(key);
  return [isItself ? client : { ...client, member: key }];
}

/** The base that a client's options give, or else the one that it has. */
export function basesFrom(options: Values, client: ClientValue, evaluation: Evaluation): Values | undefined {
  const given = ['baseURL', 'prefixUrl', 'prefix', 'baseUrl'].map((key) => evaluation.member(options, key));
  return (
    given.find((values) => values.some(({ kind }) => kind === 'text')) ??
    given.find((values) => values.every(isSomething)) ??
    client.bases
  );
}

/** The HTTP method that a function's name stands for: `get`, `$post`, `_delete`, `del`, `putForm`, `getJSON`, `httpGet`. */
export function methodOfVerb(name: string): string | undefined {
  const verb = /^[_$#]*(?:http|api|do)?(get|post|put|patch|delete|del|head|options)(?:form|json|request)?$/i
    .exec(name)?.[1]
    ?.toUpperCase();
  return verb === 'DEL' ? 'DELETE' : verb;
}

/** The member of a client that `client[method]` stands for. */
export const UNKNOWN_VERB = '[]';

/** Whether calling this sends a request. */
export function sends({ family, member }: ClientValue): boolean {
  return (
    member === undefined ||
    member === 'request' ||
    member === 'raw' ||
    member === UNKNOWN_VERB ||
    (!!CLIENTS[family].hasVerbs && methodOfVerb(member) !== undefined)
  );
}

/** Their `get` and `post` declare a route or a mock, or try a server from inside. */
export const isServerPackage = (module: string): boolean =>
  /^(express|fastify|hono|koa|koa-router|@koa|polka|restify|elysia|msw|nock|supertest|miragejs|fetch-mock|axios-mock-adapter)(\/|$)/.test(
    module,
  );
