import fs from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { ACCOUNTS, CLI, Project, refused, until } from '../support/project.js';
import { sending, serve } from '../support/servers.js';
import { nursery, withoutHeight } from './support.js';

const SNAPSHOT = 'saved.json';
const REMOVED = 'Plant.height was removed';
const PARTS = {
  'api.json': nursery(({ schemas }) => (schemas.Plant = { $ref: 'parts/plant.json' })),
  'parts/plant.json': { properties: { soil: { $ref: '../soil.json' } } },
  'soil.json': { enum: ['peat', 'sand'] },
};

async function saved(input = nursery(), project = new Project(), options) {
  await project.generate({ input, snapshot: SNAPSHOT, generateApiEndpoints: true }, [], options);
  return project;
}

async function givesSameBytesOffline(project) {
  const before = project.snapshot();
  fs.rmSync(project.path('out'), { recursive: true });
  const { code, stderr } = await project.run(['--offline']);
  assert.is(code, 0, stderr);
  assert.equal(project.snapshot(), before);
}

test('--offline gives the same bytes for YAML', async () => givesSameBytesOffline(await saved(ACCOUNTS)));

test('--offline gives the same bytes for several files that are gone', async () => {
  const project = await saved('api.json', new Project(PARTS));
  for (const file of Object.keys(PARTS)) fs.rmSync(project.path(file));
  await givesSameBytesOffline(project);
});

test('the snapshot of a download has no credentials, and --offline needs neither server nor variables', async () => {
  const server = await serve(({ url }, response) => response.end(JSON.stringify(PARTS[url.slice(1).split('?')[0]])));
  const input = `http://gardener:\${STP_WORD}@127.0.0.1:${server.port}/api.json?key=\${STP_KEY}`;
  const project = await saved(input, undefined, { env: { STP_WORD: 'sesame', STP_KEY: 'abracadabra' } });
  assert.not.match(project.read(SNAPSHOT), /gardener|sesame|abracadabra/);
  const count = server.requests.length;
  await givesSameBytesOffline(project);
  assert.is(server.requests.length, count);
});

test('--check compares the snapshot and leaves it, and a run says what changed', async () => {
  const project = await saved();
  const before = project.read(SNAPSHOT);
  assert.is((await project.run(['--check'])).code, 0);
  project.write({ 'openapi.json': { ...nursery(), 'x-owner': 'Ivy' } });
  const { code, stdout, stderr } = await project.run(['--check']);
  assert.match(stdout + stderr, `${SNAPSHOT} is out of date`);
  assert.equal([code, project.read(SNAPSHOT)], [1, before]);
  assert.match((await project.write({ 'openapi.json': nursery(withoutHeight) }).run()).stdout, REMOVED);
  assert.not.match((await project.run()).stdout, REMOVED);
});

test('a failed run leaves the snapshot as it was', async () => {
  const project = await saved();
  const before = project.read(SNAPSHOT);
  refused(await project.write({ 'openapi.json': '{' }).run(), 1, /invalid JSON/);
  project.write({ 'openapi.json': nursery(withoutHeight), taken: 'A file' });
  assert.is.not((await project.run(['-o', 'taken/out'])).code, 0);
  assert.is(project.read(SNAPSHOT), before);
});

test('a file that is no snapshot is not overwritten', async () => {
  const project = new Project({ [SNAPSHOT]: 'Mine' });
  refused(await project.attempt({ snapshot: SNAPSHOT }), 1, /is no snapshot, and would be overwritten/);
  assert.is(project.read(SNAPSHOT), 'Mine');
});

test('a snapshot that is missing, broken or of a later version is an error for diff and --offline', async () => {
  const project = await saved();
  const text = project.read(SNAPSHOT);
  for (const [content, message] of [
    [text.replace('"version": 1', '"version": 2'), /Upgrade swagger-type-parser/],
    [`<<<<<<< HEAD\n${text}`, /saved\.json/],
    [undefined, /saved\.json does not exist/],
  ]) {
    if (content) project.write({ [SNAPSHOT]: content });
    else fs.rmSync(project.path(SNAPSHOT));
    for (const args of [['diff', '--all'], ['--offline']]) refused(await project.run(args), 1, message);
  }
});

test('init sets a snapshot for a URL', async () => {
  const project = new Project();
  await project.run(['init', '-i', (await serve(sending(nursery()))).url, '--no-verify']);
  assert.ok(project.has('openapi.snapshot.json'));
});

test('--watch says what changed', async () => {
  const project = await saved();
  const running = project.start([CLI, '--watch']);
  try {
    await until(() => running.stdout.includes('Watching'));
    project.write({ 'openapi.json': nursery(withoutHeight) });
    await until(() => running.stdout.includes(REMOVED));
  } finally {
    running.child.kill();
    await running.done;
  }
});

test.run();
