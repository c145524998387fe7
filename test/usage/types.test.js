// `checkTypes`. A line that ends in `// => code property` must have that finding, and no other line may have any.
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { findingsAre, LIBRARY, scanIn } from '../support/library.js';
import { Project } from '../support/project.js';

const HEAD = "import axios from 'axios'; export interface Wrong { isbn: string }\n";
const READ = 'const read = async <T>(url: string): Promise<T> => (await fetch(url)).json();';
const one = (type, wanted) => `axios.get<${type}>('/api/books/1');${wanted ? ` // => ${wanted}` : ''}`;

const COMPARED = {
  'a type may say less than the document': [
    one('{ id: number | string; state: string; author: unknown; pages: number }'),
  ],
  'a property that the response lacks': [one('{ author: { name: string } }', 'unknown-property author.name')],
  'no value in common': [
    one('{ id: string }', 'wrong-type id'),
    one('{ added: Date }', 'wrong-type added'),
    one("{ state: 'new' }", 'wrong-type state'),
    one('Wrong[]', 'wrong-type'),
  ],
  'null and listed values': [
    one('{ subtitle: string }', 'missing-null subtitle'),
    one('{ subtitle?: string }'),
    one("{ state: 'shelved' | 'lent' }", 'missing-value state'),
  ],
  'generics, extends, Pick, enums and recursion': [
    "enum State { Shelved = 'shelved', Lent = 'lent', Lost = 'lost' }",
    'interface Base<Id> { id: Id } interface Novel extends Base<number> { state: State; sequel?: Novel; isbn: string }',
    one("Pick<Novel, 'id' | 'state'>"),
    one('Base<string>', 'wrong-type id'),
    one('Novel', 'unknown-property isbn'),
  ],
  'tuples and empty lists are lists': ["axios.get<[] | [{ id: number }]>('/api/books');"],
  'methods are no part of a body': ['class Novel { title = ""; shout() {} get loud() { return 1; } }', one('Novel')],
  'an object that allows other keys': ["axios.get<Wrong>('/api/settings');"],
  'against a union, a property must fit one member': [
    "axios.get<{ hours?: number; due_on?: string }>('/api/loans?reader=a');",
    "axios.get<{ hours: string }>('/api/loans?reader=a'); // => wrong-type hours",
  ],
  'of a written union, one member must fit': [one('Wrong | { id: number }')],
  'of two lists, the one whose items are of the right kind is meant': [
    "axios.get<string[] | { id: number; isbn: string }[]>('/api/books'); // => unknown-property [].isbn",
  ],
  'an optional property needs one response that has it': [
    'interface Either { id: number; pages?: number; isbn?: string }',
    "axios.get<Either[]>('/api/books'); // => unknown-property [].isbn",
    one('Either', 'unknown-property isbn'),
  ],
  'a type with nothing in common is one finding, though all is optional': [
    'interface Loose { id?: number; title?: string; pages?: number; added?: string }',
    one('Loose'),
    "axios.get<Loose>('/api/authors'); // => unknown-property",
  ],
};

