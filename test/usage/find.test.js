// Each line that ends in `// => outcome` must be reported so, and no other line may be reported.
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { booksProject, scanOf } from '../support/books.js';

async function holds(files, config) {
  const expected = Object.keys(files)
    .sort()
    .flatMap((file) =>
      String(files[file])
        .split('\n')
        .flatMap((line, index) => {
          const outcome = /\/\/ => (.*)/.exec(line)?.[1];
          return outcome ? `${file}:${index + 1} ${outcome}` : [];
        }),
    );
  const { calls } = await scanOf(booksProject(files, config));
  const found = calls.map(
    ({ file, line, status, operations }) => `${file}:${line} ${operations.join(', ').replaceAll('/api', '') || status}`,
  );
  assert.equal(found, expected);
}

test('each client is found, with its method and its base', () =>
  holds({
    'clients.ts': `
import axios, { type AxiosInstance } from 'axios';
import ky from 'ky';
import * as o from 'ofetch';
import useSWR from 'swr';
import agent from 'superagent';
import { HttpClient } from '@angular/common/http';
import { inject } from '@angular/core';
declare const id: number, options: RequestInit, verb: string;
fetch('/api/books', { method: 'post' }); // => POST /books
window.fetch(new Request(\`/api/books/\${id}\`, { method: 'DELETE' })); // => DELETE /books/{id}
fetch(new URL('/api/books', location.origin)); // => GET /books
fetch('/api/books', options); // => GET /books, POST /books
axios('/api/books'); // => GET /books
axios({ url: '/books/1', method: 'put', baseURL: '/api' }); // => PUT /books/{id}
axios[verb]('/api/books'); // => GET /books, POST /books
axios.create({ baseURL: '/api/books' }).get('7/reviews'); // => GET /books/{id}/reviews
ky.extend({ prefixUrl: '/api' }).post('books').json(); // => POST /books
o.ofetch.create({ baseURL: '/api/' })('/books', { method: 'POST' }); // => POST /books
useSWR(id ? ['/api/books/' + id, 1] : null); // => GET /books/{id}
useSWR(() => '/api/books'); // => GET /books
useSWR('books', () => 1);
agent.del('/api/books/1').send(); // => DELETE /books/{id}
agent('PUT', '/api/books/1'); // => PUT /books/{id}
class Service {
  private other = inject(HttpClient);
  constructor(private remote: HttpClient, private deps: { client: AxiosInstance }) {}
  a = () => this.remote.request('PUT', '/api/books/1'); // => PUT /books/{id}
  b = () => this.other
    .get('/api/bokos'); // => unknown-path
  c = () => this.deps.client.patch('/api/books'); // => unknown-method
}`,
    'common.cjs': `const http = require('axios');
http.post(require('./paths.cjs').BOOKS); // => POST /books`,
    'paths.cjs': `module.exports = { BOOKS: '/api/books' };`,
    'view.jsx': `export const View = () => <a onClick={() => fetch('/api/books')} />; // => GET /books`,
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
  }));

test('a URL is worked out through the ways that people write it', () =>
  holds({
    'tsconfig.json': { compilerOptions: { paths: { 'shared/*': ['./lib/*'] } } },
    'lib/index.ts': `export * from './paths.js'; export * from '../out';`,
    'lib/paths.ts': `const API = '/api'; export const ROUTES = { books: \`\${API}/books\`, one: (id: number) => \`\${API}/books/\${id}\` } as const;
export enum Part { Reviews = 'reviews' } export default API;`,
    'urls.ts': `
import { ROUTES, Part, apiEndpoints, buildUrl } from 'shared/index';
import API from '@/lib/paths';
import { api_books_post } from './out/api/urls';
declare const id: number, many: boolean, query: string;
fetch(ROUTES.books + '/' + id + '/' + Part.Reviews); // => GET /books/{id}/reviews
fetch(ROUTES.one(id)); // => GET /books/{id}
fetch(many ? ROUTES.books : ROUTES.one(id)); // => GET /books, GET /books/{id}
fetch([API, 'books', id].join('/')); // => GET /books/{id}
fetch(\`/api/books/popular\${query}\`); // => GET /books/popular
fetch(\`\${process.env.HOST}/books/\${id ?? ''}\`); // => GET /books/{id}
fetch(buildUrl(apiEndpoints.api.api_books_by_id_get, { id })); // => GET /books/{id}
fetch('/api/books/{id}'.replace('{id}', String(id))); // => GET /books/{id}
fetch(api_books_post, { method: 'POST' }); // => POST /books
fetch('http://localhost:3000/api/shelves/'); // => GET /Shelves
function later({ kind }: { kind: 'books' | 'Shelves' }) {
  let url = '/api/books';
  url += '/' + id;
  if (many) url += '?a=1';
  fetch(url); // => GET /books/{id}
  url = '/api/' + kind;
  fetch(url); // => GET /books, GET /Shelves
}
class Base { protected readonly root: string; constructor() { this.root = API + '/'; } }
class Child extends Base {
  static ALL = '/api/books';
  get one() { return this.root + 'books/1'; }
  a = () => fetch(this.one); // => GET /books/{id}
  b = () => fetch(Child.ALL); // => GET /books
}`,
  }));

