import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { generate } from '../../dist/index.js';
import { LIBRARY, libraryApp, scanIn } from '../support/library.js';
import { openapi, ref, refused, returning } from '../support/project.js';

const AXIOS = "import axios from 'axios';\n";
const NOVEL = { 'src/model.ts': 'export interface Novel {\n  id: number;\n  title: string;\n}\n' };
const CALLS = `${AXIOS}import type { Novel } from './model';
export const one = (id: number) => axios.get<Novel>('/api/books/' + id);
`;

async function verified(files, { input = LIBRARY, ...options } = {}, prepare) {
  const project = libraryApp(files);
  prepare?.(project);
  await generate({ input, output: project.path('src/api'), ...options });
  const run = () => scanIn(project, { input, output: 'src/api', fix: true, verify: true, ...options });
  return { project, run, result: await run() };
}

test('a type that stands for one schema becomes an alias of it, and its uses stay', async () => {
  const { project, run } = await verified({ ...NOVEL, 'src/calls.ts': CALLS });
  assert.is(project.read('src/model.ts'), "import type { Book } from './api';\n\nexport type Novel = Book;\n");
  assert.is(project.read('src/calls.ts'), CALLS);
  assert.equal((await run()).fixed, []);
  await project.compiles();
});

test('where it stands for two, the calls are edited', async () => {
  const { project } = await verified({
    ...NOVEL,
    'src/calls.ts': `${CALLS}export const all = () => axios.get<Novel[]>('/api/books');`,
  });
  assert.is(project.read('src/model.ts'), NOVEL['src/model.ts']);
  assert.match(project.read('src/calls.ts'), /get<Book>[^]*get<Summary\[\]>/);
});

test('a type that also stands for something else is no alias, and a second run leaves it so', async () => {
  const uses = {
    Failure: "async () => { const r = await fetch('/api/books/1'); if (!r.ok) throw (await r.json()) as Failure; }",
    Unresolved: '(url: string) => axios.get<Unresolved>(url)',
    Draft: "(draft: Draft) => axios.post('/api/books', draft)",
    Inherited:
      "() => { interface Row extends Inherited { id: number } return axios.get<Partial<Row>[]>('/api/books'); }",
    Valued: '() => Valued; export const Valued = 1',
  };
  const names = Object.keys(uses);
  const types = names.map((name) => `export interface ${name} { title: string }\n`).join('');
  const calls = names
    .map(
      (name) =>
        `export const of${name} = () => axios.get<${name}>('/api/books/1');\nexport const with${name} = ${uses[name]};\n`,
    )
    .join('');
  const { project, run } = await verified({ 'src/calls.ts': AXIOS + types + calls });
  assert.match(project.read('src/calls.ts'), types);
  assert.is(project.read('src/calls.ts').match(/get<Book>/g).length, names.length);
  assert.equal((await run()).fixed, []);
});

test('the tsconfig of the tests is compiled too', async () => {
  const options = { strict: true, skipLibCheck: true, module: 'preserve', target: 'es2022', types: [] };
  const { result } = await verified({
    ...NOVEL,
    'src/calls.ts': CALLS,
    'src/a.spec.ts': "import type { Novel } from './model';\nexport const sample: Novel = { id: 1, title: 'a' };",
    'tsconfig.json': { compilerOptions: options, include: ['src'], exclude: ['src/*.spec.ts'] },
    'tsconfig.spec.json': { compilerOptions: options, include: ['src'] },
  });
  assert.match(result.keptBack[0].reason, /^src\/a\.spec\.ts:2:14 would fail/);
});

test('where the alias would break another file, the call is edited in its place', async () => {
  const { project, result } = await verified({
    ...NOVEL,
    'src/calls.ts': CALLS,
    'src/sample.ts': "import type { Novel } from './model';\nexport const sample: Novel = { id: 1, title: 'a' };",
  });
  assert.equal(
    result.fixed.map(({ file }) => file),
    ['src/calls.ts'],
  );
  assert.match(result.keptBack[0].reason, /^src\/sample\.ts:2:14 would fail: Type .* is missing/);
  await project.compiles();
});

test('a type that says more than the document stays', async () => {
  const { result } = await verified({
    'src/model.ts': "export interface Novel { title: 'a' | 'b' }",
    'src/calls.ts': CALLS,
  });
  assert.equal([result.fixed, result.notFixed[0].reason], [[], 'Novel says more than the document does']);
});

