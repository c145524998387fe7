// What init chooses for the names and the constants.
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { CONFIG, openapi, Project, ref, returning } from '../support/project.js';

const ID = { name: 'id', in: 'path', required: true, schema: { type: 'integer' } };
const pathsOf = (paths) =>
  Object.fromEntries(
    paths.map((path) => [path, { get: { parameters: path.includes('{id}') ? [ID] : [], ...returning() } }]),
  );
const under = (prefix) => ['/loans', '/loans/{id}', '/fines', '/holds', '/members'].map((path) => prefix + path);

async function initWith(document, files = {}) {
  const project = new Project({ 'openapi.json': document, ...files });
  const { code, stdout, stderr } = await project.run(['init', '--no-verify']);
  assert.is(code, 0, stderr);
  return { project, stdout, config: JSON.parse(project.read(CONFIG)) };
}

for (const [paths, wanted] of [
  [['/health', '/', ...under('/api/v1')], '/api/v1'],
  [['/health', ...under('/shop')], '/shop'],
  [[...under('/api/v1'), ...under('/api/v2')], '/api'],
  [['/books', ...under('/books/{id}')], undefined],
  [['/a', '/b', '/c', ...under('/admin')], undefined],
]) {
  test(`the prefix of ${paths.slice(0, 2)} and the rest is ${wanted}`, async () =>
    assert.is((await initWith(openapi(pathsOf(paths)))).config.pathPrefix, wanted));
}

test('schemas are named by their titles only where their keys are numbers', async () => {
  const namingFor = async (key) => {
    const paths = { '/a': { get: returning(ref(key)) } };
    return (await initWith(openapi(paths, { [key]: { title: 'Loan', type: 'string' } }))).config.schemaNaming;
  };
  assert.equal([await namingFor('def-0'), await namingFor('LoanV2')], ['title', undefined]);
});

test('operation ids are mentioned where they are shorter than the names', async () => {
  const textFor = async (operationId) =>
    (await initWith(openapi({ '/loans/{id}/renewals': { get: { operationId, parameters: [ID], ...returning() } } })))
      .stdout;
  assert.match(
    await textFor('listRenewals'),
    /"endpointNaming": "operationId", loans_by_id_renewals_get is named after listRenewals/,
  );
  assert.not.match(await textFor('list_renewals_loans__id__renewals_get'), 'endpointNaming');
});

test('a base is found where the document lags behind the app, but not from two calls', async () => {
  const baseFor = async (known) => {
    const calls = [...known, 'feed', 'tags', 'likes', 'geo'].map((name) => `fetch('/rest/v2/${name}');`);
    return (await initWith(openapi(pathsOf(under(''))), { 'a.js': calls.join('\n') })).config.baseUrls;
  };
  assert.equal(
    [await baseFor(['loans', 'fines', 'holds']), await baseFor(['loans', 'fines'])],
    [['/rest/v2'], undefined],
  );
});

// Each app has a function `send` that calls three operations. The call that init shows must send the same URL as the first.
for (const [name, setUp, [first, ...others], wanted] of [
  ['plain fetch', '', ['fetch(`/rest/api/loans/${id}`)', "fetch('/rest/api/fines')"], '/'],
  [
    'a wrapper',
    "const get = (path) => fetch('/rest/api' + path);",
    ['get(`/loans/${id}`)', "get('/fines')"],
    '/rest/api',
  ],
  [
    'a variable',
    "const root = 'https://a.test/rest';",
    ['fetch(`${root}/api/loans/${id}`)', "fetch(root + '/api/fines')"],
    undefined,
  ],
  [
    'a base that ends in a slash',
    "const root = 'https://a.test/rest/api/', loans = root + 'loans';",
    ["fetch(loans + '/' + id)", 'fetch(loans)', "fetch(root + 'fines')"],
    '/rest/api/',
  ],
  ['an origin that is written out', '', ["fetch('https://a.test/rest/api/fines')"], '/'],
  ["a proxy's prefix", '', ["fetch('/hub/api/fines')", "fetch('/hub/api/holds')"], undefined],
]) {
  test(`for ${name}, the constants are relative to ${wanted}, and the example keeps its URL`, async () => {
    const program = (imports, calls) =>
      `${imports}\nexport function send(fetch, id) {\n${setUp}\n${calls.join(';\n')};\n}`;
    const document = openapi(pathsOf(under('/api')), {}, { servers: [{ url: 'https://a.test/rest' }] });
    const { project, stdout, config } = await initWith(document, { 'app.js': program('', [first, ...others]) });
    assert.is(config.endpointsRelativeTo, wanted);
    const [, imports, call] =
      /the call at app\.js:4:1 keeps its URL:\s+(import .*)\n(.*apiEndpoints.*)/.exec(stdout) ??
      assert.unreachable(stdout);
    project.write({ 'moved.js': program(imports, [call]) });
    const urls = [];
    for (const file of ['moved.js', 'app.js']) (await project.import(file)).send((url) => urls.push(url), 7);
    assert.is(urls[0], urls[1]);
  });
}

for (const [declared, written] of [
  ['/accounts/', '/accounts'],
  ['/accounts', '/accounts/'],
  ['/accounts/', '/accounts?page=2'],
  ['/accounts/{id}/', '/accounts/7'],
  ['/accounts/{id}', '/accounts//7'],
]) {
  test(`a call of ${written} is neither counted nor shown, since its constant is ${declared}`, async () => {
    const app = `const get = (path) => fetch('/api' + path);\nget('${written}');\nget('/fines/');`;
    const { stdout, config } = await initWith(openapi(pathsOf([`/api${declared}`, '/api/fines/'])), { 'app.js': app });
    assert.is(config.endpointsRelativeTo, '/api');
    assert.match(stdout, /as your code writes it in 1 call\b/);
    assert.match(stdout, 'the call at app.js:3:1 keeps its URL');
  });
}

test('no call is said to keep its URL where each constant would add a slash', async () => {
  const { stdout } = await initWith(openapi(pathsOf(['/accounts/'])), { 'app.js': "fetch('/accounts');" });
  assert.match(stdout, '1 matched');
  assert.not.match(stdout, 'keeps its URL');
});

test("with no call to go by, a constant has the server's path", async () => {
  const { stdout, config } = await initWith(openapi(pathsOf(['/loans']), {}, { servers: [{ url: '/rest' }] }));
  assert.is(config.endpointsRelativeTo, '/');
  assert.match(stdout, 'fetch(apiEndpoints.loans_get);');
});

test.run();