const FOLLOWED = {
  'a body that a helper parses before the status is tested': [
    'const parse = async (r) => { const text = await r.text(); try { return JSON.parse(text); } catch { return text; } };',
    'async function send(url) { const r = await fetch(url); const data = await parse(r); if (!r.ok) throw data.message; return { data }; }',
    "async () => (await send('/api/books/1')).data.titel; // => unknown-property titel",
  ],
  'an interceptor that sends a failed request again': [
    'axios.interceptors.response.use(undefined, async (error) => { await renew(); return axios.request(error.config); });',
    "async () => (await axios.get('/api/books/1')).data.titel; // => unknown-property titel",
  ],
  'a generic function that is handed the response': [
    'async function handle<T>(r: Response): Promise<T> { if (!r.ok) throw new Error(); return r.json(); }',
    'const get = <T>(url: string) => fetch(url).then((r) => handle<T>(r));',
    "get<Wrong>('/api/books/1'); // => unknown-property isbn",
    "fetch('/api/books/1').then(handle<Wrong>); // => unknown-property isbn",
    "async () => handle<Wrong>(await fetch('/api/books/1')); // => unknown-property isbn",
  ],
  'functions whose type argument is that of a result': [
    "import { queryOptions } from '@tanstack/react-query';",
    "fetch('/api/books/1').then<Wrong>((r) => r.json()); // => unknown-property isbn",
    "queryOptions<Wrong>({ queryFn: async () => (await axios.get('/api/books/1')).data }); // => unknown-property isbn",
    "client.fetchQuery<Wrong>({ queryFn: async () => (await axios.get('/api/books/1')).data }); // => unknown-property isbn",
    "createAsyncThunk<Wrong>('load', async () => (await axios.get('/api/books/1')).data); // => unknown-property isbn",
    "(): Promise<Wrong[]> => Promise.all(ids.map(async (id) => (await axios.get('/api/books/' + id)).data)); // => unknown-property isbn",
  ],
  'a transform that types its own input': [
    "import { useQuery } from '@tanstack/react-query';",
    "useFetch<Wrong[]>('/api/authors', { transform: (page: any) => page.data }); // => unknown-property data[].isbn",
    "useQuery<Wrong[]>({ queryFn: () => $fetch('/api/authors'), select: (page: any) => page.data }); // => unknown-property data[].isbn",
  ],
  'a page that untyped code takes for a list': [
    "axios.get('/api/authors').then(({ data }) => data.map((each) => each.id)); // => unknown-property []",
    "axios.get('/api/authors').then(({ data }) => data[0]); // => unknown-property []",
    "axios.get('/api/authors').then(({ data }) => { for (const each of data) show(each); }); // => unknown-property []",
    "axios.get('/api/authors').then(({ data }) => data.data.map((each) => each.full_name.slice(1) + data.toString()));",
  ],
  'a prefix and a host that can be set': [
    "const parts = { host: 'http://localhost.com', prefix: '/api' };",
    'function override(host, prefix) { parts.host = host; parts.prefix = prefix; }',
    "const route = (rest) => new URL(parts.prefix + rest, parts.host).toString().replace('http://localhost.com', '');",
    "axios.get(route('/books')); axios.get(route('/authors'));",
    "axios.get<Wrong>(route('/books/1')); // => unknown-property isbn",
  ],
  'a body that an inner function reads before the status is tested': [
    'async function load<T>(url: string): Promise<T> {',
    '  const r = await fetch(url); const data = await (async () => r.json())(); if (!r.ok) throw data; return data; }',
    "load<Wrong>('/api/books/1'); // => unknown-property isbn",
  ],
  'a hook that is told the type of what it keeps': [
    "import { useQuery } from '@tanstack/react-query';",
    "useQuery<Wrong, Error, { id: string }>({ queryFn: async () => (await axios.get('/api/books/1')).data }); // => wrong-type id",
  ],
  "a base query and a fetch of the app's own": [
    "import { createApi, fetchBaseQuery } from '@reduxjs/toolkit/query';",
    'const handsOn = async (request) => { const response = await fetch(request); return response; };',
    "const plain = fetchBaseQuery({ baseUrl: '/api/books', fetchFn: handsOn });",
    "const remade = fetchBaseQuery({ baseUrl: '/api/books', fetchFn: async (request) => remake(await fetch(request)) });",
    'createApi({ baseQuery: (args) => plain(args), endpoints: (b) => ({ one: b.query<Wrong, number>({ query: (id) => `/${id}` }) }) }); // => unknown-property isbn',
    'createApi({ baseQuery: (args) => remade(args), endpoints: (b) => ({ one: b.query<Wrong, number>({ query: (id) => `/${id}` }) }) });',
  ],
  'a wrapper that makes its type readonly': [
    READ,
    'const frozen = <T>(url: string) => read<Readonly<T>>(url);',
    "frozen<Wrong>('/api/books/1'); // => unknown-property isbn",
  ],
  'a property that the code adds beside a spread is its own': [
    "axios.get<Wrong>('/api/books/1').then(({ data }) => ({ ...data, isbn: '' }));",
    "axios.get<Wrong>('/api/books/1').then(({ data }) => ({ isbn: '', ...data })); // => unknown-property isbn",
  ],
  'a reviver may make dates': ["axios.get<{ added: Date }>('/api/books/1', { parseReviver: (key, value) => value });"],
  'casts, annotations and return types': [
    "async () => (await (await fetch('/api/books/1')).json()) as Wrong; // => unknown-property isbn",
    "async () => { const { data }: { data: Wrong } = await axios.get('/api/books/1'); }; // => unknown-property isbn",
    "async (): Promise<Wrong[]> => (await fetch('/api/books')).json(); // => unknown-property [].isbn",
    "axios.get('/api/books/1').then((r: AxiosResponse<Wrong>) => r); // => unknown-property isbn",
  ],
  'a part of the body': [
    "async () => (await axios.get('/api/authors')).data.data as Wrong[]; // => unknown-property data[].isbn",
    "axios.get('/api/books').then(({ data }) => data.forEach((each: Wrong) => each)); // => unknown-property [].isbn",
  ],
  "a wrapper's type parameter for the body, an item or a field": [
    READ,
    'const items = <T>(url: string) => read<T[]>(url);',
    'interface Page<T> { data: T[] } const page = <T>(url: string) => read<Page<T>>(url).then(({ data }) => data);',
    "read<Wrong>('/api/books/1'); // => unknown-property isbn",
    "items<Wrong>('/api/books'); // => unknown-property [].isbn",
    "page<Wrong>('/api/authors'); // => unknown-property data[].isbn",
  ],
  "a wrapper's type parameter for what it sends": [
    "const add = <Body>(url: string, body: Body) => axios.post(url, body);\nadd<Wrong>('/api/books', draft);",
  ],
  'the type argument of a factory or of a class': [
    'const resource = <T>(path: string) => ({ list: () => axios.get<T[]>(path) });',
    'class Store<T> { constructor(private path: string) {} list() { return axios.get<T[]>(this.path); } }',
    "resource<Wrong>('/api/books').list(); // => unknown-property [].isbn",
    "new Store<Wrong>('/api/books').list(); // => unknown-property [].isbn",
  ],
  'a hook that keeps the body in its state': [
    'function useBody<T>(url: string) { const [body, setBody] = useState<T>(); useEffect(() => { fetch(url).then((r) => r.json()).then(setBody); }); return body; }',
    "useBody<Wrong>('/api/books/1'); // => unknown-property isbn",
  ],
  'TanStack Query': [
    "import { useQuery } from '@tanstack/react-query';",
    "useQuery<Wrong>({ queryKey: [], queryFn: () => axios.get('/api/books/1').then((r) => r.data) }); // => unknown-property isbn",
    "const list = async () => (await axios.get('/api/authors')).data; // => unknown-property data[].isbn",
    'const wrong: Wrong[] = useQuery({ queryFn: list, select: (body) => body.data }).data;',
  ],
  'Promise.all and JSON.parse': [
    "const [, second] = await Promise.all([other(), axios.get('/api/books/1')]); second.data as Wrong; // => unknown-property isbn",
    "JSON.parse(await (await fetch('/api/books/1')).text()) as Wrong; // => unknown-property isbn",
  ],
  'an interceptor with a branch for downloads': [
    "const api = axios.create(); api.interceptors.response.use((r) => (r.config.responseType === 'blob' ? r : r.data.data));",
    "api.get<unknown, Wrong[]>('/api/authors'); // => unknown-property data[].isbn",
    "api.get<unknown, Wrong>('/api/books/1'); // => unknown-property data",
  ],
  'one type argument behind an interceptor, which is at fault only if it fits no part': [
    'const api = axios.create(); api.interceptors.response.use((r) => r.data);',
    'const get = <T>(url: string) => api.get<T>(url);',
    "api.get<{ title: string }>('/api/books/1');",
    "api.get<{ full_name: string }[]>('/api/authors');",
    "api.get<{ data: { full_name: string }[] }>('/api/authors');",
    "api.get<Wrong>('/api/books/1'); // => unknown-property isbn",
    "api.get<Wrong[]>('/api/authors'); // => unknown-property data[].isbn",
    "get<{ id: string }>('/api/books/1'); // => wrong-type id",
  ],
  'the properties that untyped code reads': [
    "async () => (await axios.get('/api/books/1')).data.titel; // => unknown-property titel",
    "async () => (await axios.get('/api/books')).data.map((book) => book.title.length + book.pages); // => unknown-property [].pages",
    "async () => (await axios.get('/api/books')).data.find(isLent).pages; // => unknown-property [].pages",
    "const get = () => axios.get('/api/books/1'); // => unknown-property author.name",
    'get().then(({ data: { author } }) => author.name);',
  ],
  'a body that is read after a test of ok': [
    "async () => { const r = await fetch('/api/books/1'); const body = await r.json(); if (!r.ok) throw body.message; return body.titel; }; // => unknown-property titel",
  ],
};

