// What the source does not show is unknown. In a case, `«a»b»` is `a` where the scan must hold back, and `b` in the
// control, which must have the finding.
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { LIBRARY, scanIn } from '../support/library.js';
import { openapi, Project, returning } from '../support/project.js';

const HEAD = `import axios from 'axios'; import ky from 'ky'; import { ofetch } from 'ofetch';
interface Wrong { isbn: string }
`;
const RTK = "import { createApi, fetchBaseQuery } from '@reduxjs/toolkit/query';";
const QUERY = "import { queryOptions, useInfiniteQuery, useQuery, useSuspenseQuery } from '@tanstack/react-query';";
const FETCHES = "queryKey: ['a'], queryFn: () => ofetch('/api/books/1')";

const object = (name) => ({ type: 'object', required: [name], properties: { [name]: { type: 'string' } } });
const json = (schema) => returning(schema).responses[200];
const answering = (responses) => ({ 'api.json': openapi({ '/api/shelf': { get: { responses } } }) });
const TWO_FORMATS = answering({
  200: {
    description: 'Done',
    content: { 'application/json': { schema: object('name') }, 'application/hal+json': { schema: object('isbn') } },
  },
});
const UPLOAD = {
  'api.json': openapi({
    '/api/scans': {
      post: {
        requestBody: {
          content: {
            'application/json': { schema: object('link') },
            'multipart/form-data': { schema: object('image') },
            'application/x-www-form-urlencoded': { schema: object('image') },
          },
        },
        responses: { 204: { description: 'Done' } },
      },
    },
  }),
};

const intercepted = (hook) =>
  `const http = axios.create(); http.interceptors.request.use(${hook}); http.get('/api/loans', { params: {} });`;
const posting = (change) =>
  `function send(url, body) { «${change}»» return axios.post(url, body); } send('/api/books', { pages: 1 });`;
const afterFetch = (code) => `export async function one() { const r = await fetch('/api/books/1'); ${code} }`;
const THROW = 'throw (await r.json()) as Wrong;';
const setElsewhere = (change) => ({
  'settings.ts': "export const settings = { host: '', hosts: { pay: '' } }; export default settings;",
  'start.ts': `import all, { settings } from './settings'; import * as space from './settings'; «${change}»»`,
  'a.ts': "import { settings } from './settings'; fetch(`${settings.host}${settings.hosts.pay}/api/fines`);",
});
const assigned = (change) => `export function go(job) { let url = '/api/fines'; «${change}»» return fetch(url); }`;

/**
 * By the finding of the control, each case with the reason that the scan gives. It gives none where it only leaves the
 * keys of a request unchecked, or where it works out what happens: the call must then be matched beyond doubt.
 */
