// The option endpointsRelativeTo, and constants that are sent in the wrong way.
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { generate } from '../../dist/index.js';
import { openapi, Project, refused, returning } from '../support/project.js';
import { serve } from '../support/servers.js';

const giving = (name, ...parameters) => ({
  get: { parameters, ...returning({ type: 'object', required: [name], properties: { [name]: { type: 'string' } } }) },
});
const ID = { name: 'id', in: 'path', required: true, schema: { type: 'string' } };
const PATHS = {
  '/api/v1/loans': giving('first', { name: 'ids', in: 'query', explode: false, schema: { type: 'array', items: {} } }),
  '/api/v1/loans/{id}': giving('due', ID),
  '/{id}': giving('page', ID),
};
const documentAt = (url, paths = PATHS, variables) => openapi(paths, {}, url && { servers: [{ url, variables }] });

async function constantsOf(input, endpointsRelativeTo) {
  const { files } = await generate({ input, endpointsRelativeTo, generateApiEndpoints: true, write: false });
  return files.find(({ path }) => path === 'api/urls.ts').content;
}

for (const [server, base, wanted] of [
  [undefined, '/api/v1', '/loans'],
  [undefined, 'api/v1', '/loans'],
  [undefined, '/api/v1/', 'loans'],
  [undefined, '/api/v1/loans', ''],
  [undefined, '{origin}/', 'api/v1/loans'],
  [undefined, '{origin}/api/v1', '/loans'],
  ['https://a.test/rest/', '/', '/rest/api/v1/loans'],
  ['a.test/rest', '/rest/api', '/v1/loans'],
  ['/rest/two', '/rest', '/two/api/v1/loans'],
  ['{host}/rest', 'http://localhost:3000/rest/api/v1', '/loans'],
  ['https://a.test/{stage}', '/', '/live/api/v1/loans'],
]) {
  test(`under the server ${server} and the base ${base}, the constant is "${wanted}"`, async () => {
    const constants = await constantsOf(documentAt(server, PATHS, { stage: { default: 'live' } }), base);
    assert.match(constants, `const api_v1_loans_get = '${wanted}';`);
  });
}

test("a path outside the base stays whole and says so, and an operation's own server counts", async () => {
  const paths = { ...PATHS, '/api/v10': giving('a'), '/up': { servers: [{ url: '/files' }], ...giving('b') } };
  const constants = await constantsOf(documentAt('/rest', paths), '/rest/api/v1');
  assert.match(constants, /outside `endpointsRelativeTo`.*\n \*\/\nexport const api_v10_get = '\/rest\/api\/v10'/);
  assert.match(constants, "up_get = '/files/up'");
  assert.is(constants.match(/outside/g).length, 3);
});

test('a base that fits no path is refused with the prefixes that the paths have', async () => {
  const attempt = (server, endpointsRelativeTo) =>
    new Project().attempt({ input: documentAt(server), endpointsRelativeTo });
  refused(await attempt('/rest', '/api'), 2, /"\/rest" \(3 paths\), "\/rest\/api" \(2 paths\), "\/rest\/api\/v1"/);
  refused(await attempt('https://a.test/{tenant}', '/'), 2, /\{tenant\}.*has no default/);
});

test('an empty base is refused with "/" as the cure, from the config and from the flag', async () => {
  const cure = /endpointsRelativeTo is empty\. Give "\/"/;
  const project = new Project();
  refused(await project.attempt({ input: documentAt(), endpointsRelativeTo: '' }), 2, cure);
  refused(await project.run(['--endpoints-relative-to', '']), 2, cure);
});

for (const [base, cure] of [
  ['/api/v1/loans/{id}', '/api/v1/loans'],
  ['/api/v{version}/', '/api'],
  ['/{id}', '/'],
  ['{host}/api', '/api'],
  ['{origin}/api/{version}', '/api'],
]) {
  test(`the base ${base} is refused for its placeholder, with ${cure} as the cure`, async () => {
    const result = await new Project().attempt({ input: documentAt(), endpointsRelativeTo: base });
    refused(result, 2, new RegExp(`cannot hold a placeholder\\. Give a fixed path, such as "${cure}"`));
  });
}

