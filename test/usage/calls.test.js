// What counts as a call. A line that ends in `// => outcome` must be reported so, and no other line may be.
import { test } from 'uvu';
import { callsAre } from '../support/library.js';

const CASES = {
  'fetch, with a Request or a URL': `
fetch('/api/books', { method: 'post' }); // => POST /books
window.fetch(new Request(\`/api/books/\${id}\`, { method: 'DELETE' })); // => DELETE /books/{id}
fetch(new URL('/api/books', location.origin)); // => GET /books`,
  'options that cannot be seen leave the method open': `import axios from 'axios';
fetch('/api/books', options); // => GET /books, POST /books
axios[verb]('/api/books'); // => GET /books, POST /books`,
  'options that are set later leave the method open': `const init = {};
init['method'] = 'POST';
fetch('/api/books', init); // => GET /books, POST /books`,
  'a client under a namespace, and by require': {
    'a.ts': `import * as o from 'ofetch';
o.ofetch.create({ baseURL: '/api/' })('/books', { method: 'POST' }); // => POST /books`,
    'b.cjs': `const http = require('axios');
http.post(require('./paths.cjs').BOOKS); // => POST /books`,
    'paths.cjs': `module.exports = { BOOKS: '/api/books' };`,
  },
  'a client that is injected or annotated': `import type { AxiosInstance } from 'axios';
import { HttpClient } from '@angular/common/http';
import { inject } from '@angular/core';
class Service {
  private other = inject(HttpClient);
  constructor(private remote: HttpClient, private deps: { client: AxiosInstance }) {}
  a = () => this.remote.request('PUT', '/api/books/1'); // => PUT /books/{id}
  b = () => this.other
    .get('/api/bokos'); // => unknown-path
  c = () => this.deps.client.patch('/api/books'); // => unknown-method
}`,
  "a parameter that is a client is its callers' instance": `import axios, { type AxiosInstance } from 'axios';
const list = (http: AxiosInstance) => http.get('/api/books'); // => elsewhere
list(axios.create({ baseURL: 'https://example.com' }));`,
  'a base that is assigned to the defaults': `import axios from 'axios';
const [ours, theirs] = [axios.create(), axios.create()];
ours.defaults.baseURL = '/api';
theirs.defaults.baseURL = 'https://example.com';
ours.get('/authors'); // => unknown-path
theirs.get('/api/books'); // => elsewhere`,
  'the keys of SWR': `import useSWR from 'swr';
useSWR(id ? ['/api/books/' + id, 1] : null); // => GET /books/{id}
useSWR(() => '/api/books'); // => GET /books
useSWR('books', () => 1);
useSWR('books/of/mine', () => fetch('/api/books')); // => GET /books`,
  'a mutation of SWR whose fetcher cannot be seen may have any method': `import useSWRMutation from 'swr/mutation';
import { send } from 'some-package';
useSWRMutation('/api/books', send); // => GET /books, POST /books`,
  "Nuxt's useFetch has the options of ofetch": `
useFetch(() => \`/books/\${id}\`, { baseURL: '/api', method: 'PUT' }); // => PUT /books/{id}`,
  "the browser's other senders": `
new EventSource('/api/books'); // => GET /books
navigator.sendBeacon('/api/books', '{}'); // => POST /books
const request = new XMLHttpRequest();
request.open('DELETE', '/api/books/1'); // => DELETE /books/{id}
window.open('POST', '/api/books');`,
  "Angular's httpResource": `import { httpResource } from '@angular/common/http';
httpResource(() => \`/api/books/\${id()}\`); // => GET /books/{id}
httpResource(() => ({ url: '/api/books', method: 'POST' })); // => POST /books`,
  'an endpoint of RTK Query is where its URL is written': {
    'api.ts': `import { createApi, fetchBaseQuery } from '@reduxjs/toolkit/query/react';
export const api = createApi({ baseQuery: fetchBaseQuery({ baseUrl: '/api' }), endpoints: () => ({}) });`,
    'books.ts': `import { api } from './api';
api.injectEndpoints({
  endpoints(build) {
    return {
      drop: build.mutation({
        query: (id) => ({
          method: 'DELETE',
          url: \`books/\${id}\`, // => DELETE /books/{id}
        }),
      }),
      typo: build.query({ query: () => '/boks' }), // => unknown-path
    };
  },
});`,
  },
  'a builder of RTK Query that is handed to a function': `
import { createApi, fetchBaseQuery, type EndpointBuilder } from '@reduxjs/toolkit/query';
const books = (build: EndpointBuilder) => ({ all: build.query({ query: () => '/books' }) }); // => GET /books
createApi({ baseQuery: fetchBaseQuery({ baseUrl: '/api' }), endpoints: (build) => ({ ...books(build) }) });`,
  'JSX, and the script blocks of components': {
    'a.vue': `<template><p>fetch('/api/nothing')</p></template>
<!-- <script>fetch('/api/nothing')</script> -->
<script>const ROOT = '/api';</script>
<script setup lang="ts" generic="T extends Array<string>">
await $fetch<T>(ROOT + '/books'); // => GET /books
</script>`,
    'b.svelte': `<script>
  export let kind = 'nothing';
  fetch('/api/books/1'); // => GET /books/{id}
  fetch('/api/' + kind); // => unresolved
</script>`,
    'view.jsx': `export const View = () => <a onClick={() => fetch('/api/books')} />; // => GET /books`,
  },
  'a client that all Vue components share': {
    'a.vue': `<script>
export default { methods: { load() { return this.$http.get('/bokos'); } } }; // => unknown-path
</script>`,
    'main.js': `import axios from 'axios';\nVue.prototype.$http = axios.create({ baseURL: '/api' });`,
  },
  'the methods of a class that hand a path on': `class Client {
  constructor(private base: string) {}
  private call(method: string, path: string) { return fetch(this.base + path, { method }); }
  read(path: string) { return this.call('GET', path); }
  drop = (...rest: [string]) => this.call('DELETE', ...rest);
}
const client = new Client('/api');
client.read('/books'); // => GET /books
client.drop('/books/1'); // => DELETE /books/{id}
client.read('/nothing'); // => unknown-path`,
  'a wrapper that is given a path and an id': `
const drop = (url: string, id: number) => fetch(\`/api\${url}/\${id}\`, { method: 'DELETE' });
drop('/books', 1); // => DELETE /books/{id}`,
  'a wrapper whose arguments choose the branch': `import axios from 'axios';
function send(method: string, url: string) {
  if (method === 'get') return axios.get(url);
  return axios.post(url.startsWith('http') ? url : '/api' + url);
}
send('get', '/api/books'); // => GET /books
send('post', '/books'); // => POST /books
send('post', 'https://example.com/books'); // => elsewhere`,
  'a function that only fills a path in is no wrapper': `
const one = (name: string) => fetch(\`/api/books/\${name}\`); // => GET /books/{id}
one('a');`,
  'a wrapper that nothing calls is unresolved': `export const unused = (url: string) => fetch('/v2' + url); // => unresolved`,
  "a factory's request is where its verb is called": `function useResource(path: string) {
  const create = (body: unknown) => fetch('/api' + path, { method: 'POST' });
  return { create, read: (tail = '') => fetch('/api' + path + tail) };
}
const books = useResource('/books');
books.create({}); // => POST /books
books.read(\`/\${id}/reviews\`); // => GET /books/{id}/reviews
const { read } = useResource('/bokos');
read(); // => unknown-path`,
  'a factory whose verbs are never called is reported itself': `
function useRemote({ path, ...init }: { path: string; method?: string }) { return () => fetch(\`/api\${path}\`, init); }
useRemote({ path: '/books', method: 'POST' }); // => POST /books
useRemote({ path: '/bokos' }); // => unknown-path`,
  'a class that is given a path, by new or by super': `class Resource {
  constructor(protected path: string) {}
  list() { return fetch('/v2' + this.path); }
  reviews(id: number) { return fetch(\`/api\${this.path}/\${id}/reviews\`); } // => GET /books/{id}/reviews
}
class Books extends Resource { constructor() { super('/books'); } }
new Resource('/shelves').list(); // => elsewhere
export const ofOne = (books: Books) => books.reviews(1); // => GET /books/{id}/reviews`,
  'a field that a subclass sets': `
class Base { protected url = '/api/'; all = () => fetch(this.url); } // => GET /Shelves
class Shelves extends Base { url = '/api/Shelves'; }`,
  'a verb of something unseen counts if its URL fits': `import { unknown } from 'some-package';
unknown.post('/api/books'); // => POST /books
unknown.post('/api/nothing');
unknown.push('/api/books');
unknown.get('books');
unknown.get('/api/books', () => 1);`,
  'stores, servers and mocks send nothing': `import express from 'express';
import { http } from 'msw';
const api = express();
api.get('/api/books', controller.list);
http.get('/api/books', resolver);
new Map().get('/api/books');
cache.get('/api/books');
router.get('/api/books', controller.list);
function shadowed() { const fetch = (key: string) => key; return fetch('/api/books'); }`,
};

for (const [name, source] of Object.entries(CASES)) test(name, () => callsAre(source));

test('what callers names', () =>
  callsAre(
    `import { send, remote } from 'some-package';
send('PUT', '/api/books/1'); // => PUT /books/{id}
remote.load({ path: '/books/1/reviews' }); // => GET /books/{id}/reviews`,
    { callers: ['send', 'remote.load'] },
  ));

test('what a function returns may have changed, if its name is in too many files to search', async () => {
  const source = (outcome) => `export const settings = () => ({ path: '/api/boks' });
fetch(settings().path); // => ${outcome}`;
  const notes = '// These are notes on the settings.\n'.repeat(40_000);
  await callsAre({ 'a.ts': source('unknown-path'), 'b.ts': notes });
  await callsAre({ 'a.ts': source('unresolved'), 'b.ts': notes, 'c.ts': notes, 'd.ts': notes });
});

test.run();
