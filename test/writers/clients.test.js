import fs from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { projectCalling } from '../support/calls.js';
import { openapi, Project, refused, returning, ROOT } from '../support/project.js';

const CASTS = { clientTypes: ['axios', 'ky', 'ofetch'] };
const GLOBALS = { globalClientTypes: ['axios', 'swr', 'angular'], globalFetchTypes: true };
const NOT_STRICT = { strict: false, exactOptionalPropertyTypes: false, noUncheckedIndexedAccess: false };
const TWO_FOLDERS = { specs: [{}, { input: 'second.json', output: 'second' }] };

async function compilesOnBoth(project, options) {
  for (const version of [5, 7]) await project.compiles({ version, ...options });
}

test('a cast or a signature types axios, ky, ofetch, fetch and a wrapper', async () =>
  compilesOnBoth(await projectCalling('cast', { ...CASTS, clientPrefixes: ['/api'] })));

test('a result follows the base, the transforms and the statuses of its call, and the media type', async () => {
  const options = { ...CASTS, clientPrefixes: ['/api'], baseUrls: ['https://kitchen.test'] };
  const project = await projectCalling('results', options);
  await compilesOnBoth(project);
  await project.compiles(NOT_STRICT);
  fs.rmSync(project.path('node_modules/ky'));
  fs.renameSync(project.path('node_modules/ky2'), project.path('node_modules/ky'));
  fs.cpSync(`${ROOT}/fixtures/calls/ky2`, project.dir, { recursive: true });
  await compilesOnBoth(project);
});

test('a declaration file can name every inferred type, from a package that exports only the barrel and the casts', async () => {
  const output = 'packages/contracts';
  const project = await projectCalling('declarations', { ...CASTS, ...GLOBALS, output });
  const casts = CASTS.clientTypes.map((name) => [`./${name}`, `./clients/${name}.ts`]);
  const exports = { '.': './index.ts', ...Object.fromEntries(casts) };
  project.write({ [`${output}/package.json`]: { name: 'contracts', type: 'module', exports } });
  fs.renameSync(project.path(output), project.path('node_modules/contracts'));
  await compilesOnBoth(project, { declaration: true, noEmit: false, outDir: 'dist' });
});

test('a schema keeps the name of a helper type, which a declaration file can still name', async () => {
  const project = new Project({
    'app.ts': `import type { TypedFetch, TypedReply } from 'contracts';
      export const mine: TypedReply = true;
      export const call = () => (fetch as TypedFetch)('/a');`,
  });
  const input = openapi({ '/a': { get: returning() } }, { TypedReply: { type: 'boolean' } });
  await project.generate({ input, generateFetchTypes: true });
  project.write({ 'node_modules/contracts/package.json': { name: 'contracts', exports: './out/index.ts' } });
  fs.renameSync(project.path('out'), project.path('node_modules/contracts/out'));
  await project.compiles({ declaration: true, noEmit: false, outDir: 'dist' });
});

test('strictRequests refuses what is missing or unknown', async () =>
  compilesOnBoth(await projectCalling('strict', { ...CASTS, strictRequests: true })));

test('axios, SWR, HttpClient and fetch learn two documents, and their other calls and mocks stay as they were', async () => {
  const project = await projectCalling('global', { ...GLOBALS, ...TWO_FOLDERS, clientTypes: ['axios'] });
  await compilesOnBoth(project);
  await project.compiles({ exactOptionalPropertyTypes: false });
});

test('the CommonJS types of axios learn the document too', async () => {
  const project = await projectCalling(undefined, { globalClientTypes: ['axios'], importExtension: 'js' });
  project.write({
    'package.json': { type: 'commonjs' },
    'use.ts': `import axios from 'axios';
      import { is } from './is.js';
      axios.create().get('/api/dishes/count').then(({ data }) => is<number>()(data));
      axios.interceptors.request.clear();`,
  });
  await compilesOnBoth(project, { module: 'nodenext', moduleResolution: 'nodenext', verbatimModuleSyntax: false });
});

test('fetch is typed without strict, and beside the types of Node, Bun and Cloudflare Workers', async () => {
  const project = await projectCalling('platform', { ...CASTS, ...GLOBALS });
  await compilesOnBoth(project, NOT_STRICT);
  await project.generate({
    ...JSON.parse(project.read('swagger-type-parser.config.json')),
    clientTypes: [],
    globalClientTypes: [],
  });
  for (const types of ['node', 'bun-types']) await compilesOnBoth(project, { lib: ['esnext'], types: [types] });
  project.write({
    'typed.ts': "export const mine = async () => (await (await fetch('/api/dishes')).json<{ a: 1 }>()).a;",
  });
  await compilesOnBoth(project, { lib: ['esnext'], types: ['@cloudflare/workers-types'] });
});

test('where a package is absent, only its own file of clientTypes fails', async () => {
  const project = await projectCalling(undefined, { ...GLOBALS, clientTypes: ['ky'] });
  fs.rmSync(project.path('node_modules'), { recursive: true });
  const errors = await project.errors();
  assert.equal([...new Set(errors.map((error) => error.split('(')[0]))], ['out/clients/ky.ts']);
  fs.rmSync(project.path('out/clients/ky.ts'));
  await project.compiles();
});

test('no option for calls adds a byte to a bundle', async () => {
  const bundleWith = async (options) =>
    (await projectCalling(undefined, options)).bundle("export * from './out';", { minifyWhitespace: true });
  assert.is(await bundleWith({ ...CASTS, ...GLOBALS, strictRequests: true }), await bundleWith({}));
});

test('an unknown client is refused, with the known ones', async () => {
  refused(
    await new Project().attempt({ clientTypes: ['got'] }),
    2,
    /must be one of "axios", "ky", "ofetch", not "got"/,
  );
  refused(await new Project().attempt({}, ['--global-client-types', 'ky']), 2, /one of "axios", "swr", "angular"/);
});

test.run();
