import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { openapi, Project, ref, refused, returning } from '../support/project.js';

const api = (routes, schemas) => {
  const paths = {};
  for (const [method, route, more] of routes) (paths[route] ??= {})[method] = { ...returning(), ...more };
  return openapi(paths, schemas);
};
const gets = (...routes) => api(routes.map((route) => ['get', route]));
const stemsIn = (text) => Array.from(text.matchAll(/^export type (\S+)_200Response/gm), (match) => match[1]);
const urlsOf = async (project) => ({ ...(await project.import('out/api/urls')) });

async function generated(input, config) {
  const project = new Project();
  project.result = await project.generate({ input, generateApiEndpoints: true, ...config });
  await project.compiles();
  return project;
}

test('files, full names and short names follow the path', async () => {
  const rows = [
    ['/api/v1/auth/login', 'auth/auth_login', 'auth_login_get', 'auth_login'],
    ['/api/v1/health', 'health', 'health_get', 'health'],
    ['/api/v1/users', 'users', 'users_get'],
    ['/api/v1/users/{id}', 'users/users', 'users_by_id_get'],
    ['/api/v1/users/{id}/posts', 'users/users_posts', 'users_by_id_posts_get', 'users_posts'],
    ['/api/v1/entities/{type}/{id}', 'entities/entities', 'entities_by_type_by_id_get', 'entities'],
    ['/api/v1/files/{name}.json', 'files/files_json', 'files_by_name_json_get', 'files_json'],
    ['/api/v1/2fa/findByStatus', '_2fa/_2fa_findbystatus', '_2fa_findbystatus_get', '_2fa_findbystatus'],
    ['/api/v1/-/con/nul', 'con_/con_nul', 'con_nul_get', 'con_nul'],
    ['/metrics', 'root', 'metrics_get', 'root'],
  ];
  const project = await generated(gets(...rows.map(([route]) => route)), { pathPrefixSkip: 1 });
  for (const [, file, ...names] of rows) assert.equal(stemsIn(project.read(`out/endpoints/${file}.ts`)), names);
  await project.generate({ input: gets('/api/a', '/apiary'), pathPrefix: '/api', compatEndpointNames: false });
  assert.equal(stemsIn(project.read('out/index.ts') + project.read('out/endpoints/a.ts')), ['a_get']);
  assert.ok(project.has('out/endpoints/apiary.ts'));
});

test('apiEndpoints has a short key only where it can mean one path', async () => {
  const input = api([
    ['get', '/users'],
    ['get', '/users/{id}'],
    ['put', '/users/{id}'],
    ['get', '/a/{x}'],
    ['get', '/a/{x}/{y}'],
    ['get', '/__proto__'],
  ]);
  const { apiEndpoints } = await (await generated(input)).import('out/api');
  assert.equal(apiEndpoints.users, {
    users: '/users/{id}',
    users_by_id_get: '/users/{id}',
    users_by_id_put: '/users/{id}',
  });
  assert.equal(Object.keys(apiEndpoints.a), ['a_by_x_get', 'a_by_x_by_y_get']);
  assert.equal(Object.keys(apiEndpoints).sort(), ['__proto__', '__proto___get', 'a', 'users', 'users_get']);
});

test('operations that would share a name both give it up, with a warning', async () => {
  const project = await generated(gets('/api/v1/users', '/api/v2/users', '/x/y/a-b', '/x/y/a_b'), {
    pathPrefixSkip: 1,
  });
  assert.match(project.result.stderr, 'name-collision');
  // The hashes are part of names that users import, so they are spelt out.
  assert.equal(await urlsOf(project), {
    api_v1_users_get: '/api/v1/users',
    api_v2_users_get: '/api/v2/users',
    x_y_a_b_get_35b661: '/x/y/a-b',
    x_y_a_b_get_f63383: '/x/y/a_b',
  });
});

test('a schema keeps a legal name, even that of a helper, and gets a file that any disk can hold', async () => {
  const long = 'é'.repeat(200);
  const names = [
    'a_b',
    'a-b',
    'Pet',
    'pet',
    'CON',
    '../up',
    '1st',
    'class',
    'HttpMethod',
    'Endpoints',
    'Response',
    'paths',
    long,
  ];
  const schemas = Object.fromEntries(names.map((name) => [name, { const: name }]));
  const project = await generated(api([['get', '/a', returning(ref('Endpoints'))]], schemas), {
    globalFetchTypes: true,
    generatePaths: true,
  });
  project.write({
    'check.ts': `import type * as api from './out';
      export const all: [api.a_b, api.pet, api.CON, api.up, api._1st, api.class_, api.HttpMethod, api.Endpoints, api.${long}] =
        ['a_b', 'pet', 'CON', '../up', '1st', 'class', 'HttpMethod', 'Endpoints', '${long}'];`,
  });
  await project.compiles();
  const files = project.list('out/schemas');
  assert.is(new Set(files.map((file) => file.toLowerCase())).size, names.length);
  assert.ok(files.includes('CON_.ts') && files.every((file) => Buffer.byteLength(file) <= 255));
});

test('under operationId and tag naming, a missing or repeated id falls back to the path', async () => {
  const input = api([
    ['get', '/a', { operationId: 'list-pets', tags: ['Pet Shop', 'other'] }],
    ['get', '/b'],
    ['get', '/c', { operationId: 'twice' }],
    ['get', '/d', { operationId: 'twice' }],
    ['get', '/e', { operationId: 'delete' }],
  ]);
  const project = await generated(input, { endpointNaming: 'operationId', groupBy: 'tag' });
  assert.equal(await urlsOf(project), { list_pets: '/a', b_get: '/b', c_get: '/c', d_get: '/d', delete_: '/e' });
  assert.equal(project.list('out/endpoints'), ['b.ts', 'c.ts', 'd.ts', 'e.ts', 'pet_shop/a.ts']);
});

test('a given name is never altered, and reaches the constants, the fetch types and paths.ts', async () => {
  const typeNames = { User: 'my_user', 'GET /api/v1/users/{id}': 'fetch_one', Nobody: 'X' };
  const config = {
    typeNames,
    typePrefix: 'Api',
    typeSuffix: 'Dto',
    typeNameCase: 'pascal',
    generateFetchTypes: true,
    generatePaths: true,
  };
  const project = await generated(undefined, config);
  assert.equal(project.list('out/schemas'), [
    'ApiProblemDto.ts',
    'ApiRoleDto.ts',
    'ApiUserSettingsDto.ts',
    'my_user.ts',
  ]);
  for (const file of ['api/index.ts', 'fetch/Endpoints.ts', 'fetch/Handlers.ts', 'paths.ts'])
    assert.match(project.read(`out/${file}`), 'fetch_one');
  assert.match(project.read('out/fetch/Endpoints.ts'), 'ApiV1HealthGet204Response');
  assert.match(project.result.stderr, /options#\/typeNames\/Nobody: "Nobody" is no schema or operation/);
});

for (const [typeNames, pattern] of [
  [{ User: 'my-user' }, /"my-user" in typeNames is not a legal name/],
  [{ User: 'Role' }, /is taken by the schema "Role"/],
  [{ User: 'A', Role: 'A' }, /given to two schemas/],
  [{ 'GET /api/v1/users': 'api_v1_health_get' }, /is taken by GET \/api\/v1\/health/],
]) {
  test(`the names ${JSON.stringify(typeNames)} are refused`, async () =>
    refused(await new Project().attempt({ typeNames }), 2, pattern));
}

test.run();
