import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { libraryApp } from '../support/library.js';
import { CLI, openapi, refused, returning } from '../support/project.js';

const AXIOS = "import axios from 'axios';\n";
const calls = (type, count) => `axios.get<${type}>('/api/books/1');\n`.repeat(count);

test('a fault of a declaration is shown once, with the calls that share it', async () => {
  const project = libraryApp(
    { 'src/a.ts': `${AXIOS}interface Novel {\n  id: string;\n}\n${calls('Novel', 5)}` },
    { checkTypes: true },
  );
  const { code, stdout } = await project.run(['scan']);
  assert.is(code, 1);
  assert.match(
    stdout,
    `src/a.ts:3:3: Novel.id is string in your code, but number in the response of GET /api/books/{id} (wrong-type)
  3 |   id: string;
    |   ^
  called at src/a.ts:5:1
  called at src/a.ts:6:1
  called at src/a.ts:7:1
  and at 2 more places
Scanned 5 calls`,
  );
  assert.match(stdout, 'Results: 0 typed by the document, 5 compared with it, 0 neither. In disagreement: 5 calls.');
});

test('many warnings of a kind are folded, and fail only under failOnWarning', async () => {
  const project = libraryApp({ 'src/a.ts': AXIOS + calls('{ subtitle: string }', 5) }, { checkTypes: true });
  const { code, stdout } = await project.run(['scan']);
  assert.equal([code, stdout.match(/may be null/g).length], [0, 1]);
  assert.match(stdout, '4 more like that (missing-null); --verbose lists them.');
  const strict = await project.run(['scan', '--verbose', '--fail-on-warning']);
  assert.equal([strict.code, strict.stdout.match(/may be null/g).length], [1, 5]);
});

const scanned = async (files, ...args) =>
  (await libraryApp(files, { checkTypes: true, checkRequests: true }).run(['scan', ...args])).stdout;

test('what will fail at run time comes first', async () => {
  const stdout = await scanned({ 'src/a.ts': `${AXIOS}${calls('{ subtitle: string }', 1)}axios.get('/api/boks');` });
  assert.match(stdout, /^Likely to fail at run time:\n.*unknown-path[^]*\nOther disagreements.*\n.*missing-null/);
});

const NOVEL = `${AXIOS}export interface Novel {\n  blurb: string;\n}\n${calls('Novel', 1)}`;
const component = (template) =>
  `import { Component } from '@angular/core';\n@Component({ ${template} })\nexport class Cover {}`;

/** The files that read `blurb`, and what the report says of them. */
const READERS = {
  TypeScript: [
    { 'src/b.ts': "import type { Novel } from './a';\nexport const b = (novel: Novel) => novel.blurb;" },
    '  read at src/b.ts:2:42: export const b',
  ],
  JavaScript: [{ 'src/b.js': 'export const b = (novel) => novel.blurb;' }, 'may be read at src/b.js:1:35'],
  Vue: [
    { 'src/b.vue': '<script setup>\ndefineProps(["novel"]);\n</script>\n<template>{{ novel.blurb }}</template>' },
    'may be read at src/b.vue:4:20',
  ],
  Svelte: [
    { 'src/b.svelte': '<script>\nexport let novel;\n</script>\n<p>{novel.blurb}</p>' },
    'may be read at src/b.svelte:4:11',
  ],
  'an inline Angular template': [
    { 'src/b.ts': component("template: '{{ novel.blurb }}'") },
    'may be read at src/b.ts:2:34',
  ],
  "an Angular template's file": [
    { 'src/b.ts': component("templateUrl: './b.html'"), 'src/b.html': '<p>\n{{ novel?.blurb }}</p>' },
    'may be read at src/b.html:2:11',
  ],
};

for (const [name, [files, line]] of Object.entries(READERS))
  test(`a missing property has the line that reads it, in ${name}`, async () =>
    assert.match(await scanned({ 'src/a.ts': NOVEL, ...files }), line));

test('properties that nothing reads are folded', async () => {
  const files = {
    'src/a.ts': AXIOS + calls('{ id: number; p: 1; q: 1; r: 1; s: 1 }', 1),
    'src/b.ts': 'export const other = (point: { p: number }) => point.p;',
  };
  assert.match(
    await scanned(files),
    /^4 properties of your types are in no response, and nothing reads them.*\nScanned/,
  );
  assert.is((await scanned(files, '--verbose')).match(/\(unknown-property\)/g).length, 4);
});

const scannedAgainst = async (paths, source, ...args) => {
  const config = { input: openapi(paths), checkTypes: true, checkRequests: true };
  return (await libraryApp({ 'src/a.ts': AXIOS + source }).attempt(config, ['scan', ...args])).stdout;
};

test('a body that the document does not describe is said once', async () => {
  const stdout = await scannedAgainst(
    { '/notes': { post: returning() } },
    "axios.post('/notes', { p: 1, q: 2, r: 3 });",
  );
  assert.is(stdout.match(/\(unknown-body-key\)/g).length, 1, stdout);
});

