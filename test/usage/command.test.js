import fs from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { BOOKS, booksProject, scanOf } from '../support/books.js';
import { CLI, openapi, refused, returning, until } from '../support/project.js';

test('drift shows its place, its line and the nearest operation, and fails the run', async () => {
  const project = booksProject({
    'src/a.ts':
      "import axios from 'axios';\n  axios.get('/api/bokos/1'); // \x1b[31m\naxios.get('/books/popular');\naxios.get('/api/shelves');",
  });
  const { code, stdout, stderr } = await project.run(['scan']);
  assert.is(code, 1);
  assert.match(
    stdout,
    "src/a.ts:2:3: the API has no path for GET /api/bokos/1 (unknown-path)\n  2 |   axios.get('/api/bokos/1'); // \\u001b[31m",
  );
  assert.match(stdout, 'The nearest operation is GET /api/books/{id}.');
  assert.match(
    stdout,
    '3 calls in 1 file: 2 matched, 1 unknown-path, 0 unknown-method, 0 elsewhere, 0 unresolved.\nUnused: 6 operations',
  );
  for (const setting of [
    '"globalClientTypes": ["axios"] (2 calls)',
    '"clientPrefixes": ["/api"] (1 call)',
    '"caseInsensitivePaths": true',
  ])
    assert.match(stdout, setting);
  assert.is(stderr, 'warning: src/a.ts:3:1: GET /api/books/popular is deprecated\n');
  assert.not(project.has('out'));
});

test('--json and the library give the same result, over all specs', async () => {
  const specs = [{}, { input: openapi({ '/health': { get: returning() } }), output: 'second' }];
  const project = booksProject(
    { 'second.json': specs[1].input, 'b.js': "fetch(`/api/books/${id}?a=1`);\nfetch('/health');" },
    { specs: [{}, { ...specs[1], input: 'second.json' }] },
  );
  const { code, calls, unused } = await scanOf(project);
  assert.is(code, 0);
  assert.equal(calls[0], {
    file: 'b.js',
    line: 1,
    column: 1,
    method: 'GET',
    url: '/api/books/{}?a=1',
    status: 'matched',
    operations: ['GET /api/books/{id}'],
  });
  assert.equal(calls[1].operations, ['GET /health']);
  assert.is(unused.length, 7);
  const program = `import { scan } from 'swagger-type-parser';
    console.log(JSON.stringify((await scan({ input: ${JSON.stringify(BOOKS)}, specs: ${JSON.stringify(specs)}, paths: ['b.js'] })).calls));`;
  assert.equal(
    JSON.parse((await project.withPackages().write({ 'use.js': program }).start(['use.js']).done).stdout),
    calls,
  );
});

test('what git ignores, node_modules, our output and symlinks are left out, unless named', async () => {
  const call = "fetch('/api/books');";
  const project = booksProject(
    {
      '.gitignore': 'build/\n*.local.ts',
      'src/.gitignore': '!kept.local.ts',
      ...Object.fromEntries(
        ['build/a.js', 'src/a.local.ts', 'src/kept.local.ts', 'node_modules/x/a.js', 'out/mine.ts', 'src/a.d.ts'].map(
          (file) => [file, call],
        ),
      ),
    },
    { globalFetchTypes: true },
  );
  fs.symlinkSync('..', project.path('src/loop'));
  await project.run();
  const filesOf = async (...args) => (await scanOf(project, args)).calls.map(({ file }) => file);
  assert.equal(await filesOf(), ['out/mine.ts', 'src/kept.local.ts']);
  assert.equal(await filesOf('build', 'src/a.local.ts'), ['build/a.js', 'src/a.local.ts']);
});

test('a file that cannot be scanned is a warning, and a wrong command line is an error', async () => {
  const project = booksProject({
    'a.ts': '\nconst = ;',
    'big.js': ' '.repeat(3_000_000),
    'deep.js': '('.repeat(100_000),
    'ok.ts': "fetch('/api/books');",
  });
  const { code, calls, stderr } = await scanOf(project);
  assert.equal([code, calls.length], [0, 1]);
  assert.match(
    stderr,
    /a\.ts:2:7: this file does not parse.*\n.*big\.js: this file is over 2 MB.*\n.*deep\.js: this file is nested too deeply/,
  );
  assert.is((await project.run(['scan', '--fail-on-warning'])).code, 1);
  refused(await project.run(['scan', 'absent']), 2, /The path absent does not exist/);
  refused(await project.run(['--fix']), 2, /--fix is a flag of the command scan/);
});

test('usedIn keeps what the files call or name, under the names of the full output', async () => {
  const project = booksProject(
    {
      'src/calls.ts': "export const run = (url: string) => [fetch('/api/books/1/reviews'), fetch(url + url.length)];",
      'src/names.ts': `import { apiEndpoints, type Shelf } from '../out';
      import type * as api from '../out';
      export const path = apiEndpoints.api.api_books_by_id_delete;
      export type Used = [Shelf, api.api_books_post_200Response];`,
      'src/left.test.ts': "fetch('/api/books/popular');",
    },
    { include: { usedIn: ['src/**/*.ts', '!**/*.test.ts'] } },
  );
  const { stderr } = await project.run();
  assert.match(stderr, /src\/calls\.ts:1:\d+: the operation of this call cannot be worked out/);
  assert.equal(project.read('out/api/urls.ts').match(/(?<=const )\w+/g), [
    'api_books_post',
    'api_books_by_id_delete',
    'api_books_by_id_reviews_get',
  ]);
  assert.equal(project.list('out/schemas'), ['Book.ts', 'Review.ts', 'Shelf.ts']);
  await project.compiles();
  refused(
    await project.attempt({ input: 'openapi.json', include: { usedIn: ['scr/**'] } }),
    2,
    /usedIn matches no source file/,
  );
  assert.ok(project.has('out/schemas/Book.ts'));
});

test('--watch follows the files of usedIn, and new ones', async () => {
  const project = booksProject({ 'src/a.ts': "fetch('/api/books');" }, { include: { usedIn: ['src'] } });
  const running = project.start([CLI, '--watch']);
  try {
    await until(() => running.stdout.includes('Watching'));
    assert.equal(project.list('out/schemas'), ['Book.ts']);
    project.write({ 'src/new/b.ts': "fetch('/api/Shelves');" });
    await until(() => project.has('out/schemas/Shelf.ts'));
    project.write({ 'src/a.ts': '' });
    await until(() => !project.has('out/schemas/Book.ts'));
  } finally {
    running.child.kill();
  }
});

test.run();