const CASES = {
  'missing-body-key': {
    'a wrapper sets a key by its name in brackets': [posting("body['title'] = 'a';")],
    'a wrapper sets a key that is absent': [posting("body.title ??= 'a';")],
    'a wrapper assigns an object': [posting('Object.assign(body, defaults());')],
    'a wrapper sets a key through another name': [posting("const draft = body; draft.title = 'a';")],
    'a wrapper sets a key by Reflect': [posting("Reflect.set(body, 'title', 'a');")],
    'a wrapper sets keys in a callback': [posting('names.forEach((name) => { body[name] = 1; });')],
    'a wrapper sets a key by a pattern': [posting('({ title: body.title } = document);')],
    'a wrapper hands the body to a helper': [`const stamp = (it) => { it.title = 'a'; }; ${posting('stamp(body);')}`],
    'a wrapper hands the body to a package': [`import { stamp } from 'a-kit'; ${posting('stamp(body);')}`],
    'a wrapper hands the body on inside an object': [
      `const stamp = ({ it }) => { it.title = 'a'; }; ${posting('stamp({ it: body });')}`,
    ],
    'a wrapper changes each item of a list with the body': [posting("for (const each of [body]) each.title = 'a';")],
    'a wrapper changes the body inside its options': [
      "function send(options) { «options.data.title = 'a';»» return axios(options); } send({ url: '/api/books', method: 'post', data: { pages: 1 } });",
    ],
    'a wrapper changes a body that it destructures': [
      "function send({ url, body }) { «body.title = 'a';»» return axios.post(url, body); } send({ url: '/api/books', body: { pages: 1 } });",
    ],
    'a wrapper changes a body among its rest parameters': [
      "function send(...all) { «all[1].title = 'a';»» return axios.post(all[0], all[1]); } send('/api/books', { pages: 1 });",
    ],
    'another file adds a key to the body': [
      {
        'a.ts': "export const draft = { pages: 1 }; export const save = () => axios.post('/api/books', draft);",
        'b.ts': "import { draft } from './a'; «draft.title = 'a';»»",
      },
    ],
    'a body has a toJSON': ["axios.post('/api/books', { pages: 1«, toJSON: () => ({ title: 'a' })»» });"],
    'JSON.stringify has a replacer': [
      "fetch('/api/books', { method: 'POST', body: JSON.stringify({ pages: 1 }«, withTitle»») });",
    ],
    'an interceptor adds to the body': [
      "axios.interceptors.request.use((c) => { «c.data.title = 'a';»» return c; }); axios.post('/api/books', { pages: 1 });",
    ],
    'an extended ky holds a part of the body': [
      "ky.extend({ «json: { title: 'a' }»retry: 1» }).extend({ timeout: 1 }).post('/api/books', { json: { pages: 1 } });",
    ],
    'the defaults of axios have a transformRequest': [
      "«axios.defaults.transformRequest = [addTitle];»» axios.post('/api/books', { pages: 1 });",
    ],
    'ky has a stringifyJson': ["ky.post('/api/books', { json: { pages: 1 }«, stringifyJson: withTitle»» });"],
  },

  'unknown-body-key': {
    'a wrapper takes a key out by a rest pattern': [
      "const send = (url, «{ isNew, ...body }»body») => axios.post(url, body); send('/api/books', { title: 'a', isNew: true });",
    ],
    'an interceptor deletes a key': [
      "axios.interceptors.request.use((c) => { «delete c.data.isNew;»» return c; }); axios.post('/api/books', { title: 'a', isNew: true });",
    ],
    'a hook of ofetch replaces the body': [
      "ofetch('/api/books', { method: 'POST', body: { name: 'a', title: 'a' }, onRequest(c) { «c.options.body = tidy(c.options.body);»» } });",
    ],
    'a wrapper deletes a key': [
      "const send = (url, body) => { «delete body.isNew;»» return ky.post(url, { json: body }); }; send('/api/books', { title: 'a', isNew: true });",
    ],
    'a wrapper sets a key to undefined': [
      "const send = (url, body) => { «body.isNew = undefined;»» return axios.post(url, body); }; send('/api/books', { title: 'a', isNew: true });",
    ],
    'a key holds a function, which JSON drops': ["axios.post('/api/books', { title: 'a', done: «() => 1»1» });"],
    'a later spread takes a key away': ["axios.post('/api/books', { ...{ title: 'a', id: 1 }«, id: undefined»» });"],
  },

  'unknown-body-key missing-body-key': {
    'a header makes a form of the body': [
      {
        ...UPLOAD,
        'a.ts':
          "axios.post('/api/scans', { image }, { headers: { «'content-type': 'application/x-www-form-urlencoded'»» } });",
      },
    ],
    "an instance's header makes a form of the body": [
      {
        ...UPLOAD,
        'a.ts':
          "axios.create({ headers: { «'Content-Type': 'multipart/form-data'»» } }).post('/api/scans', { image });",
      },
    ],
    'a default header makes a form of the body': [
      {
        ...UPLOAD,
        'a.ts':
          "«axios.defaults.headers.post['Content-Type'] = 'multipart/form-data';»» axios.post('/api/scans', { image });",
      },
    ],
    'postForm makes a form of the body': [{ ...UPLOAD, 'a.ts': "axios.«postForm»post»('/api/scans', { image });" }],
  },

  'missing-parameter': {
    'an interceptor is a method': [
      "class Signer { sign(c) { «c.params = { reader: 'a' };»» return c; } } const signer = new Signer(); " +
        intercepted('(c) => signer.sign(c)'),
    ],
    'an interceptor is added in a constructor': [
      "export class Api { http = axios.create(); constructor() { this.http.interceptors.request.use((c) => { «c.params = { reader: 'a' };»» return c; }); } all() { return this.http.get('/api/loans'); } }",
    ],
    'an instance is handed to a package': [
      "import { sign } from 'a-kit'; const http = axios.create(); «sign(http);»» http.get('/api/loans');",
    ],
    'a default parameter is set on its own': [
      "const http = axios.create({ params: {} }); «http.defaults.params.reader = 'a';»» http.get('/api/loans');",
    ],
    'a wrapper sets the params of its config': [
      "function get(url, config) { «config.params = { reader: 'a' };»» return axios.get(url, config); } get('/api/loans', {});",
    ],
    'a wrapper adds to the params of its config': [
      "function get(url, config) { «config.params.reader = 'a';»» return axios.get(url, config); } get('/api/loans', { params: {} });",
    ],
    'the params are set after the config is made': [
      "const config = {}; «config.params = { reader: 'a' };»» axios.get('/api/loans', config);",
    ],
    'a URL is handed to a helper': [
      "const sign = (it) => it.searchParams.set('reader', 'a'); const url = new URL('https://library.test/api/loans'); «sign(url);»» fetch(url);",
    ],
    'the search of a URL is set': [
      "const url = new URL('https://library.test/api/loans'); «url.search = 'reader=a';»» fetch(url);",
    ],
    'the searchParams of a URL have a name': [
      "const url = new URL('https://library.test/api/loans'); «const { searchParams } = url; searchParams.set('reader', 'a');»» fetch(url);",
    ],
    'a class of Angular intercepts': [
      "import { HttpClient, type HttpInterceptor } from '@angular/common/http'; declare const http: HttpClient; export class Sign implements HttpInterceptor { intercept(req, next) { return next.handle(«req.clone({ setParams: { reader: 'a' } })»req»); } } http.get('/api/loans');",
    ],
    'a typed function of Angular intercepts': [
      "import { HttpClient, type HttpInterceptorFn } from '@angular/common/http'; declare const http: HttpClient; export const sign: HttpInterceptorFn = (req, next) => next(«req.clone({ setParams: { reader: 'a' } })»req»); http.get('/api/loans');",
    ],
    'an interceptor sets a key in brackets': [intercepted("(c) => { «c['params']['reader'] = 'a';»» return c; }")],
    'an interceptor destructures its parameter': [
      intercepted("«({ params, ...rest }) => ({ ...rest, params: { reader: 'a' } })»(c) => c»"),
    ],
    'an interceptor is from a package': [`import { sign } from 'a-kit'; ${intercepted('«sign»(c) => c»')}`],
    'an interceptor is made by a function': [
      `const adding = (key) => (c) => { «c.params[key] = 'a';»» return c; }; ${intercepted("adding('reader')")}`,
    ],
    'an interceptor adds to the URL': [intercepted("(c) => { «c.url += '?reader=a';»» return c; }"), 'unproven-base'],
    'an interceptor changes its config in a callback': [
      intercepted('(c) => «who().then((reader) => { c.params.reader = reader; return c; })»c»'),
    ],
    'an interceptor merges its config': [
      `import { merge } from 'lodash'; ${intercepted("(c) => «merge(c, { params: { reader: 'a' } })»c»")}`,
    ],
    'an interceptor is added by a function in another file': [
      {
        'a.ts': "import { sign } from './sign'; const http = axios.create(); sign(http); http.get('/api/loans');",
        'sign.ts':
          "export function sign(it) { it.interceptors.request.use((c) => { «c.params = { reader: 'a' };»» return c; }); }",
      },
    ],
    'an interceptor is added to each of a list': [
      "const http = axios.create(); «[http].forEach((it) => it.interceptors.request.use((c) => ({ ...c, params: { reader: 'a' } })));»» http.get('/api/loans');",
    ],
    'an interceptor is added through a destructured name': [
      "const http = axios.create(); «const { request } = http.interceptors; request.use((c) => ({ ...c, params: { reader: 'a' } }));»» http.get('/api/loans');",
    ],
    'another file sets a default parameter': [
      {
        'a.ts': "export const http = axios.create({ params: {} }); http.get('/api/loans');",
        'b.ts': "import { http } from './a'; «http.defaults.params.reader = 'a';»»",
      },
    ],
    'an instance inherits a default parameter': [
      "«axios.defaults.params = { reader: 'a' };»» axios.create().get('/api/loans');",
    ],
    'a hook of ofetch sets the query': [
      "ofetch('/api/loans', { «onRequest({ options }) { options.query = { reader: 'a' }; }»» });",
    ],
    'a hook of ky gives another request': [
      "ky.get('/api/loans', { hooks: { beforeRequest: [«(r) => new Request(`${r.url}?reader=a`, r)»»] } });",
      'unproven-base',
    ],
    'ky sends by a fetch of the app': ["ky.get('/api/loans', { «fetch: (r) => signed(r)»» });"],
    'axios has an adapter': ["import { signing } from 'a-kit'; axios.get('/api/loans', { «adapter: signing»» });"],
    'a middleware of openapi-fetch is added under another name': [
      {
        'a.ts':
          "import create from 'openapi-fetch'; const client = create(); export default client; client.GET('/api/loans');",
        'b.ts': "import api from './a'; import { signing } from 'a-kit'; «api.use(signing);»»",
      },
    ],
    'an interceptor of Angular sets a parameter': [
      "import { HttpClient, provideHttpClient, withInterceptors } from '@angular/common/http'; declare const http: HttpClient; provideHttpClient(withInterceptors([(req, next) => next(«req.clone({ setParams: { reader: 'a' } })»req»)])); http.get('/api/loans');",
    ],
    'an unknown option may add a parameter': ["axios.get('/api/loans', { «signAs»timeout»: 1 });"],
    'a wrapper adds to its URLSearchParams by a helper': [
      "const sign = (q) => q.set('reader', 'a'); const query = new URLSearchParams(); «sign(query);»» fetch(`/api/loans?${query}`);",
    ],
    'a key is percent-encoded': ["fetch('/api/loans«?%72eader=a»»');"],
  },

  'unknown-parameter': {
    'a paramsSerializer has a serialize': [
      "axios.get('/api/books', { params: { at: 1 }, paramsSerializer: { «serialize: (p) => `page=${p.at}`»indexes: null» } });",
    ],
    'a paramsSerializer has an encode': [
      "axios.get('/api/books', { params: { Page: 1 }, paramsSerializer: { «encode: (text) => String(text).toLowerCase()»indexes: null» } });",
    ],
    'a paramsSerializer is from a package': [
      "import { rename } from 'a-kit'; axios.get('/api/books', { params: { at: 1 }«, paramsSerializer: rename»» });",
    ],
    'a paramsSerializer is a method': [
      "axios.get('/api/books', { params: { at: 1 }«, paramsSerializer(p) { return 'page=' + p.at; }»» });",
    ],
    'a paramsSerializer is among the defaults': [
      "const http = axios.create(); «http.defaults.paramsSerializer = (p) => `page=${p.at}`;»» http.get('/api/books', { params: { at: 1 } });",
    ],
    'a paramsSerializer converts before qs': [
      "import qs from 'qs'; axios.get('/api/books', { params: { at: 1 }, paramsSerializer: (p) => qs.stringify(«renamed(p)»p») });",
    ],
    'a paramsSerializer is spread in from a package': [
      "import { common } from 'a-kit'; axios.create({ «...common»» }).get('/api/books', { params: { at: 1 } });",
      'unproven-base',
    ],
    'fetchBaseQuery has a paramsSerializer': [
      `${RTK} createApi({ baseQuery: fetchBaseQuery({ «paramsSerializer: (p) => 'page=' + p.at»» }), endpoints: (b) => ({ all: b.query({ query: () => ({ url: '/api/books', params: { at: 1 } }) }) }) });`,
    ],
    'openapi-fetch has a querySerializer': [
      "import create from 'openapi-fetch'; create({ «querySerializer: rename»» }).GET('/api/books', { params: { query: { at: 1 } } });",
    ],
    'a constant that axios drops': ["const at = «null»1»; axios.get('/api/books', { params: { at } });"],
    'a key that ofetch is told to drop': [
      "ofetch.create({ query: { at: 1 } })('/api/books', { «query: { at: undefined }»» });",
    ],
    'a key that is deleted from a URLSearchParams': [
      "const query = new URLSearchParams({ at: '1' }); «query.delete('at');»» fetch(`/api/books?${query}`);",
    ],
    'a query that the searchParams of ky replace': ["ky.get('/api/books?at=1', { «searchParams: { page: 1 }»» });"],
    'a key that the type of an argument leaves out': [
      "interface Filter { page?: number; at?: string } function query(f: Filter) { const q = new URLSearchParams(); if (f.at) q.set('at', f.at); return q; } export const all = (f: Pick<Filter, 'page'>) => fetch(`/api/books?${query(«f»{ at: 'a' }»)}`);",
    ],
  },

  'unknown-path': {
    'another file sets a nested property': [setElsewhere('settings.hosts.pay = window.PAY;'), 'unproven-base'],
    'another file assigns an object': [setElsewhere('Object.assign(settings, window.SETTINGS);'), 'unproven-base'],
    'another file sets a property of the default export': [setElsewhere('all.host = window.PAY;'), 'unproven-base'],
    'another file sets a property through a namespace': [
      setElsewhere('space.settings.host = window.PAY;'),
      'unproven-base',
    ],
    'another file sets a property of a part': [
      setElsewhere('const { hosts } = settings; hosts.pay = window.PAY;'),
      'unproven-base',
    ],
    'another file sets computed keys': [
      setElsewhere('for (const key in window.ALL) settings[key] = window.ALL[key];'),
      'unproven-base',
    ],
    'another file sets a property by a helper': [
      setElsewhere('const load = (it) => { it.host = window.PAY; }; load(settings);'),
      'unproven-base',
    ],
    'another file imports the settings late': [
      setElsewhere("import('./settings').then((late) => { late.settings.host = window.PAY; });"),
      'unproven-base',
    ],
    'another file sets a property behind a barrel': [
      {
        ...setElsewhere(''),
        'index.ts': "export { settings as setup } from './settings';",
        'b.ts': "import { setup } from './index'; «setup.host = window.PAY;»»",
      },
      'unproven-base',
    ],
    'another file sets a property that it requires': [
      {
        'settings.cjs': "module.exports = { host: '' };",
        'b.cjs': "const settings = require('./settings.cjs'); «settings.host = process.env.PAY;»»",
        'c.cjs': "const settings = require('./settings.cjs'); fetch(`${settings.host}/api/fines`);",
      },
      'unproven-base',
    ],
    'a method of the settings sets a property': [
      "const setup = { host: '', «load() { this.host = window.PAY; }»» }; fetch(`${setup.host}/api/fines`);",
      'unproven-base',
    ],
    'a loop assigns the URL by a pattern': [assigned('for ({ url } of job) break;'), 'hidden-path'],
    'a pattern in a callback assigns the URL': [assigned('job.forEach((each) => ({ url } = each));'), 'hidden-path'],
    'a pattern assigns a property': [
      "const setup = { host: '' }; «({ host: setup.host } = window.ALL);»» fetch(`${setup.host}/api/fines`);",
      'unproven-base',
    ],
    'an instance inherits a base that cannot be worked out': [
      "«axios.defaults.baseURL = window.PAY;»» axios.create().get('/api/fines');",
      'unproven-base',
    ],
    'an instance inherits another host from another file': [
      {
        'a.ts': "axios.create().get('/api/fines');",
        'b.ts': "import axios from 'axios'; «axios.defaults.baseURL = 'https://pay.test';»»",
      },
      'unproven-base',
    ],
    'a list pattern assigns the URL': [assigned('[url] = job;'), 'hidden-path'],
    'a nested pattern assigns the URL': [assigned('({ links: [{ href: url }] } = job);'), 'hidden-path'],
    'a pattern with a default assigns the URL': [assigned('({ url = job.other } = job);'), 'hidden-path'],
    'a loop assigns the URL': [assigned('for (url of job) break;'), 'hidden-path'],
    'an instance inherits a base that another file sets': [
      {
        'a.ts': "axios.create({ timeout: 1 }).get('/api/fines');",
        'b.ts': "import axios from 'axios'; «axios.defaults.baseURL = window.PAY;»»",
      },
      'unproven-base',
    ],
    'a reference climbs out of its base': ["fetch(new URL('«../../»../»books', 'https://library.test/api/books/1/'));"],
    'a config has no URL': ["axios.create({ baseURL: '/api/authors' }).request({ «timeout: 1»url: 'all'» });"],
  },

  'unknown-method': {
    'a pattern assigns the method': [
      "export function go(job) { let method = 'PUT'; «[, method] = job;»» return fetch('/api/authors', { method }); }",
      'hidden-method',
    ],
    'a wrapper sets the method of its options': [
      "function go(url, init) { «init.method = pick();»» return fetch(url, init); } go('/api/authors', { method: 'PUT' });",
      'hidden-method',
    ],
    'an interceptor sets the method': [
      "axios.interceptors.request.use((c) => { «c.method = 'post';»» return c; }); axios.put('/api/books', { title: 'a' });",
      'hidden-method',
    ],
    'a useFetch is given its method afterwards': ["useFetch('/api/books/1').json().«delete»put»();"],
  },

  'unknown-property': {
    'axios has an unknown option': ["axios.get<Wrong>('/api/books/1', { «unwrap»timeout»: 1 });", 'unknown-option'],
    'an instance of ky has an unknown option': [
      "ky.create({ «reshape»retry»: 1 }).get('/api/books/1').json<Wrong>();",
      'unknown-option',
    ],
    'an unknown option is spread in': [
      "const extra = { «pluck»timeout»: 1 }; ofetch<Wrong>('/api/books/1', { ...extra });",
      'unknown-option',
    ],
    'an unknown option is among the defaults': [
      "const http = axios.create(); http.defaults.«unwrap»timeout» = 1; http.get<Wrong>('/api/books/1');",
      'unknown-option',
    ],
    'an endpoint has an unknown option': [
      `${RTK} createApi({ baseQuery: fetchBaseQuery(), endpoints: (b) => ({ one: b.query<Wrong, void>({ query: () => '/api/books/1', «reshape»keepUnusedDataFor»: 1 }) }) });`,
      'unknown-option',
    ],
    'an injected endpoint has a responseSchema': [
      `${RTK} createApi({ baseQuery: fetchBaseQuery(), endpoints: () => ({}) }).injectEndpoints({ endpoints: (b) => ({ one: b.mutation<Wrong, void>({ query: () => '/api/books/1', «responseSchema»errorResponseSchema»: schema }) }) });`,
      'changed-response',
    ],
    'a transformResponse is added to the defaults': [
      "const http = axios.create(); «http.defaults.transformResponse.push(reshape);»» http.get<Wrong>('/api/books/1');",
      'changed-response',
    ],
    'a wrapper sets a transformResponse': [
      "const get = <T>(url, config) => { «config.transformResponse = reshape;»» return axios.get<T>(url, config); }; get<Wrong>('/api/books/1', {});",
      'changed-response',
    ],
    'options are spread in from a package': [
      "import { common } from 'a-kit'; axios.get<Wrong>('/api/books/1', { «...common»» });",
      'unproven-base',
    ],
    'an interceptor assigns to the body': [
      "axios.interceptors.response.use((r) => { «Object.assign(r.data, extras());»» return r; }); axios.get<Wrong>('/api/books/1');",
      'changed-response',
    ],
    'an interceptor replaces the body by a helper': [
      "const open = (r) => { r.data = reshape(r.data); }; axios.interceptors.response.use((r) => { «open(r);»» return r; }); axios.get<Wrong>('/api/books/1');",
      'changed-response',
    ],
    'a hook of ofetch replaces the body': [
      "ofetch<Wrong>('/api/books/1', { onResponse(c) { «c.response._data = reshape(c.response._data);»» } });",
      'changed-response',
    ],
    'a transformResponse is set among the defaults': [
      "const http = axios.create(); «http.defaults.transformResponse = [reshape];»» http.get<Wrong>('/api/books/1');",
      'changed-response',
    ],
    'a responseType is set after the config is made': [
      "const config = {}; «config.responseType = 'blob';»» axios.get<Wrong>('/api/books/1', config);",
      'not-json',
    ],
    'a request interceptor sets a transformResponse': [
      "axios.interceptors.request.use((c) => { «c.transformResponse = [reshape];»» return c; }); axios.get<Wrong>('/api/books/1');",
      'changed-response',
    ],
    'a hook of ky gives another response': [
      "ky.get('/api/books/1', { hooks: { afterResponse: [«(q, o, r) => new Response(reshape(r))»»] } }).json<Wrong>();",
      'changed-response',
    ],
    'SWR has a middleware': [
      "import useSWR from 'swr'; useSWR<Wrong>('/api/books/1', (url) => ofetch(url), { «use: [reshape]»» });",
      'changed-response',
    ],
    'a query has an unknown option': [`${QUERY} useQuery({ ${FETCHES}, «pluck»gcTime»: 1 }).data as Wrong;`, 'no-type'],
    'a select is from a package': [
      `${QUERY} import { pick } from 'a-kit'; useQuery({ ${FETCHES}«, select: pick»» }).data as Wrong;`,
      'no-type',
    ],
    'a select is a method': [
      `${QUERY} useSuspenseQuery({ ${FETCHES}«, select(book) { return reshape(book); }»» }).data as Wrong;`,
      'no-type',
    ],
    'a select is beside spread queryOptions': [
      `${QUERY} const one = queryOptions({ ${FETCHES} }); useQuery(«{ ...one, select: reshape }»one»).data as Wrong;`,
      'no-type',
    ],
    'a select is in the queryOptions of a function': [
      `${QUERY} const one = () => queryOptions({ ${FETCHES}«, select: reshape»» }); useQuery(one()).data as Wrong;`,
      'no-type',
    ],
    'a select is set on the options afterwards': [
      `${QUERY} const one = { ${FETCHES} }; «one.select = reshape;»» useQuery(one).data as Wrong;`,
      'no-type',
    ],
    'a select is there on a condition': [
      `${QUERY} useQuery({ ${FETCHES}«, ...(short && { select: reshape })»» }).data as Wrong;`,
      'no-type',
    ],
    'a select is among the defaults of the client': [
      `${QUERY} import { QueryClient } from '@tanstack/react-query'; new QueryClient({ defaultOptions: { queries: { «select: reshape»» } } }); useQuery({ ${FETCHES} }).data as Wrong;`,
      'no-type',
    ],
    'the select of an infinite query gets the pages': [
      `${QUERY} useInfiniteQuery({ ${FETCHES}, select: ({ pages }) => pages.map((page) => page.«title»isbn») });`,
    ],
    'a branch for 410': [afterFetch(`if (r.status === «410»200») ${THROW}`), 'no-type'],
    'a branch for 402 or 451': [
      afterFetch(`if (r.status === «402»200» || «451»201» === r.status) ${THROW}`),
      'no-type',
    ],
    'a branch for the statuses above 504': [afterFetch(`if (r.status «> 504»< 300») ${THROW}`), 'no-type'],
    'a case for 423': [afterFetch(`switch (r.status) { case «423»200»: ${THROW} }`), 'no-type'],
    'a branch for a list of statuses': [
      afterFetch(`if («[412, 428].includes(r.status)»r.ok») ${THROW}`),
      'maybe-failure',
    ],
    'a branch for a constant status': [
      afterFetch(`const GONE = 410; if (r.status === «GONE»200») ${THROW}`),
      'no-type',
    ],
    'a branch for a named status': [afterFetch(`if (r.status === axios.HttpStatusCode.«Gone»Ok») ${THROW}`), 'no-type'],
    'a branch for a destructured status': [
      afterFetch(`const { status } = r; if (status === «418»200») ${THROW}`),
      'no-type',
    ],
    'a branch for a status beyond 599': [afterFetch(`if (r.status === «999»200») ${THROW}`), 'maybe-failure'],
    'the code after all but 410 have left': [afterFetch(`if (r.status !== «410»200») return; ${THROW}`), 'no-type'],
    'axios lets 410 through': [
      "axios.get('/api/books/1', { validateStatus: (s) => s < 300«|| s === 410»» }).then((r) => r.data.isbn);",
      'maybe-failure',
    ],
    'an instance asks for another format': [
      {
        ...TWO_FORMATS,
        'a.ts': "ky.create({ headers: { accept: 'application/«hal+»»json' } }).get('/api/shelf').json<Wrong>();",
      },
    ],
    'a Headers asks for another format': [
      {
        ...TWO_FORMATS,
        'a.ts':
          "ofetch<Wrong>('/api/shelf', { headers: «new Headers({ Accept: 'application/hal+json' })»{ Accept: 'application/json' }» });",
      },
    ],
    'a default header asks for another format': [
      {
        ...TWO_FORMATS,
        'a.ts':
          "axios.defaults.headers.common.Accept = 'application/hal+json'; axios.get<Wrong>('/api/shelf'«», { headers: { Accept: 'application/json' } }»);",
      },
    ],
    'one success may be anything': [
      { ...answering({ 200: json(object('name')), '«206»400»': json({}) }), 'a.ts': "axios.get<Wrong>('/api/shelf');" },
      'undescribed-body',
    ],
    'a redirect stands beside a default': [
      {
        ...answering({ '«307»404»': { description: 'Elsewhere' }, default: json(object('message')) }),
        'a.ts': "axios.get<Wrong>('/api/shelf');",
      },
      'undescribed-body',
    ],
    'another project declares the same global type': [
      {
        'shop/tsconfig.json': {},
        'shop/a.ts': "import axios from 'axios'; axios.get<Volume>('/api/books/1');",
        'shop/globals.d.ts': 'interface Volume { title: string«»; isbn: string» }',
        'blog/tsconfig.json': {},
        'blog/globals.d.ts': 'interface Volume { issue: number }',
      },
    ],
  },
};

