// How a URL is worked out and judged. A line that ends in `// => outcome` must be reported so, and no other line may be.
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { callsAre, scanIn } from '../support/library.js';
import { openapi, Project } from '../support/project.js';

const PATHS = `export const BOOKS = '/api/books';`;
const importing = (specifier) => `import { BOOKS } from '${specifier}';\nfetch(BOOKS); // => GET /books`;
const doubling = Array.from({ length: 60 }, (_, n) => `const t${n + 1} = odd ? t${n} + t${n} : t${n} + 'x';`);
const fanning = Array.from({ length: 30 }, (_, n) => `function f${n + 1}(url) { f${n}(url); f${n}(url); f${n}(url); }`);

const CASES = {
  'constants, enums and functions of other modules': {
    'a.ts': `import API, { ROUTES, Part } from './paths.js';
fetch(ROUTES.books + '/' + id + '/' + Part.Reviews); // => GET /books/{id}/reviews
fetch(many ? ROUTES.books : ROUTES.one(id)); // => GET /books, GET /books/{id}
fetch([API, 'books', id].join('/')); // => GET /books/{id}`,
    'paths.ts': `const API = '/api';
export const ROUTES = { books: \`\${API}/books\`, one: (id: number) => \`\${API}/books/\${id}\` } as const;
export enum Part { Reviews = 'reviews' }
export default API;`,
  },
  'a helper that adds what it is given': `
function bookUrl(id?: number, part?: string) { let url = '/api/books'; if (id) url += '/' + id; if (part !== undefined) { url += '/' + part; } return url; }
fetch(bookUrl()); // => GET /books
(id: number) => fetch(bookUrl(id)); // => GET /books/{id}
(id: number) => fetch(bookUrl(id, 'reveiws')); // => unresolved
fetch(bookUrl(7, 'reveiws')); // => unknown-path
(id?: number) => fetch(bookUrl(id)); // => GET /books, GET /books/{id}
(id: number) => (id ? other() : fetch(bookUrl(id), { method: 'POST' })); // => POST /books`,
  'a helper that joins any number of parts, and is no sender': `
const join = (...parts) => ['', ...parts].join('/').replace(/\\/+/g, '/');
const formatApiPath = (path) => join('api/', path);
fetch(formatApiPath('/books')); // => GET /books
formatApiPath('api/nothing');`,
  'the base query that a queryFn is given': `
import { createApi, fetchBaseQuery } from '@reduxjs/toolkit/query';
createApi({ baseQuery: fetchBaseQuery({ baseUrl: '/api' }), endpoints: (build) => ({
  one: build.query({ queryFn: (id, api, extra, send) => send('boks/' + id) }), // => unknown-path
}) });`,
  'the generated constants, before they are generated': {
    'a.ts': `import { apiEndpoints, buildUrl } from './lib';
import { api_books_post } from './out/api/urls';
fetch(buildUrl(apiEndpoints.api.api_books_by_id_get, { id })); // => GET /books/{id}
fetch(api_books_post, { method: 'POST' }); // => POST /books`,
    'lib/index.ts': `export * from '../out';`,
  },
  'the paths of a tsconfig whose extends is absent': {
    'tsconfig.json': { extends: './absent.json', compilerOptions: { paths: { 'shared/*': ['./lib/*'] } } },
    'lib/paths.ts': PATHS,
    'a.ts': importing('shared/paths'),
  },
  'the paths of a tsconfig that is referred to': {
    'tsconfig.json': { files: [], references: [{ path: './tsconfig.app.json' }] },
    'tsconfig.app.json': { compilerOptions: { baseUrl: 'lib' } },
    'lib/paths.ts': PATHS,
    'a.ts': importing('paths'),
  },
  'the imports of package.json': {
    'package.json': { imports: { '#paths': './lib/paths.ts' } },
    'lib/paths.ts': PATHS,
    'a.ts': importing('#paths'),
  },
  'a workspace that is not linked yet': {
    'pnpm-workspace.yaml': "packages:\n  - 'packages/*'",
    'packages/paths/package.json': { name: '@acme/paths', main: 'dist/index.js' },
    'packages/paths/src/index.ts': PATHS,
    'a.ts': importing('@acme/paths'),
  },
  "a bundler's usual alias": { 'src/paths.ts': PATHS, 'a.ts': importing('@/paths') },
  'a variable that is built step by step': `function later({ kind }: { kind: 'books' | 'Shelves' }) {
  let url = '/api/books';
  url += '/' + id;
  if (many) url += '?a=1';
  fetch(url); // => GET /books/{id}
  url = '/api/' + kind;
  fetch(url); // => GET /books, GET /Shelves
}`,
  'fields, getters and statics': `class Base { protected readonly root: string; constructor() { this.root = '/api/'; } }
class Child extends Base {
  static ALL = '/api/books';
  get one() { return this.root + 'books/1'; }
  a = () => fetch(this.one); // => GET /books/{id}
  b = () => fetch(Child.ALL); // => GET /books
}`,
  "Svelte's reactive statements": {
    'a.svelte': `<script>
  export let id;
  $: url = \`/api/books/\${id}\`;
  fetch(url); // => GET /books/{id}
</script>`,
  },
  "Vue's data and computed": {
    'a.vue': `<script>
export default {
  data: () => ({ root: '/api/books', kind: 'none' }),
  computed: { one() { return this.root + '/1'; } },
  methods: {
    a() { return fetch(this.one); }, // => GET /books/{id}
    b() { return fetch('/api/' + this.kind); }, // => unresolved
  },
};
</script>`,
  },
  'a tag, however it joins its strings': `
const raw = (parts, ...holes) => \`/api\${String.raw(parts, ...holes)}\`;
const reduced = (parts, ...holes) => '/api' + parts.reduce((text, part, i) => text + holes[i - 1] + part);
function looped(parts, ...holes) { let path = ''; parts.forEach((part) => { path += part; path += holes.shift(); }); return '/api' + path; }
fetch(raw\`/books\`); // => GET /books
fetch(reduced\`/books/\${id}/reviews\`); // => GET /books/{id}/reviews
fetch(looped\`/bokos/\${id}\`); // => unknown-path`,
  'placeholders that something fills': `import { generatePath } from 'react-router';
import { compile } from 'path-to-regexp';
import { template } from 'some-package';
fetch(generatePath('/api/books/:id', { id })); // => GET /books/{id}
fetch(compile('/api/books/:id/reviews')({ id })); // => GET /books/{id}/reviews
fetch(generatePath('/api/bokos/:id', { id })); // => unknown-path
fetch(template('/api/books/{{id}}', { id })); // => GET /books/{id}
fetch(template('/api/bokos/{{id}}', { id })); // => unresolved
fetch('/api/books/{id}'.replace('{id}', String(id))); // => GET /books/{id}
fetch('/api/books/{id}'.replace(/\\{(\\w+)\\}/g, (_, key) => values[key])); // => GET /books/{id}
fetch('/api/books/{id}'); // => unresolved`,
  'a helper that only adds a query hides no wrong path': `function withLocale(url: string) {
  const [path, query] = url.split('?');
  return \`\${path}?\${new URLSearchParams(query)}\`;
}
fetch(withLocale('/api/books?page=1')); // => GET /books
fetch(withLocale('/api/bokos')); // => unknown-path`,
  'open text at the end is a query': `fetch(\`/api/books/popular\${query}\`); // => GET /books/popular`,
  'a variable or a development server is a base': `
fetch(\`\${process.env.HOST}/books/\${id ?? ''}\`); // => GET /books/{id}
fetch('http://localhost:3000/api/shelves/'); // => GET /Shelves`,
  'a wrong path or method is drift': `
fetch(\`/api/books/\${id}/reviewz\`); // => unknown-path
fetch(odd ? '/api/books' : '/api/bokos'); // => unknown-path
fetch('/api/books', { method: 'DELETE' }); // => unknown-method`,
  'a word does not fill an integer parameter': `
fetch('/api/books/statistics'); // => unknown-path
fetch('/api/books/-7'); // => GET /books/{id}`,
  'HEAD goes where GET does': `fetch('/api/books', { method: 'HEAD' }); // => GET /books`,
  'a URL and a method that both vary go in pairs': `
fetch(odd ? '/api/books' : '/api/books/1', { method: odd ? 'POST' : 'PUT' }); // => POST /books, PUT /books/{id}`,
  'other origins, static files and unlike paths are elsewhere': `
fetch('/books'); // => elsewhere
fetch('https://example.com/api/books'); // => elsewhere
fetch('/api/manifest.json'); // => elsewhere
fetch('/locales/en'); // => elsewhere`,
  'open text that could make it fit is unresolved': `
fetch(text); // => unresolved
fetch(\`\${a}/\${b}\`); // => unresolved
fetch(\`/api/\${text}/reviews\`); // => unresolved`,
  'under a variable there is drift only once three URLs fit, and however many do not': `
fetch(\`\${OTHER}/api/nothing\`); // => unresolved
fetch(\`\${HOST}/api/books\`); // => GET /books
fetch(\`\${HOST}/api/books/1\`); // => GET /books/{id}
fetch(\`\${HOST}/api/Shelves\`); // => GET /Shelves
${[1, 2, 3, 4, 5].map((n) => `fetch(\`\${HOST}/api/nothing${n}\`); // => unknown-path`).join('\n')}`,
  'cycles come to an end': {
    'a.js': `import { b } from './b'; export * from './b'; export const a = b + '/x';`,
    'b.js': `import { a, absent } from './a'; export * from './a'; export const b = a + '/y';
