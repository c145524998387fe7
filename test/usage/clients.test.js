// Each case is run with the real client against a loopback server, and then scanned. The scan must report the request that
// the server got, and must compare the type of `result` with the part of the body that really arrived there, or with none.
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { installed, scanIn } from '../support/library.js';
import { openapi, Project, returning } from '../support/project.js';
import { serve } from '../support/servers.js';

// SWR fetches only in a browser.
Object.assign(globalThis, { window: globalThis, requestAnimationFrame: undefined });

const object = (more) => ({ type: 'object', properties: { where: { type: 'string' }, ...more } });
const operation = returning(object({ data: object() }));
const PATHS = ['/books', '/api/books', '/api/missing', '/api/admin/books', '/api/api/books'];

const server = await serve((request, response) => {
  const isMissing = request.url.includes('missing');
  response.writeHead(isMissing ? 404 : 200, { 'content-type': 'application/json' });
  response.end(JSON.stringify(isMissing ? { failed: true } : { where: '', data: { where: 'data.' } }));
});
const input = openapi(
  Object.fromEntries(PATHS.map((path) => [path, { get: operation, post: operation, put: operation }])),
  {},
  { servers: [{ url: server.url }] },
);

const AXIOS = "import axios from 'axios';";
const OFETCH = "import { ofetch } from 'ofetch';";
const KY = "import ky from 'ky';";
const KY_2 = "import ky from 'ky'; // Version 2";
const ANGULAR = `import '@angular/compiler';
  import { HttpClient, HttpResponse } from '@angular/common/http';
  import { firstValueFrom, from, map } from 'rxjs';
  import { handler } from './harness';
  const http: HttpClient = new HttpClient(handler(HttpResponse, from));`;
const SWR = `import axios from 'axios';
  import useSWR from 'swr';
  import useSWRInfinite from 'swr/infinite';
  import { rendered } from './harness';`;
const RTK = `import axios from 'axios';
  import { createApi, fetchBaseQuery } from '@reduxjs/toolkit/query';
  import { queried } from './harness';`;

const HARNESS = `import { configureStore } from '@reduxjs/toolkit';
  import { createElement } from 'react';
  import { create } from 'react-test-renderer';
  export const under = (origin) => (url) => fetch(origin + url);
  export const handler = (Response, from) => ({
    handle: (request) =>
      from(fetch(request.urlWithParams, { method: request.method }).then(async (got) => new Response({ body: await got[request.responseType]() }))),
  });
  export const rendered = (hook) =>
    new Promise((resolve) => {
      const root = create(createElement(() => { const value = hook(); if (value) setTimeout(() => resolve(value, root.unmount())); return null; }));
    });
  export async function queried(api) {
    const store = configureStore({ reducer: { api: api.reducer }, middleware: (usual) => usual().concat(api.middleware) });
    const { data } = await store.dispatch(api.endpoints.one.initiate(1));
    store.dispatch(api.util.resetApiState());
    return data;
  }`;

const endpoint = (baseQuery, definition) =>
  `export const got = queried(createApi({ baseQuery: ${baseQuery}, endpoints: (build) => ({ one: ${definition} }) }));`;

