import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { CASES } from '../support/cases.js';
import { openapi, Project, ref, returning } from '../support/project.js';
import { fromSource } from '../support/source.js';

const { camelKey } = await fromSource('shaping/property-case.ts');

const having = (...keys) => ({
  required: keys,
  properties: Object.fromEntries(keys.map((key) => [key, { type: 'number' }])),
});

// Each is what camelcase-keys 10.0.3 gives.
for (const [key, wanted] of [
  ['due_on', 'dueOn'],
  ['Due-On', 'dueOn'],
  ['DUE_ON', 'dueOn'],
  ['odata.next link', 'odataNextLink'],
  ['dueOn', 'dueOn'],
  ['userID', 'userId'],
  ['XMLHttpRequest', 'xmlHttpRequest'],
  ['userIDs', 'userIds'],
  ['line_1', 'line1'],
  ['line2text', 'line2Text'],
  ['b2b_offer', 'b2bOffer'],
  ['_id', '_id'],
  ['$first_name', '$firstName'],
  ['@type_name', '@typeName'],
  ['from_', 'from'],
  ['-1.5', '-1.5'],
  ['größe_über', 'größeÜber'],
  ['', ''],
]) {
  test(`the key "${key}" becomes "${wanted}"`, () => assert.is(camelKey(key), wanted));
}

test('keys that would meet in one value stay, with a warning, and are converted elsewhere', async () => {
  const project = new Project({
    'check.ts': `import type { Both, Child, Either, Other, inline_get_200Response } from './out';
      ({ user_id: 1, userId: 2, dueOn: 3 }) satisfies Both;
      ({ pet_id: 1, petId: 2 }) satisfies Child;
      ({ a_b: 1, 'a-b': 2 }) satisfies inline_get_200Response;
      ({ userId: 1 }) satisfies Other;
      export const either = (value: Either): number => value.userId;`,
  });
  const schemas = {
    Both: having('user_id', 'userId', 'due_on'),
    Parent: having('pet_id'),
    Child: { allOf: [ref('Parent'), having('petId')] },
    Other: having('user_id'),
    Either: { allOf: [having('id'), { oneOf: [ref('Other'), having('userId', 'more')] }] },
  };
  const input = openapi({ '/inline': { get: returning(having('a_b', 'a-b')) } }, schemas);
  const { stderr } = await project.generate({ input }, ['--property-case', 'camel']);
  await project.compiles();
  assert.equal(stderr.match(/#\S+(?=: .* would each become)/g), [
    '#/paths/~1inline/get',
    '#/components/schemas/Both',
    '#/components/schemas/Child',
  ]);
  assert.match(stderr, '"user_id" and "userId" would each become "userId"');
});

test('only a schema that is needed with both kinds of key gets a raw form', async () => {
  const project = new Project();
  const { input, options } = CASES.find(({ name }) => name === 'options/camel-case');
  await project.generate({ input, ...options, typeNames: { Span: 'Period' }, failOnWarning: true });
  assert.equal(
    project.list('out/schemas').filter((file) => file.includes('Raw')),
    ['Period_Raw.ts'],
  );
});

test('with sortProperties the order of properties, parameters and headers changes no file', async () => {
  const outputFor = async (keys, sortProperties) => {
    const schema = { type: 'array', items: { oneOf: [having(...keys), { type: 'string' }] } };
    const headers = Object.fromEntries(keys.map((key) => [key, { schema }]));
    const get = {
      parameters: keys.flatMap((name) => ['query', 'header'].map((place) => ({ name, in: place, schema }))),
      responses: { 200: { ...returning(schema).responses[200], headers } },
    };
    const project = new Project();
    const input = openapi(
      { '/things': { get } },
      { Thing: { properties: { inner: schema, ...having(...keys).properties } } },
    );
    await project.generate({
      input,
      sortProperties,
      generateApiEndpoints: true,
      generateFetchTypes: true,
      generatePaths: true,
    });
    return project.snapshot();
  };
  const sorted = await outputFor(['b', 'c', 'a'], true);
  assert.equal(await outputFor(['c', 'a', 'b'], true), sorted);
  assert.match(sorted['schemas/Thing.ts'], /a\?[^]*b\?[^]*c\?[^]*inner\?/);
  assert.not.equal(await outputFor(['b', 'c', 'a'], false), sorted);
});

test.run();
