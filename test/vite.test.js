// The plugin, with the real Vite.
import fs from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { createLogger, createServer } from 'vite';
import swaggerTypeParser from '../dist/vite.js';
import { CONFIG, openapi, Project, returning, until } from './support/project.js';

const documentWith = (...paths) => openapi(Object.fromEntries(paths.map((path) => [path, { get: returning() }])));
const BROKEN = '{ "openapi": ';

const viteApp = (options = '') =>
  new Project({
    [CONFIG]: { input: 'openapi.json', output: 'src/api', generateApiEndpoints: true },
    'openapi.json': documentWith('/api/loans'),
    'index.html': '<script type="module" src="/src/main.ts"></script>',
    'src/main.ts': "import { apiEndpoints } from './api';\nconsole.log(apiEndpoints);",
    'vite.config.ts': `import { defineConfig } from 'vite';
      import swaggerTypeParser from 'swagger-type-parser/vite';
      export default defineConfig({ plugins: [swaggerTypeParser(${options})] });`,
  }).withPackages();

const build = (project, ...args) => project.start(['node_modules/vite/bin/vite.js', 'build', ...args]).done;

test('a build generates first, with the options of the plugin over those of the config', async () => {
  const project = viteApp("{ endpointsRelativeTo: '/api' }");
  const { code, stdout, stderr } = await build(project);
  assert.is(code, 0, stderr);
  assert.match(stdout, '[swagger-type-parser] Generated 1 operation');
  assert.match(Object.values(project.snapshot('dist')).join(), /api_loans_get:.\/loans/);
  await project.compiles({ types: ['node'] });
});

test('a broken document fails the build by its name, and so does an output that check finds out of date', async () => {
  const broken = await build(viteApp().write({ 'openapi.json': BROKEN, 'package.json': { type: 'commonjs' } }));
  assert.is(broken.code, 1);
  assert.match(broken.stderr, /openapi\.json:1:\d+/);
  assert.not.match(broken.stderr, /at .*dist.chunk/);
  const stale = await build(viteApp('{ check: true }'));
  assert.is(stale.code, 1);
  assert.match(stale.stderr, 'src/api is out of date');
});

for (const [command, options, cure] of [
  ['build', '', "No input is given. Give it to the plugin, as in swaggerTypeParser({ input: './openapi.yaml' })"],
  ['dev', '', "No input is given. Give it to the plugin, as in swaggerTypeParser({ input: './openapi.yaml' })"],
  ['dev', "{ input: 'openapi.json' }", "swaggerTypeParser({ output: './src/api' })"],
  ['dev', "{ input: 'openapi.json', specs: [{ output: 'a' }, {}] }", 'No output is given for specs[1]. Set "output"'],
  ['dev', "{ inptu: 'openapi.json' }", 'Did you mean "input"?'],
]) {
  test(`with no config, ${command} with swaggerTypeParser(${options}) names the cure, and no flag or field`, async () => {
    const project = viteApp(options);
    fs.rmSync(path.join(project.dir, CONFIG));
    const { code, stderr } = await project.start(['node_modules/vite/bin/vite.js', command]).done;
    assert.is(code, 1);
    assert.match(stderr, cure);
    assert.not.match(stderr, /--input|--output|code:|warnings:|movedTo/);
  });
}

test('a dev server follows the document and the config, outlives a broken document and a restart, and stops', async () => {
  const project = viteApp();
  const errors = [];
  const server = await createServer({
    root: project.dir,
    configFile: false,
    plugins: [swaggerTypeParser()],
    customLogger: { ...createLogger('silent'), error: (text) => errors.push(text) },
    server: { host: '127.0.0.1', port: 0 },
  });
  const constants = () => project.read('src/api/api/urls.ts');
  const served = async () => (await fetch(`${server.resolvedUrls.local[0]}src/api/api/urls.ts`)).text();
  try {
    await server.listen();
    project.write({ 'openapi.json': BROKEN });
    await until(() => errors.length > 0);
    assert.match(errors[0], 'openapi.json');
    assert.match(await served(), 'api_loans_get');

    await server.restart();
    project.write({ 'openapi.json': documentWith('/api/loans', '/api/fines') });
    await until(() => constants().includes('api_fines_get'));
    project.write({ [CONFIG]: { ...JSON.parse(project.read(CONFIG)), pathPrefix: '/api' } });
    await until(() => constants().includes('const fines_get'));
  } finally {
    await server.close();
  }
  project.write({ 'openapi.json': documentWith('/api/holds') });
  await sleep(500);
  assert.not.match(constants(), 'holds');
});

test.run();