const LEFT_ALONE = {
  'a failure that is caught and passed on, or replaced': [
    "axios.get('/api/books/1').catch((error) => error.response).then((r) => r.data as Wrong);",
    "axios.get('/api/books/1').then((r) => r.data, ({ response }) => response.data).then((body) => body.message);",
    "axios.get('/api/books/1').then((r) => r.data).catch(() => ({ offline: true })).then((body) => body.offline);",
    'async function get(url) { try { return (await axios.get(url)).data; } catch (error) { return { error }; } }',
    "get('/api/books/1').then((body) => body.error);",
  ],
  'code that serves two responses': [
    "async () => { const r = isBook ? await axios.get('/api/books/1') : await axios.get('/api/authors'); return isBook ? r.data.title : r.data.data; };",
    'const sizeOf = (body) => body.data ?? body.title;',
    "axios.get('/api/books/1').then((r) => sizeOf(r.data)); axios.get('/api/authors').then((r) => sizeOf(r.data));",
    "axios.get('/api/books').then(({ data }) => data.results ?? data);",
  ],
  'a wrapper that converts the body and keeps its type': [
    'function convert<T>(body: T): T { return Object.fromEntries(renamed(body)) as T; }',
    'const get = async <T>(url: string) => convert((await axios.get<T>(url)).data);',
    "get<Wrong>('/api/books/1');",
  ],
  'an instance that a plugin is given': [
    "import applyCase from 'axios-case-converter'; import axiosRetry from 'axios-retry';",
    'const converted = axios.create(); applyCase(converted);',
    "converted.get<Wrong>('/api/books/1');",
    'const retried = axios.create(); axiosRetry(retried);',
    "retried.get<Wrong>('/api/books/1'); // => unknown-property isbn",
  ],
  'an endpoint that is enhanced with a transform': [
    "import { createApi, fetchBaseQuery } from '@reduxjs/toolkit/query';",
    "const api = createApi({ baseQuery: fetchBaseQuery(), endpoints: (b) => ({ writers: b.query<{ id: number }[], void>({ query: () => '/api/authors' }) }) });",
    'api.enhanceEndpoints({ endpoints: { writers: { transformResponse: (page: any) => page.data } } });',
  ],
  'the options of a function that is handed the body, an iterable, and an added item': [
    'function toast(options: { title: string; duration?: number }) {}',
    "axios.get('/api/books/1').then(({ data }) => toast(data));",
    "axios.get<Iterable<{ id: number }>>('/api/books');",
    "axios.get('/api/books').then(({ data }) => { data.unshift({ all: true }); return data.map((each) => each.all); });",
  ],
  'the body of a failure': [
    "async () => { const r = await fetch('/api/books/1'); if (!r.ok) throw (await r.json()) as Wrong; };",
    "async () => { const r = await fetch('/api/books/1'); switch (r.status) { case 404: return (await r.json()) as Wrong; } };",
    "async () => { const r = await fetch('/api/books/1'); if (isBad(r)) return (await r.json()) as Wrong; };",
  ],
  "a body that may be a failure's": [
    "async () => { const body = await (await fetch('/api/books/1')).json(); return body.why; };",
    "async () => (await (await fetch('/api/books/1')).json()) as { title: string; message?: string };",
  ],
  'a body that is made into something else': [
    READ,
    "(): Promise<Wrong> => read<any>('/api/books/1').then((book) => ({ isbn: String(book.id) }));",
    "async (): Promise<Wrong> => convert(await read<any>('/api/books/1'));",
    "async () => { let body = await read<any>('/api/books/1'); body = convert(body); return body as Wrong; };",
  ],
  'a wrapper that may return either of two parts': [
    "const get = <T>(url: string): Promise<T> => axios.get(url).then(({ data }) => data.data ?? data);\nget<Wrong>('/api/books/1');",
  ],
  'a property that the code sets itself': [
    "axios.get<{ added: Date; shown: boolean }>('/api/books/1').then(({ data }) => { data.added = new Date(data.added); data.shown = true; });",
  ],
  'dates that an interceptor converts': [
    'function revive(body) { for (const key in body) body[key] = parse(body[key]); }',
    'axios.interceptors.response.use((r) => { revive(r.data); return r; });',
    one('{ added: Date }'),
  ],
  'code that is ready for another shape': [
    "axios.get('/api/books').then(({ data }) => (Array.isArray(data) ? data : data.items));",
  ],
  'a call that may go elsewhere': ["axios.get<Wrong>(`${HOST}/api/books/1`); axios.get<Wrong>(url ?? '/api/books/1');"],
  'a call under a comment': ['// swagger-type-parser-ignore The document leaves it out', one('Wrong')],
};

