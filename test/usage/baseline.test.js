import fs from 'node:fs';
import path from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { LIBRARY, libraryApp, scanIn } from '../support/library.js';
import { openapi, ref, refused, returning, ROOT } from '../support/project.js';

const FILE = 'swagger-type-parser.baseline.json';
const STORED = fs.readFileSync(path.join(ROOT, 'fixtures/baseline-version-1.json'), 'utf8');
const DRIFT = "fetch('/api/books/1/cover?size=2');\n";
const SOURCES = {
  'src/a.ts': DRIFT,
  'src/b.ts': "import axios from 'axios';\naxios.get<{ id: number; isbn: string }>('/api/books/1');",
};
const WRITTEN = `${JSON.stringify(
  {
    version: 2,
    findings: {
      'unknown-path': { 'GET /api/books/1/cover': { 'src/a.ts': 1 } },
      'unknown-property': { 'Book.isbn': { 'src/b.ts': 1 } },
    },
  },
  null,
  2,
)}\n`;
const scan = (project, options) => scanIn(project, { input: LIBRARY, checkTypes: true, ...options });

test('an update writes version 2 of the format, and the scan then passes', async () => {
  const project = libraryApp(SOURCES, { checkTypes: true });
  assert.is((await project.run(['scan'])).code, 1);
  const { code, stdout } = await project.run(['scan', '--update-baseline']);
  assert.equal([code, project.read(FILE)], [0, WRITTEN]);
  assert.match(stdout, `Wrote ${FILE}, which accepts 2 findings`);
  assert.is((await project.run(['scan', '--fail-on-warning'])).code, 0);
});

test('it holds when lines move, and not for one more finding of a kind', async () => {
  const project = libraryApp({
    ...SOURCES,
    'src/a.ts': `\n\n${DRIFT}`,
    [FILE]: `\uFEFF${STORED.replaceAll('\n', '\r\n')}`,
  });
  assert.equal((await scan(project)).accepted, { byBaseline: 2, byComment: 0 });
  assert.is((await scan(project.write({ 'src/a.ts': DRIFT + DRIFT }))).findings.length, 2);
});

test('a type that is wrong as a whole is accepted for one schema, which may gain properties', async () => {
  const schemas = { Book: { properties: { id: {} } }, Film: { properties: { id: {} } } };
  const giving = (name) => ({ input: openapi({ '/api/books': { get: returning(ref(name)) } }, schemas) });
  const project = libraryApp({ 'src/a.ts': "import axios from 'axios';\naxios.get<string[]>('/api/books');" });
  await scan(project, { ...giving('Book'), updateBaseline: true });
  schemas.Book.properties.title = {};
  assert.equal((await scan(project, giving('Book'))).findings, []);
  assert.is((await scan(project, giving('Film'))).findings[0].code, 'wrong-type');
});

test('an entry that no longer occurs is a note, and fails no run', async () => {
  const project = libraryApp({ ...SOURCES, 'src/a.ts': '', [FILE]: STORED }, { checkTypes: true });
  const { code, stderr } = await project.run(['scan', '--fail-on-warning']);
  assert.is(code, 0);
  assert.match(stderr, 'unknown-path GET /api/books/1/cover in src/a.ts occurs less often');
});

test('an update keeps the entries that its scan did not look for', async () => {
  const project = libraryApp({ ...SOURCES, [FILE]: WRITTEN });
  for (const options of [{ paths: ['src/b.ts'] }, { checkTypes: false }]) {
    await scan(project, { ...options, updateBaseline: true });
    assert.is(project.read(FILE), WRITTEN);
  }
  fs.rmSync(project.path('src/a.ts'));
  await scan(project, { updateBaseline: true });
  assert.equal(project.read(FILE).match(/src\/\w+\.ts/g), ['src/b.ts']);
});

const codesOf = async (project, options) => (await scan(project, options)).findings.map(({ code }) => code);

test('a file of version 1 works unchanged, and an update migrates it', async () => {
  const project = libraryApp({ ...SOURCES, [FILE]: STORED });
  assert.equal([await codesOf(project), project.read(FILE)], [[], STORED]);
  await scan(project, { updateBaseline: true });
  assert.is(project.read(FILE), WRITTEN);
});

test('an update of some paths migrates version 1, and the others stay accepted', async () => {
  for (const file of Object.keys(SOURCES)) {
    const project = libraryApp({ ...SOURCES, [FILE]: STORED });
    await scan(project, { paths: [file], updateBaseline: true });
    assert.equal([JSON.parse(project.read(FILE)).version, await codesOf(project)], [2, []]);
  }
});

