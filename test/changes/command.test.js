import { execFileSync } from 'node:child_process';
import { pathToFileURL } from 'node:url';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { CONFIG, Project, refused } from '../support/project.js';
import { sending, serve } from '../support/servers.js';
import { nursery, READS_HEIGHT, TEXT, withoutHeight } from './support.js';

const REMOVED = 'Plant.height was removed from the response of GET /plants/{id}.';
const app = (files) =>
  new Project({
    [CONFIG]: { input: 'api.json', output: 'out' },
    'old.json': nursery(),
    'api.json': nursery(withoutHeight),
    'src/a.ts': READS_HEIGHT,
    ...files,
  });
const fromOld = (project, ...flags) => project.run(['diff', '--from', 'old.json', ...flags]);
const allFrom = (project, from, options) => project.run(['diff', '--all', `--from=${from}`], options);

const IDENTITY = ['-c', 'user.name=Test', '-c', 'user.email=test@example.com', '-c', 'commit.gpgsign=false'];
const git = ({ dir }, ...args) => execFileSync('git', [...IDENTITY, ...args], { cwd: dir, stdio: 'pipe' });
function committed(project) {
  for (const args of [['init'], ['add', '.'], ['commit', '--allow-empty', '-m', 'Save']]) git(project, ...args);
  return project;
}

function saysRemoved({ code, stdout, stderr }) {
  assert.match(stdout, 'height was removed', stdout + stderr);
  assert.is(code, 1);
}

test('the text names the change, the read and the call, and nothing is written', async () => {
  const project = app();
  const before = project.snapshot('.');
  const { code, stdout } = await fromOld(project);
  assert.match(stdout, /^Breaks your code:\n {2}Plant.height .*\n {4}read at src\/a.ts:2.*\n {4}called at src\/a.ts:1/);
  assert.equal([code, project.snapshot('.')], [1, before]);
});

test('a change that the code does not use fails only with --all', async () => {
  const project = app({ 'src/a.ts': "fetch('/me');" });
  const { code, stdout } = await fromOld(project, '--verbose');
  assert.equal([code, stdout.includes(`not used by your code:\n  ${REMOVED}`)], [0, true]);
  saysRemoved(await fromOld(project, '--all'));
});

test('JSON, annotations and SARIF have the places', async () => {
  const project = app();
  const [change] = JSON.parse((await fromOld(project, '--json')).stdout).changes;
  assert.equal(
    [change.code, change.effect, change.message, change.operations, change.calls[0].line, change.reads[0].line],
    ['response-removed', 'breaks', REMOVED, ['GET /plants/{id}'], 1, 2],
  );
  const { stdout } = await fromOld(project, '--format', 'github');
  assert.match(stdout, /^::error file=src\/a.ts,line=2,.*title=response-removed::.*Plant.height/m);
  const { results } = JSON.parse((await fromOld(project, '--format', 'sarif')).stdout).runs[0];
  assert.equal(
    results.map(({ ruleId, locations }) => `${ruleId} ${locations[0].physicalLocation.region.startLine}`),
    ['response-removed 1', 'response-removed 2'],
  );
});

test('text from a document stays text in Markdown', async () => {
  const name = '<img src=x> [a](b) **c**\n# d';
  const project = app({ 'old.json': nursery(({ Plant }) => (Plant.properties[name] = TEXT)) });
  const { stdout } = await fromOld(project, '--all', '--format', 'markdown');
  assert.match(stdout, 'img src');
  assert.not.match(stdout.replace(/`[^`\n]*`|\\./g, ''), /<img|\[a\]\(|\*\*c|^# d/m);
});

test('a revision gives the input and the files that it refers to, and HEAD is the default', async () => {
  const root = nursery(({ schemas }) => (schemas.Plant = { $ref: 'parts/plant.json' }));
  const plant = (edit) => ({ 'parts/plant.json': nursery(edit).components.schemas.Plant });
  const project = committed(app({ 'api.json': root, ...plant() }));
  assert.match((await project.run(['diff', '--all'])).stdout, 'The API has not changed.');
  saysRemoved(await project.write(plant(withoutHeight)).run(['diff', '--all']));
  saysRemoved(await allFrom(committed(project), 'HEAD~1'));
});

test('for a URL, the old side is the snapshot, of today or of a revision', async () => {
  let document = nursery();
  const { url } = await serve((_request, response) => response.end(JSON.stringify(document)));
  const project = new Project();
  await project.generate({ input: url, snapshot: 'saved.json' });
  committed(project);
  document = nursery(withoutHeight);
  saysRemoved(await project.run(['diff', '--all']));
  await project.run();
  assert.is((await project.run(['diff', '--all'])).code, 0);
  saysRemoved(await project.run(['diff', '--all', '--offline', '--from', 'HEAD']));
});

test('a revision is no flag and no command', async () => {
  const project = committed(app());
  for (const revision of ['--output=x', '$(touch x)', 'HEAD; touch x', 'mian'])
    refused(await allFrom(project, revision), 1, /git knows no such revision/);
  assert.is(String(git(project, 'status', '--porcelain')), '');
});

test('a shallow clone, no repository, no git and a revision without the input each name the cure', async () => {
  const origin = committed(committed(app()));
  const clone = new Project();
  git(clone, 'clone', '--depth', '1', pathToFileURL(origin.dir).href, 'copy');
  refused(await clone.run(['diff', '--cwd', 'copy', '--all', '--from', 'HEAD~1']), 1, /shallow clone.*fetch-depth/);
  refused(await allFrom(app(), 'main'), 1, /in no git repository/);
  refused(await allFrom(origin, 'HEAD', { env: { PATH: clone.dir } }), 1, /Install git/);
  origin.write({ 'later.json': nursery() });
  refused(await origin.run(['diff', '--all', '-i', 'later.json']), 1, /HEAD has no later.json/);
});

test('a missing or broken old document is an error', async () => {
  refused(await allFrom(app(), 'gone.json'), 1, /gone.json.*it is no file/);
  for (const text of ['{ "openapi": ', '', '{}'])
    refused(await allFrom(app({ 'old.json': text }), 'old.json'), 1, /old\.json/);
});

test("headers go with --from only to the input's origin", async () => {
  const [own, other] = await Promise.all([serve(sending(nursery())), serve(sending(nursery()))]);
  const project = app({ [CONFIG]: { input: `${own.url}/new`, output: 'out', headers: { 'X-Key': 'sesame' } } });
  for (const { url } of [own, other]) assert.is((await allFrom(project, `${url}/old`)).code, 0);
  const keysAt = ({ requests }) => requests.filter(({ url }) => url === '/old').map(({ headers }) => headers['x-key']);
  assert.equal([keysAt(own), keysAt(other)], [['sesame'], [undefined]]);
});

test.run();
