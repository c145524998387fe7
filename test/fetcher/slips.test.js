import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { openapi, Project, ref, refused, returning } from '../support/project.js';

const HEAD = 'openapi: 3.0.3\ninfo: { title: T, version: 1.0 }\n';
const withSchemas = (text) => `${HEAD}paths: {}\ncomponents:\n  schemas:\n${text.replace(/^(?=.)/gm, '    ')}\n`;
const json = JSON.stringify(openapi(), null, 2);

const READ = [
  ['a closing bracket that is not indented', 'A:\n  enum: [\n    a,\n    b\n  ]', /= 'a' \| 'b'/],
  [
    'tags and templates',
    "A:\n  type: string\n  example: !!binary aGk=\n  x-a: !Sub [a]\n  x-b: {{token}}\n  maxLength: !!int '3'",
    /@maxLength 3[^]*= string/,
  ],
  [
    'numbers where text is meant',
    'A: { type: string, enum: [1.10, 0x1F, True, 1e3] }',
    /= '1.10' \| '0x1F' \| 'True' \| '1e3'/,
  ],
  ['numbers where numbers are meant', 'A: { enum: [1.10, 0x1F, True] }', /= 1.1 \| 31 \| true/],
  [
    'an unquoted reference',
    'B: { type: string }\nA:\n  items:\n    $ref: #/components/schemas/B',
    /= B\[\]/,
    /schemas\/A\/items\/\$ref: .*\(unquoted-ref\)/,
  ],
  [
    'allOf without its dash',
    "B: { type: string }\nA:\n  allOf:\n    $ref: '#/components/schemas/B'",
    /= B;/,
    /A\/allOf: .*invalid-keyword/,
  ],
  [
    'properties with dashes',
    'A:\n  required: a\n  properties:\n    - a: { type: string }',
    /a: string/,
    /A\/properties: .*invalid-keyword/,
  ],
  ['a boolean of YAML 1.1', 'A: { type: string, nullable: yes }', /string \| null/, /"yes" is not true or false/],
  [
    'a misspelt keyword',
    'A: { requried: [a], properties: { a: {}, typo: {} }, x-type: 1 }',
    /a\?:/,
    /^[^\n]*"requried" is no keyword.*"required"\? \(misspelt-keyword\)\n$/,
  ],
];
for (const [name, schemas, type, warning = /^$/] of READ) {
  test(`YAML with ${name} is read`, async () => {
    const project = new Project({ 'a.yaml': withSchemas(schemas) });
    assert.match((await project.generate({ input: 'a.yaml' })).stderr, warning);
    assert.match(project.read('out/schemas/A.ts'), type);
  });
}

const REFUSED = [
  ['a Markdown fence', `Here it is:\n\`\`\`json\n${json}\n\`\`\``, /doc:2:1: this is a Markdown fence/],
  ['a no-break space', json.replace('  "info"', '\u00a0 "info"'), /doc:3:1: this is a no-break/],
  ['no-break spaces in YAML', `${HEAD}paths:\n\u00a0\u00a0/a: {}`, /doc:4:1: this is a no-break/],
  ['a merge conflict', `${HEAD}<<<<<<< HEAD\npaths: {}\n=======\n>>>>>>> x`, /doc:3:1: this is a merge conflict/],
  ['a comment', `// Ours\n${json}`, /doc:1:1: JSON has no comments/],
  ['a second encoding', JSON.stringify(json), /encoded twice/],
  ['HTTP headers', `HTTP/1.1 200 OK\ncontent-type: application/json\n\n${json}`, /headers of an HTTP response/],
  ['a log line', `> app@1.0.0 docs\n${json}`, /stands before the JSON/],
  ['a lost end', `${HEAD}paths:\n`, /has no paths and no components. Is the file cut short/],
];
for (const [name, text, message] of REFUSED) {
  test(`a document with ${name} is refused with that cause`, async () =>
    refused(await new Project({ doc: text }).attempt({ input: 'doc' }), 1, message));
}