test('it holds when files move, and not for one more call that has drifted', async () => {
  const project = libraryApp({ 'src/new/c.ts': DRIFT, 'src/new/d.ts': SOURCES['src/b.ts'], [FILE]: WRITTEN });
  const { findings, warnings } = await scan(project);
  assert.equal([findings, warnings], [[], []]);
  assert.ok((await codesOf(project.write({ 'src/e.ts': DRIFT }))).includes('unknown-path'));
});

test('it holds for a new call of a known type and for reordered properties, and not for another schema', async () => {
  const schemas = { Book: { properties: { id: {} } }, Film: { properties: { id: {} } } };
  const paths = { '/book': 'Book', '/newest': 'Book', '/film': 'Film' };
  const operations = Object.entries(paths).map(([url, name]) => [url, { get: returning(ref(name)) }]);
  const input = openapi(Object.fromEntries(operations), schemas);
  const calling = (url) =>
    `import axios from 'axios';\nimport type { Item } from './item';\naxios.get<Item>('${url}');`;
  const item = (members) => ({ 'src/item.ts': `export interface Item { ${members} }` });
  const project = libraryApp({ ...item('id: number; isbn: string; year: number'), 'src/a.ts': calling('/book') });
  await scan(project, { input, updateBaseline: true });
  project.write({ ...item('year: number; isbn: string; id: number'), 'src/b.ts': calling('/newest') });
  assert.equal(await codesOf(project, { input }), []);
  const { findings } = await scan(project.write({ 'src/c.ts': calling('/film') }), { input });
  assert.equal([...new Set(findings.map(({ file }) => file))], ['src/c.ts']);
});

test('an update keeps the entries of a file that does not parse', async () => {
  const project = libraryApp({ ...SOURCES, 'src/a.ts': 'const = {(;', [FILE]: WRITTEN });
  await scan(project, { updateBaseline: true });
  assert.is(project.read(FILE), WRITTEN);
});

test('a run from another folder reads and writes the same file', async () => {
  const project = libraryApp({ ...SOURCES, [FILE]: WRITTEN });
  const [inner, options] = [{ dir: project.path('src') }, { baseline: `../${FILE}` }];
  assert.equal(await codesOf(inner, options), []);
  await scan(inner, { ...options, updateBaseline: true });
  assert.is(project.read(FILE), WRITTEN);
});

test('the option names another file, which must exist unless it is being written', async () => {
  const project = libraryApp(SOURCES, { baseline: 'ci/known.json' });
  refused(await project.run(['scan']), 1, /Cannot read the baseline ci\/known\.json \(ENOENT\)/);
  await scan(project, { baseline: 'ci/known.json', updateBaseline: true });
  assert.is(project.read('ci/known.json'), WRITTEN.replaceAll('src/', '../src/'));
});

for (const [name, text, message] of [
  [
    'a merge conflict',
    STORED.replace('  "findings"', '<<<<<<< HEAD\n  "findings"'),
    /baseline\.json:3:1: invalid JSON/,
  ],
  [
    'a count that is text',
    STORED.replace(': 1\n      }', ': "1"\n      }'),
    /"findings" > "src\/a\.ts" > "unknown-path" > "GET [^"]*" must be a count/,
  ],
  ['a later version', '{ "version": 3 }', /has version 3 .* Upgrade/],
  ['no findings', '{ "version": 1 }', /"findings" must be an object/],
]) {
  test(`${name} is an error that names the place, and the file stays`, async () => {
    const project = libraryApp({ ...SOURCES, [FILE]: text });
    assert.match(
      await scan(project, { updateBaseline: true }).then(
        () => '',
        (error) => error.message,
      ),
      message,
    );
    assert.is(project.read(FILE), text);
  });
}

test('a full disk leaves the old baseline whole', async () => {
  const full = `const fs = require('node:fs'); const write = fs.writeFileSync;
    fs.writeFileSync = (file, bytes, ...rest) => { write(file, bytes.slice(0, 9), ...rest); throw Object.assign(new Error(), { code: 'ENOSPC' }); };`;
  const project = libraryApp({ [FILE]: STORED, 'full.cjs': full }, {});
  refused(
    await project.run(['scan', '--update-baseline'], { env: { NODE_OPTIONS: '-r ./full.cjs' } }),
    1,
    /Cannot write .*ENOSPC/,
  );
  assert.equal([project.read(FILE), fs.readdirSync(project.dir).filter((name) => name.startsWith('.'))], [STORED, []]);
});

test('a comment sets aside the call on the next line, in a chain too', async () => {
  const comment = '// swagger-type-parser-ignore It is there\n';
  const project = libraryApp({ 'src/a.ts': `${comment}${DRIFT}${DRIFT}${comment}window\n.${DRIFT}` });
  const { findings, accepted } = await scan(project);
  assert.equal([findings.map(({ line }) => line), accepted.byComment], [[3], 2]);
});

test.run();
