// How `--fix` treats a file: its imports, its style and its bytes.
import fs from 'node:fs';
import fc from 'fast-check';
import ts from 'typescript';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { EDITS, HELPERS, LEFT_ALONE } from '../support/edits.js';
import { LIBRARY, libraryApp, scanIn } from '../support/library.js';

const fix = (project, options) => scanIn(project, { input: LIBRARY, output: 'src/api', fix: true, ...options });
const lines = (...each) => `${each.join('\n')}\n`;
const AXIOS = "import axios from 'axios';";
const callOf = (type) => `export const one = () => axios.get<${type}>('/api/books/1');`;
const MODEL = { 'src/model.ts': 'export interface Novel { title: string }\nexport interface Book { title: string }' };

const FILES = {
  'an import that is left unused gives up its name': [
    lines(AXIOS, "import type { Book } from './model';", callOf('Book')),
    lines(AXIOS, "import type { Book } from './api';", callOf('Book')),
  ],
  'a name that is still in use is kept clear of': [
    lines(AXIOS, "import type { Book, Novel } from './model';", callOf('Novel'), 'export let own: Book;'),
    lines(
      AXIOS,
      "import type { Book as ApiBook } from './api';",
      "import type { Book } from './model';",
      callOf('ApiBook'),
      'export let own: Book;',
    ),
  ],
  'a local type that is left unused goes, with what only it used': [
    lines(
      AXIOS,
      "import type { Novel } from './model';",
      '',
      '/** About it. */',
      'interface Local { sequel: Novel }',
      '',
      callOf('Local'),
    ),
    lines(AXIOS, "import type { Book } from './api';", '', callOf('Book')),
  ],
  'a comment about the file stays when the type under it goes': [
    lines(AXIOS, '// Copyright the authors', 'interface Local { title: string }', callOf('Local')),
    lines(AXIOS, "import type { Book } from './api';", '// Copyright the authors', callOf('Book')),
  ],
  'a type inside a function that is left unused goes': [
    lines(
      AXIOS,
      'export function one() {',
      '  type Reply = { title: string };',
      "  return axios.get<Reply>('/api/books/1');",
      '}',
    ),
    lines(
      AXIOS,
      "import type { Book } from './api';",
      'export function one() {',
      "  return axios.get<Book>('/api/books/1');",
      '}',
    ),
  ],
  'statements without semicolons stay apart when a type between them goes': [
    lines(
      "import axios from 'axios'",
      'console.log(1)',
      'interface Local { title: string }',
      "(async () => axios.get<Local>('/api/books/1'))()",
    ),
    lines(
      "import axios from 'axios'",
      "import type { Book } from './api'",
      'console.log(1)',
      ";(async () => axios.get<Book>('/api/books/1'))()",
    ),
  ],
  "the file's alias, quotes and semicolons are followed": [
    lines('import axios from "axios"', 'import {root} from "@/root"', 'export const one = axios.get(root + 1)'),
    lines(
      'import axios from "axios"',
      'import type {Book} from "@/api"',
      'import {root} from "@/root"',
      'export const one = axios.get<Book>(root + 1)',
    ),
  ],
  'a file that is no module stays so': [
    lines("const one = $fetch<object>('/api/books/1');"),
    lines("const one = $fetch<import('./api').Book>('/api/books/1');"),
  ],
  'the import follows a licence': [
    lines('// A licence', '', "export const one = $fetch<object>('/api/books/1');"),
    lines(
      '// A licence',
      '',
      "import type { Book } from './api';",
      '',
      "export const one = $fetch<Book>('/api/books/1');",
    ),
  ],
  'the BOM and the line ends are kept': [
    `\uFEFF${AXIOS}\r\n${callOf('object')}\r\n`,
    `\uFEFF${AXIOS}\r\nimport type { Book } from './api';\r\n${callOf('Book')}\r\n`,
  ],
};

for (const [name, [before, after]] of Object.entries(FILES)) {
  test(name, async () => {
    const project = libraryApp({ ...MODEL, 'src/root.ts': "export const root = '/api/books/';", 'src/a.ts': before });
    await fix(project);
    assert.is(project.read('src/a.ts'), after);
  });
}

test('a component gets its import in its script block', async () => {
  const project = libraryApp({
    'src/b.vue': `<script setup lang="ts">\n  const one = await $fetch<object>('/api/books/1');\n</script>\n`,
  });
  await fix(project, { importExtension: 'js' });
  assert.is(
    project.read('src/b.vue'),
    `<script setup lang="ts">\n  import type { Book } from './api/index.js';\n  const one = await $fetch<Book>('/api/books/1');\n</script>\n`,
  );
});

test('a file that Prettier accepted is formatted, and no other', async () => {
  const call = (type) => `export const all = () =>${type ? '\n ' : ''} axios.get${type}(root);`;
  const head = `${AXIOS}\nconst root = '/api/' + 'books';\n`;
  const project = libraryApp({
    '.prettierrc': { singleQuote: true, printWidth: 45 },
    'src/neat.ts': `${head}${call('')}\n`,
    'src/loose.ts': `${head}${call('')}   \n`,
  });
  await fix(project);
  assert.match(project.read('src/neat.ts'), call('<Summary[]>'));
  assert.match(project.read('src/loose.ts'), '=> axios.get<Summary[]>(root);   \n');
});