test('a document that lost its schemas does not take their files with it', async () => {
  const project = new Project();
  const whole = openapi({ '/a': { get: returning(ref('A')) } }, { A: {} });
  await project.generate({ input: whole });
  refused(
    await project.attempt({ input: { ...whole, components: undefined } }),
    1,
    /Is it cut short\? Nothing was written/,
  );
  assert.ok(project.has('out/schemas/A.ts'));
});

test('a repeated JSON key is a warning, and a string that looks like a key is not', async () => {
  const text = '{"openapi": "3.0.3", "info": {"title": ": \\"a\\": \\\\"}, "paths": {"/a": {},\n"/a": {}}}';
  const { stderr } = await new Project({ 'a.json': text }).generate({ input: 'a.json' });
  assert.match(stderr, /^warning: a.json#\/paths\/~1a: the key "\/a" is written again on line 2.*\n$/);
});

test('an $id is found in a file that is referred to later', async () => {
  const project = new Project({ 'money.json': { $id: 'urn:money', type: 'number' } });
  await project.generate({
    input: openapi({}, { A: { items: { $ref: 'urn:money' } }, Money: { $ref: './money.json' } }),
  });
  assert.match(project.read('out/schemas/A.ts'), '= Money[]');
});

test('a bulky shared part is written once, and its values stay plain under any enum style', async () => {
  const zones = Array.from({ length: 40 }, (_, index) => `zone${index}`);
  const get = {
    parameters: [{ $ref: '#/components/parameters/Zone' }],
    responses: { 404: { $ref: '#/components/responses/Gone' } },
  };
  const components = {
    schemas: { parameters_zone: {} },
    parameters: { Zone: { name: 'zone', in: 'query', schema: { enum: zones } } },
    responses: {
      Gone: returning({ properties: Object.fromEntries(zones.map((zone) => [`at_${zone}`, { type: 'string' }])) })
        .responses[200],
    },
  };
  const project = new Project({
    'use.ts': "import type { a_QueryParams } from './out';\nexport const query: a_QueryParams = { zone: 'zone1' };",
  });
  await project.generate({ input: openapi({ '/a': { get }, '/b': { get } }, {}, { components }), enumStyle: 'enum' });
  const holders = Object.entries(project.snapshot()).filter(([, text]) => text.includes('zone39'));
  assert.match(holders.map(([file]) => file).join(), /^schemas\/parameters_Zone_\w+\.ts,schemas\/responses_Gone\.ts$/);
  assert.match(project.read('out/schemas/parameters_zone.ts'), 'type parameters_zone =');
  await project.compiles();
});

test('a repeated JSON key is found however it is spaced or ends, and a colon in a string is none', async () => {
  const warningsOf = async (fields) =>
    (await new Project({ 'doc.json': json.replace('{', `{ "x-a": { ${fields} },`) }).attempt({ input: 'doc.json' }))
      .stderr;
  assert.match(await warningsOf('"a" : 1, "a"\n: 2'), /duplicate-key/);
  assert.match(await warningsOf(String.raw`"a\\": 1, "a\\": 2`), /duplicate-key/);
  assert.is(await warningsOf(String.raw`"a": ":", "b": "\\\": \":"`), '');
});

test('YAML with an anchor is read as the same YAML without one', async () => {
  const text = withSchemas('A:\n  description: >\n    Two\n    lines\n  type: string\n  enum: [1.10, "b"]');
  const project = new Project({ 'usual.yaml': text, 'other.yaml': `${text}x-a: &a 1\n` });
  await project.attempt({ input: 'usual.yaml', output: 'usual' });
  await project.attempt({ input: 'other.yaml', output: 'other' });
  assert.match(project.read('usual/schemas/A.ts'), /Two lines[^]*'1\.10' \| 'b'/);
  assert.is(project.read('other/schemas/A.ts'), project.read('usual/schemas/A.ts'));
});

test('a null that ends an enum, as Ruby writes it, leaves the next member of a union in place', async () => {
  const text = withSchemas('A:\n  oneOf:\n  - enum: &shared\n    - a\n    -\n  - type: number');
  const project = new Project({ 'doc.yaml': text });
  await project.attempt({ input: 'doc.yaml', output: 'out' });
  assert.match(project.read('out/schemas/A.ts'), "type A = 'a' | number | null;");
});

test.run();
