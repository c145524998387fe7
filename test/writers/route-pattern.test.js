import express from 'express';
import { Hono } from 'hono';
import { getResponse, http, HttpResponse } from 'msw';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { Project } from '../support/project.js';
import { serve } from '../support/servers.js';

// Each row has a template, its pattern, a URL, and the parameters that a router must find in that URL.
const FOR_ALL_ROUTERS = [
  ['/health', '/health', '/health', {}],
  [
    '/shelves/{shelf-id}/books/{id}',
    '/shelves/:shelf_id/books/:id',
    '/shelves/a%20b/books/7',
    { shelf_id: 'a b', id: '7' },
  ],
  ['/codes/{2fa}', '/codes/:_2fa', '/codes/x', { _2fa: 'x' }],
  ['/items/{id:[0-9]{3}}/parts/{part:int}', '/items/:id/parts/:part', '/items/123/parts/4', { id: '123', part: '4' }],
  ['/files/{+path}', '/files/:path', '/files/a', { path: 'a' }],
  ['/users/{user.name}?view={full}', '/users/:user_name', '/users/ada?view=1', { user_name: 'ada' }],
];
// Hono takes a whole segment for a parameter, and has no way to escape a character.
const NOT_FOR_HONO = [
  ['/books/{id}:archive', '/books/:id\\:archive', '/books/7:archive', { id: '7' }],
  ['/Users({id})', '/Users\\(:id\\)', '/Users(7)', { id: '7' }],
  ['/reports/{name}.json', '/reports/:name.json', '/reports/may.json', { name: 'may' }],
];
const ALL = [...FOR_ALL_ROUTERS, ...NOT_FOR_HONO];

const project = new Project();
await project.generate({ generateApiEndpoints: true });
const { routePattern } = await project.import('out/api');

test('the pattern has its literal type', async () => {
  const lines = ALL.map(
    ([template, pattern]) => `routePattern(${JSON.stringify(template)}) satisfies ${JSON.stringify(pattern)};`,
  );
  project.write({
    'use.ts': `import { routePattern } from './out';
      ${lines.join('\n')}
      // @ts-expect-error It is not just any string.
      routePattern('/a/{b}') satisfies '/a/:c';
      routePattern(String(1)).length;`,
  });
  for (const version of [5, 7]) await project.compiles({ version });
  for (const [template, pattern] of ALL) assert.is(routePattern(template), pattern);
});

test('MSW finds the parameters', async () => {
  const handlers = ALL.map(([template]) =>
    http.get(`http://a.test${routePattern(template)}`, ({ params }) => HttpResponse.json(params)),
  );
  for (const [, , url, params] of ALL)
    assert.equal(await (await getResponse(handlers, new Request(`http://a.test${url}`))).json(), params);
});

test('Express finds the parameters', async () => {
  const app = express();
  for (const [template] of ALL) app.get(routePattern(template), ({ params }, response) => response.json(params));
  const { url: origin } = await serve(app);
  for (const [, , url, params] of ALL) assert.equal(await (await fetch(origin + url)).json(), params);
});

test('Hono finds the parameters', async () => {
  const app = new Hono();
  for (const [template] of FOR_ALL_ROUTERS)
    app.get(routePattern(template), (context) => context.json(context.req.param()));
  for (const [, , url, params] of FOR_ALL_ROUTERS) assert.equal(await (await app.request(url)).json(), params);
});

test('it adds nothing to a bundle that does not use it', async () => {
  const bundleOf = (names) => project.bundle(`export { ${names} } from './out';`, { minify: true });
  assert.match(await bundleOf('routePattern'), '_$&');
  assert.not.match(await bundleOf('apiEndpoints, buildUrl'), /_\$&|\[\+\*\]/);
});

test.run();