const SENT = {
  'keys that a builder adds': [
    "import { HttpClient, HttpParams } from '@angular/common/http'; import agent from 'superagent'; declare const http: HttpClient;",
    "http.get('/api/books', { params: new HttpParams({ fromObject: { page } }).set('pgae', 1) }); // => unknown-parameter pgae",
    "http.get('/api/loans', { params: new HttpParams() }); // => missing-parameter reader",
    "let params = new HttpParams(); if (reader) params = params.append('reader', reader); http.get('/api/loans', { params });",
    "let some = new HttpParams(); for (const key in all) some = some.set(key, all[key]); http.get('/api/loans', { params: some });",
    "agent.get('/api/books').query({ pgae: 1 }); // => unknown-parameter pgae",
    "agent.post('/api/books').send({ titel: 'a' }); // => unknown-body-key titel",
    "const url = new URL('/api/books', 'https://library.test'); url.searchParams.set('pgae', '1'); fetch(url); // => unknown-parameter pgae",
  ],
  'a choice of whole bodies': ["const body = id ? { title, id } : { title }; if (!id) axios.post('/api/books', body);"],
  'query keys': [
    "axios.get('/api/books', { params: { page, pgae: 1, absent: undefined } }); // => unknown-parameter pgae",
    'fetch(`/api/books?tags[]=a&sort=b&pgae=${page}`); // => unknown-parameter pgae',
    "const query = new URLSearchParams({ page }); query.set('pgae', '1');\nfetch(`/api/books?${query}`); // => unknown-parameter pgae",
  ],
  'a required key is missed only if all is in sight': [
    "axios.get('/api/loans'); // => missing-parameter reader",
    "axios.get('/api/loans', config); fetch('/api/loans?' + query);",
    "axios.post('/api/books', { pages: 3 }); // => missing-body-key title",
    "axios.post('/api/books', { ...rest, pages: 3 }); const draft = {}; fill(draft); axios.post('/api/books', draft);",
  ],
  'body keys, through a wrapper too': [
    "const add = (url, body) => fetch(url, { method: 'POST', body: JSON.stringify(body) });",
    "add('/api/books', { title, paegs: 3 }); // => unknown-body-key paegs",
    "const { id, ...rest } = { id: 1, title }; add('/api/books', rest);",
  ],
  'keys that an interceptor may change': [
    'axios.interceptors.request.use((config) => ({ ...config, params: convert(config.params) }));',
    "axios.get('/api/loans', { params: { Reader: 1 } });",
  ],
};

