// What `--fix` writes at a call, and what it leaves alone.
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { EDITS, HELPERS, LEFT_ALONE } from '../support/edits.js';
import { LIBRARY, libraryApp, scanIn } from '../support/library.js';

const HEAD = `import axios, { type AxiosResponse } from 'axios';
import type { Observable } from 'rxjs';
import type { Novel } from './model';
export type Imports = [AxiosResponse, Observable<Novel>, typeof axios];
${HELPERS}
`;
const MODEL = { 'src/model.ts': 'export interface Novel { title: string }' };
const fix = (project, options) => scanIn(project, { input: LIBRARY, output: 'src/api', fix: true, ...options });

for (const [name, [before, after]] of Object.entries(EDITS)) {
  test(`edits ${name}`, async () => {
    const project = libraryApp({ ...MODEL, 'src/a.ts': HEAD + before });
    await fix(project);
    assert.is(project.read('src/a.ts').split(`${HELPERS}\n`)[1], after);
  });
}

test('all those edits compile', async () => {
  const files = Object.values(EDITS).map(([before], index) => [`src/a${index}.ts`, HEAD + before]);
  const project = libraryApp({ ...MODEL, ...Object.fromEntries(files) }, {});
  await project.run();
  assert.match(
    (await project.run(['scan', '--fix'])).stdout,
    `Converted ${files.length} calls in ${files.length} files.`,
  );
  await project.compiles();
});

for (const [name, [source, code, reason]] of Object.entries(LEFT_ALONE)) {
  test(`leaves ${name}`, async () => {
    const { fixed, notFixed } = await fix(libraryApp({ ...MODEL, 'src/a.ts': HEAD + source }));
    assert.equal(fixed, []);
    assert.is(notFixed.at(-1).reasonCode, code);
    assert.match(notFixed.at(-1).reason, reason);
  });
}

test('adds nothing where inference reaches', async () => {
  const project = libraryApp({
    'src/a.ts': "const BOOKS = '/api/books';\nexport const all = async () => (await fetch(`${BOOKS}?page=1`)).json();",
  });
  const [{ reason, reasonCode }] = (await fix(project, { globalFetchTypes: true })).notFixed;
  assert.is(reasonCode, 'already-typed');
  assert.match(reason, 'reach it already');
});

test('puts no TypeScript into JavaScript, or into a script in the markup', async () => {
  const call = "fetch('/api/books').then((r) => r.json()).then(console.log)";
  const project = libraryApp({
    'src/a.js': call,
    'src/A.svelte': `<script lang="ts">let a: string;</script>\n<svelte:head><script lang="ts">${call}</script></svelte:head>`,
  });
  const { fixed, notFixed } = await fix(project);
  assert.equal([fixed, notFixed.map(({ reasonCode }) => reasonCode)], [[], ['javascript', 'javascript']]);
});

test.run();
