// Ways to write a call or to use its result, which the scan must see through.
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { BOOKS, booksProject } from '../support/books.js';
import { callsAre, findingsAre, libraryApp, LIBRARY, scanIn } from '../support/library.js';
import { openapi, returning } from '../support/project.js';

const AXIOS = "import axios from 'axios';\n";
const inPath = (name, type) => ({ parameters: [{ name, in: 'path', required: true, schema: { type } }] });

test('a number is not taken for the word of a sibling path', () =>
  callsAre(`${AXIOS}export const a = (id: number) => axios.post(\`/api/rooms/\${id}\`); // => unknown-method`, {
    input: openapi({
      '/api/rooms/search': { post: returning() },
      '/api/rooms/{id}': { ...inPath('id', 'integer'), get: returning() },
    }),
  }));

test('a var belongs to its function', () =>
  callsAre({
    'a.js': `export function load(isBooks) {
      if (isBooks) { var address = '/api/books'; } else { var address = '/api/Shelves'; }
      return fetch(address); // => GET /books, GET /Shelves
    }`,
  }));

test('a name that only ends like a quiet word may send', () =>
  callsAre(`import { transform, restore, fetchBacklog } from 'unseen';
    transform.get('/api/books'); // => GET /books
    restore.get('/api/books/1'); // => GET /books/{id}
    fetchBacklog('/api/Shelves'); // => GET /Shelves`));

test('wrappers that call each other both send', async () => {
  const project = booksProject({
    'a.ts': `export const a = () => attempt('/api/books');
      function attempt(url: string): unknown { return navigator.onLine ? fetch(url) : later(url); }
      function later(url: string) { return Promise.resolve().then(() => attempt(url)); }
      export const b = () => later('/api/boosk');`,
  });
  const { calls } = await scanIn(project);
  const statusAt = (line) => calls.find((call) => call.line === line)?.status;
  assert.equal([1, 4].map(statusAt), ['matched', 'unknown-path']);
});

test('options whose type has no method leave the method as it is', () =>
  callsAre(`const put = (url: string, more: { signal?: AbortSignal } = {}) => fetch(url, { method: 'PUT', ...more });
    export const a = (more: { signal?: AbortSignal }) => put('/api/books/1', more); // => PUT /books/{id}
    export const b = (more: { signal?: AbortSignal }) => put('/api/Shelves', more); // => unknown-method`));

test('a prefix that is sent twice is drift', () =>
  callsAre(
    `${AXIOS}import { apiEndpoints } from './out';
    const http = axios.create({ baseURL: process.env.API ?? '/api' });
    http.get('/books/1'); // => GET /books/{id}
    http.get('/books/1/reviews'); // => GET /books/{id}/reviews
    http.get('/Shelves'); // => GET /Shelves
    http.get(apiEndpoints.api.api_books_get); // => unknown-path`,
    { generateApiEndpoints: true, clientPrefixes: ['/api'] },
  ));

test('a removed operation is drift, though another path takes any first segment', async () => {
  const project = booksProject({
    'a.ts': ['books', 'books/1', 'books/1/reviews', 'Shelves']
      .map((path) => `fetch(\`\${window.host}/api/${path}\`);`)
      .join('\n'),
  });
  const paths = { ...BOOKS.paths, '/{page}': { ...inPath('page', 'string'), get: returning() } };
  delete paths['/api/Shelves'];
  const { findings } = await scanIn(project, { input: { ...BOOKS, paths }, baseUrls: ['{host}'] });
  assert.equal(
    findings.map(({ line, code }) => [line, code]),
    [[4, 'unknown-path']],
  );
});

test('a base query that tries again leaves the results compared', () =>
  findingsAre(`import { createApi, fetchBaseQuery } from '@reduxjs/toolkit/query';
    const once = fetchBaseQuery({ baseUrl: '/api/' });
    async function twice(request: any, api: any, options: any) {
      let answer = await once(request, api, options);
      if (answer.error) answer = await once(request, api, options);
      return answer;
    }
    createApi({ baseQuery: twice, endpoints: (build) => ({
      a: build.query<{ title: string }, void>({ query: () => 'books/1' }),
      b: build.query<{ title: number }, void>({ query: () => 'books/1' }), // => wrong-type title
    }) });`));

test("a wrapper's result may be a union in an intersection", () =>
  findingsAre(`type Outcome<T> = { took: number } & ({ value: T; failure: null } | { value: null; failure: number });
    async function load<T>(url: string): Promise<Outcome<T>> {
      const got = await fetch(url);
      if (!got.ok) return { took: 0, value: null, failure: got.status };
      return { took: 0, value: await got.json(), failure: null };
    }
    load<{ title: string }>('/api/books/1');
    load<{ title: number }>('/api/books/1'); // => wrong-type title`));

test('a body is followed through the state of a component', () =>
  findingsAre({
    'a.jsx': `${AXIOS}import { useEffect, useState } from 'react';
      export function Cover() {
        const [book, setBook] = useState();
        useEffect(() => { axios.get('/api/books/1').then(({ data }) => setBook(data)); }, []);
        return book && <p title={book.title}>{book.coverUrl}</p>; // => unknown-property coverUrl
      }`,
  }));

test('a member whose type is that of fetch is fetch', () =>
  findingsAre(`export async function load(context: { fetch: typeof fetch }) {
      const got = await context.fetch('/api/books/1'); // => wrong-type title
      if (!got.ok) throw new Error(got.statusText);
      return (await got.json()) as { title: number };
    }`));

test('a parameter that only defaults to fetch does not count as typed', async () => {
  const options = { input: LIBRARY, output: 'src/api', globalFetchTypes: true, checkTypes: true };
  const project = libraryApp({}, options);
  await project.run();
  const typedWith = async (parameter) => {
    project.write({
      'src/a.ts': `export async function load(${parameter}) {
        const got = await fetch('/api/books/1');
        if (!got.ok) throw new Error(got.statusText);
        return got.json();
      }`,
    });
    return (await scanIn(project, options)).types.typed;
  };
  assert.equal(
    [await typedWith(''), await typedWith('fetch: (url: string) => Promise<Response> = window.fetch')],
    [1, 0],
  );
});

test.run();