for (const [group, cases] of Object.entries({
  compared: COMPARED,
  followed: FOLLOWED,
  'left alone': LEFT_ALONE,
  sent: SENT,
})) {
  for (const [name, lines] of Object.entries(cases))
    test(`${group}: ${name}`, () => findingsAre(HEAD + lines.join('\n')));
}

test('global types, and the script blocks of components', () =>
  findingsAre({
    'a.vue': `<script setup lang="ts">\nconst { data } = await useFetch<Shelf>('/api/books/1'); // => unknown-property isbn\n</script>`,
    'globals.d.ts': 'interface Shelf { isbn: string }',
  }));

test('the comparison follows the options that shape the output', async () => {
  const camel = `axios.interceptors.response.use((r) => { r.data = camelizeKeys(r.data); return r; });
${one('{ author: { fullName: string }; added: Date; subtitle: string }')}
${one('{ author: { full_name: string } }', 'unknown-property author.full_name')}`;
  await findingsAre(HEAD + camel, { propertyCase: 'camel', formats: { 'date-time': 'Date' }, nullable: 'ignore' });
});

test('a plugin that changes the case of keys is followed under propertyCase', () =>
  findingsAre(
    `${HEAD}import applyCaseMiddleware from 'axios-case-converter';
const http = applyCaseMiddleware(axios.create({ baseURL: '/api' }));
http.get<{ author: { fullName: string } }>('/books/1');
http.get<{ author: { full_name: string } }>('/books/1'); // => unknown-property author.full_name`,
    { propertyCase: 'camel' },
  ));

