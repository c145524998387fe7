import fs from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { CLI, CONFIG, openapi, Project, returning, until } from '../support/project.js';
import { sending, serve } from '../support/servers.js';

const api = (route, schemas) => openapi({ [route]: { get: returning() } }, schemas);

async function watching(project, work) {
  const running = project.start([CLI, '--watch']);
  const prints = (stream, text) =>
    until(
      () => running[stream].includes(text),
      () => `"${text}" in ${running.stdout}${running.stderr}`,
    );
  try {
    await prints('stdout', 'Watching');
    await work(prints, running);
  } finally {
    running.child.kill();
    await running.done;
  }
}

test('watch survives a broken save and a rename, and follows references and the config', async () => {
  const config = { input: 'api.json', output: 'out' };
  const project = new Project({
    [CONFIG]: config,
    'api.json': api('/cats', { Cat: {} }),
    'dog.json': { type: 'string' },
  });
  await watching(project, async (prints) => {
    project.write({ 'api.json': '{ "openapi": ' });
    await prints('stderr', 'invalid JSON');
    assert.ok(project.has('out/endpoints/cats.ts'));

    project.write({ 'api.json.tmp': api('/dogs', { Dog: { $ref: 'dog.json' } }) });
    fs.renameSync(project.path('api.json.tmp'), project.path('api.json'));
    const changes = [
      'added operation dogs_get (GET /dogs)',
      'added schema Dog',
      'removed operation cats_get',
      'removed schema Cat',
    ];
    for (const line of changes) await prints('stdout', line);

    project.write({ 'dog.json': { type: 'boolean' } });
    await until(() => project.read('out/schemas/Dog.ts').includes('boolean'));

    project.write({ [CONFIG]: { ...config, prety: true } });
    await prints('stderr', 'unknown key');
    project.write({ [CONFIG]: { ...config, generateApiEndpoints: true } });
    await until(() => project.has('out/api/index.ts'));
  });
});

test('watch runs the new code of an edited writer, of either module system', async () => {
  const writers = (text) => ({
    'a.cjs': `module.exports = () => [{ path: 'a.ts', content: '// ${text}' }];`,
    'b.mjs': `export default () => [{ path: 'b.ts', content: '// ${text}' }];`,
  });
  const config = { input: 'api.json', output: 'out', writers: ['./a.cjs', './b.mjs'] };
  const project = new Project({ [CONFIG]: config, 'api.json': api('/cats'), ...writers('first') });
  await watching(project, async () => {
    project.write(writers('second'));
    await until(() => ['out/a.ts', 'out/b.ts'].every((file) => project.read(file).includes('second')));
  });
});

test('watch polls a URL, and waits for a server that is restarting', async () => {
  const first = await serve(sending(api('/cats')));
  const project = new Project({ [CONFIG]: { input: first.url, output: 'out' } });
  await watching(project, async (prints, running) => {
    await until(() => first.requests.length > 2);
    assert.is(running.stdout.match(/Generated/g).length, 1);
    await first.close();
    await prints('stderr', 'waiting:');
    await serve(sending(api('/dogs')), { port: first.port });
    await prints('stdout', 'added operation dogs_get');
    assert.not(project.has('out/endpoints/cats.ts'));
  });
});

test.run();
