import fs from 'node:fs';
import swagger from '@fastify/swagger';
import swaggerUi from '@fastify/swagger-ui';
import Ajv from 'ajv';
import fastify from 'fastify';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { LIBRARY, libraryApp } from '../support/library.js';
import { sending, serve } from '../support/servers.js';
import { ACCOUNTS, CLI, CONFIG, openapi, Project, refused, returning } from '../support/project.js';

const configOf = (project) => JSON.parse(project.read(CONFIG));

test('from the docs page of a Fastify server, init leads to a typed call that reaches it', async () => {
  const app = fastify();
  await app.register(swagger, { openapi: {} });
  await app.register(swaggerUi, { routePrefix: '/docs' });
  const book = { type: 'object', required: ['title'], properties: { title: { type: 'string' } } };
  const params = { type: 'object', properties: { id: { type: 'integer' } } };
  app.get('/api/books/:id', { schema: { params, response: { 200: book } } }, async ({ params }) => ({
    title: `Book ${params.id}`,
  }));
  const origin = await app.listen({ host: '127.0.0.1', port: 0 });
  try {
    const project = new Project();
    const { stdout, stderr } = await project.run(['init', '-i', `${origin}/docs`]);
    assert.match(stderr, `Its document is at ${origin}/docs/json`);
    assert.is(configOf(project).input, `${origin}/docs/json`);
    project.write({
      'shown.ts': `${/^ {2}(const data.*)/m.exec(stdout)[1]}\nexport const title: string = data.title;\n// @ts-expect-error\ndata.pages;`,
      'use.ts': `import { apiEndpoints, buildUrl, type TypedFetch } from './src/api';
        export async function titleOf(api: TypedFetch, id: number): Promise<string> {
          const response = await api(buildUrl(apiEndpoints.books.books_by_id_get, { id }));
          return response.ok ? (await response.json()).title : '';
        }`,
    });
    await project.compiles();
    assert.is(await (await project.import('use')).titleOf((url) => fetch(origin + url), 7), 'Book 7');
  } finally {
    await app.close();
  }
});