const self = (url) => self(url);
class A extends A { go() { return fetch(this.nothing); } } // => unresolved
fetch(b); // => unresolved
fetch(absent); // => unresolved
fetch(self('/api/books')); // => unresolved`,
  },
  'code that multiplies comes to an end': `const t0 = unseen; ${doubling.join('\n')}
fetch(t60); // => unresolved
function f0(url) { log(url); } ${fanning.join('\n')} f30('/api/books');
fetch(unseen ${"+ 'a'".repeat(20000)}); // => unresolved`,
};

for (const [name, source] of Object.entries(CASES)) test(name, () => callsAre(source));

const scanOfSource = (source) => scanIn(new Project({ 'a.ts': source }));

for (const [name, source, reason] of [
  [
    'an expression',
    "import { linkTo } from 'links'; fetch(linkTo('books'));",
    /^`linkTo\('books'\)` cannot be worked out. Write/,
  ],
  ["a wrapper's argument", "const get = (url) => fetch('/api' + url); get(routes[name]);", /^`routes\[name\]` cannot/],
  ['the URL of a config', "import axios from 'axios'; axios({ url: row.link, timeout: 5 });", /^`row.link` cannot/],
  ['a base', 'fetch(`${HOST}/api/books`);', /^the base `HOST` cannot .* fewer than three/],
  ['a wrapper', "export const get = (url) => fetch('/v2' + url);", /comes from `url`.* name that function in callers/],
]) {
  test(`the reason names ${name}`, async () => assert.match((await scanOfSource(source)).calls[0].reason, reason));
}

