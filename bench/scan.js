import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { CLI, CONFIG, Project, ref, ROOT } from '../test/support/project.js';
import { BOOKS } from '../test/support/books.js';
import { race, ratio, shown } from './measure.js';

const PARSE_ONLY = `const fs = require('node:fs');
const ts = require(${JSON.stringify(path.join(ROOT, 'node_modules/typescript'))});
const isSource = (file) => /(?<!\\.d)\\.[jt]s$/.test(file) && fs.statSync('src/' + file).isFile();
const trees = fs.readdirSync('src', { recursive: true }).filter(isSource).map((file) => ts.createSourceFile(file, fs.readFileSync('src/' + file, 'utf8'), ts.ScriptTarget.Latest));`;

/** About 4 kB, with three requests among thirty other calls, and an import of a neighbour. */
function sourceFile(index) {
  const helper = (n) => `
export function summarise${n}(books: Book[], options: { limit?: number } = {}): string {
  const chosen = books.filter((book) => book.title.length > ${n}).slice(0, options.limit ?? 10);
  const counts = new Map<string, number>();
  for (const { title } of chosen) counts.set(title, (counts.get(title) ?? 0) + 1);
  return chosen.length === 0 ? describe(${n}, 'none') : [...counts].map(([title, count]) => \`\${title}: \${count}\`).join(', ');
}`;
  return `import axios from 'axios';
import { BOOKS, read, type Book } from './client';
import { describe${index >> 1} as describe } from './file${index >> 1}';
export const describe${index} = (count: number, word: string) => \`\${count} \${word.trim()}\`;
export class Service${index} {
  one = (id: number) => axios.get<Book>(\`\${BOOKS}/\${id}\`);
  reviews = (id: number) => read('/books/' + id + '/reviews?page=${index}');
  add = (book: Book) => fetch(BOOKS, { method: 'POST', body: JSON.stringify(book) });
}${Array.from({ length: 8 }, (_, n) => helper(n)).join('\n')}`;
}

function scanOf(count) {
  const project = new Project({
    'openapi.json': BOOKS,
    'parse.cjs': PARSE_ONLY,
    'src/client.ts': "export const BOOKS = '/api/books'; export const read = (path: string) => fetch('/api' + path);",
    ...Object.fromEntries(Array.from({ length: count }, (_, index) => [`src/file${index}.ts`, sourceFile(index)])),
  });
  const [scan, parse] = race(
    project,
    [{ args: [CLI, 'scan', 'src', '-i', 'openapi.json'] }, { args: ['parse.cjs'] }],
    3,
  );
  if (!scan.stdout.replaceAll(',', '').includes(`${count * 3} matched`)) throw new Error(scan.stdout);
  return `${ratio(scan, parse)} times as long as parsing them: ${shown(scan)}`;
}

/** Real code is the first 10,000 source files of the packages that this project installs, in a fixed shuffled order. */
function scanOfRealCode() {
  const project = new Project({ 'openapi.json': BOOKS, 'parse.cjs': PARSE_ONLY });
  const packages = path.join(ROOT, 'node_modules');
  const isSource = (file) => {
    const stats = /(?<!\.d|\.min)\.[jt]s$/.test(file) && fs.lstatSync(path.join(packages, file));
    return stats && stats.isFile() && stats.size < 100_000;
  };
  const rank = (file) => createHash('sha1').update(file).digest('hex');
  const files = fs
    .readdirSync(packages, { recursive: true })
    .filter(isSource)
    .map((file) => [rank(file), file])
    .sort()
    .slice(0, 10_000);
  for (const [, file] of files)
    project.write({
      [`src/${file.replaceAll('node_modules', 'packages')}`]: fs.readFileSync(path.join(packages, file)),
    });
  const [scan, parse] = race(
    project,
    [{ args: [CLI, 'scan', 'src', '-i', 'openapi.json'] }, { args: ['parse.cjs'] }],
    3,
  );
  const megabytes = files.reduce((sum, [, file]) => sum + fs.statSync(path.join(packages, file)).size, 0) / 1e6;
  return `${megabytes.toFixed(0)} MB of source; ${ratio(scan, parse)} times as long as parsing it: ${shown(scan)}`;
}

