// What `checkRequests` finds. A line without a comment is correct code, and must get no finding.
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { findingsAre, libraryApp, scanIn } from '../support/library.js';
import { openapi, Project, ref, returning } from '../support/project.js';

const [text, integer, boolean] = ['string', 'integer', 'boolean'].map((type) => ({ type }));
const list = (items) => ({ type: 'array', items });
const oneOf = (...values) => ({ type: 'string', enum: values });
const object = (required, optional = {}) => ({
  type: 'object',
  required: Object.keys(required),
  properties: { ...required, ...optional },
});
const taking = (schema, type = 'application/json') => ({
  requestBody: { required: true, content: { [type]: { schema } } },
});
const failing = (schema) => ({ description: 'Failed', content: { 'application/json': { schema } } });
const query = (name, schema, required = false) => ({ name, in: 'query', schema, required });
const inPath = (name, schema) => ({ parameters: [{ name, in: 'path', required: true, schema }] });
const EMPTY = { responses: { 204: { description: 'Done' } } };
const TRIP = returning(ref('Trip'));

const input = openapi(
  {
    '/api/trips': {
      get: {
        ...returning(list(ref('Trip'))),
        parameters: [
          query('page', integer),
          query('cabin', ref('Cabin')),
          query('direct', boolean),
          query('after', { ...text, format: 'date-time' }),
          query('ids', list(integer)),
          query('range[from]', integer),
          { ...query('filter', object({}, { port: text })), style: 'deepObject' },
        ],
      },
      post: {
        ...taking(ref('NewTrip')),
        responses: { ...TRIP.responses, 409: failing(object({ clash: text })), 422: failing(object({ fields: text })) },
      },
    },
    '/api/trips/{id}': {
      ...inPath('id', integer),
      get: { responses: { ...TRIP.responses, default: failing(object({ detail: text })) } },
      put: { ...taking(ref('NewTrip')), ...TRIP },
      patch: { ...taking({ ...object({}, { name: text }), additionalProperties: false }), ...TRIP },
      delete: EMPTY,
    },
    '/api/cabins/{cabin}': { ...inPath('cabin', ref('Cabin')), get: TRIP },
    '/api/fares': { get: { ...TRIP, parameters: [query('port', text, true), query('seats', integer)] } },
    '/api/ports/': { get: TRIP, post: { ...taking(ref('Port')), ...EMPTY } },
    '/api/payments': { post: { ...taking({ oneOf: [ref('Card'), ref('Cash')] }), ...EMPTY } },
    '/api/photos': {
      post: {
        ...taking(object({ file: { ...text, format: 'binary' } }, { width: integer }), 'multipart/form-data'),
        ...EMPTY,
      },
    },
    '/api/login': { post: { ...taking(object({ user: text }), 'application/x-www-form-urlencoded'), ...EMPTY } },
    '/api/ping': { post: { responses: { ...TRIP.responses, ...EMPTY.responses } } },
  },
  {
    Cabin: oneOf('deck', 'suite'),
    Stop: object({ port: text }, { hours: integer }),
    NewTrip: object(
      { name: text },
      {
        seats: integer,
        cabin: ref('Cabin'),
        leaves: { ...text, format: 'date-time' },
        stops: list(ref('Stop')),
        home: ref('Stop'),
        notes: { type: 'object', additionalProperties: text },
      },
    ),
    Trip: object({ id: integer, name: text, sold: integer }),
    Port: object({ id: { ...integer, readOnly: true }, town: text }),
    Card: object({ by: oneOf('card'), digits: text }),
    Cash: object({ by: oneOf('cash'), coins: integer }),
  },
);

const AXIOS = "import axios from 'axios';\n";
const REQUESTS = { input, checkTypes: true, checkRequests: true };
const JSON_HEADERS = "headers: { 'Content-Type': 'application/json' }";

