// `--verify` and `init` with each checker that a project may have, from its real package.
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { LIBRARY } from '../support/library.js';
import { CLI, CONFIG, Project, ROOT, until } from '../support/project.js';

const OPTIONS = { target: 'es2022', module: 'preserve', moduleResolution: 'bundler', skipLibCheck: true, types: [] };
const STRICT = { ...OPTIONS, strict: true, noEmit: true };

/** `Book.pages` is optional, so the edit of `thick` fails wherever its result is used as a number. That of `safe` never does. */
const CALLS = `import axios from 'axios';
export const thick = async () => (await axios.get<{ pages: number }>('/api/books/1')).data;
export const safe = async () => (await axios.get<{ id: number }[]>('/api/books')).data;
`;
const USE = "import { thick } from './calls';\nexport const isLong = async () => (await thick()).pages > 500;\n";

/** An app that has just these packages installed. `typescript@typescript7` installs the second under the first name. */
function appWith(packages, files) {
  const names = ['axios', ...packages].map((each) => each.split(/(?<=.)@/));
  const project = new Project({
    'package.json': { type: 'module', dependencies: Object.fromEntries(names.map(([name]) => [name, '*'])) },
    'tsconfig.json': { compilerOptions: STRICT, include: ['src'] },
    'src/calls.ts': CALLS,
    ...files,
  });
  for (const [name, source = name] of names)
    link(project, path.join(ROOT, 'node_modules', source), `node_modules/${name}`);
  return project;
}

function link(project, target, place) {
  fs.mkdirSync(path.dirname(project.path(place)), { recursive: true });
  fs.symlinkSync(target, project.path(place));
}

async function verify(project, { folder = '.', output = 'src/api' } = {}) {
  project.write({ [`${folder}/${CONFIG}`]: { input: LIBRARY, output } });
  await project.run(['--cwd', folder]);
  const before = project.list('.');
  const { stdout, stderr } = await project.run(['scan', '--fix', '--verify', '--json', '--cwd', folder]);
  assert.equal(project.list('.'), before, 'A trial must leave no file in the project');
  assert.is(stdout[0], '{', stderr);
  return JSON.parse(stdout);
}

function onlyThickIsKeptBack({ fixed, keptBack }, place) {
  assert.equal(
    keptBack.map(({ line, reasonCode, reason }) => `${line} ${reasonCode} ${reason.split(':', 2).join(':')}`),
    [`2 compile-error ${place}`],
    JSON.stringify(keptBack),
  );
  assert.equal(
    fixed.map(({ calls }) => calls),
    [1],
  );
}

for (const [version, compilerOptions] of [
  ['typescript', STRICT],
  ['typescript6', OPTIONS],
  ['typescript7', { ...OPTIONS, target: 'es2025' }],
]) {
  test(`${version} judges by its own defaults`, async () => {
    const project = appWith([`typescript@${version}`], {
      'tsconfig.json': { compilerOptions, include: ['src'] },
      'src/use.ts': USE,
    });
    onlyThickIsKeptBack(await verify(project), 'src/use.ts:2');
  });
}

test('vue-tsc sees a template', async () => {
  const component = `<script setup lang="ts">
import { thick } from './calls';
const book = await thick();
</script>
<template>{{ book.pages.toFixed() }}</template>`;
  onlyThickIsKeptBack(
    await verify(appWith(['typescript', 'vue', 'vue-tsc'], { 'src/Book.vue': component })),
    'src/Book.vue:5',
  );
});

test('svelte-check sees the markup', async () => {
  const component = `<script lang="ts">
import { thick } from './calls';
</script>
{#await thick() then book}{book.pages.toFixed()}{/await}`;
  onlyThickIsKeptBack(
    await verify(appWith(['typescript', 'svelte', 'svelte-check'], { 'src/Book.svelte': component })),
    'src/Book.svelte:4',
  );
});

test('ngc sees a template', async () => {
  const project = appWith(['typescript', 'tslib', '@angular/core', '@angular/compiler-cli'], {
    'tsconfig.json': { compilerOptions: STRICT, include: ['src'], angularCompilerOptions: { strictTemplates: true } },
    'src/book.html': '{{ book.pages.toFixed() }}',
    'src/book.ts': `import { Component } from '@angular/core';
      import { thick } from './calls';
      @Component({ selector: 'a-book', templateUrl: './book.html' })
      export class BookView { book!: Awaited<ReturnType<typeof thick>>; }`,
  });
  onlyThickIsKeptBack(await verify(project), 'src/book.html:1');
});

function workspace(manifest, dataOptions, references) {
  const project = appWith([], {
    'package.json': { workspaces: ['packages/*'], dependencies: { axios: '1' } },
    'packages/data/package.json': { name: 'data', type: 'module', ...manifest },
    'packages/data/tsconfig.json': { compilerOptions: { ...STRICT, ...dataOptions }, include: ['src'] },
    'packages/data/src/calls.ts': CALLS,
    'packages/data/dist/calls.d.ts': 'export declare const thick: () => Promise<{ pages: number }>;',
    'packages/web/package.json': { name: 'web', type: 'module', dependencies: { data: '*' } },
    'packages/web/tsconfig.json': { compilerOptions: STRICT, include: ['src'], references },
    'packages/web/src/use.ts': USE.replace('./calls', 'data'),
  });
  link(project, '../packages/data', 'node_modules/data');
  return project;
}

