import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { generate } from '../../dist/index.js';
import { BOOKS } from '../support/books.js';
import { Project } from '../support/project.js';

async function generatedFor(files) {
  const project = new Project({ 'src/other.ts': "fetch('/api/books');", ...files });
  const options = { input: BOOKS, output: project.path('src/gen'), generateFetchTypes: true, write: false };
  const { files: written, warnings } = await generate({ ...options, include: { usedIn: [`${project.dir}/src/**/*`] } });
  return {
    keepsShelf: written.some(({ path }) => path === 'schemas/Shelf.ts'),
    codes: warnings.map(({ code }) => code),
  };
}

const importing = (specifier) => ({ 'src/a.ts': `import type { Shelf } from '${specifier}';` });

const CASES = {
  'a declaration file': { 'src/a.d.ts': "export type All = import('./gen').Shelf[];" },
  'an import in JSDoc': { 'src/a.js': "/** @type {import('./gen').Shelf} */\nexport let one;" },
  'an @import tag': { 'src/a.js': "/** @import { Shelf } from './gen' */" },
  'a key of Handlers': {
    'src/a.ts':
      "import type { Handlers } from './gen';\nexport const all: Partial<Handlers> = { api_shelves_get() {} };",
  },
  'the URL of a DataOf': {
    'src/a.ts': "import type { DataOf } from './gen';\nexport type All = DataOf<`/api/Shelves?page=${number}`>;",
  },
  'the imports of package.json': {
    'package.json': { imports: { '#api': './src/gen/index.ts' } },
    ...importing('#api'),
  },
  "the package's own name": {
    'package.json': { name: '@acme/api', exports: './src/gen/index.ts' },
    ...importing('@acme/api'),
  },
  'the paths of a tsconfig': {
    'tsconfig.json': { extends: 'absent', compilerOptions: { paths: { '@api': ['./src/gen'] } } },
    ...importing('@api'),
  },
};

for (const [name, files] of Object.entries(CASES))
  test(`usedIn keeps what is named through ${name}`, async () =>
    assert.equal(await generatedFor(files), { keepsShelf: true, codes: [] }));

test("it drops what only a type of the user's own is named after", async () =>
  assert.equal(await generatedFor({ 'src/own.ts': 'export type Shelf = 1;', ...importing('./own') }), {
    keepsShelf: false,
    codes: [],
  }));

test('it keeps a name from a module that cannot be found, and warns', async () =>
  assert.equal(await generatedFor(importing('$api')), { keepsShelf: true, codes: ['unresolved-import'] }));

test.run();