const CASES = {
  'a body is compared by its type, at any depth': `
    export const a = (trip: { name: string; stops: { port: string; hours?: number }[] }) => axios.post('/api/trips', trip);
    export const b = (trip: { name: string; seat: number }) => axios.post('/api/trips', trip); // => unknown-body-key seat
    export const c = (trip: { seats: number }) => axios.post('/api/trips', trip); // => missing-body-key name
    export const d = (trip: { name: number }) => axios.post('/api/trips', trip); // => wrong-value name
    export const e = (trip: { name: string; home: { hours: 1 } }) => axios.post('/api/trips', trip); // => missing-body-key home.port
    export const f = (stops: { port: string; hours: string }[]) => axios.post('/api/trips', { name: 'a', stops }); // => wrong-value stops[].hours
    export const g = (trips: { name: string }[]) => axios.post('/api/trips', trips); // => wrong-value`,
  'what the code does to a typed value before it is sent counts': `
    export const a = (trip: { name: string; key?: string }) => { delete trip.key; return axios.post('/api/trips', trip); };
    export const b = (trip: { name: string; key?: string }) => axios.post('/api/trips', trip); // => unknown-body-key key
    export const c = (trip: { name: string; stops: { port: string; key?: 1 }[] }) => { trip.stops.forEach((stop) => delete stop.key); return axios.post('/api/trips', trip); };
    export const d = (trip: { name: string; cabin: 'deck' | 'all' }) => trip.cabin !== 'all' && axios.post('/api/trips', trip);
    export const e = (trip: { name: string; cabin: 'deck' | 'all' }) => axios.post('/api/trips', trip); // => wrong-value cabin
    class Draft { name = ''; #key = 1 }
    export const f = (draft: Draft) => axios.post('/api/trips', draft);
    export const g = (key: string) => axios.post('/api/trips', { key, toJSON: () => ({ name: key }) });
    export const h = (payment: { by: 'card' | 'cash'; digits?: string; coins?: number }) => axios.post('/api/payments', payment);`,
  'a value that is replaced or converted on the way is not compared': `
    export const a = () => { const search = new URLSearchParams({ page: 'last' }); search.set('page', '1'); return fetch('/api/trips?' + search); };
    export const b = () => fetch('/api/trips?' + new URLSearchParams({ page: 'last' })); // => wrong-value page
    const numbers = (values: Record<string, boolean>) => Object.keys(values).map((key) => \`\${key}=\${Number(values[key])}\`).join('&');
    export const c = () => fetch('/api/trips?' + numbers({ page: true }));`,
  'a type that says little agrees': `
    export const a = (trip: any) => axios.post('/api/trips', trip);
    export const b = (trip: unknown) => axios.post('/api/trips', trip);
    export const c = (trip: Record<string, unknown>) => axios.post('/api/trips', trip);
    export const d = (trip: Partial<{ name: string }>) => axios.post('/api/trips', trip);
    export const e = (trip: object) => axios.post('/api/trips', trip);
    export const f = <T extends { seats: number }>(trip: T) => axios.post('/api/trips', trip);
    export const g = (seats: string | number, cabin: string) => axios.post('/api/trips', { name: 'a', seats, cabin });
    export const h = (name: string & { brand: 'Name' }) => axios.post('/api/trips', { name, notes: { any: 'thing' } });
    export const i = (trip: {}) => axios.post('/api/trips', trip);`,
  'what goes on the wire is compared': `
    class Day { toJSON() { return '2020-01-01'; } }
    class Draft { name = ''; get label() { return this.name; } clear() {} }
    export const a = (leaves: Date) => axios.post('/api/trips', { name: 'a', leaves });
    export const b = (seats: Date) => axios.post('/api/trips', { name: 'a', seats }); // => wrong-value seats
    export const c = () => axios.post('/api/trips', { name: 'a', leaves: new Day(), spare: undefined });
    export const d = (draft: Draft) => axios.post('/api/trips', draft);
    export const e = (trip: { name: string; onSave: () => void }) => axios.post('/api/trips', trip);
    export const f = () => axios.post('/api/trips', { name: 'a', stops: [] });`,
  'spreads and rest patterns': `
    interface Form { name: string; seats: string; isDirty: boolean }
    export const a = ({ isDirty, ...rest }: Form) => axios.post('/api/trips', { ...rest, seats: Number(rest.seats) });
    export const b = ({ isDirty, ...rest }: Form) => axios.post('/api/trips', rest); // => wrong-value seats
    export const c = (form: Form) => axios.post('/api/trips', { ...form, seats: 1 }); // => unknown-body-key isDirty
    export const d = (form: Form) => axios.post('/api/trips', { ...form, seats: 1, isDirty: undefined });
    export const e = (seats?: number) => axios.post('/api/trips', { name: 'a', ...(seats && { seats }) });
    export const f = (more: any) => axios.post('/api/trips', { seats: 'two', ...more });`,
  'an object that is changed before it is sent': `
    export function b() { const trip: any = {}; trip.name = 'a'; return axios.post('/api/trips', trip); }
    export function c() { const trip = { seats: 1 }; Object.assign(trip, { name: 'a' }); return axios.post('/api/trips', trip); }
    export function d() { const trip: any = { name: 'a', home: {} }; trip.home.port = 'b'; return axios.post('/api/trips', trip); }
    export function e(seats: string) { const trip: any = { name: 'a', seats }; trip.seats = +seats; return axios.post('/api/trips', trip); }
    export function f(form: { name: string; key?: string }) { const trip = { ...form }; delete trip.key; return axios.post('/api/trips', trip); }`,
  'wrappers hand the body on': `
    const post = (url: string, body: unknown) => fetch(url, { method: 'POST', ${JSON_HEADERS}, body: JSON.stringify(body) });
    const named = (url: string, body: object) => axios.post(url, { ...body, name: 'a' });
    export const a = (trip: { name: string }) => post('/api/trips', trip);
    export const b = (trip: { name: boolean }) => post('/api/trips', trip); // => wrong-value name
    export const c = (trip: { seats: number }) => named('/api/trips', trip);
    export const d = (trip: { name: string; key: string }) => fetch('/api/trips', { method: 'POST', ${JSON_HEADERS}, body: JSON.stringify(trip, ['name']) });`,
  'a read-only property may be sent or left out': `
    export const a = (port: { id: number; town: string }) => axios.post('/api/ports/', port);
    export const b = (port: { town: string }) => axios.post('/api/ports/', port);
    export const c = () => axios.post('/api/ports/', { id: 'new', town: 'a' });`,
  "a response's type may be sent back, unless other keys are forbidden": `
    interface Trip { id: number; name: string }
    export const load = () => axios.get<Trip>('/api/trips/1');
    export const a = (trip: Trip) => axios.put('/api/trips/1', trip);
    export const b = (trip: Trip) => axios.put('/api/trips/1', { ...trip, name: 'b' });
    export const c = (trip: Trip) => axios.patch('/api/trips/1', trip); // => unknown-body-key id
    export const d = (trip: Partial<Trip>) => axios.put('/api/trips/1', trip);
    export const e = async () => { const { data } = await load(); return axios.put('/api/trips/1', data); };`,
  'unions are paired by their tag': `
    export const a = (paid: { by: 'card'; digits: string } | { by: 'cash'; coins: number }) => axios.post('/api/payments', paid);
    export const b = () => axios.post('/api/payments', { by: 'cash', coins: 'ten' }); // => wrong-value coins
    export const c = () => axios.post('/api/payments', { by: 'card' }); // => missing-body-key digits
    export const d = (isCash: boolean) => axios.post('/api/payments', isCash ? { by: 'cash', coins: 1 } : { by: 'card', digits: '1' });`,
  'enums may list fewer values than the document, and no more': `
    enum Cabin { Deck = 'deck', Suite = 'suite' }
    enum Berth { Deck = 'deck', Hold = 'hold' }
    export const a = (cabin: Cabin) => axios.post('/api/trips', { name: 'a', cabin });
    export const b = (cabin: Berth) => axios.post('/api/trips', { name: 'a', cabin }); // => wrong-value cabin
    export const c = () => axios.post('/api/trips', { name: 'a', cabin: Berth.Deck });
    export const d = (cabin: 'deck' | 'all') => cabin !== 'all' && axios.post('/api/trips', { name: 'a', cabin });
    export const e = (cabin: 'deck' | 'all') => axios.get('/api/trips', { params: { cabin: cabin === 'all' ? undefined : cabin } });`,
  'in a query everything is text': `
    export const a = (page: string, after: Date) => axios.get('/api/trips', { params: { page, after, direct: 1, ids: [1, 2] } });
    export const b = () => axios.get('/api/trips?page=2&direct=true&ids=1,2&cabin=');
    export const c = () => axios.get('/api/trips?page=last'); // => wrong-value page
    export const d = (page: boolean) => axios.get('/api/trips', { params: { page } }); // => wrong-value page
    export const e = (params: { pages: number }) => axios.get('/api/trips', { params }); // => unknown-parameter pages
    export const f = (params: { seats: number }) => axios.get('/api/fares', { params }); // => missing-parameter port
    export const g = (params: { port?: string }) => axios.get('/api/fares', { params });`,
  'bracketed names': `
    axios.get('/api/trips?ids[]=1&ids[]=2&filter[port]=a&range[from]=1');
    axios.get('/api/trips', { params: { range: { from: 1 }, filter: { port: 'a' }, 'ids[0]': 1 } });
    axios.get('/api/trips?range[to]=1'); // => unknown-parameter range[to]`,
  URLSearchParams: `
    export const a = (port: string) => fetch('/api/fares?' + new URLSearchParams({ port, seats: '2' }));
    export const b = () => fetch('/api/fares?' + new URLSearchParams({ seats: '2' })); // => missing-parameter port
    export function c(page?: number) {
      const search = new URLSearchParams();
      if (page) search.set('page', String(page));
      search.append('cabin', 'hold'); // => wrong-value cabin
      return fetch(\`/api/trips?\${search}\`);
    }
    export const d = () => fetch('/api/fares?' + new URLSearchParams(location.search));
    export const e = () => fetch('/api/fares?' + new URLSearchParams([['port', 'a']]));`,
  HttpParams: `
    import { HttpClient, HttpParams } from '@angular/common/http';
    declare const http: HttpClient;
    http.get('/api/fares', { params: new HttpParams().set('port', 'a').set('seats', 2) });
    http.get('/api/fares', { params: new HttpParams().set('seats', 2) }); // => missing-parameter port
    http.get('/api/trips', { params: new HttpParams({ fromObject: { page: 'last' } }) }); // => wrong-value page
    http.get('/api/fares', { params: new HttpParams({ fromString: 'port=a' }) });
    export function a(port: string) { let params = new HttpParams(); params = params.append('port', port); return http.get('/api/fares', { params }); }`,
  "superagent's query, also on the result of a wrapper": `
    import superagent from 'superagent';
    const get = (url: string) => superagent.get(url).set('Accept', 'application/json');
    superagent.get('/api/fares').query({ seats: 2 }).query({ port: 'a' }).then(console.log);
    superagent.get('/api/fares').query('port=a').then(console.log);
    superagent.get('/api/fares').query({ seats: 2 }).then(console.log); // => missing-parameter port
    get('/api/fares').query({ port: 'a' }).then(console.log);
    get('/api/trips').query({ pages: 1 }); // => unknown-parameter pages
    export function a() { const request = superagent.get('/api/fares'); request.query({ port: 'a' }); return request; }`,
  qs: `
    import qs from 'qs';
    export const a = (search: { port: string }) => fetch(\`/api/fares?\${qs.stringify(search)}\`);
    export const b = (search: { pages: number }) => fetch(\`/api/trips?\${qs.stringify(search)}\`); // => unknown-parameter pages
    export const c = (port: string) => fetch('/api/fares' + qs.stringify({ port }, { addQueryPrefix: true }));
    export const d = (user: string) => axios.post('/api/login', qs.stringify({ user }));`,
  "the app's own serializer": `
    function plain(values: Record<string, unknown>) {
      const search = new URLSearchParams();
      for (const [key, value] of Object.entries(values)) if (value !== undefined) search.append(key, String(value));
      return search.toString();
    }
    const joined = (values: any) => Object.keys(values).map((key) => \`\${key}=\${values[key]}\`).join('&');
    const picky = (values: any) => Object.keys(values).filter((key) => key !== 'tab').map((key) => \`\${key}=\${values[key]}\`).join('&');
    const renamed = (values: any) => Object.keys(values).map((key) => \`\${key.toLowerCase()}=\${values[key]}\`).join('&');
    function skipping(values: Record<string, unknown>) {
      const search = new URLSearchParams();
      for (const key in values) { if (key === 'tab') continue; search.set(key, String(values[key])); }
      return search.toString();
    }
    fetch('/api/fares?' + plain({ port: 'a' }));
    fetch('/api/trips?' + plain({ pages: 1 })); // => unknown-parameter pages
    fetch('/api/trips?' + joined({ pages: 1 })); // => unknown-parameter pages
    fetch('/api/trips?' + picky({ tab: 1 }));
    fetch('/api/trips?' + renamed({ PAGE: 1 }));
    fetch('/api/trips?' + skipping({ tab: 1 }));`,
  'the values of a path': `
    export const a = (id: string) => axios.get(\`/api/trips/\${id}\`);
    export const b = (id: boolean) => axios.get(\`/api/trips/\${id}\`); // => wrong-value id
    export const c = (cabin: 'deck' | 'suite') => axios.get(\`/api/cabins/\${cabin}\`);
    export const d = (cabin: 'DECK' | 'SUITE') => axios.get(\`/api/cabins/\${cabin.toLowerCase()}\`);
    export const e = () => axios.get('/api/cabins/hold'); // => wrong-value cabin
    export const f = (id?: number) => axios.get('/api/trips/' + id);`,
  'the parts of a form': `
    declare function addFile(form: FormData): void;
    export function a(file: Blob) { const form = new FormData(); form.append('file', file, 'a.png'); form.set('width', '80'); return axios.post('/api/photos', form); }
    export function b(file: Blob) {
      const form = new FormData();
      form.append('file', file);
      form.append('height', '80'); // => unknown-body-key height
      form.append('width', 'wide'); // => wrong-value width
      return axios.post('/api/photos', form);
    }
    export const c = () => axios.post('/api/photos', new FormData()); // => missing-body-key file
    export const d = (element: HTMLFormElement) => axios.post('/api/photos', new FormData(element));
    export function e() { const form = new FormData(); addFile(form); return axios.post('/api/photos', form); }
    export const f = (file: Blob) => axios.postForm('/api/photos', { file });
    export const g = (user: string) => axios.post('/api/login', new URLSearchParams({ user }));`,
  'wrong-media-type': `
    const body = JSON.stringify({ name: 'a' });
    fetch('/api/trips', { method: 'POST', body }); // => wrong-media-type
    fetch('/api/trips', { method: 'POST', body, headers: { 'content-type': 'application/json; charset=utf-8' } });
    fetch('/api/trips', { method: 'POST', body, headers: new Headers({ 'Content-Type': 'application/json' }) });
    fetch('/api/trips', { method: 'POST', body, headers: [['Content-Type', 'application/json']] });
    export const a = (headers: HeadersInit) => fetch('/api/trips', { method: 'POST', body, headers });
    export function b() { const headers = new Headers(); headers.set('Content-Type', 'application/json'); return fetch('/api/trips', { method: 'POST', body, headers }); }
    axios.post('/api/login', { user: 'a' }); // => wrong-media-type
    axios.post('/api/login', { user: 'a' }, { headers: { 'Content-Type': 'application/x-www-form-urlencoded' } });`,
  'empty-body': `
    fetch('/api/trips/1', { method: 'DELETE' }).then((reply) => reply.json()); // => empty-body
    fetch('/api/trips/1', { method: 'DELETE' }).then((reply) => (reply.status === 204 ? null : reply.json()));
    fetch('/api/trips/1', { method: 'DELETE' }).then((reply) => (reply.ok ? null : reply.json()));
    fetch('/api/trips/1', { method: 'DELETE' }).then((reply) => reply.json().catch(() => null));
    fetch('/api/trips/1', { method: 'DELETE' }).then((reply) => (reply.headers.has('content-type') ? reply.json() : null));
    fetch('/api/trips/1', { method: 'DELETE' }).then(async (reply) => { try { return await reply.json(); } catch { return null; } });
    fetch('/api/ping', { method: 'POST' }).then((reply) => reply.json());
    axios.delete('/api/trips/1').then((reply) => reply.data);`,
  'trailing-slash': `
    axios.get('/api/trips/'); // => trailing-slash
    axios.get('/api/ports?'); // => trailing-slash
    axios.get('/api/ports/');
    axios.get('/api/trips?after=a/');
    axios.create({ baseURL: '/api/trips' }).get('');
    export const a = (id: number) => axios.get(\`/api/trips/\${id}\`);`,
  "a failure's body": `
    const add = { name: 'a' };
    axios.get('/api/trips/1').catch((error) => alert(error.response.data.detail));
    axios.get('/api/trips/1').catch((error) => alert(error.response.data.message)); // => unknown-property message
    axios.get('/api/trips/1').catch((error) => alert(error.response.data.detail ?? error.response.data.message));
    axios.get('/api/trips/1').catch((error) => { const body = error.response.data; if (body.message) alert(body.message); });
    axios.post('/api/trips', add).catch((error) => alert(error.response.data.fields));
    axios.post('/api/trips', add).catch((error) => { if (error.response.status === 409) alert(error.response.data.clash); });
    axios.post('/api/trips', add).catch((error) => { if (error.response.status === 409) alert(error.response.data.fields); }); // => unknown-property fields
    axios.post('/api/trips', add).catch((error) => { if (error.response.status === 500) alert(error.response.data.trace); });
    export async function a() { const reply = await fetch('/api/trips/1'); if (!reply.ok) alert((await reply.json()).message); } // => unknown-property message`,
};