test('init proposes what fits the packages and the calls, and keeps secrets and the own files of the project', async () => {
  const project = new Project({
    'package.json': { dependencies: { axios: '1', ky: '1' }, devDependencies: { prettier: '3' } },
    'openapi.yaml': fs.readFileSync(ACCOUNTS),
    'src/api/index.ts': "import axios from 'axios';\nexport const all = () => axios.get('/USERS');",
  }).withPackages();
  const { stdout } = await project.run(['init', '--header', 'X-Key: sesame-open']);
  assert.match(stdout, /Most paths begin with \/api\/v1[^]*await axios.get\('\/(?!api)[^]*1 matched/);
  const { $schema, ...config } = configOf(project);
  assert.equal(config, {
    input: './openapi.yaml',
    output: './src/generated',
    generateApiEndpoints: true,
    pathPrefix: '/api/v1',
    endpointsRelativeTo: '/api/v1',
    pretty: true,
    checkTypes: true,
    checkRequests: true,
    globalClientTypes: ['axios'],
    clientTypes: ['ky'],
    clientPrefixes: ['/api/v1'],
    caseInsensitivePaths: true,
  });
  const isValid = new Ajv().compile(JSON.parse(project.read($schema)));
  assert.ok(isValid(config) && !isValid({ ...config, enumStyle: 'other' }) && !isValid({ prety: true }));
  assert.is((await project.run(['--check'])).code, 0);
  assert.ok(project.has('src/generated/endpoints/auth/auth_login.ts'));
  refused(await project.run(['init']), 1, /exists already/);
});

const PETS = { 'a.json': openapi({ '/v1/pets': { get: returning() }, '/v1/pets/{id}': { get: returning() } }) };

test('init keeps no input that it cannot use, and never waits outside a terminal', async () => {
  const project = new Project();
  refused(await project.run(['init', '-i', 'absent.json']), 1, /does not exist/);
  assert.not(project.has(CONFIG));
  assert.match((await project.run(['init'])).stdout, 'Set "input"');
  assert.not('input' in configOf(project));
});

test('in a terminal it asks until it has a document, and leaves each path a name', async () => {
  const project = new Project({ ...PETS, 'terminal.cjs': 'process.stdin.isTTY = process.stdout.isTTY = true;' });
  const { stdout, stderr } = await project.start(['-r', './terminal.cjs', CLI, 'init'], {
    stdin: 'b.json\na.json\n',
    env: { CI: '' },
  }).done;
  assert.match(stdout, 'Where is the API described?');
  assert.match(stderr, 'b.json does not exist');
  assert.equal([configOf(project).input, configOf(project).pathPrefix], ['a.json', '/v1']);
});

test('init admits the origin that calls are written with, and leaves axios alone where an interceptor unwraps it', async () => {
  const project = new Project({
    ...PETS,
    'package.json': { dependencies: { axios: '1' } },
    'calls.ts': `import axios from 'axios';
      axios.interceptors.response.use((response) => response.data);
      export const all = [axios.get('/v1/pets'), fetch('http://localhost:8000/v1/pets/1')];`,
  });
  assert.match(
    (await project.run(['init', '-i', 'a.json'])).stdout,
    'An interceptor or a fetcher changes what axios returns',
  );
  const { baseUrls, globalClientTypes, globalFetchTypes } = configOf(project);
  assert.equal([baseUrls, globalClientTypes, globalFetchTypes], [['http://localhost:8000'], undefined, true]);
});

const init = async (project, ...args) => {
  const { code, stdout, stderr } = await project.run(['init', '-i', LIBRARY, ...args]);
  assert.is(code, 0, stderr);
  return stdout;
};
const reading = (property) =>
  `import axios from 'axios';\nexport const a = async () => (await axios.get('/api/books/1')).data.${property}.toFixed();`;

test('init leaves off the one option that would break the build, and ends with the figures', async () => {
  const project = libraryApp({
    'src/a.ts': reading('pages'),
    'src/b.ts': "export const b = () => fetch('/api/books');",
  });
  const stdout = await init(project);
  assert.match(
    stdout,
    /Left off "axios" in globalClientTypes: it would add 1 compile error, such as src\/a\.ts:2:\d+: .*undefined/,
  );
  assert.match(
    stdout,
    /Found 2 calls in your code: 2 matched, 0 not in the document.\nResults: 1 typed by the document, 1 compared[^]*scan --update-baseline/,
  );
  const { globalClientTypes, globalFetchTypes, checkTypes } = configOf(project);
  assert.equal([globalClientTypes, globalFetchTypes, checkTypes], [undefined, true, true]);
  await project.compiles();
});

test('init leaves off global types that would reach a component, or break a project downstream', async () => {
  const book = "import axios from 'axios';\nexport const book = () => axios.get('/api/books/1');";
  const use = "import { book } from '../web/a';\nexport const isLong = async () => (await book()).data.pages > 100;";
  const compilerOptions = {
    strict: true,
    composite: true,
    module: 'preserve',
    target: 'es2022',
    skipLibCheck: true,
    types: [],
  };
  const component = `<script lang="ts">\n${use.replace('../web/', './')}\n</script>`;
  const withComponent = libraryApp({ 'src/a.ts': book, 'src/A.vue': component });
  assert.match(await init(withComponent), /Left off "axios".* such as src\/A\.vue:3/);
  const withReferences = libraryApp({
    'tsconfig.json': { files: [], references: [{ path: 'web' }, { path: 'admin' }] },
    'web/tsconfig.json': { compilerOptions },
    'web/a.ts': book,
    'admin/tsconfig.json': { compilerOptions, references: [{ path: '../web' }] },
    'admin/a.ts': use,
  });
  assert.match(await init(withReferences), /Left off "axios".* such as admin\/a\.ts:2/);
});

test('init turns on what adds no error, or all under --no-verify', async () => {
  for (const [property, ...args] of [['id'], ['pages', '--no-verify']]) {
    const project = libraryApp({ 'src/a.ts': reading(property) });
    await init(project, ...args);
    assert.equal(configOf(project).globalClientTypes, ['axios']);
  }
});

test("init finds a proxy's prefix, and takes no factory's path for one", async () => {
  const project = libraryApp({
    'src/a.js': `const resource = (path) => ({ get: (tail = '') => fetch('/gateway/api' + path + tail) });
      resource('/books').get('/1'); resource('/authors').get(); resource('/settings').get(); resource('/boks').get();`,
  });
  assert.match(await init(project, '--no-verify'), '3 matched, 1 not in the document');
  assert.equal([configOf(project).baseUrls, configOf(project).clientPrefixes], [['/gateway'], undefined]);
});

test('in a monorepo the output goes where the calls are compiled', async () => {
  const project = new Project({
    'package.json': { workspaces: ['apps/*'], dependencies: { axios: '1' } },
    'apps/server/tsconfig.json': {},
    'apps/server/a.ts': '',
    'apps/web/tsconfig.json': { include: ['app'] },
    'apps/web/app/a.ts': reading('id'),
  });
  await init(project, '--no-verify');
  assert.equal([configOf(project).output, configOf(project).globalClientTypes], ['./apps/web/app/api', ['axios']]);
});

test('init writes only schemas for TypeScript 4, and no pretty where Prettier cannot run', async () => {
  const project = new Project({
    'package.json': { devDependencies: { typescript: '^4.9.5', prettier: '3' }, prettier: { plugins: ['absent'] } },
  });
  assert.match(await init(project), /has TypeScript 4\.9\.5[^]*Left off pretty/);
  assert.not.match(Object.values(project.snapshot('src/api')).join(), /export type \*|<const /);
});

test('init downloads the document once', async () => {
  const { url, requests } = await serve(sending(PETS['a.json']));
  assert.is((await libraryApp({ 'src/a.ts': "fetch('/v1/pets');" }).run(['init', '-i', url])).code, 0);
  assert.is(requests.length, 1);
});

test.run();
