import fs from 'node:fs';
import fc from 'fast-check';
import ts from 'typescript';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { booksProject, scanOf } from '../support/books.js';

const ONE = 'api_books_by_id_get_200Response';
const ALL = 'api_books_get_200Response';

/** The first of a pair must become the second. A line that stands alone must stay. */
const LINES = [
  ['export const a = () => axios.get<Book>(root + 1);', `export const a = () => axios.get<${ONE}>(root + 1);`],
  [
    'export const b = async () => (await axios.get(root + 1)).data as Book | null;',
    `export const b = async () => (await axios.get(root + 1)).data as ${ONE} | null;`,
  ],
  [
    "export async function c(): Promise<Book[]> { return (await fetch('/api/books')).json(); }",
    `export async function c(): Promise<${ALL}> { return (await fetch('/api/books')).json(); }`,
  ],
  [
    "export const d = () => fetch('/api/books').then((r) => r.json()).then((all: Book[]) => all.length);",
    `export const d = () => fetch('/api/books').then((r) => r.json()).then((all: ${ALL}) => all.length);`,
  ],
  [
    'export async function e() { const r = await fetch(root + 1); const one = await r.json(); return one.title; }',
    `export async function e() { const r = await fetch(root + 1); const one = await (r.json() as Promise<${ONE}>); return one.title; }`,
  ],
  ['export const f = () => axios.get(root + 1);', `export const f = () => axios.get<${ONE}>(root + 1);`],
  ["export const g = () => read<Book[]>('/api/books');", `export const g = () => read<${ALL}>('/api/books');`],
  ["export const h = () => items<Book>('/api/books');"],
  [
    'export const i = async () => (await axios.get<Book>(root + 1)).data.title as string;',
    `export const i = async () => (await axios.get<${ONE}>(root + 1)).data.title as string;`,
  ],
  ["export const j = () => axios.get<Blob>(root + 1, { responseType: 'blob' });"],
  [
    'export async function n() { const r = await fetch(root + 1); if (!r.ok) { const e: Error = await r.json(); throw e; } }',
  ],
  [
    'export async function o() { const r = await fetch(root + 1); const body = await r.json(); if (!r.ok) throw body.why; }',
  ],
  ['export const p = (): Promise<void> => axios.put(root + 1);'],
  ['export const q = () => axios.get<Partial<Book>>(root + 1);'],
  [
    'const bare = axios.create(); bare.interceptors.response.use((r) => r.data); export const s = () => bare.get(root + 1);',
  ],
  ['export const k = <T>() => axios.get<T>(root + 1);'],
  ["export const l = (odd: boolean) => axios.get<Book>(odd ? root + 1 : '/api/books');"],
  ['export async function m() { await axios.get(root + 1); await axios.delete<Book>(root + 1); }'],
];
const HELPERS = [
  "const root = '/api/books/';",
  'export const read = async <T>(url: string): Promise<T> => (await fetch(url)).json();',
  'export const items = <T>(url: string) => read<T[]>(url);',
];
const TYPES = { 'types.ts': 'export interface Book { title: string }' };

test('hand-written types give way to those of the operation, and the result compiles', async () => {
  const source = (head, index) => [...head, ...HELPERS, ...LINES.map((pair) => pair[index] ?? pair[0])].join('\n');
  const head = ["import axios from 'axios';", "import type { Book } from './types';"];
  const project = booksProject({ ...TYPES, 'a.ts': source(head, 0) }).withPackages();
  const dry = await project.run(['scan', '--fix', '--dry-run']);
  assert.match(dry.stdout, `-${LINES[0][0]}\n`);
  assert.match(dry.stdout, `+${LINES[0][1]}\n`);
  assert.is(project.read('a.ts'), source(head, 0));
  assert.match((await project.run(['scan', '--fix'])).stdout, 'Converted 8 calls in 1 file.');
  assert.is(project.read('a.ts'), source([...head, `import type { ${ONE}, ${ALL} } from './out';`], 1));
  await project.run();
  await project.compiles();
});