for (const [name, source] of Object.entries(CASES)) test(name, () => findingsAre(AXIOS + source, REQUESTS));

const outcomesOf = ({ findings }) => findings.map(({ line, code, property }) => `${line} ${code} ${property}`);

test('buildUrl', async () => {
  const project = libraryApp({
    'src/a.ts': `import { apiEndpoints, buildUrl } from './api';
      export const a = (search: { port: string }) => fetch(buildUrl(apiEndpoints.api.api_fares_get, {}, search));
      export const b = (search: { port: string; seat: 1 }) => fetch(buildUrl(apiEndpoints.api.api_fares_get, {}, search));`,
  });
  const options = { output: 'src/api', generateApiEndpoints: true };
  await project.generate({ input, ...options });
  assert.equal(outcomesOf(await scanIn(project, { ...REQUESTS, ...options })), ['3 unknown-parameter seat']);
});

const FAULTY = `${AXIOS}export const a = (trip: { name: number }) => axios.post('/api/trips', trip);
  axios.post('/api/login', { user: 'a' });
  fetch('/api/trips/1', { method: 'DELETE' }).then((reply) => reply.json());
  axios.get('/api/trips/');
  axios.get('/api/trips/1').catch((error) => alert(error.response.data.message));
  export const b = (params: { pages: number }) => axios.get('/api/trips', { params });`;