/** Each file has a type of its own. One in five also makes a value that only its own type allows, so its edit is taken back. */
const typedFile = (index) => `${sourceFile(index)
  .replace('get<Book>', 'get<Row>')
  .replace(/\?page=\d+/, '')}
interface Row { title?: string }
export const rows${index}: Row[] = [];
${index % 5 === 0 ? `export const draft = async () => { let { data } = await new Service${index}().one(1); data = {}; return data; };` : ''}`;

const typedApp = (files) =>
  new Project({
    'openapi.json': BOOKS,
    'tsconfig.json': {
      compilerOptions: { strict: true, skipLibCheck: true, module: 'preserve', target: 'es2022', types: [] },
      include: ['src'],
    },
    'src/client.ts': `export const BOOKS = '/api/books'; export interface Book { title: string }
export const read = (path: string) => fetch('/api' + path);`,
    ...Object.fromEntries(Array.from({ length: 500 }, (_, index) => [`src/file${index}.ts`, typedFile(index)])),
    ...files,
  }).withPackages();

const COMPILER = { args: [path.join(ROOT, 'node_modules/typescript/lib/tsc.js'), '--noEmit'] };

function againstCompiler(project, contenders, expected) {
  const [ours, tsc] = race(project, contenders, 3);
  if (!expected.test(ours.stdout)) throw new Error(ours.stdout.slice(-2000));
  return `${ratio(ours, tsc)} times as long as tsc: ${shown(ours)}`;
}

function scanWith(flags, expected, files) {
  const project = typedApp({ [CONFIG]: { input: 'openapi.json', output: 'src/api' }, ...files });
  race(project, [{ args: [CLI] }], 1);
  return againstCompiler(project, [{ args: [CLI, 'scan', ...flags] }, COMPILER], expected);
}

/** The document takes a body here, so each file's `add` is compared by the type of its parameter. */
function scanOfRequests() {
  const document = structuredClone(BOOKS);
  document.paths['/api/books'].post.requestBody = {
    content: { 'text/plain': {}, 'application/json': { schema: ref('Book') } },
  };
  return scanWith(['--check-requests'], /Requests: 1,?500 compared/, { 'openapi.json': document });
}

/** The new document renames a property of every file's type, which one file reads. */
function diff() {
  const document = structuredClone(BOOKS);
  document.components.schemas.Book = { type: 'object', properties: { name: { type: 'string' } } };
  const project = typedApp({
    [CONFIG]: { input: 'next.json', output: 'src/api' },
    'next.json': document,
    'src/title.ts': "import { Service0 } from './file0'; export const { title } = (await new Service0().one(1)).data;",
  });
  race(project, [{ args: [CLI] }], 1);
  const comparing = { args: [CLI, 'diff', '--from', 'openapi.json'], exitCode: 1 };
  return againstCompiler(project, [comparing, COMPILER], /Breaks your code:\n.*title was removed/);
}

/** Both start from the project as it is before `init`, so the compiler does not check the output. */
function init() {
  const project = typedApp({ 'package.json': { type: 'module', dependencies: { axios: '1', typescript: '5' } } });
  const prepare = () =>
    [CONFIG, 'src/api'].forEach((each) => fs.rmSync(project.path(each), { recursive: true, force: true }));
  const contenders = [{ args: [CLI, 'init', '-i', 'openapi.json', '-o', 'src/api'] }, COMPILER];
  return againstCompiler(
    project,
    contenders.map((each) => ({ ...each, prepare })),
    /1,?500 matched/,
  );
}

export const SCAN_ROWS = {
  'Scanning 1,000 made-up files': () => scanOf(1000),
  'Scanning 10,000 made-up files': () => scanOf(10_000),
  'Scanning 10,000 real files': scanOfRealCode,
  'Scanning 500 files with checkTypes': () => scanWith(['--check-types'], / 500 compared/),
  'Scanning 500 files with checkRequests': scanOfRequests,
  'Scanning 500 files with --fix --verify': () =>
    scanWith(['--fix', '--verify', '--dry-run'], /Would convert 400 calls.*Kept back/),
  'Finding what a change breaks in 500 files with diff': diff,
  'Setting up 500 files with init': init,
};