test('nothing is added where inference reaches, and nothing is touched outside the paths', async () => {
  const inferred = "export const all = async () => (await fetch('/api/books')).json();";
  const outside = "import axios from 'axios';\nexport const one = axios.get<object>('/api/books/1');";
  const project = booksProject(
    { 'src/a.ts': inferred, 'src/b.js': outside.replace('<object>', ''), 'other/c.ts': outside },
    { globalFetchTypes: true },
  );
  fs.symlinkSync('../other/c.ts', project.path('src/link.ts'));
  assert.equal((await scanOf(project, ['src', 'src/link.ts', '--fix'])).fixed, []);
  assert.is(project.read('other/c.ts'), outside);
});

test('a file keeps its BOM, line ends, quotes and mode, and loses an import that is left unused', async () => {
  const lines = (...each) => `\uFEFF${each.join('\r\n')}\r\n`;
  const project = booksProject(
    {
      ...TYPES,
      'a.ts': lines(
        'import { Book } from "./types"',
        'import ky from "ky"',
        '',
        'export const one = ky("/api/books/1").json<Book>()',
      ),
      'b.vue': `<script setup lang="ts">\n  const one = await $fetch<object>('/api/books/1');\n</script>\n`,
      'latin.ts': Buffer.from("// caf\xe9\nexport const one = $fetch<object>('/api/books/1');", 'latin1'),
    },
    { importExtension: 'js' },
  );
  fs.chmodSync(project.path('a.ts'), 0o755);
  assert.match((await scanOf(project, ['--fix'])).stderr, /latin\.ts: this file is not UTF-8/);
  assert.is(
    project.read('a.ts'),
    lines(
      'import ky from "ky"',
      `import type { ${ONE} } from "./out/index.js"`,
      '',
      `export const one = ky("/api/books/1").json<${ONE}>()`,
    ),
  );
  assert.is(fs.statSync(project.path('a.ts')).mode & 0o777, 0o755);
  assert.is(
    project.read('b.vue'),
    `<script setup lang="ts">\n  import type { ${ONE} } from './out/index.js';\n  const one = await $fetch<${ONE}>('/api/books/1');\n</script>\n`,
  );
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
    "import axios from 'axios';",
    "import type { Book } from './types';",
    "import { type Book } from './types';",
    "import './setup'; // Why",
  ];
  const files = fc.record({
    head: fc.constantFrom(...heads),
    imports: fc.subarray(imports).filter((each) => each.filter((line) => line.includes('Book')).length < 2),
    lines: fc.shuffledSubarray(
      LINES.map(([line]) => line),
      { minLength: 1, maxLength: 4 },
    ),
    isModule: fc.boolean(),
    semicolons: fc.boolean(),
    lineEnd: fc.constantFrom('\n', '\r\n'),
  });
  const sources = fc
    .sample(files, { seed: Number(process.env.SEED ?? 1), numRuns: 300 })
    .map(({ head, imports, lines, isModule, semicolons, lineEnd }) => {
      const text = [head, ...(isModule ? imports : []), ...HELPERS, ...lines].filter(Boolean).join('\n');
      return text
        .replaceAll('export ', isModule ? 'export ' : '')
        .replace(/;$/gm, semicolons ? ';' : '')
        .replaceAll('\n', lineEnd);
    });
  const project = booksProject({
    ...TYPES,
    ...Object.fromEntries(sources.map((text, index) => [`${index}.ts`, text])),
  });
  assert.ok((await scanOf(project, ['--fix'])).fixed.length > 150);
  sources.forEach((before, index) => {
    const after = project.read(`${index}.ts`);
    for (const verbatimModuleSyntax of [true, false]) {
      const emit = (text) =>
        ts.transpileModule(text, {
          compilerOptions: { target: 'esnext', module: 'esnext', verbatimModuleSyntax, removeComments: true },
        }).outputText;
      assert.is(emit(after), emit(before), after);
    }
  });
  const second = await scanOf(project, ['--fix']);
  assert.equal([second.fixed, second.stderr], [[], '']);
});

test.run();
