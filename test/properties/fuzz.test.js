import fs from 'node:fs';
import fc from 'fast-check';
import { load } from 'js-yaml';
import { SwaggerTypeParserError } from 'swagger-type-parser';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { CASES } from '../support/cases.js';
import { Project } from '../support/project.js';
import { EVERY_WRITER, explain, generateInto, samplesOf } from './support.js';

const source = fc.constantFrom(...CASES.map(({ input }) => fs.readFileSync(input)));
const place = fc.noBias(fc.nat());

function spliceBytes(bytes, [at, length, text]) {
  const start = at % bytes.length;
  return Buffer.concat([bytes.subarray(0, start), Buffer.from(text, 'latin1'), bytes.subarray(start + length)]);
}

const ODD_VALUES = [
  null,
  true,
  -1,
  1e21,
  '',
  'string',
  [],
  [null],
  [[]],
  {},
  { $ref: '#' },
  { $ref: '#/paths' },
  { $ref: '%' },
  { '': {} },
];

/** Puts an odd value, or a part of the same document, in place of another. */
function replaceValue(document, [at, from, odd]) {
  const slots = [];
  const collect = (node) => {
    for (const key of typeof node === 'object' && node ? Object.keys(node) : []) {
      slots.push([node, key]);
      collect(node[key]);
    }
  };
  collect(document);
  const [[node, key], [other, otherKey]] = [slots[at % slots.length], slots[from % slots.length]];
  node[key] = structuredClone(from % 2 ? odd : other[otherKey]);
  return document;
}

const edits = (edit) => fc.array(edit, { minLength: 1, maxLength: 4 });
const asJson = (bytes) => JSON.stringify(load(bytes.toString()));
const byteEdit = fc.tuple(place, fc.nat(6), fc.constantFrom('', '', ...'\0\xff\n\t"\'{}[]:,&*!#%- '));
const mutant = fc.oneof(
  fc
    .tuple(source, fc.boolean(), edits(byteEdit))
    .map(([bytes, isJson, all]) => all.reduce(spliceBytes, isJson ? Buffer.from(asJson(bytes)) : bytes)),
  fc
    .tuple(source, edits(fc.tuple(place, place, fc.constantFrom(...ODD_VALUES))))
    .map(([bytes, all]) => JSON.stringify(all.reduce(replaceValue, JSON.parse(asJson(bytes))))),
);

test('a mutated document gives output that compiles, or one of our own errors', async () => {
  const samples = samplesOf(mutant, 400);
  const project = new Project();
  let refusals = 0;
  for (const [index, content] of samples.entries()) {
    project.write({ document: content });
    await generateInto(project, index, { input: project.path('document'), ...(index % 4 === 0 && EVERY_WRITER) }).catch(
      (error) => {
        assert.ok(
          error instanceof SwaggerTypeParserError && error.code === 'input',
          `${error.cause?.stack ?? error} for ${content}`,
        );
        refusals++;
      },
    );
  }
  assert.ok(refusals > 0 && refusals < samples.length * 0.6);
  assert.is(explain(await project.errors(), samples.map(String)), '');
});

test.run();
