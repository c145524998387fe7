// The type-check command that init prints must find a mistake in the project.
import path from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { ACCOUNTS, Project, ROOT } from '../support/project.js';

const MISTAKE = "const count: number = 'one';";
const APP = {
  compilerOptions: { noEmit: true, module: 'preserve', lib: ['es2022'], types: [], skipLibCheck: true },
  include: ['src'],
};
const ALONE = { 'tsconfig.json': APP };
const REFERRING = {
  'tsconfig.json': { files: [], references: [{ path: './tsconfig.app.json' }] },
  'tsconfig.app.json': APP,
};
const TS = { 'src/main.ts': MISTAKE };
const VUE = { 'src/App.vue': `<script setup lang="ts">${MISTAKE}</script>` };
const SVELTE = { 'src/App.svelte': `<script lang="ts">${MISTAKE}</script>` };
const builtWith = (tsConfig) => ({ options: { tsConfig } });
const ANGULAR = {
  'angular.json': {
    projects: { app: { architect: { test: builtWith('tsconfig.spec.json'), build: builtWith('tsconfig.app.json') } } },
  },
  'tsconfig.spec.json': APP,
};

async function commandFor(project) {
  const { code, stdout, stderr } = await project.run(['init', '--input', ACCOUNTS, '--no-verify', '--schemas-only']);
  assert.is(code, 0, stderr);
  return /types, here and in CI, run: npx (.*)/.exec(stdout)?.[1];
}

const SCRIPTS = {
  tsc: 'typescript7/bin/tsc',
  'vue-tsc': '.bin/vue-tsc',
  'svelte-check': '.bin/svelte-check',
  ngc: '.bin/ngc',
};

for (const [command, files] of Object.entries({
  'tsc --noEmit': { ...ALONE, ...TS },
  'tsc -b': { ...REFERRING, ...TS },
  'vue-tsc -b': { ...REFERRING, ...VUE },
  'svelte-check --tsconfig ./tsconfig.app.json': { ...REFERRING, ...SVELTE },
  'ngc -p tsconfig.app.json --noEmit': { ...REFERRING, ...ANGULAR, ...TS },
})) {
  test(`init prints ${command}, which finds the mistake`, async () => {
    const project = new Project(files).withPackages();
    assert.is(await commandFor(project), command);
    const [name, ...args] = command.split(' ');
    const { code, stdout, stderr } = await project.start([path.join(ROOT, 'node_modules', SCRIPTS[name]), ...args])
      .done;
    assert.is.not(code, 0);
    assert.match(stdout + stderr, "Type 'string' is not assignable to type 'number'");
  });
}

test('a project with no tsconfig is given no command', async () => {
  assert.is(await commandFor(new Project({ 'src/main.js': '' })), undefined);
});

test.run();
