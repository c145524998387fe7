import fs from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { CLI, CONFIG, openapi, Project, refused, returning } from '../support/project.js';

const api = (...routes) => openapi(Object.fromEntries(routes.map((route) => [route, { get: returning() }])));
const stamps = (project) => project.list().map((file) => fs.statSync(project.path(`out/${file}`)).ctimeMs);

/** Runs the CLI with a change to Node's `fs`, to stand in for a disk or a fate that a test cannot arrange. */
function runWith(project, change) {
  project.write({ 'patch.cjs': `const fs = require('node:fs'); const real = { ...fs }; let calls = 0; ${change}` });
  return project.start(['--require', './patch.cjs', CLI]).done;
}

test('a second run touches no file, even after a checkout with CRLF', async () => {
  const project = new Project();
  await project.generate();
  project.write({ 'out/index.ts': project.read('out/index.ts').replaceAll('\n', '\r\n') });
  const before = stamps(project);
  assert.match((await project.run()).stdout, 'none changed');
  assert.is((await project.run(['--check'])).code, 0);
  assert.equal(stamps(project), before);
});

test('our stale files go with their emptied folders, and all else stays', async () => {
  const project = new Project({ 'out/notes.md': 'mine', 'out/endpoints/b/mine.ts': 'mine' });
  await project.generate({ input: api('/a/x/y', '/b/x', '/c') });
  await project.generate({ input: api('/n'), output: 'out/nested' });
  await project.generate({ input: api('/c') });
  const nested = ['common/Http.ts', 'endpoints/n.ts', 'index.ts'].map((file) => `nested/${file}`);
  assert.equal(project.list(), [
    'common/Http.ts',
    'endpoints/b/mine.ts',
    'endpoints/c.ts',
    'index.ts',
    ...nested,
    'notes.md',
  ]);
  assert.not(project.has('out/endpoints/a'));
});

for (const obstacle of ['index.ts', 'schemas', 'common/Http.ts/inner']) {
  test(`a file of the user's at ${obstacle} stops the run, and clean moves it aside`, async () => {
    const project = new Project({ [`out/${obstacle}`]: 'mine' });
    refused(await project.attempt(), 1, `out/${obstacle} is in the way`);
    assert.equal(project.snapshot(), { [obstacle]: 'mine' });
    const { stderr } = await project.generate({ clean: true, quiet: true });
    assert.is(fs.readFileSync(`${/moved to (.*)/.exec(stderr)[1]}/${obstacle}`, 'utf8'), 'mine');
    await project.compiles();
  });
}

test('a symlink is never followed', async () => {
  const project = new Project({ 'out/keep': '' });
  await project.generate({ input: openapi({}, { Other: {} }), output: 'elsewhere' });
  const before = project.snapshot('elsewhere');
  fs.symlinkSync('../elsewhere', project.path('out/link'));
  fs.symlinkSync('nowhere', project.path('out/broken'));
  fs.symlinkSync('../elsewhere/schemas', project.path('out/schemas'));
  refused(await project.attempt(), 1, /out\/schemas is in the way/);
  await project.generate({ clean: true });
  assert.equal(project.snapshot('elsewhere'), before);
  assert.equal(fs.readdirSync(project.path('out')).sort(), ['common', 'endpoints', 'index.ts', 'schemas']);
});

test('clean refuses a folder that is or holds anything vital', async () => {
  const files = {
    'a/deep/package.json': {},
    'b/.git/HEAD': '',
    'c/doc.json': api(),
    'd/home/x': '',
    'e/c.json': {},
    'f/part.json': {},
  };
  const project = new Project(files);
  fs.symlinkSync('.', project.path('here'));
  for (const [config, pattern, args = []] of [
    [{ output: '.' }, /is the working directory/],
    [{ output: 'here' }, /is the working directory/],
    [{ output: '..' }, /holds the working directory/],
    [{ output: 'a' }, /holds deep\/package\.json/],
    [{ output: 'b' }, /holds \.git/],
    [{ output: 'c', input: 'c/doc.json' }, /holds c\/doc\.json/],
    [{ output: 'd' }, /holds the home folder/],
    [{}, /holds e\/c\.json/, ['-c', 'e/c.json', '-i', 'c/doc.json', '-o', 'e']],
    [{ output: 'f', input: openapi({}, { A: { $ref: 'f/part.json' } }) }, /holds f\/part\.json/],
  ]) {
    refused(await project.attempt(config, ['--clean', ...args], { env: { HOME: project.path('d/home') } }), 1, pattern);
  }
  assert.ok(Object.keys(files).every((file) => project.has(file)));
});