test('a file keeps its mode, its owner and its other names', async () => {
  const project = libraryApp({
    'src/a.ts': lines(AXIOS, callOf('object')),
    'src/b.ts': lines(AXIOS, callOf('object')),
  });
  fs.linkSync(project.path('src/a.ts'), project.path('twin.txt'));
  fs.chmodSync(project.path('src/b.ts'), 0o755);
  if (process.getuid?.() === 0) fs.chownSync(project.path('src/b.ts'), 1234, 1234);
  const identity = () => (({ mode, uid, gid }) => [mode, uid, gid])(fs.statSync(project.path('src/b.ts')));
  const before = identity();
  assert.is((await fix(project)).fixed.length, 2);
  assert.equal([project.read('twin.txt'), identity()], [project.read('src/b.ts'), before]);
  assert.equal(project.list('src'), ['a.ts', 'b.ts']);
});

test('nothing is written under dry-run, outside the paths, or to a file that is not UTF-8', async () => {
  const source = lines(AXIOS, callOf('object'));
  const project = libraryApp(
    { 'src/a.ts': source, 'other/c.ts': source, 'src/latin.ts': Buffer.from(`// caf\xe9\n${source}`, 'latin1') },
    {},
  );
  fs.symlinkSync('../other/c.ts', project.path('src/link.ts'));
  assert.match((await project.run(['scan', 'src', '--fix', '--dry-run'])).stdout, `-${callOf('object')}\n`);
  assert.is(project.read('src/a.ts'), source);
  const { fixed, warnings } = await fix(project, { paths: ['src', 'src/link.ts'] });
  assert.equal([fixed.map(({ file }) => file), project.read('other/c.ts')], [['src/a.ts'], source]);
  assert.match(warnings[0].message, 'not UTF-8');
});

test('whatever the file, its JavaScript stays the same and a second run changes nothing', async () => {
  const heads = [
    '',
    '#!/usr/bin/env node',
    '// A licence\n',
    '/// <reference lib="dom" />',
    '"use client";',
    '/** About the first statement. */',
  ];
  const imports = [
    AXIOS,
    "import type { Novel } from './model';",
    "import { type Novel } from './model';",
    "import './setup'; // Why",
  ];
  const files = fc.record({
    head: fc.constantFrom(...heads),
    imports: fc.shuffledSubarray(imports).filter((each) => each.filter((line) => line.includes('Novel')).length < 2),
    calls: fc.shuffledSubarray(
      [...Object.values(EDITS), ...Object.values(LEFT_ALONE)].map(([line]) => line),
      { minLength: 1, maxLength: 4 },
    ),
    isModule: fc.boolean(),
    semicolons: fc.boolean(),
    lineEnd: fc.constantFrom('\n', '\r\n'),
  });
  const sources = fc
    .sample(files, { seed: Number(process.env.SEED ?? 1), numRuns: 300 })
    .map(({ head, imports, calls, isModule, semicolons, lineEnd }) =>
      [head, ...(isModule ? imports : []), HELPERS, ...calls]
        .filter(Boolean)
        .join('\n')
        .replaceAll('export ', isModule ? 'export ' : '')
        .replace(/;$/gm, semicolons ? ';' : '')
        .replaceAll('\n', lineEnd),
    );
  const project = libraryApp({
    ...MODEL,
    ...Object.fromEntries(sources.map((text, index) => [`src/${index}.ts`, text])),
  });
  assert.ok((await fix(project)).fixed.length > 150);
  sources.forEach((before, index) => {
    const after = project.read(`src/${index}.ts`);
    for (const verbatimModuleSyntax of [true, false]) {
      const compilerOptions = { target: 'esnext', module: 'esnext', verbatimModuleSyntax, removeComments: true };
      // The model has only types, so running it does nothing.
      const emit = (text) =>
        ts
          .transpileModule(text, { compilerOptions })
          .outputText.replace(/import \{\} from '.\/model';\s*/, '')
          .replace(/export \{\};\s*$/, '');
      assert.is(emit(after), emit(before), after);
    }
  });
  const { fixed, warnings } = await fix(project);
  assert.equal([fixed, warnings], [[], []]);
});

test('under verbatimModuleSyntax, an import that loses its last type still runs a module that has code', async () => {
  const project = libraryApp({
    'src/types.ts': 'export type List<T> = T[];',
    'src/code.ts': 'export type Row = { id: number };\nconsole.log(1);',
    'src/a.ts': lines(
      AXIOS,
      "import { type Row } from './code';",
      "import { type List } from './types';",
      callOf('List<Row>'),
    ),
  });
  await fix(project);
  assert.equal(project.read('src/a.ts').match(/^import (?!axios|type).*/gm), ["import './code';"]);
});

test('a new name joins an import of types that the file has', async () => {
  const project = libraryApp({
    'src/a.ts': lines(AXIOS, "import type { Author } from './api';", 'export let writer: Author;', callOf('object')),
  });
  await fix(project);
  assert.equal(project.read('src/a.ts').match(/^import type.*/gm), ["import type { Author, Book } from './api';"]);
});

test.run();
