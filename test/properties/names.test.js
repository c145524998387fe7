import fc from 'fast-check';
import { generate } from 'swagger-type-parser';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { openapi, Project, returning } from '../support/project.js';
import { EVERY_WRITER, explain, generateInto, samplesOf } from './support.js';

const WORDS =
  `a A a-b a_b aB get a_get by_id 1 01 con NUL .. - $ é É ß ǅ 😀 class index root Blob Object Date __proto__ constructor
  a_get_200Response a_Request Endpoints a.b a%b a?b a#b webhook`.split(/\s+/);
const word = fc.oneof({ weight: 5, arbitrary: fc.constantFrom(...WORDS) }, fc.string({ unit: 'binary', maxLength: 3 }));
const route = fc
  .array(fc.oneof(word, word, fc.constantFrom('{id}', '{a}', '{id}.a', '')), { maxLength: 3 })
  .map((parts) => `/${parts.join('/')}`);
const operation = fc.record({ operationId: word, tags: fc.array(word, { maxLength: 1 }) }, { requiredKeys: [] });
const item = fc.dictionary(
  fc.constantFrom('get', 'post'),
  operation.map((more) => ({ ...more, ...returning() })),
  { minKeys: 1 },
);
const schema = fc.oneof(
  fc.record({ enum: fc.uniqueArray(word, { minLength: 1, maxLength: 4 }).map((values) => values.sort()) }),
  word.map((name) => ({ properties: { [name]: { type: 'string', format: 'binary', readOnly: true } } })),
);
const document = fc
  .tuple(
    fc.dictionary(route, item, { maxKeys: 12, size: 'max' }),
    fc.dictionary(word, schema, { maxKeys: 12, size: 'max' }),
    fc.dictionary(word, item, { maxKeys: 2 }),
  )
  .map(([paths, schemas, webhooks]) => openapi(paths, schemas, { webhooks }));
const naming = fc.record({
  pathPrefixSkip: fc.constantFrom(0, 0, 1),
  endpointNaming: fc.constantFrom('path', 'operationId'),
  groupBy: fc.constantFrom('path', 'tag'),
  typeNameCase: fc.constantFrom('preserve', 'pascal'),
  enumStyle: fc.constantFrom('union', 'const', 'enum'),
});
const samples = samplesOf(fc.tuple(document, naming), 60);

const reversed = (value) =>
  typeof value !== 'object' || Array.isArray(value)
    ? value
    : Object.fromEntries(
        Object.entries(value)
          .map(([key, member]) => [key, reversed(member)])
          .reverse(),
      );

test('any names and paths compile, and no operation shares a name or loses its file', async () => {
  const project = new Project();
  for (const [index, [input, options]] of samples.entries()) {
    const { files } = await generateInto(project, index, {
      input,
      ...options,
      ...EVERY_WRITER,
      compatEndpointNames: index % 2 === 0,
    });
    assert.is(new Set(files.map(({ path }) => path.toLowerCase())).size, project.list(String(index)).length);
    if (index % 2 === 0) continue;
    const ofOperations = files.filter(({ path }) => /^(endpoints|webhooks)\//.test(path));
    const names = ofOperations.flatMap(({ content }) => content.match(/^export type \S+200Response /gm));
    assert.is(
      new Set(names).size,
      [...Object.values(input.paths), ...Object.values(input.webhooks)].flatMap(Object.keys).length,
    );
  }
  for (const version of [5, 7])
    assert.is(explain(await project.errors({ version, erasableSyntaxOnly: false }), samples), '');
});

test('the order of the document changes nothing', async () => {
  for (const [input, options] of samples) {
    const filesFor = async (each) =>
      (await generate({ input: each, ...options, generateApiEndpoints: true, write: false })).files;
    assert.equal(await filesFor(reversed(input)), await filesFor(input));
  }
});

test.run();
