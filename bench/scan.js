import path from 'node:path';
import { CLI, Project, ROOT } from '../test/support/project.js';
import { BOOKS } from '../test/support/books.js';
import { race, ratio, shown } from './measure.js';

const PARSE_ONLY = `const fs = require('node:fs');
const ts = require(${JSON.stringify(path.join(ROOT, 'node_modules/typescript'))});
const trees = fs.readdirSync('src').map((file) => ts.createSourceFile(file, fs.readFileSync('src/' + file, 'utf8'), ts.ScriptTarget.Latest));`;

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

export const SCAN_ROWS = { 'Scanning 1,000 files': () => scanOf(1000), 'Scanning 10,000 files': () => scanOf(10_000) };