test('--check lists what would change and writes nothing', async () => {
  const project = new Project();
  refused(await project.attempt({ input: api('/a'), check: true }), 1, /added +index\.ts/);
  assert.not(project.has('out'));
  await project.generate({ input: api('/a') });
  const before = project.snapshot();
  const result = await project.attempt({ input: api('/b'), check: true });
  refused(result, 1, /added +endpoints\/b\.ts\n +changed index\.ts\n +removed endpoints\/a\.ts/);
  assert.equal(project.snapshot(), before);
});

test('a full disk changes nothing', async () => {
  const project = new Project();
  await project.generate({ input: api('/a') });
  const before = project.snapshot();
  project.write({ 'openapi.json': api('/b', '/c') });
  const full = `fs.writeFileSync = (file, text) => {
    real.writeFileSync(file, ++calls < 2 ? text : text.slice(0, 9));
    if (calls > 1) throw Object.assign(new Error('ENOSPC: no space left on device'), { code: 'ENOSPC' });
  };`;
  refused(await runWith(project, full), 1, /no space left.*Free some disk space/);
  assert.equal(project.snapshot(), before);
});

test('killed at any step, a run leaves only whole files, and the next puts all right', async () => {
  const reference = new Project();
  await reference.generate({ input: api('/old/x', '/same') });
  const old = reference.snapshot();
  await reference.generate({ input: api('/new/x', '/same') });
  const fresh = reference.snapshot();
  let step = 0;
  for (let code = null; code === null; step++) {
    const project = new Project({ [CONFIG]: reference.read(CONFIG), 'openapi.json': reference.read('openapi.json') });
    project.write(Object.fromEntries(Object.entries(old).map(([file, text]) => [`out/${file}`, text])));
    const kill = `for (const name of ['writeFileSync', 'renameSync', 'rmSync', 'rmdirSync']) fs[name] = (...args) => {
      if (calls++ < ${step}) return real[name](...args);
      if (name === 'writeFileSync') real[name](args[0], args[1].slice(0, 60));
      process.kill(process.pid, 'SIGKILL');
    };`;
    ({ code } = await runWith(project, kill));
    const visible = Object.entries(project.snapshot()).filter(([file]) => file[0] !== '.');
    for (const [file, text] of visible) assert.ok(text === old[file] || text === fresh[file], file);
    assert.is((await project.run()).code, 0);
    assert.equal(project.snapshot(), fresh);
    assert.equal(fs.readdirSync(project.path('out/endpoints')).sort(), ['new', 'same.ts']);
  }
  assert.ok(step > 6);
});

test('on a disk that ignores case, a name may change case alone, and a foreign twin is in the way', async () => {
  const ignoreCase = `const path = require('node:path');
    const onDisk = (file) => {
      if (typeof file !== 'string' || path.dirname(file) === file || real.existsSync(file)) return file;
      const folder = onDisk(path.dirname(file));
      const names = real.existsSync(folder) ? real.readdirSync(folder) : [];
      const name = path.basename(file);
      return path.join(folder, names.find((each) => each.toLowerCase() === name.toLowerCase()) ?? name);
    };
    for (const name of ['lstatSync', 'rmSync', 'rmdirSync', 'readFileSync', 'openSync'])
      fs[name] = (file, ...rest) => real[name](onDisk(file), ...rest);
    fs.renameSync = (from, to) => real.renameSync(from, onDisk(to));`;
  const project = new Project();
  await project.generate({ input: openapi({}, { pet: {}, Stays: {} }) });
  project.write({ 'openapi.json': openapi({}, { Pet: {}, Stays: {} }) });
  assert.is((await runWith(project, ignoreCase)).code, 0);
  assert.equal(project.list('out/schemas'), ['Pet.ts', 'Stays.ts']);
  project.write({ 'out/schemas/cat.ts': 'mine', 'openapi.json': openapi({}, { Cat: {} }) });
  refused(await runWith(project, ignoreCase), 1, /cat\.ts is in the way/);
});

test('an output that is a file is refused', async () => {
  refused(await new Project({ out: 'mine' }).attempt(), 1, /out is a file/);
});

test.run();
