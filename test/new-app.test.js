// Follows the guide for a new app in a copy of fixtures/new-app, and runs the CI jobs of the docs on the result.
import fs from 'node:fs';
import path from 'node:path';
import { buffer } from 'node:stream/consumers';
import { load } from 'js-yaml';
import { createElement } from 'react';
import { act, create } from 'react-test-renderer';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { ACCOUNTS, CLI, CONFIG, filesUnder, Project, ROOT, until } from './support/project.js';
import { serve } from './support/servers.js';

const read = (file) => fs.readFileSync(path.join(ROOT, file), 'utf8');
const FILES = Object.fromEntries(
  filesUnder(path.join(ROOT, 'fixtures/new-app')).map((file) => [file, read(`fixtures/new-app/${file}`)]),
);
const DOCUMENT = fs.readFileSync(ACCOUNTS, 'utf8');
const RENAMED = DOCUMENT.replaceAll('token', 'accessToken');
const ADA = { id: 1, email: 'ada@example.com', nickname: null };

let liveDocument = DOCUMENT;
let avatar;

async function answer(request) {
  const { method, url, headers } = request;
  const body = new Response(await buffer(request), { headers });
  if (url === '/openapi.json') return [200, load(liveDocument)];
  if (`${method} ${url} ${headers['content-type']}` === 'POST /api/v1/auth/login application/json')
    return (await body.json()).password === 'right' ? [200, { token: 'abc' }] : [401, { message: 'Wrong password' }];
  if (headers.authorization !== 'Bearer abc') return [401, { message: 'Sign in' }];
  if (url === '/api/v1/users?page=2' && headers['x-tenant'] === 'north') return [200, [ADA]];
  if (url === '/api/v1/users/1') return [200, ADA];
  if (`${method} ${url}` !== 'PUT /api/v1/users/1/avatar') return [404, { message: 'No such user' }];
  avatar = await (await body.formData()).get('image').text();
  return [204];
}

const server = await serve(async (request, response) => {
  const [status, body] = await answer(request);
  response.writeHead(status, { 'Content-Type': 'application/json' }).end(JSON.stringify(body));
});

const sources = Object.entries(FILES).filter(([file]) => file.startsWith('src/'));
const project = new Project({
  ...Object.fromEntries(Object.entries(FILES).filter(([file]) => !file.startsWith('src/'))),
  'src/main.ts': "export { default as App } from './App';\nexport * from './accounts';",
  'openapi.yaml': DOCUMENT,
  '.env': `VITE_API_ORIGIN=${server.url}`,
  '.gitignore': 'node_modules\ndist',
}).withPackages();

async function succeeds(running) {
  const { code, stdout, stderr } = await running;
  assert.is(code, 0, stdout + stderr);
  return stdout;
}
const node = (...args) => project.start(args).done;

test("the guide shows each of the fixture's source files, as it is", () => {
  const shown = read('docs/new-app.md').matchAll(/^ {3}```tsx?\n {3}\/\/ (\S+)\n([^]*?)^ {3}```$/gm);
  assert.equal(
    Object.fromEntries(Array.from(shown, ([, file, code]) => [file, code.replace(/^ {3}/gm, '')])),
    Object.fromEntries(sources),
  );
});

test('after init the app compiles, its mistakes do not, and its own tests pass', async () => {
  assert.match(await succeeds(project.run(['init', '--input', 'openapi.yaml'])), /npx tsc -b$/m);
  project.write(Object.fromEntries(sources)).write({
    'src/mistakes.ts': `import { getUser } from './accounts';
      import { failureOf, request } from './client';
      // @ts-expect-error
      export const path = () => request('GET', '/api/v1/usres');
      // @ts-expect-error
      export const method = () => request('PUT', '/api/v1/users');
      // @ts-expect-error
      export const body = () => request('POST', '/api/v1/auth/login', { body: { email: 1, password: '' } });
      // @ts-expect-error
      export const header = () => request('GET', '/api/v1/users', { headers: {} });
      // @ts-expect-error
      export const result = async () => (await getUser(1)).emial;
      const failure = failureOf<'/api/v1/users/{id}', 'GET'>(undefined);
      // @ts-expect-error
      export const text = failure?.status === 404 && failure.body.text;`,
  });
  await Promise.all([
    succeeds(node('node_modules/typescript7/bin/tsc', '-b')),
    succeeds(node('node_modules/vitest/vitest.mjs', 'run')),
  ]);
  fs.rmSync(project.path('src/mistakes.ts'));
});

