// Rules that decide how far the scan trusts what it sees, each from both sides of its limit.
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { findingsAre, LIBRARY, scanIn } from '../support/library.js';
import { openapi, Project, ref, returning } from '../support/project.js';

const HEAD = "import axios from 'axios'; interface Wrong { isbn: string }\n";

const scanOf = (source, options) => scanIn(new Project({ 'a.ts': HEAD + source }), { input: LIBRARY, ...options });
const verdictsOf = ({ calls }) => calls.map(({ status, reasonCode = 'sure' }) => `${status} ${reasonCode}`);

const under = (base, ...paths) => paths.map((path) => `fetch(\`\${${base}}/api/${path}\`);\n`).join('');
const verdictOnSlip = async (others) => verdictsOf(await scanOf(under('HOST', 'boks') + others))[0];

test('three URLs that fit prove a base, and two do not', async () => {
  assert.equal(verdictsOf(await scanOf(under('HOST', 'books', 'authors', 'boks'))), [
    'matched unproven-base',
    'matched unproven-base',
    'unresolved unproven-base',
  ]);
  assert.equal(verdictsOf(await scanOf(under('HOST', 'books', 'authors', 'loans', 'boks'))), [
    'matched sure',
    'matched sure',
    'matched sure',
    'unknown-path sure',
  ]);
});

test('URLs of one path count once, and those under another base not at all', async () => {
  assert.is(await verdictOnSlip(under('HOST', 'authors', 'books/1', 'books/2')), 'unresolved unproven-base');
  assert.is(await verdictOnSlip(under('HOST', 'authors', 'books') + under('PAY', 'loans')), 'unresolved unproven-base');
});

test('an open tail is a doubt only where the document has a longer path with that method', async () => {
  const outcomeOf = async (call) => {
    const result = await scanOf(`export const go = (tail: string) => ${call};`, { checkTypes: true });
    return [...verdictsOf(result), ...result.findings.map(({ code }) => code)];
  };
  const compared = ['matched sure', 'unknown-property'];
  assert.equal(await outcomeOf('axios.get<Wrong[]>(`/api/books${tail}`)'), ['matched open-tail']);
  assert.equal(await outcomeOf('axios.get<Wrong[]>(`/api/books?${tail}`)'), compared);
  assert.equal(await outcomeOf('axios.get<Wrong>(`/api/authors${tail}`)'), compared);
  assert.equal(await outcomeOf('axios.post<Wrong>(`/api/books${tail}`, draft)'), compared);
});

const SUBTITLE = "(await axios.get('/api/books/1')).data.subtitle";
const NULL_NOT_ALLOWED = [`${SUBTITLE} as string;`, "axios.get<{ subtitle: string }>('/api/books/1');"];
const NULL_ALLOWED = [
  `${SUBTITLE} as string | null;`,
  `${SUBTITLE}! as string;`,
  `(${SUBTITLE} ?? '') as string;`,
  "axios.get<{ subtitle: string | null }>('/api/books/1');",
];

for (const [compilerOptions, checksNull] of [
  [{ strict: true }, true],
  [{ strictNullChecks: true }, true],
  [{ strict: true, strictNullChecks: false }, false],
  [{ strict: false }, false],
]) {
  test(`under ${JSON.stringify(compilerOptions)} a type ${checksNull ? 'must' : 'need not'} allow null`, async () => {
    const wanted = checksNull ? ' // => missing-null subtitle' : '';
    const lines = [...NULL_ALLOWED, ...NULL_NOT_ALLOWED.map((line) => line + wanted)];
    const { types } = await findingsAre({ 'tsconfig.json': { compilerOptions }, 'a.ts': HEAD + lines.join('\n') });
    assert.is(types.compared, lines.length);
  });
}

test('a null that is allowed for a body is not allowed for its properties', () =>
  findingsAre(`${HEAD}axios.get<{ subtitle: string } | null>('/api/books/1'); // => missing-null subtitle`));

test('--fix leaves an enum alone, and replaces a union of the same words', async () => {
  const input = openapi({ '/state': { get: returning(ref('State')) } }, { State: { enum: ['lent', 'lost'] } });
  const fix = async (declaration) => {
    const source = `${declaration}\nexport const state = () => axios.get<Where>('/state');`;
    const { fixed, notFixed } = await scanOf(source, { input, fix: true });
    return [fixed.length, ...notFixed.map(({ reasonCode }) => reasonCode)];
  };
  assert.equal(await fix("enum Where { Lent = 'lent', Lost = 'lost' }"), [0, 'enum']);
  assert.equal(await fix("type Where = 'lent' | 'lost';"), [1]);
});

const RXJS = `${HEAD}import { HttpClient } from '@angular/common/http'; import * as rx from 'rxjs'; declare const http: HttpClient;\n`;
const BOOK = "http.get('/api/books/1')";
const READS = '.subscribe((book) => book.isbn); // => unknown-property isbn';
const piped = (operators) => `${BOOK}.pipe(${operators})`;

const FOLLOWED = {
  'the operators that pass a value on': `take takeUntil takeUntilDestroyed takeWhile first last filter finalize retry
    retryWhen share shareReplay delay timeout debounceTime distinctUntilChanged`
    .split(/\s+/)
    .map((name) => piped(`rx.${name}(setting)`) + READS),
  map: [`${piped('rx.map((book) => book.author)')}.subscribe((it) => it.title); // => unknown-property author.title`],
  'the operators that flatten': ['switch', 'merge', 'concat', 'exhaust'].map(
    (kind) => piped(`rx.${kind}Map((book) => rx.of(book))`) + READS,
  ),
  'tap, whose result counts for nothing': [
    `${piped('rx.tap((book) => book.isbn)')}; // => unknown-property isbn`,
    piped('rx.tap((book) => book.author)') + READS,
  ],
  'a catchError that throws again': [piped('rx.catchError((error) => rx.throwError(() => error))') + READS],
  'an observer': [`${BOOK}.subscribe({ next: (book) => book.isbn }); // => unknown-property isbn`],
  'the ways to and from a promise': [
    ...[`rx.firstValueFrom(${BOOK})`, `rx.lastValueFrom(${BOOK})`, `${BOOK}.toPromise()`].map(
      (promise) => `${promise}.then((book) => book.isbn); // => unknown-property isbn`,
    ),
    `rx.from(axios.get('/api/books/1')).pipe(rx.map(({ data }) => data))${READS}`,
  ],
};

for (const [name, lines] of Object.entries(FOLLOWED))
  test(`RxJS: a body is followed through ${name}`, () => findingsAre(RXJS + lines.join('\n')));

for (const [operator, reason] of [
  ['rx.toArray()', 'no-type'],
  ['rx.scan(merged, {})', 'no-type'],
  ['rx.startWith({ isbn: 1 })', 'no-type'],
  ['unwrapped', 'no-type'],
  ['rx.map(() => ({ isbn: 1 }))', 'no-type'],
  ['rx.switchMap(() => other)', 'no-type'],
  ['rx.catchError(() => rx.of({ isbn: 1 }))', 'other-values'],
]) {
  test(`RxJS: what comes out of ${operator} is not taken for the body`, async () => {
    const { notCompared } = await findingsAre(`${RXJS}${piped(operator)}.subscribe((book) => book.isbn);`);
    assert.equal(
      notCompared.map(({ reasonCode }) => reasonCode),
      [reason],
    );
  });
}

test.run();
