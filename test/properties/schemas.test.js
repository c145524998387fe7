import Ajv from 'ajv/dist/2020.js';
import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { openapi, Project, ref, returning } from '../support/project.js';
import { NAMES, namesTo, optional, sound, value, wild } from './arbitrary-schemas.js';
import { explain, generateInto, samplesOf } from './support.js';

test('any schemas give output that compiles, in any style', async () => {
  const style = optional({
    declarationStyle: fc.constant('interface'),
    enumStyle: fc.constantFrom('const', 'enum'),
    nullable: fc.constantFrom('optional', 'ignore'),
    formats: fc.constant({ date: 'Date' }),
  });
  const samples = samplesOf(fc.tuple(namesTo(wild), style), 300);
  const paths = {
    '/a': { post: { requestBody: returning(ref('A')).responses[200], ...returning({ allOf: [ref('B'), ref('C')] }) } },
  };
  const project = new Project();
  for (const [index, [schemas, options]] of samples.entries())
    await generateInto(project, index, { input: openapi(paths, schemas), ...options });
  for (const version of [5, 7])
    assert.is(explain(await project.errors({ version, erasableSyntaxOnly: false }), samples), '');
});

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
        rows.set(`${index}/check.ts(${line}`, {
          name,
          json,
          schemas,
          isValid: ajv.validate(`api${ref(name).$ref}`, each),
        });
      }
    }
    project.write({ [`${index}/check.ts`]: lines.join('\n') });
  }
  const rejected = new Set(
    (await project.errors()).map((error) => rows.get(error.split(',')[0]) ?? assert.unreachable(error)),
  );
  const [valid, invalid] = [true, false].map((verdict) =>
    [...rows.values()].filter(({ isValid }) => isValid === verdict),
  );
  assert.ok(valid.length > 300 && invalid.length > 300);
  assert.is(JSON.stringify(valid.filter((row) => rejected.has(row)).slice(0, 2)), '[]');
  // An index signature also admits the types of the properties beside it, which lets a rare value through.
  const accepted = invalid.filter((row) => !rejected.has(row));
  assert.ok(accepted.length <= invalid.length / 10_000, JSON.stringify(accepted.slice(0, 2)));
});

test.run();
