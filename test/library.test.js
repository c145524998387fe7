import fs from 'node:fs';
import path from 'node:path';
import * as library from 'swagger-type-parser';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { ACCOUNTS, CLI, openapi, Project, refused, ROOT } from './support/project.js';

const { generate, SwaggerTypeParserError } = library;

async function rejects(options, code, pattern) {
  const error = await generate({ input: ACCOUNTS, write: false, ...options }).catch((reason) => reason);
  assert.instance(error, SwaggerTypeParserError);
  assert.match(error.message, pattern);
  assert.is(error.code, code);
  return error;
}

test('the library exports a function and an error class, and writes what the CLI writes', async () => {
  assert.equal(Object.keys(library), ['SwaggerTypeParserError', 'diff', 'generate', 'scan']);
  const project = new Project();
  await project.generate();
  const result = await generate({ input: ACCOUNTS, output: project.path('lib') });
  assert.equal(project.snapshot('lib'), project.snapshot());
  assert.equal(result.added.toSorted(), project.list());
  const results = await generate({
    input: ACCOUNTS,
    check: true,
    write: false,
    specs: [{ output: project.path('lib') }, { output: project.path('new') }],
  });
  assert.equal(
    results.map(({ added }) => added.length),
    [0, result.files.length],
  );
});

test('a document in memory is left as it was, and files and warnings come back as data', async () => {
  const input = openapi({}, { A: { type: 'int' } });
  const before = structuredClone(input);
  const project = new Project();
  const { files, warnings } = await generate({ input, output: project.path('out'), write: false, writers: [() => []] });
  assert.match(files.find(({ path }) => path === 'schemas/A.ts').content, 'A = number');
  assert.equal(
    warnings.map(({ code, pointer }) => [code, pointer]),
    [['unknown-type', '/components/schemas/A/type']],
  );
  assert.equal(input, before);
  assert.not(Object.isFrozen(input.components.schemas.A) || project.has('out'));
  assert.is((await rejects({ input, failOnWarning: true }, 'warnings', /a warning/)).warnings.length, 1);
});

test('it throws its one error, and never prints or exits', async () => {
  await rejects({ prety: true }, 'options', /Did you mean "pretty"/);
  await rejects({ input: 'openapi: 3.1.0\ninfo:' }, 'options', /several lines/);
  await rejects({ input: Buffer.from('{}') }, 'options', /is a Uint8Array/);
  await rejects({ input: { a: 1 } }, 'input', /not an OpenAPI document/);
  const script = `import { generate } from 'swagger-type-parser';
    await generate({ input: ${JSON.stringify(openapi({}, { A: { type: 'int' } }))}, output: 'out', verbose: true, generatePaths: true });
    await generate({ input: 'none', output: 'out' }).catch(() => process.stdout.write('caught'));`;
  const project = new Project({ 'run.js': script }).withPackages();
  assert.equal(await project.start(['run.js']).done, { code: 0, stdout: 'caught', stderr: '' });
});

test("a writer's files are formatted, checked and removed as ours are", async () => {
  const writer = `export default ({ schemas, createFile }) => {
    const file = createFile('extra/all.ts', ['All', 'User']);
    return [file.finish('export type User=0;export type All=' + schemas.map(file.type).join('|')), { path: 'extra/a.md', content: '* a' }];
  };`;
  const project = new Project({ 'writer.js': writer });
  await project.generate({ writers: ['./writer.js'], pretty: true });
  await project.compiles();
  assert.match(project.read('out/extra/all.ts'), 'export type All = Problem | Role | User_ | user_settings;');
  assert.match(project.read('out/extra/a.md'), /^<!-- Generated.*\n- a\n$/);
  assert.is((await project.run(['--check'])).code, 0);
  refused(await project.attempt({ check: true }), 1, /removed extra\/all\.ts/);
  await project.generate();
  assert.not(project.has('out/extra'));
  refused(await project.attempt({ writers: ['./none.js'] }), 2, /writer \.\/none\.js is not found/);
  refused(
    await project.write({ 'b.js': 'export const a = 1' }).attempt({ writers: ['b.js'] }),
    1,
    /must export a function/,
  );
});

test('what a writer leaves for the end of the process is done', async () => {
  const writer = `process.once('beforeExit', () => setTimeout(() => console.log('flushed'), 1));
    export default () => [];`;
  const { stdout } = await new Project({ 'writer.js': writer }).attempt({ writers: ['./writer.js'] });
  assert.match(stdout, /flushed/);
});

test('a writer cannot leave the folder, replace a file or change the model', async () => {
  const writing = (path) => ({ writers: [() => [{ path, content: '' }]] });
  for (const path of ['../a.ts', '/a.ts', 'a/../../b.ts', 'C:\\a.ts', 'nul.ts', '.git/a.sh'])
    await rejects(writing(path), 'writer', /not a safe path/);
  for (const path of ['./index.ts', 'schemas/user.ts', 'index.ts/a.ts', 'Schemas/a.ts'])
    await rejects(writing(path), 'writer', /take the place/);
  await rejects({ writers: [() => [{ path: 'a.sh', content: '#!/bin/sh' }]] }, 'writer', /#! line/);
  await rejects(writing('a.json'), 'writer', /cannot be marked/);
  await rejects({ writers: [() => 'text'] }, 'writer', /must return a list/);
  await rejects(
    { writers: [({ operations }) => operations[0].responses.pop()] },
    'writer',
    /writers\[0\] failed: .*library\.test\.js:\d+/,
  );
});

test('a default run loads none of the heavy packages', async () => {
  const hook = `export function resolve(name, context, next) {
    if (!/^(\\.|node:|file:)/.test(name)) throw new Error('loaded ' + name);
    return next(name, context);
  }`;
  const project = new Project({
    'hook.js': hook,
    'required.cjs':
      "process.on('exit', () => console.error(Object.keys(require.cache).filter((file) => file.includes('node_modules')).join()));",
    'register.js': "(await import('node:module')).register('./hook.js', import.meta.url);",
  });
  await project.generate({ input: openapi(), generateApiEndpoints: true, globalFetchTypes: true });
  const runWithHook = (...args) =>
    project.start(['-r', './required.cjs', '--import', './register.js', CLI, ...args]).done;
  const { code, stderr } = await runWithHook();
  assert.equal([code, stderr], [0, '\n']);
  await project.generate({ input: openapi(), generatePaths: true });
  assert.match((await runWithHook()).stderr, /loaded (openapi-)?typescript/);
});

test('the packed package satisfies publint and are-the-types-wrong', async () => {
  const { scripts, ...manifest } = JSON.parse(fs.readFileSync(path.join(ROOT, 'package.json'), 'utf8'));
  assert.ok(scripts.prepare, 'an install from git needs it');
  // A copy without scripts, since packing would rebuild dist under the other tests.
  const copy = new Project({ 'package.json': manifest });
  for (const folder of ['bin', 'dist']) fs.cpSync(path.join(ROOT, folder), copy.path(folder), { recursive: true });
  for (const [tool, ...args] of [
    ['publint', '--strict'],
    ['attw', '--pack', '.', '--profile', 'esm-only'],
  ]) {
    const { code, stdout, stderr } = await copy.start([path.join(ROOT, 'node_modules/.bin', tool), ...args]).done;
    assert.is(code, 0, stdout + stderr);
  }
  copy.write({ 'use.ts': "import { generate } from 'swagger-type-parser'; generate({ input: {}, write: false });" });
  await copy.compiles({ skipLibCheck: false, module: 'nodenext', moduleResolution: 'nodenext' });
});

test.run();