/** `side` is `$1` for the case and `$2` for its control. */
async function outcomeOf(source, side) {
  const files = Object.entries(typeof source === 'string' ? { 'a.ts': source } : source).map(([file, content]) => {
    const text = typeof content === 'string' ? content : JSON.stringify(content);
    return [file, (file === 'a.ts' ? HEAD : '') + text.replace(/«(.*?)»(.*?)»/g, side)];
  });
  const project = new Project(Object.fromEntries(files));
  const input = project.has('api.json') ? 'api.json' : LIBRARY;
  const { calls, findings, notCompared } = await scanIn(project, { input, checkTypes: true });
  const fix = () => scanIn(project, { input, fix: true, dryRun: true });
  return { calls, notCompared, fix, found: findings.map(({ code }) => code).join(' ') };
}

for (const [finding, cases] of Object.entries(CASES)) {
  for (const [name, [source, reason = 'matched']] of Object.entries(cases)) {
    test(`no ${finding} where ${name}`, async () => {
      const { calls, notCompared, fix, found } = await outcomeOf(source, '$1');
      const isResponseInDoubt = finding === 'unknown-property' && reason !== 'matched';
      const { fixed = [], notFixed = [] } = isResponseInDoubt ? await fix() : {};
      const [skipped] = isResponseInDoubt ? [...notCompared, ...notFixed] : [];
      const reasons = calls.map(({ reasonCode, status }) => reasonCode ?? skipped?.reasonCode ?? status);
      const replaced = fixed.filter(({ diff }) => !/^\+.*(as |<)Wrong/m.test(diff));
      const control = (await outcomeOf(source, '$2')).found;
      assert.equal(
        { found, reasons, replaced, control },
        { found: '', reasons: [reason], replaced: [], control: finding },
      );
    });
  }
}

test.run();
