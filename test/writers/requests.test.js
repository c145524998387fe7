import fs from 'node:fs';
import { text } from 'node:stream/consumers';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { openapi, Project, ref, returning, ROOT } from '../support/project.js';
import { serve } from '../support/servers.js';

const echo = await serve(async (request, response) => {
  const seen = `${request.method} ${request.url} ${await text(request)}`.trim();
  response.writeHead(request.url.endsWith('/0') ? 404 : 200, { 'content-type': 'application/json' });
  response.end(JSON.stringify({ email: seen, token: seen, message: 'Nobody', caption: seen }));
});

test('typed fetch calls a real server', async () => {
  const project = new Project({
    'client.ts': `import { apiEndpoints, buildUrl, type TypedFetch, type TypedStringify } from './out';
      const api = fetch as TypedFetch;
      const stringify = JSON.stringify as TypedStringify;
      const BASE = '${echo.url}';
      export async function emailOf(id: number): Promise<string> {
        const reply = await api(\`\${BASE}\${buildUrl(apiEndpoints.users.users_by_id_get, { id })}\`);
        return reply.ok ? (await reply.json()).email : reply.status === 404 ? (await reply.json()).message : '';
      }
      export async function logIn(): Promise<string> {
        const reply = await api(\`\${BASE}/api/v1/auth/login\`, { method: 'POST', body: stringify({ email: 'a', password: 'b' }) });
        return reply.ok ? (await reply.json()).token : '';
      }`,
  });
  await project.generate({
    pathPrefixSkip: 1,
    generateApiEndpoints: true,
    generateFetchTypes: true,
    baseUrls: [echo.url],
  });
  await project.compiles();
  const { emailOf, logIn } = await project.import('client');
  assert.equal([await emailOf(7), await emailOf(0)], ['GET /api/v1/users/7', 'Nobody']);
  assert.is(await logIn(), 'POST /api/v1/auth/login {"email":"a","password":"b"}');
});

test('a wrong path or method is an error that a person can read', async () => {
  const project = new Project({
    'wrong.ts': `import type { TypedFetch } from './out';
      const api = fetch as TypedFetch;
      api('/api/v1/usres');
      api(\`/api/v1/users/\${Date.now()}\`, { method: 'PUT' });`,
  });
  await project.generate({ generateFetchTypes: true });
  for (const version of [5, 7]) {
    const [path, method] = await project.errors({ version });
    assert.match(path, 'The API has no path for /api/v1/usres');
    assert.match(method, 'The API has no PUT for /api/v1/users/{id}');
  }
});

test('the global fetch learns two APIs, with the DOM or with @types/node alone, and stays an ordinary fetch', async () => {
  const project = new Project({
    'other.json': openapi({ '/count': { get: returning({ type: 'number' }) } }),
    'check.ts': `export async function use(url: string, init: RequestInit, ...rest: Parameters<typeof fetch>) {
        const [user, count] = await Promise.all([fetch('/api/v1/users/7', { redirect: 'error' }), globalThis.fetch('/count')]);
        // @ts-expect-error a user has no such property
        if (user.ok) (await user.json()).emial;
        // @ts-expect-error a count is no text
        if (count.ok) (await count.json()) satisfies string;
        if (user.ok && count.ok) (await user.json()).id + (await count.json());
        const wrapped: typeof fetch = (input: string | URL | Request, options?: RequestInit) => fetch(input, options);
        const result: Awaited<ReturnType<typeof fetch>> = new Response();
        return [result, await fetch(url, init), await fetch(new Request(url)), await wrapped(...rest), await fetch('/count', { method: 'PUT' })];
      }`,
  }).withPackages();
  await project.generate({ globalFetchTypes: true, specs: [{ output: 'a' }, { input: 'other.json', output: 'b' }] });
  for (const version of [5, 7]) {
    await project.compiles({ version });
    await project.compiles({ version, lib: ['es2022'], types: ['node'] });
  }
});

test('paths.ts drives openapi-fetch against a real server, with the split types as its schemas', async () => {
  const project = new Project({
    'client.ts': `import createClient from 'openapi-fetch';
      import type { Print } from './two';
      import type { components, operations, paths as darkroom } from './two/paths';
      import type { paths } from './out/paths';
      ({}) as Print satisfies components['schemas']['Print'];
      ({}) as operations['rolls_by_roll_scan_get']['responses'][200]['content']['image/png'] satisfies Blob;
      const client = createClient<paths & darkroom>({ baseUrl: '${echo.url}' });
      export async function emailOf(id: number): Promise<string> {
        const { data, error } = await client.GET('/api/v1/users/{id}', { params: { path: { id } } });
        return data ? data.email : error.message;
      }
      export const order = () => client.POST('/rolls/{roll}/prints', { params: { path: { roll: 1 } }, body: { caption: null } });
      // @ts-expect-error the id is a number
      export const misuse = () => client.GET('/api/v1/users/{id}', { params: { path: { id: 'a' } } });`,
  }).withPackages();
  await project.generate({
    generatePaths: true,
    specs: [{}, { input: `${ROOT}/fixtures/swagger2.yaml`, output: 'two' }],
  });
  await project.compiles();
  assert.match(project.read('two/paths.ts'), 'Print: Print;');
  const { emailOf, order } = await project.import('client');
  assert.equal([await emailOf(7), await emailOf(0)], ['GET /api/v1/users/7', 'Nobody']);
  assert.is((await order()).data.caption, 'POST /rolls/1/prints {"caption":null}');
});

test('in a huge API a typed call loads no file of an endpoint, and has the same types', async () => {
  const get = {
    parameters: [{ name: 'page', in: 'query', schema: { type: 'integer' } }],
    ...returning({ type: 'array', items: ref('A') }),
  };
  const paths = Object.fromEntries(Array.from({ length: 2000 }, (_, index) => [`/items/n${index}`, { get }]));
  const project = new Project({
    'use.ts': `import type { DataOf, QueryOf } from './out/fetch/calls';
      export const data: DataOf<'/items/n7'> = ['a'];
      // @ts-expect-error
      export const query: QueryOf<'/items/n7'> = { page: 'one' };`,
  });
  await project.generate({ input: openapi(paths, { A: { type: 'string' } }), generateFetchTypes: true });
  assert.is(project.read('out/fetch/Endpoints.ts').match(/page\?: number/g).length, 1);
  assert.match(project.read('out/index.ts'), "export type * from './fetch/Endpoints");
  fs.rmSync(project.path('out/endpoints'), { recursive: true });
  fs.rmSync(project.path('out/index.ts'));
  await project.compiles();
});

test.run();