test('a generated type is compared too', async () => {
  const project = new Project({
    'a.ts': `${HEAD}import type { Author, Book } from './out';\n${one('Book')}\n${one('Author')}`,
  });
  await project.generate({ input: LIBRARY });
  const { findings } = await scanIn(project, { input: LIBRARY, checkTypes: true });
  assert.equal(
    findings.map(({ line, declaration }) => [line, declaration.file]),
    [[4, 'out/schemas/Author.ts']],
  );
});

test('without strictNullChecks every type allows null', () =>
  findingsAre({ 'tsconfig.json': {}, 'a.ts': HEAD + one('{ subtitle: string; id: string }', 'wrong-type id') }));

test('a broken tsconfig, an absent package and an endless type are said, and the rest is compared', async () => {
  const { warnings, types, notCompared } = await findingsAre({
    'tsconfig.json': '{ "compilerOptions": ',
    'a.ts': `${HEAD}import type { Theirs } from 'absent';
interface Deep<T> { id: number; sequel?: Deep<Deep<T>> }
${one('Theirs')}
${one('Deep<1>')}
${one('Wrong', 'unknown-property isbn')}`,
  });
  assert.match(
    warnings.map(({ message }) => message).join(),
    /endlessly deep.*only a part of this file.*Theirs cannot be resolved/,
  );
  assert.equal([types.compared, types.neither, notCompared[0].reason], [2, 1, 'the type Theirs cannot be resolved']);
});

test('results are counted, and requiredByDefault is suggested where it would settle most', async () => {
  const input = { openapi: '3.1.0', info: { title: 'a', version: '1' }, paths: {} };
  const schema = { type: 'object', properties: { id: { type: 'integer' } } };
  input.paths['/a'] = {
    get: { responses: { 200: { description: 'a', content: { 'application/json': { schema } } } } },
  };
  const project = new Project({ 'a.ts': `${HEAD}fetch('/a'); axios.get<{ id: number }>('/a'); axios.get('/a');` });
  const { types, suggestions } = await scanIn(project, { input, checkTypes: true, globalFetchTypes: true });
  assert.equal(types, { typed: 1, compared: 1, neither: 1, undescribed: 0, optionalInDocument: 1 });
  assert.ok(suggestions.some(({ option }) => option === 'requiredByDefault'));
});

test.run();