test('checkTypes alone reports none of this', async () => {
  const { findings, requests } = await scanIn(new Project({ 'a.ts': FAULTY }), { input, checkTypes: true });
  assert.equal([findings, requests], [[], undefined]);
});

test('the findings are the same with no tsconfig and no installed packages', async () => {
  for (const project of [libraryApp({ 'src/a.ts': FAULTY }), new Project({ 'src/a.ts': FAULTY })]) {
    const { findings } = await scanIn(project, REQUESTS);
    assert.equal(
      findings.map(({ code }) => code),
      ['wrong-value', 'wrong-media-type', 'empty-body', 'trailing-slash', 'unknown-property', 'unknown-parameter'],
    );
  }
});

test('in JavaScript only literals have types', () =>
  findingsAre(
    {
      'a.js': `${AXIOS}axios.post('/api/trips', { name: 7 }); // => wrong-value name
        export const a = (name) => axios.post('/api/trips', { name, seats: name.length });`,
    },
    REQUESTS,
  ));

test('the figures add up to the matched calls, and each request that is not compared has its reason', async () => {
  const project = libraryApp({
    'src/a.ts': `${AXIOS}axios.get<{ name: string }>('/api/trips/1');
      axios.delete('/api/trips/1');
      export const a = (trip: any) => axios.post('/api/trips', trip);
      export const b = (params: any) => axios.get('/api/trips', { params });
      axios.post('/api/trips', { key: 1 }, { transformRequest: () => '' });
      export const c = (isNear: boolean) => axios.get(isNear ? '/api/ports/' : '/api/trips');
      axios.get('/api/tirps');`,
  });
  const { calls, types, requests, requestsNotCompared } = await scanIn(project, REQUESTS);
  assert.is(calls.filter(({ status }) => status === 'matched').length, 6);
  assert.is(types.typed + types.compared + types.neither + types.undescribed, 6);
  assert.equal([requests.compared, requests.partly + requests.notCompared], [2, 4]);
  assert.equal(
    requestsNotCompared.map(({ line, reasonCode }) => `${line} ${reasonCode}`),
    ['4 hidden-body', '5 hidden-query', '6 changed-request', '7 other-url'],
  );
});

test("the keys that a response's type has from a package may be sent back", () =>
  findingsAre(
    {
      'node_modules/records/package.json': { name: 'records', types: 'index.d.ts' },
      'node_modules/records/index.d.ts': 'export interface Stored { revision?: number }',
      'a.ts': `${AXIOS}import type { Stored } from 'records';
        type Trip = Stored & { name: string };
        export const load = () => axios.get<Trip>('/api/trips/1'); // => unknown-property revision
        export const save = (trip: Trip) => axios.post('/api/trips', trip);`,
    },
    REQUESTS,
  ));

test.run();