test('a base constant gets as const, where the global types then see its calls', async () => {
  const calls = `${AXIOS}import { API } from './base';\nexport const title = async () => (await axios.get(\`\${API}/books/1\`)).data.title;`;
  const base = "const HOST = 'https://library.test';\nexport const API = `${HOST}/api`;";
  const { project } = await verified({ 'src/base.ts': base, 'src/calls.ts': calls }, { globalClientTypes: ['axios'] });
  assert.equal([project.read('src/base.ts'), project.read('src/calls.ts')], [base.replace(/;$/, ' as const;'), calls]);
  project.write({
    'src/use.ts':
      "import { title } from './calls';\n// @ts-expect-error It is text\ntitle().then((text) => text.toFixed());",
  });
  await project.compiles();
});

test('only the edit that adds an error is taken back, and an old error does not count', async () => {
  const project = libraryApp(
    {
      'src/a.ts': `${AXIOS}export const all = async () => (await fetch('/api/books?page=' + history.length)).json();
export const book = async (id: number) => (await axios.get<{ pages: number }>('/api/books/' + id)).data;
export const old: number = 'wrong';`,
      'src/b.ts': "import { book } from './a';\nexport const thick = async () => (await book(1)).pages > 500;",
    },
    {},
  );
  refused(await project.run(['scan', '--verify']), 2, /--verify checks the edits of --fix/);
  refused(await project.run(['scan', '--fix', '--verify']), 2, /src\/api has none. Run swagger-type-parser first/);
  await project.run();
  const { stdout } = await project.run(['scan', '--fix', '--verify']);
  assert.match(stdout, /src\/a\.ts:3:50: edit kept back: src\/b\.ts:2:34 would fail: .*possibly 'undefined'/);
  assert.match(stdout, 'Converted 1 call in 1 file. Kept back: 1 edit.');
  assert.is((await project.errors()).length, 1);
});

test('requiredByDefault is suggested where it would let many through', async () => {
  const names = ['A', 'B', 'C'];
  const input = openapi(
    Object.fromEntries(names.map((name) => [`/${name}`, { get: returning(ref(name)) }])),
    Object.fromEntries(names.map((name) => [name, { type: 'object', properties: { id: { type: 'integer' } } }])),
  );
  const source =
    AXIOS +
    names
      .map((name) => `export const ${name} = async () => (await axios.get<{ id: number }>('/${name}')).data.id + 1;`)
      .join('\n');
  const { result } = await verified({ 'src/a.ts': source }, { input });
  assert.equal([result.fixed, result.suggestions.at(-1)], [[], { option: 'requiredByDefault', value: true, calls: 3 }]);
  assert.is((await verified({ 'src/a.ts': source }, { input, requiredByDefault: true })).result.fixed[0].calls, 3);
});

test('a member of a union becomes an alias of its own schema, and not of the union', async () => {
  const pet = (kind) => ({ type: 'object', required: ['kind'], properties: { kind: { const: kind } } });
  const input = openapi(
    { '/pet': { get: returning(ref('Pet')) } },
    { Pet: { oneOf: [ref('Feline'), ref('Canine')] }, Feline: pet('cat'), Canine: pet('dog') },
  );
  const types = "export interface Cat { kind: 'cat' }\nexport interface Dog { kind: 'dog' }\ntype Animal = Cat | Dog;";
  const { project } = await verified(
    { 'src/a.ts': `${AXIOS}${types}\nexport const pet = () => axios.get<Animal>('/pet');` },
    { input },
  );
  assert.match(project.read('src/a.ts'), 'type Cat = Feline;\nexport type Dog = Canine;');
});

test('edits that are taken back for one cause are reported together', async () => {
  const call = "axios.get<{ id: number }>('/api/books/1');\n";
  const project = libraryApp({ 'src/a.ts': `// @ts-nocheck\n${AXIOS}${call.repeat(5)}`, 'src/b.ts': 'export {};' }, {});
  await project.run();
  assert.match(
    (await project.run(['scan', '--fix', '--verify'])).stdout,
    /^5 edits kept back: the project's checker does not look at its file.*\n( {2}at src\/a\.ts:\d:1\n){3} {2}and at 2 more places\n/,
  );
});

test.run();