const BUILT = { noEmit: false, rootDir: 'src', outDir: 'dist' };
for (const [how, ...setUp] of [
  ['its sources', { exports: './src/calls.ts' }, {}],
  ['a project reference', { types: './dist/calls.d.ts' }, { ...BUILT, composite: true }, [{ path: '../data' }]],
  ['its stale build', { types: './dist/calls.d.ts' }, { ...BUILT, declaration: true }],
]) {
  test(`a package that imports the edited one by ${how} is checked too`, async () => {
    const project = workspace(...setUp);
    const built = project.snapshot('packages/data/dist');
    onlyThickIsKeptBack(await verify(project, { folder: 'packages/data' }), '../web/src/use.ts:2');
    assert.equal(project.snapshot('packages/data/dist'), built);
  });
}

for (const [cause, files, pattern] of [
  ['a checker that is not installed', { 'src/A.vue': '<template />' }, 'vue-tsc is not installed'],
  [
    'missing packages',
    { 'package.json': { dependencies: { react: '*', swr: '*' } } },
    'such as react, are not installed',
  ],
  ["Yarn's Plug'n'Play", { 'package.json': { dependencies: { react: '*' } }, '.pnp.cjs': '' }, "Plug'n'Play"],
  [
    'a base config that is not written yet',
    { 'tsconfig.json': { extends: './.nuxt/tsconfig.json' } },
    /\.nuxt.*nuxi prepare/,
  ],
  ['a syntax error, at which tsc stops', { 'src/broken.ts': 'const = 1;' }, /stops at an error.*src\/broken\.ts:1/],
  [
    'a checker that crashes',
    {
      'node_modules/typescript/package.json': { bin: { tsc: 'tsc.js' } },
      'node_modules/typescript/tsc.js': 'throw new TypeError("too new");',
    },
    'tsc does not run with tsconfig.json: TypeError: too new',
  ],
]) {
  test(`with ${cause}, nothing is edited, and init leaves the global types off`, async () => {
    const project = appWith([], { ...files, 'src/all.ts': "export const all = () => void fetch('/api/books');" });
    const { stdout } = await project.run(['init', '-i', LIBRARY]);
    assert.match(stdout, pattern);
    const { generateApiEndpoints, globalFetchTypes } = JSON.parse(project.read(CONFIG));
    assert.equal([generateApiEndpoints, globalFetchTypes], [true, undefined]);
    const { keptBack, warnings } = await verify(project);
    assert.is(project.read('src/calls.ts'), CALLS);
    assert.equal(
      keptBack.map(({ reasonCode }) => reasonCode),
      ['cannot-verify', 'cannot-verify'],
    );
    assert.match(warnings.at(-1).message, pattern);
  });
}

/** A checker that hangs once its copy of the project holds a file with some text, and is the real one until then. */
const HANGING_CHECKER = `const fs = require('fs');
const folder = require('path').dirname(process.argv[process.argv.indexOf('-p') + 1]);
const file = require('path').join(folder, process.env.TRIED_FILE);
if (fs.existsSync(file) && fs.readFileSync(file, 'utf8').includes(process.env.TRIED_TEXT)) {
  fs.writeFileSync(process.env.STARTED, '');
  setInterval(() => {}, 1000);
} else import(${JSON.stringify(pathToFileURL(path.join(ROOT, 'node_modules/typescript7/bin/tsc')))});`;

for (const [command, args, file, text] of [
  ['init', ['init', '-i', LIBRARY, '-o', 'src/api'], 'src/api/index.ts', 'export'],
  ['scan --fix --verify', ['scan', '--fix', '--verify'], 'src/calls.ts', '<Book>'],
]) {
  test(`Ctrl-C during a trial of ${command} leaves nothing in the project or in the temporary folder`, async () => {
    const project = appWith([], {
      'node_modules/typescript/package.json': { bin: { tsc: 'tsc.js' } },
      'node_modules/typescript/tsc.js': HANGING_CHECKER,
    });
    if (command !== 'init') await project.generate({ input: LIBRARY, output: 'src/api' });
    const temporary = new Project();
    const stateOf = () => [project.list('.'), project.snapshot('src')];
    const before = stateOf();
    const { child, done } = project.start([CLI, ...args], {
      env: { TMPDIR: temporary.dir, STARTED: temporary.path('started'), TRIED_FILE: file, TRIED_TEXT: text },
    });
    await until(() => temporary.has('started') || child.exitCode !== null);
    child.kill('SIGINT');
    const { stdout, stderr } = await done;
    assert.is(child.signalCode, 'SIGINT', stdout + stderr);
    assert.equal([stateOf(), fs.readdirSync(temporary.dir).sort()], [before, ['package.json', 'started']]);
  });
}

test('no import is added that would move the output of a build', async () => {
  const project = workspace({}, { noEmit: false, outDir: 'dist' });
  const { fixed, notFixed } = await verify(project, { folder: 'packages/data', output: '../web/src/api' });
  assert.equal([fixed, notFixed.map(({ reasonCode }) => reasonCode)], [[], ['moves-output', 'moves-output']]);
});

test.run();