test('the built app signs in, shows a user, uploads and explains errors', async () => {
  await succeeds(node('node_modules/vite/bin/vite.js', 'build', '--ssr', 'src/main.ts'));
  assert.not.match(project.read('dist/main.js'), '/api/v1/health');
  const app = await import(project.path('dist/main.js'));

  const refusal = await app.logIn(ADA.email, 'wrong').catch((error) => error);
  assert.equal([refusal.status, refusal.body], [401, { message: 'Wrong password' }]);
  assert.is(await app.getUser(1).catch(app.explainUserError), 'The user could not be loaded');
  await app.logIn(ADA.email, 'right');
  assert.equal(await app.listUsers('north', 2), [ADA]);
  assert.is(await app.getUser(2).catch(app.explainUserError), 'No such user');

  let page;
  globalThis.IS_REACT_ACT_ENVIRONMENT = true;
  await act(() => (page = create(createElement(app.App))));
  globalThis.IS_REACT_ACT_ENVIRONMENT = false;
  await until(() => JSON.stringify(page.toJSON()).includes(ADA.email));
  page.root.findByType('input').props.onChange({ target: { files: [new File(['pixels'], 'ada.png')] } });
  await until(() => avatar === 'pixels' && server.requests.at(-1).method === 'GET');
  page.unmount();
});

const [onPullRequest, onSchedule] = Array.from(
  read('docs/adopting.md').matchAll(/^```yml\n([^]*?)^```$/gm),
  ([, job]) =>
    Object.values(load(job).jobs)[0].steps.flatMap(({ run }) => (run?.includes('swagger-type-parser') ? run : [])),
);

/** Runs a step as GitHub does, with this build in place of the installed package. */
async function step(script) {
  project.write({ 'dist/summary.md': '' });
  const env = { GITHUB_BASE_REF: 'main', GITHUB_STEP_SUMMARY: 'dist/summary.md', NODE: process.execPath, CLI };
  const args = ['-ec', `npx() { shift; "$NODE" "$CLI" "$@"; }\n${script}`];
  const result = await project.start(args, { command: 'bash', env }).done;
  return { ...result, summary: project.read('dist/summary.md') };
}
const COMMIT = 'git add -A; git -c user.name=Test -c user.email=test@example.com commit -qm Change';

function reportsRename({ code, stderr, summary }) {
  assert.is(code, 1, stderr);
  assert.match(summary, /token was removed[^]*src\/accounts\.ts/);
}

test('the job for a pull request passes, and sums up a change that breaks the app', async () => {
  await succeeds(step(`git init -qb main; ${COMMIT}; git remote add origin .; git checkout -qb change`));
  assert.match(await succeeds(step(onPullRequest.join('\n'))), '4 matched');
  project.write({ 'openapi.yaml': RENAMED });
  reportsRename(await step(onPullRequest.at(-1)));
});

test('with a snapshot, only the job on a schedule sees a change of the live document', async () => {
  const config = { input: `${server.url}/openapi.json`, snapshot: 'openapi.snapshot.json' };
  project.write({ [CONFIG]: { ...JSON.parse(project.read(CONFIG)), ...config } });
  await succeeds(step(`npx swagger-type-parser; ${COMMIT}; git branch -f main`));
  liveDocument = RENAMED;
  await succeeds(step(onPullRequest.join('\n').replace(/ --(check|format)/g, ' --offline$&')));
  reportsRename(await step(onSchedule[0]));
});

test.run();
