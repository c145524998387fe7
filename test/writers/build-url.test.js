import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { openapi, Project, returning, ROOT } from '../support/project.js';

const VALUES = ['blue', ['blue', 'black'], { R: 1, G: 2 }];
// The style table of the OpenAPI specification, for a string, an array and an object.
const STYLES = [
  ['path', 'simple', false, 'blue', 'blue,black', 'R,1,G,2'],
  ['path', 'simple', true, 'blue', 'blue,black', 'R=1,G=2'],
  ['path', 'label', false, '.blue', '.blue,black', '.R,1,G,2'],
  ['path', 'label', true, '.blue', '.blue.black', '.R=1.G=2'],
  ['path', 'matrix', false, ';c=blue', ';c=blue,black', ';c=R,1,G,2'],
  ['path', 'matrix', true, ';c=blue', ';c=blue;c=black', ';R=1;G=2'],
  ['query', 'form', false, 'c=blue', 'c=blue,black', 'c=R,1,G,2'],
  ['query', 'form', true, 'c=blue', 'c=blue&c=black', 'R=1&G=2'],
  ['query', 'spaceDelimited', false, 'c=blue', 'c=blue%20black', 'c=R%201%20G%202'],
  ['query', 'pipeDelimited', false, 'c=blue', 'c=blue%7Cblack', 'c=R%7C1%7CG%7C2'],
  ['query', 'deepObject', true, 'c=blue', 'c%5B0%5D=blue&c%5B1%5D=black', 'c%5BR%5D=1&c%5BG%5D=2'],
];
const taking = (...parameters) => ({ get: { parameters, ...returning() } });
const templateOf = (location, index) => (location === 'path' ? `/${index}/{c}` : `/${index}`);
const sharing = (index) => [`/many/${index}`, taking({ name: 'ids', in: 'query', explode: index === 0 })];

const project = new Project();
await project.generate({
  generateApiEndpoints: true,
  input: openapi({
    ...Object.fromEntries(
      STYLES.map(([location, style, explode], n) => [
        templateOf(location, n),
        taking({ name: 'c', in: location, style, explode }),
      ]),
    ),
    ...Object.fromEntries(Array.from({ length: 12 }, (_, index) => sharing(index))),
    '/reserved': taking(
      { name: 'to', in: 'query', allowReserved: true },
      { name: 'f', in: 'query', content: { 'application/json': {} } },
    ),
    '/whole': taking({ name: 'q', in: 'querystring', content: { 'application/json': {} } }),
  }),
});
const { buildUrl } = await project.import('out/api');

STYLES.forEach(([location, style, explode, ...expected], index) => {
  test(`${style} with explode ${explode} is written as the specification's table has it`, () => {
    const template = templateOf(location, index);
    const urls = VALUES.map((c) => (location === 'path' ? buildUrl(template, { c }) : buildUrl(template, {}, { c })));
    assert.equal(
      urls,
      expected.map((text) => `/${index}${location === 'path' ? '/' : '?'}${text}`),
    );
  });
});

test('allowReserved, JSON content, a whole query string and a style that many paths share', () => {
  assert.is(
    buildUrl('/reserved', {}, { to: '/a:b?c&d#%20', f: { a: 1 } }),
    '/reserved?to=/a:b?c%26d%23%20&f=%7B%22a%22%3A1%7D',
  );
  assert.is(buildUrl('/whole', {}, [1]), '/whole?%5B1%5D');
  assert.is(buildUrl('/many/0', {}, { ids: [1, 2] }), '/many/0?ids=1&ids=2');
  assert.is(buildUrl('/many/1', {}, { ids: [1, 2] }), '/many/1?ids=1,2');
});

test("Swagger's collectionFormat is followed", async () => {
  const swagger = new Project();
  await swagger.generate({ input: `${ROOT}/fixtures/swagger2.yaml`, generateApiEndpoints: true });
  const query = { sizes: [1, 2], tags: ['a', 'b'], tones: ['warm', 'cold'] };
  const url = (await swagger.import('out/api')).buildUrl('/rolls/{roll}/prints', { roll: 0 }, query);
  assert.is(url, '/rolls/0/prints?sizes=1,2&tags=a&tags=b&tones=warm%7Ccold');
});

test('null and undefined are left out, other falsy values stay, and a query joins one that is there', () => {
  assert.is(buildUrl('/a', {}, { a: null, b: undefined, c: [], d: [null] }), '/a');
  assert.is(
    buildUrl('/a/{b}', { b: false }, { c: 0, d: '', e: new Date(0) }),
    '/a/false?c=0&d=&e=1970-01-01T00%3A00%3A00.000Z',
  );
  assert.is(buildUrl('/a', {}, new URLSearchParams('b=1&b=2')), '/a?b=1&b=2');
  assert.is(buildUrl('https://a.test/b?c#d', {}, { e: '$&' }), 'https://a.test/b?c&e=%24%26#d');
});

test('a value that is missing or empty, or would leave its segment, is refused by name', () => {
  for (const id of [undefined, null, '', [], [''], '.', '..', ['..']])
    assert.throws(() => buildUrl('/a/{id}/b', { id }), /"id"/);
  assert.throws(() => buildUrl('/a/{constructor}', {}), /"constructor"/);
  assert.throws(() => buildUrl('/a/{x}{y}', { x: '.', y: '.' }), /cannot be "\.\."/);
  assert.throws(() => buildUrl('/2/{c}', { c: '.' }), /cannot be "\.\."/);
});

test('no value can change the route', () => {
  const text = fc.string({ unit: fc.constantFrom(...'/\\.%2eE?#&={}$ \té😀'), minLength: 1 });
  const survives = (id, q) => {
    fc.pre(id !== '.' && id !== '..');
    const url = new URL(buildUrl('/a/{id}/b', { id }, { q }), 'https://a.test');
    assert.equal(url.pathname.split('/').map(decodeURIComponent), ['', 'a', id, 'b']);
    assert.equal([...url.searchParams], [['q', q]]);
  };
  fc.assert(fc.property(text, text, survives), { seed: 1, numRuns: 1000 });
});

test('buildUrl bundles to about 1 kB, and one constant to that string alone', async () => {
  const sample = new Project();
  await sample.generate({ generateApiEndpoints: true, pathPrefixSkip: 1 });
  const size = gzipSync(await sample.bundle("export { buildUrl } from './out';", { minify: true })).length;
  assert.ok(size < 1200, `${size} bytes`);
  const constant = await sample.bundle("import { health_get } from './out/api/urls'; alert(health_get);", {
    minify: true,
  });
  assert.match(constant, /^(var \w+="\/api\/v1\/health";alert\(\w+\)|alert\("\/api\/v1\/health"\));\n$/);
});

test.run();