test('a query key with a fallback is shown once', async () => {
  const { calls } = await scanOfSource('(page) => fetch(`/api/books?page=${page || 1}`);');
  assert.is(calls[0].url, '/api/books?page={}');
});

test('the nearest operation is named only if it is near', async () => {
  const { calls } = await scanOfSource("fetch('/api/bokos/1'); fetch('/api/books/1/cover'); fetch('/api/invoices');");
  assert.equal(
    calls.map(({ nearest }) => nearest),
    ['GET /api/books/{id}', 'GET /api/books/{id}/reviews', undefined],
  );
});

test("a proxy's prefix is suggested if it would make most calls fit", async () => {
  const proxied = ['books', 'books/1', 'Shelves'].map((path) => `fetch('/gateway/api/${path}');`).join('');
  assert.equal((await scanOfSource(proxied)).suggestions, [{ option: 'baseUrls', value: ['/gateway'], calls: 3 }]);
  const { suggestions } = await scanOfSource(proxied + "fetch('/api/books');".repeat(3));
  assert.not(suggestions.some(({ option }) => option === 'baseUrls'));
});

test('a set-up outside the paths counts', async () => {
  const project = new Project({
    'main.ts': "import axios from 'axios'; axios.defaults.baseURL = 'https://example.com';",
    'src/a.ts': "import axios from 'axios'; axios.get('/api/bokos');",
  });
  assert.equal(
    (await scanIn(project, { paths: ['src'] })).calls.map(({ status }) => status),
    ['elsewhere'],
  );
});

test('a word of other paths in the place of an id makes a match unsure', async () => {
  const get = { get: { responses: { 200: { description: '' } } } };
  const project = new Project({ 'a.js': "fetch('/shelves/books'); fetch('/shelves/mine');" });
  const { calls } = await scanIn(project, { input: openapi({ '/shelves/{id}': get, '/shelves/{id}/books': get }) });
  assert.match(calls[0].reason, '"books" stands where an id does');
  assert.is(calls[1].reason, undefined);
});

test.run();