const OPTIONS = { generateApiEndpoints: true, pathPrefix: '/api/v1', clientTypes: ['axios', 'ky'], checkTypes: true };

for (const [base, client] of [
  ['/rest/api/v1', "axios.create({ baseURL: origin + '/rest/api/v1', proxy: false })"],
  ['/rest/api/v1/', "axios.create({ baseURL: origin + '/rest/api/v1/', proxy: false })"],
  ['/', 'axios.create({ baseURL: origin, proxy: false })'],
]) {
  test(`relative to ${base}, a constant is typed, is matched by the scan and reaches the server`, async () => {
    const project = new Project({
      'app.ts': `import axios from 'axios';
        import { apiEndpoints, buildUrl, type ResponseOf } from './out';
        import type { TypedAxios } from './out/clients/axios';
        const { loans_by_id_get: one } = apiEndpoints.loans;
        export async function callAll(origin: string): Promise<string[]> {
          const http = ${client} as TypedAxios;
          const loan: ResponseOf<typeof one, 'GET'> = (await http.get(buildUrl(one, { id: 'a b' }))).data;
          const plain = await http.get(apiEndpoints.loans_get);
          const some = await http.get(buildUrl(apiEndpoints.loans_get, {}, { ids: [1, 2] }));
          return [loan.due, plain.data.first, some.data.first, buildUrl<string>('/api/v1/loans', {}, { ids: [1, 2] })];
        }
        // @ts-expect-error The parameter is called id.
        export const wrong = () => buildUrl(one, { key: 'a' });`,
    }).withPackages();
    await project.generate({ input: documentAt('https://a.test/rest'), endpointsRelativeTo: base, ...OPTIONS });
    for (const version of [5, 7]) await project.compiles({ version });
    const { url } = await serve(({ url }, response) => response.end(JSON.stringify({ due: url, first: url })));
    assert.equal(await (await project.import('app')).callAll(url), [
      '/rest/api/v1/loans/a%20b',
      '/rest/api/v1/loans',
      '/rest/api/v1/loans?ids=1,2',
      '/api/v1/loans?ids=1,2',
    ]);
    const { calls, findings } = JSON.parse((await project.run(['scan', 'app.ts', '--json'])).stdout);
    assert.equal(
      [findings, calls.flatMap(({ operations }) => operations)],
      [[], ['GET /api/v1/loans/{id}', 'GET /api/v1/loans', 'GET /api/v1/loans']],
    );
  });
}

test('the compiler and the scan name the cure for a constant that lacks its values or its base', async () => {
  const project = new Project({
    'app.ts': `import axios from 'axios';
      import { apiEndpoints, type TypedFetch } from './out';
      export const unfilled = () => (fetch as TypedFetch)(apiEndpoints.loans.loans_by_id_get);
      export const bare = () => fetch(apiEndpoints.loans_get);
      const filling = axios.create({ baseURL: '/api/v1' });
      filling.interceptors.request.use((config) => ({ ...config, url: (config.url ?? '').replace('{id}', '7') }));
      export const filled = () => filling.get(apiEndpoints.loans.loans_by_id_get);`,
  }).withPackages();
  await project.generate({ input: documentAt(), endpointsRelativeTo: '/api/v1', ...OPTIONS });
  assert.match(
    (await project.errors()).join(),
    /^app\.ts\(3,.*Fill in the parameters of \/loans\/\{id\} with buildUrl/,
  );
  const { calls, findings } = JSON.parse((await project.run(['scan', 'app.ts', '--json'])).stdout);
  assert.equal(
    findings.map(({ line, code }) => `${line} ${code}`),
    ['3 unknown-path', '4 unknown-path'],
  );
  assert.match(findings[0].message, /its \{id\} unfilled.*buildUrl/);
  assert.match(findings[1].message, /relative to \/api\/v1, which this call does not put before it/);
  assert.match(calls[2].reason, /nothing in sight fills the placeholder/);
});

test.run();