/** The set-up, and an expression for the result or a whole statement. `HERE` is the server. With `lost`, no body arrives. */
const CASES = {
  'fetch sends the method of a Request': [
    '',
    "await (await fetch(new Request(HERE + '/api/books', { method: 'put' }))).json()",
  ],
  'fetch resolves a URL against its base': ['', "await (await fetch(new URL('books', HERE + '/api/x'))).json()"],
  'fetch lets a failure through': [
    '',
    "await fetch(HERE + '/api/missing').then((r) => (r.ok ? null : r.json()))",
    'lost',
  ],

  'axios joins with one slash': [AXIOS, "(await axios.create({ baseURL: HERE + '/api/' }).get('/books')).data"],
  'axios repeats a base that the URL has': [
    AXIOS,
    "(await axios.create({ baseURL: HERE + '/api' })('/api/books')).data",
  ],
  'axios leaves an absolute URL alone': [
    AXIOS,
    "(await axios.create({ baseURL: '/other' }).put(HERE + '/books')).data",
  ],
  'axios takes the base and method of a call first': [
    AXIOS,
    "(await axios.create({ baseURL: '/other', method: 'put' })({ url: 'books', baseURL: HERE, method: 'post' })).data",
  ],
  'axios hands its base to a new instance, but not its method': [
    AXIOS,
    "(await axios.create({ method: 'post', baseURL: HERE }).create().request({ url: '/books' })).data",
  ],
  'axios gives what an interceptor returns': [
    `${AXIOS} const api = axios.create(); api.interceptors.response.use((r) => r.data.data);`,
    "await api.get(HERE + '/books')",
  ],
  'axios runs interceptors in turn': [
    `${AXIOS} const api = axios.create(); api.interceptors.response.use((r) => r.data); api.interceptors.response.use(({ data }) => data);`,
    "await api.get(HERE + '/books')",
  ],
  'axios does not hand interceptors to a new instance': [
    `${AXIOS} const api = axios.create(); api.interceptors.response.use((r) => r.data);`,
    "(await api.create().get(HERE + '/books')).data",
  ],
  'axios with an interceptor that replaces the body': [
    `${AXIOS} const api = axios.create(); api.interceptors.response.use((r) => { r.data = [r.data]; return r; });`,
    "(await api.get(HERE + '/books')).data",
    'lost',
  ],
  'axios with an interceptor that returns a failure': [
    `${AXIOS} const api = axios.create(); api.interceptors.response.use(null, (error) => error.response);`,
    "(await api.get(HERE + '/api/missing')).data",
    'lost',
  ],
  'axios with validateStatus': [
    AXIOS,
    "(await axios.get(HERE + '/api/missing', { validateStatus: null })).data",
    'lost',
  ],
  'axios with a validateStatus that admits no failure': [
    AXIOS,
    "(await axios.get(HERE + '/books', { validateStatus: (status) => status < 300 })).data",
  ],
  'axios with transformResponse in its defaults': [
    `${AXIOS} const api = axios.create(); api.defaults.transformResponse = [(text) => text];`,
    "(await api.get(HERE + '/books')).data",
    'lost',
  ],
  'axios with responseType': [AXIOS, "(await axios.get(HERE + '/books', { responseType: 'text' })).data", 'lost'],

  'ky 1 joins prefixUrl': [KY, "await ky.create({ prefixUrl: HERE + '/api' }).post('books').json()"],
  'ky keeps its method through extend': [
    KY,
    "await (await ky.create({ method: 'put' }).extend({ retry: 0 })(HERE + '/books')).json()",
  ],
  'ky drops its options at create': [KY, "await ky.create({ method: 'put' }).create()(HERE + '/books').json()"],
  'ky with throwHttpErrors off': [KY, "await ky(HERE + '/api/missing', { throwHttpErrors: false }).json()", 'lost'],
  'ky with parseJson': [KY, "await ky(HERE + '/books', { parseJson: (text) => text }).json()", 'lost'],
  'ky with a hook that replaces the response': [
    KY,
    "await ky(HERE + '/books', { hooks: { afterResponse: [() => new Response('1')] } }).json()",
    'lost',
  ],
  'ky with a hook that hands the response on': [
    KY,
    "await ky(HERE + '/books', { hooks: { afterResponse: [(_, __, response) => response] } }).json()",
  ],
  'ky 2 resolves a rooted URL against baseUrl': [
    KY_2,
    "await ky.create({ baseUrl: HERE + '/api/' }).get('/books').json()",
  ],
  'ky 2 drops the last segment of baseUrl': [
    KY_2,
    "await ky.create({ baseUrl: HERE + '/api/admin' }).get('books').json()",
  ],
  'ky 2 joins prefix before baseUrl': [
    KY_2,
    "await ky.create({ baseUrl: HERE + '/api/', prefix: 'admin' }).get('/books').json()",
  ],
  'ky 2 extends by a function': [
    KY_2,
    "await ky.create({ prefix: HERE }).extend((so) => ({ prefix: so.prefix + '/api' }))('books').json()",
  ],

  'ofetch joins a base': [
    OFETCH,
    "await ofetch.create({ baseURL: HERE + '/api' }).create({ method: 'post' })('books')",
  ],
  'ofetch gives the response by raw': [OFETCH, "(await ofetch.raw(HERE + '/books'))._data"],
  'ofetch with ignoreResponseError': [
    OFETCH,
    "await ofetch(HERE + '/api/missing', { ignoreResponseError: true })",
    'lost',
  ],
  'ofetch with parseResponse': [OFETCH, "await ofetch(HERE + '/books', { parseResponse: (text) => text })", 'lost'],
  'ofetch with a hook that replaces the body': [
    OFETCH,
    "await ofetch(HERE + '/books', { onResponse({ response }) { response._data = 1; } })",
    'lost',
  ],
  'ofetch does not repeat a base that the URL has': [
    "import { createFetch, type $Fetch } from 'ofetch'; import { under } from './harness'; const ofetch: $Fetch = createFetch({ fetch: under(HERE) });",
    "await ofetch.create({ baseURL: '/api' })('/api/books')",
  ],

  'superagent sends after its chain': [
    "import agent from 'superagent';",
    "(await agent.post(HERE + '/books').set('a', 'b').send({})).body",
  ],
  'superagent takes a method first': ["import agent from 'superagent';", "(await agent('PUT', HERE + '/books')).body"],
  'superagent with ok': [
    "import agent from 'superagent';",
    "(await agent.get(HERE + '/api/missing').ok(() => true)).body",
    'lost',
  ],

  'openapi-fetch joins its base': [
    "import createClient from 'openapi-fetch';",
    "(await createClient({ baseUrl: HERE + '/api/' }).PUT('/books')).data",
  ],

  'Angular gives the body': [
    ANGULAR,
    "await firstValueFrom(http.request('PUT', HERE + '/books').pipe(map((body) => body.data)))",
  ],
  'Angular gives the response if that is observed': [
    ANGULAR,
    "(await firstValueFrom(http.post(HERE + '/books', {}, { observe: 'response' }))).body",
  ],
  'Angular with responseType': [
    ANGULAR,
    "await firstValueFrom(http.get(HERE + '/books', { responseType: 'text' }))",
    'lost',
  ],

  'SWR sends what its fetcher does': [
    SWR,
    "export const got = rendered((): Written => useSWR('/books', (url) => axios.post(HERE + '/api' + url).then((r) => r.data.data)).data);",
  ],
  'SWR with a verb of a client for its fetcher': [
    SWR,
    "export const got = rendered((): Written => useSWR(HERE + '/api/books', axios.put).data?.data);",
  ],
  'SWR hands a list over whole': [
    SWR,
    "export const got = rendered((): Written => useSWR([HERE + '/books', 1], ([url]) => axios(url)).data?.data);",
  ],
  'useSWRInfinite gives a list of pages': [
    SWR,
    "export const got = rendered((): Written => useSWRInfinite(() => HERE + '/api/admin/books', axios).data?.[0].data);",
  ],

  'RTK Query joins its base': [
    RTK,
    endpoint("fetchBaseQuery({ baseUrl: HERE + '/api/' })", "build.query<Written, number>({ query: () => '/books' })"),
  ],
  'RTK Query gives what transformResponse returns': [
    RTK,
    endpoint(
      'fetchBaseQuery({ baseUrl: HERE })',
      "build.query<Written, number>({ query: () => ({ url: 'books', method: 'POST' }), transformResponse: (body) => body.data })",
    ),
  ],
  "RTK Query with a base query of the app's own": [
    RTK,
    endpoint(
      "async ({ url, method }) => ({ data: (await axios({ url: HERE + '/api' + url, method })).data.data })",
      "build.query<Written, number>({ query: () => ({ url: '/books', method: 'PUT' }) })",
    ),
  ],
};

for (const [name, [setUp, code, isLost]] of Object.entries(CASES)) {
  test(name, async () => {
    const statement = code.startsWith('export') ? code : `const result: Written = ${code}; export const got = result;`;
    const source = `${setUp}\ninterface Written { absent: string }\n${statement}`.replaceAll('HERE', `'${server.url}'`);
    const project = installed(new Project({ 'a.ts': source }));
    const { calls, findings } = await scanIn(project, { input, checkTypes: true });

    project.write({ 'harness.js': HARNESS, 'a.ts': source.replace(KY_2, "import ky from 'ky2';") });
    const got = await (await project.import('a')).got;
    const { method, url } = server.requests.at(-1);
    assert.equal(calls.at(-1).operations, [`${method} ${url}`]);
    assert.is(got?.where === undefined, !!isLost);
    assert.equal(
      findings.map(({ property }) => property),
      isLost ? [] : [`${got.where}absent`],
    );
  });
}

test.after(() => server.close());
test.run();