test('wrappers are followed to their callers, and lookalikes are left alone', () =>
  holds(
    {
      'wrappers.ts': `
import { send, remote, unknown } from 'some-package';
class Client {
  constructor(private base: string) {}
  private call(method: string, path: string) { return fetch(this.base + path, { method }); }
  read(path: string) { return this.call('GET', path); }
  drop = (...rest: [string]) => this.call('DELETE', ...rest);
}
const client = new Client('/api');
client.read('/books'); // => GET /books
client.drop('/books/1'); // => DELETE /books/{id}
client.read('/nothing'); // => unknown-path
function useRemote({ path, ...init }: { path: string; method?: string }) { return () => fetch(\`/api\${path}\`, init); }
useRemote({ path: '/books', method: 'POST' }); // => POST /books
const one = (name: string) => fetch(\`/api/books/\${name}\`); // => GET /books/{id}
one('a');
export const unused = (url: string) => fetch('/v2' + url); // => unresolved
send('PUT', '/api/books/1'); // => PUT /books/{id}
remote.load({ path: '/books/1/reviews' }); // => GET /books/{id}/reviews
unknown.post('/api/books'); // => POST /books
unknown.post('/api/nothing');
unknown.push('/api/books');
unknown.get('books');
unknown.get('/api/books', () => 1);
new Map().get('/api/books');
cache.get('/api/books');
router.get('/api/books', controller.list);
function shadowed() { const fetch = (key: string) => key; return fetch('/api/books'); }`,
    },
    { callers: ['send', 'remote.load'] },
  ));

test('drift is reported only where it is certain', () =>
  holds({
    'drift.ts': `
declare const id: number, text: string, other: string, odd: boolean;
fetch(\`/api/books/\${id}/reviewz\`); // => unknown-path
fetch(odd ? '/api/books' : '/api/bokos'); // => unknown-path
fetch('/api/books', { method: 'DELETE' }); // => unknown-method
fetch('/api/books', { method: 'HEAD' }); // => GET /books
fetch(odd ? '/api/books' : '/api/books/1', { method: odd ? 'POST' : 'PUT' }); // => POST /books, PUT /books/{id}
fetch('/books'); // => elsewhere
fetch('https://example.com/api/books'); // => elsewhere
fetch('/api/manifest.json'); // => elsewhere
fetch('/locales/en'); // => elsewhere
fetch(text); // => unresolved
fetch(\`/api/\${text}/reviews\`); // => unresolved
fetch(\`\${other}/api/nothing\`); // => unresolved
fetch(\`\${HOST}/api/books\`); // => GET /books
fetch(\`\${HOST}/api/books/1\`); // => GET /books/{id}
fetch(\`\${HOST}/api/Shelves\`); // => GET /Shelves
fetch(\`\${HOST}/api/nothing\`); // => unknown-path`,
  }));

test('cycles and code that multiplies come to an end', () => {
  const doubling = Array.from({ length: 60 }, (_, n) => `const t${n + 1} = odd ? t${n} + t${n} : t${n} + 'x';`);
  const fanning = Array.from(
    { length: 30 },
    (_, n) => `function f${n + 1}(url) { f${n}(url); f${n}(url); f${n}(url); }`,
  );
  return holds({
    'a.js': `import { b } from './b'; export * from './b'; export const a = b + '/x';`,
    'b.js': `import { a, absent } from './a'; export * from './a'; export const b = a + '/y';
const self = (url) => self(url);
class A extends A { go() { return fetch(this.nothing); } } // => unresolved
fetch(b); // => unresolved
fetch(absent); // => unresolved
fetch(self('/api/books')); // => unresolved
const t0 = unseen; ${doubling.join(' ')}
fetch(t60); // => unresolved
function f0(url) { log(url); } ${fanning.join(' ')} f30('/api/books');
fetch(unseen ${"+ 'a'".repeat(20000)}); // => unresolved`,
  });
});

test('what a project sets up elsewhere is followed, and is no cause for an alarm', () =>
  holds({
    'setups.ts': `
import axios from 'axios';
import useSWR from 'swr';
import express from 'express';
import { http } from 'msw';
const [ours, theirs] = [axios.create(), axios.create()];
ours.defaults.baseURL = '/api';
theirs.defaults.baseURL = 'https://example.com';
ours.get('/authors'); // => unknown-path
theirs.get('/api/books'); // => elsewhere
axios.create({ method: 'post' })('/api/books'); // => POST /books
const either = (path: string) => fetch(path.startsWith('http') ? path : '/api' + path);
either('https://example.com/feed'); // => elsewhere
const drop = (url: string, id: number) => fetch(\`/api\${url}/\${id}\`, { method: 'DELETE' });
drop('/books', 1); // => DELETE /books/{id}
useSWR('/api/books', (url) => axios.post(url)); // => POST /books
useSWR('books/of/mine', () => axios.get('/api/books')); // => GET /books
const api = express();
api.get('/api/books', controller.list);
http.get('/api/books', resolver);
const init = {};
init['method'] = 'POST';
fetch('/api/books', init); // => GET /books, POST /books
fetch('/api/books', { method: 'DELETE' }); // => unknown-method
class Base { protected url = '/api/'; all = () => fetch(this.url); } // => GET /Shelves
class Shelves extends Base { url = '/api/Shelves'; }`,
  }));

test.run();
