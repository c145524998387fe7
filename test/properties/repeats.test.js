import fc from 'fast-check';
import { generate } from 'swagger-type-parser';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { openapi, returning } from '../support/project.js';
import { namesTo, optional, wild } from './arbitrary-schemas.js';
import { samplesOf } from './support.js';

const formats = { date: { import: 'Day', from: './day' } };
const options = optional({
  nullable: fc.constant('optional'),
  requiredByDefault: fc.boolean(),
  nameInlineEnums: fc.boolean(),
  readonlyTypes: fc.boolean(),
});
const awkward = fc.constantFrom(
  { type: 'string', format: 'date' },
  { type: 'string', required: true },
  { type: 'string', format: 'binary' },
  { properties: { id: { type: 'string', readOnly: true }, name: { type: 'string' } } },
  { allOf: [{ type: 'string' }, { type: 'number' }] },
  { enum: ['a'.repeat(40), 'b'.repeat(40)], description: 'So long that it breaks when it is indented' },
);

/** The same property at several depths, required and not, in several files and in both directions. */
function repeating(schema, others) {
  const holder = { type: 'object', properties: { same: schema } };
  const nested = { properties: { inner: { properties: { deeper: holder } }, same: schema }, required: ['same'] };
  const post = { requestBody: returning(nested).responses[200], ...returning(holder) };
  return openapi({ '/a': { post } }, { ...others, One: holder, Two: holder, Three: nested });
}

async function outcomeOf(document, settings, mark) {
  const marked = (key, value) =>
    key === 'properties'
      ? Object.fromEntries(
          Object.entries(value).map(([name, each]) => [
            name,
            typeof each === 'object' ? { ...each, 'x-n': mark() } : each,
          ]),
        )
      : value;
  const input = JSON.parse(JSON.stringify(document, marked));
  const { files, warnings } = await generate({ input, write: false, formats, ...settings });
  return { files, warnings };
}

test('a property that is repeated gives the types and warnings that it would give if each were different', async () => {
  for (const [schema, others, settings] of samplesOf(fc.tuple(fc.oneof(wild, awkward), namesTo(wild), options), 200)) {
    const document = repeating(schema, others);
    let count = 0;
    assert.equal(
      await outcomeOf(document, settings, () => 0),
      await outcomeOf(document, settings, () => count++),
      JSON.stringify({ schema, settings }),
    );
  }
});

async function schemaTexts(schemas) {
  const { files } = await generate({ input: JSON.parse(JSON.stringify(openapi({}, schemas))), write: false });
  return Object.fromEntries(files.map(({ path, content }) => [path.replace(/^schemas\/|\.ts$/g, ''), content]));
}

test('properties that differ only in the order of their keys each keep their own', async () => {
  const holding = (properties) => ({ properties: { same: { properties } } });
  const { One, Two } = await schemaTexts({ One: holding({ a: {}, b: {} }), Two: holding({ b: {}, a: {} }) });
  assert.match(One, /a\?[^]*b\?/);
  assert.match(Two, /b\?[^]*a\?/);
});

test('a twin that a reference leads into has the name, and the others do not', async () => {
  const holder = { properties: { same: { items: { properties: { a: {} } } } } };
  const user = { items: { $ref: '#/components/schemas/B/properties/same/items' } };
  const { A, B, C } = await schemaTexts({ A: holder, B: holder, C: holder, User: user });
  assert.equal(
    [A, B, C].map((text) => text.includes('import type')),
    [false, true, false],
  );
});

test.run();