test('markdown groups the findings by operation', async () => {
  const source = `${AXIOS}${calls('{ subtitle: string }', 1)}axios.get('/api/boks');\n${calls('{ id: string }', 2)}`;
  const stdout = await scanned({ 'src/a.ts': source }, '--format', 'markdown');
  assert.equal(stdout.match(/^### .*/gm), ['### Calls to no operation', '### `GET /api/books/{id}`']);
  assert.match(stdout, '(`wrong-type`). Called at `src/a.ts:4`, `src/a.ts:5`.');
});

test("markdown keeps a document's text from being markup, a link or a mention", async () => {
  const name = '<img src=x> [a](b) @team #1 `c`\n# d';
  const get = { ...returning(), parameters: [{ name, in: 'query', required: true, schema: {} }] };
  const stdout = await scannedAgainst({ '/no`tes': { get } }, "axios.get('/no`tes');", '--format', 'markdown');
  assert.match(stdout, '### `` GET /no`tes ``');
  assert.match(stdout, '\\<img src=x\\> \\[a\\](b) @&#8203;team #&#8203;1 \\`c\\`');
  assert.not.match(stdout, /^# /m);
});

const HOSTILE = {
  '.git/HEAD': '',
  'web/src/a,b [1].ts': `${AXIOS}fetch('/api/boks/100%\\n::stop-commands::x##[error]{0}');\n${calls('{ subtitle: string }', 1)}`,
};
const inWeb = ['--cwd', 'web', '--config', '../swagger-type-parser.config.json'];

test('github gives one command for each finding, with paths from the top of the repository', async () => {
  const { code, stdout } = await libraryApp(HOSTILE, { checkTypes: true }).run([
    'scan',
    '--format',
    'github',
    ...inWeb,
  ]);
  assert.is(code, 1);
  assert.equal(stdout.split('\n').slice(0, 2), [
    '::error file=web/src/a%2Cb [1].ts,line=2,col=1,title=unknown-path::web/src/a,b [1].ts:2: the API has no path for GET /api/boks/100%25\\n::stop-commands::x## [error]{0}',
    '::warning file=web/src/a%2Cb [1].ts,line=3,col=1,title=missing-null::web/src/a,b [1].ts:3: subtitle is string in your code, but may be null in the response of GET /api/books/{id} (see web/src/a,b [1].ts:3)',
  ]);
});

test('sarif has a rule for each result, and keeps text from being a link or a placeholder', async () => {
  const { stdout } = await libraryApp(HOSTILE, { checkTypes: true }).run(['scan', '--format', 'sarif', ...inWeb]);
  const { version, runs } = JSON.parse(stdout);
  const [{ results, tool }] = runs;
  const [drift, nullable] = results;
  assert.equal(
    [version, drift.level, nullable.level, nullable.relatedLocations.length],
    ['2.1.0', 'error', 'warning', 1],
  );
  assert.ok(results.every(({ ruleId }) => tool.driver.rules.some(({ id }) => id === ruleId)));
  assert.match(tool.driver.rules.find(({ id }) => id === 'missing-null').help.text, 'Add null to your type');
  assert.match(drift.message.text, '##\\[error\\]{{0}}');
  assert.equal(drift.locations[0].physicalLocation, {
    artifactLocation: { uri: 'web/src/a%2Cb%20%5B1%5D.ts' },
    region: { startLine: 2, startColumn: 1 },
  });
});

test('a scan that matches nothing warns, and minMatched makes that a failure', async () => {
  const project = libraryApp({ 'src/a.ts': "fetch(linkTo('books')); fetch('https://example.com');" }, {});
  const { code, stdout, stderr } = await project.run(['scan', '--verbose', '--fail-on-warning']);
  assert.is(code, 0);
  assert.match(stderr, 'warning: no call matches the document');
  assert.match(stdout, "src/a.ts:1:1: unresolved {}: `linkTo('books')` cannot be worked out");
  project.write({ 'src/b.ts': "fetch('/api/books');" });
  assert.is((await project.run(['scan', '--min-matched', '50'])).code, 0);
  refused(await project.run(['scan', '--min-matched', '51']), 1, /1 of 2 calls matched, which is under the 51%/);
  refused(await project.run(['scan', '--min-matched', '101']), 2, /from 0 to 100/);
});

test('a minified file is passed over with a word, and a long line of data is not', async () => {
  const project = libraryApp(
    {
      'public/vendor.js': `fetch('/api/nothing');${'function a(b){return b};'.repeat(1000)}`,
      'src/a.ts': `export const image = '${'A'.repeat(30_000)}';\nfetch('/api/books');`,
    },
    {},
  );
  const { code, stdout, stderr } = await project.run(['scan', '--fail-on-warning']);
  assert.equal([code, stderr], [0, 'warning: public/vendor.js: this file is minified, so it is skipped\n']);
  assert.match(stdout, '1 call in 1 file: 1 matched');
});

test('a terminal is shown how far the scan is', async () => {
  const project = libraryApp({ 'src/a.ts': '', 'terminal.cjs': 'process.stderr.isTTY = true;' }, {});
  const { stderr } = await project.start(['-r', './terminal.cjs', CLI, 'scan'], { env: { TERM: 'xterm' } }).done;
  assert.match(stderr, 'Scanning the calls, file 1 of 2');
});

test("each command's help lists its own flags", async () => {
  const project = libraryApp({});
  const has = async (command) => {
    const { stdout } = await project.run([command, '--help']);
    return ['--enum-style', '--update-baseline', '--no-verify', '--input'].map((flag) =>
      stdout.split('Examples:')[0].includes(flag),
    );
  };
  assert.equal(await has('generate'), [true, false, false, true]);
  assert.equal(await has('scan'), [false, true, false, true]);
  assert.equal(await has('init'), [false, false, true, true]);
  refused(await project.run(['scan', '--format', 'xml']), 2, /--format must be one of text, json, github, sarif/);
});

test.run();
