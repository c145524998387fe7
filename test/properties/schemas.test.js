import Ajv from 'ajv/dist/2020.js';
import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { openapi, Project, ref, returning } from '../support/project.js';
import { explain, generateInto, samplesOf } from './support.js';

const KEYS = ['a', 'b', 'c'];
const NAMES = ['A', 'B', 'C', 'D'];
const key = fc.constantFrom(...KEYS);
const keys = fc.subarray(KEYS);
const scalar = fc.constantFrom('x', 'y', 1, 2, true, null);
const some = (item, maxLength = 3) => fc.array(item, { minLength: 1, maxLength });
const optional = (fields) => fc.record(fields, { requiredKeys: [], noNullPrototype: true });
const namesTo = (schema) => fc.tuple(...NAMES.map(() => schema)).map((all) => Object.fromEntries(all.map((each, n) => [NAMES[n], each])));
const reference = fc.constantFrom(...NAMES).map(ref);

/** Any mixture of keywords, however senseless. */
const { wild } = fc.letrec((tie) => {
  const inner = tie('wild');
  const keyword = fc.oneof(
    fc.record({ type: fc.constantFrom('string', 'integer', 'object', 'array', ['object', 'null'], ['string', 'array']) }),
    fc.record({ properties: fc.dictionary(fc.constantFrom(...KEYS, 'toString'), inner, { maxKeys: 3 }), required: keys }),
    fc.record({ allOf: some(inner) }),
    fc.record({ allOf: some(reference, 2) }),
    fc.record({ oneOf: some(inner) }),
    fc.record({ discriminator: fc.record({ propertyName: key, mapping: fc.dictionary(fc.constantFrom('x', '1'), fc.constantFrom(...NAMES)) }) }),
    fc.oneof(...['items', 'additionalProperties', 'not'].map((name) => fc.record({ [name]: inner }))),
    fc.oneof(fc.record({ prefixItems: some(inner, 2) }), fc.record({ if: inner, then: inner }), fc.record({ enum: some(scalar) })),
    optional({ nullable: fc.boolean(), readOnly: fc.boolean(), writeOnly: fc.boolean(), format: fc.constantFrom('binary', 'date') }),
    reference,
  );
  const leaf = fc.oneof(reference, fc.boolean(), fc.record({ type: fc.constantFrom('string', 'number') }), fc.record({ enum: some(scalar) }));
  return { wild: fc.oneof({ maxDepth: 3 }, leaf, { weight: 2, arbitrary: some(keyword).map((parts) => Object.assign({}, ...parts)) }) };
});

test('any schemas give output that compiles, in any style', async () => {
  const style = optional({
    declarationStyle: fc.constant('interface'),
    enumStyle: fc.constantFrom('const', 'enum'),
    nullable: fc.constantFrom('optional', 'ignore'),
    formats: fc.constant({ date: 'Date' }),
  });
  const samples = samplesOf(fc.tuple(namesTo(wild), style), 300);
  const paths = { '/a': { post: { requestBody: returning(ref('A')).responses[200], ...returning({ allOf: [ref('B'), ref('C')] }) } } };
  const project = new Project();
  for (const [index, [schemas, options]] of samples.entries()) await generateInto(project, index, { input: openapi(paths, schemas), ...options });
  for (const version of [5, 7]) assert.is(explain(await project.errors({ version, erasableSyntaxOnly: false }), samples), '');
});

/** Schemas that say only what a type can say. A reference stands under a property or an item, so none is circular. */
const { sound } = fc.letrec((tie) => {
  const inner = fc.oneof(tie('sound'), tie('sound'), reference);
  const object = fc.record({ type: fc.constant('object'), properties: fc.dictionary(key, inner, { maxKeys: 3 }), required: keys });
  const leaf = fc.oneof(
    fc.record({ type: fc.uniqueArray(fc.constantFrom('string', 'number', 'boolean', 'null'), { minLength: 1, maxLength: 2 }) }),
    fc.record({ enum: fc.uniqueArray(scalar, { minLength: 1, maxLength: 3 }) }),
  );
  const nested = [
    object,
    fc.record({ type: fc.constant('object'), additionalProperties: inner }),
    fc.record({ type: fc.constant('array'), items: inner }),
    fc.record({ anyOf: some(tie('sound')) }),
    fc.record({ allOf: some(object), required: keys }),
    fc.tuple(object, some(object)).map(([own, anyOf]) => ({ ...own, anyOf })),
  ];
  return { sound: fc.oneof({ maxDepth: 2 }, leaf, ...nested) };
});

const { value } = fc.letrec((tie) => ({
  value: fc.oneof({ maxDepth: 2 }, scalar, fc.array(tie('value'), { maxLength: 2 }), { weight: 3, arbitrary: fc.dictionary(key, tie('value')) }),
}));

test('the compiler agrees with Ajv on random values', async () => {
  const samples = samplesOf(fc.tuple(namesTo(sound), fc.array(value, { minLength: 25, maxLength: 25 })), 100);
  const project = new Project();
  const rows = new Map();
  for (const [index, [schemas, values]] of samples.entries()) {
    const input = openapi({}, schemas);
    // Where a schema contradicts itself, the type is meant to differ from the validator.
    if ((await generateInto(project, index, { input })).warnings.length > 0) continue;
    const ajv = new Ajv({ strict: false }).addSchema(input, 'api');
    const lines = ["import type * as api from './index';"];
    for (const name of NAMES) {
      for (const each of values) {
        const json = JSON.stringify(each);
        // JSON is also a literal type, which escapes the check for excess properties.
        const line = lines.push(`export const v${lines.length}: api.${name} = null as unknown as ${json};`);
        rows.set(`${index}/check.ts(${line}`, { name, json, schemas, isValid: ajv.validate(`api${ref(name).$ref}`, each) });
      }
    }
    project.write({ [`${index}/check.ts`]: lines.join('\n') });
  }
  const rejected = new Set((await project.errors()).map((error) => rows.get(error.split(',')[0]) ?? assert.unreachable(error)));
  const [valid, invalid] = [true, false].map((verdict) => [...rows.values()].filter(({ isValid }) => isValid === verdict));
  assert.ok(valid.length > 300 && invalid.length > 300);
  // TypeScript refuses an object that shares no key with a type whose keys are all optional, as it does an excess key.
  const isWeak = (row) => row.json.includes('{"');
  assert.is(JSON.stringify(valid.filter((row) => rejected.has(row) && isWeak).slice(0, 2)), '[]');
  assert.is(JSON.stringify(invalid.filter((row) => !rejected.has(row)).slice(0, 2)), '[]');
});

test.run();
