import fs from 'node:fs';
import { dump } from 'js-yaml';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { openapi, Project, ref, refused } from '../support/project.js';

const DOCUMENT = openapi({}, { Café: { description: 'Price in €\n“quoted”', enum: ['é', '😀'] } });
const HEAD = 'openapi: 3.1.0\ninfo: { title: a, version: "1" }\n';

test('a BOM, UTF-16, CRLF, YAML, stdin and any extension all give the same output', async () => {
  const project = new Project();
  await project.generate({ input: DOCUMENT });
  const expected = project.snapshot();
  const forms = [JSON.stringify(DOCUMENT, null, 1), dump(DOCUMENT)].flatMap((text) => [
    Buffer.from(`\uFEFF${text.replaceAll('\n', '\r\n')}`),
    Buffer.from(`\uFEFF${text}`, 'utf16le'),
    Buffer.from(`\uFEFF${text}`, 'utf16le').swap16(),
  ]);
  project.write(Object.fromEntries(forms.map((bytes, index) => [`${index}.txt`, bytes])));
  const specs = [...forms.map((_, index) => ({ input: `${index}.txt` })), { input: '-' }];
  await project.generate({ specs: specs.map((spec, index) => ({ ...spec, output: `o${index}` })) }, [], {
    stdin: forms[4],
  });
  specs.forEach((_, index) => assert.equal(project.snapshot(`o${index}`), expected));
});

test('YAML is read as 1.2', async () => {
  const project = new Project({ 'a.yaml': `${HEAD}components: { schemas: { A: { enum: [yes, no, 2024-01-01] } } }` });
  await project.generate({ input: 'a.yaml' });
  assert.match(project.read('out/schemas/A.ts'), "'yes' | 'no' | '2024-01-01'");
});

const aliasBomb = Array.from({ length: 12 }, (_, n) => `x-${n + 1}: &a${n + 1} [${`*a${n},`.repeat(9)}]`).join('\n');
for (const [name, content, pattern] of [
  ['broken JSON', '{\n  "openapi": "3.0.0",\n  "paths": {,}\n}', /doc:3:13: invalid JSON[^]*3 \| {3}"paths": \{,\}/],
  ['broken YAML', `${HEAD}paths:\n  a: b: c\n`, /doc:4:\d+: invalid YAML[^]*4 \| {3}a: b: c/],
  ['a legacy code page', Buffer.from(`${HEAD}x-a: café`, 'latin1'), /doc:3:9: this is not UTF-8.*Windows-1252/],
  ['a gzip file', Buffer.from('1f8b0800', 'hex'), /doc is compressed/],
  ['an empty file', ' \n', /doc is empty/],
  ['a Postman collection', { info: { _postman_id: '1' }, item: [] }, /is a Postman collection/],
  ['Swagger 1.2', { swaggerVersion: '1.2' }, /is Swagger 1\.2/],
  ['AsyncAPI', 'asyncapi: 3.0.0', /is an AsyncAPI document/],
  ['an error body', { detail: 'Not Found' }, /is an error response.*Not Found/],
  ['other JSON', { name: 'a' }, /is not an OpenAPI document/],
  ['Swagger UI', '<html><div id="swagger-ui"></div><script>ui({ url: "/v3/api-docs" })', /Swagger UI.*\/v3\/api-docs/],
  ['deep JSON', `{"openapi":"3.1.0","x":${'['.repeat(100_000)}`, /nested more than 256 levels/],
  ['deep YAML', `${HEAD}x: ${'['.repeat(100_000)}`, /the limit/],
  ['an alias bomb', `${HEAD}x-0: &a0 [1]\n${aliasBomb}`, /aliases in doc expand to more than 2,000,000/],
  ['an alias that holds itself', `${HEAD}x: &a { b: *a }`, /contains itself/],
  ['a flood of YAML', `x: [${'1,'.repeat(4_000_001)}]`, /limit for YAML/],
  ['a flood of objects', `{"x":[${'[],'.repeat(5_000_001)}1]}`, /more than 5,000,000 objects/],
]) {
  test(`${name} is called what it is, and the output is left alone`, async () => {
    const project = new Project({ doc: content, 'out/mine.ts': 'mine' });
    refused(await project.attempt({ input: 'doc', clean: true }), 1, pattern);
    assert.equal(project.snapshot(), { 'mine.ts': 'mine' });
  });
}

test('a missing file, a folder and a file past the size limit are refused', async () => {
  const project = new Project({ 'docs/big': '' });
  fs.truncateSync(project.path('docs/big'), 129 * 2 ** 20);
  refused(await project.attempt({ input: 'C:\\api\\openapi.json' }), 1, /input C:\\api\\openapi\.json does not exist/);
  refused(await project.attempt({ input: 'docs' }), 1, /is a folder/);
  refused(await project.attempt({ input: 'docs/big' }), 1, /limit of 128 MB/);
});

test('too many referenced documents are refused', async () => {
  const members = Array.from({ length: 10_010 }, (_, index) => ({ $ref: `${index}.json` }));
  refused(
    await new Project().attempt({ input: openapi({}, { A: { anyOf: members } }) }),
    1,
    /more than 10,000 documents/,
  );
});

test('chains of references and of allOf may be of any length', async () => {
  const link = (index) => [
    [`A${index}`, ref(`A${index + 1}`)],
    [`B${index}`, { allOf: [ref(`B${index + 1}`), { properties: { [`p${index}`]: ref(`B${index}`) } }] }],
  ];
  const schemas = {
    ...Object.fromEntries(Array.from({ length: 6000 }, (_, index) => link(index)).flat()),
    A6000: {},
    B6000: {},
  };
  assert.match((await new Project().generate({ input: openapi({}, schemas) })).stdout, '12,002 schemas');
});

test('files in any layout give one type for each target, cycles included', async () => {
  const project = new Project({
    'parts/a b.yaml': 'properties: { next: { $ref: "deep/list.json#/$defs/Link" } }',
    'parts/deep/list.json': {
      $defs: {
        Link: {
          properties: {
            back: { $ref: '../a%20b.yaml' },
            root: { $ref: '../../openapi.json#/components/schemas/Link' },
          },
        },
      },
    },
  });
  const input = openapi(
    {},
    { Link: { properties: { one: { $ref: './parts/a b.yaml' }, two: { $ref: 'parts/deep/../a%20b.yaml' } } } },
  );
  const { stderr } = await project.generate({ input });
  assert.match(project.list('out/schemas').join(), /^Link\.ts,Link_[\da-f]{6}\.ts,a_b\.ts$/);
  assert.match(stderr, 'name-collision');
  await project.compiles();
});

test('a local document reaches files in the project or its repository, and others only through allowRefs', async () => {
  const outside = new Project({
    'secret.json': { type: 'string' },
    'repo/.git/HEAD': '',
    'repo/lib/a.json': { type: 'number' },
  });
  outside.write({ 'repo/api/doc.json': openapi({}, { A: { $ref: '../lib/a.json' } }) });
  const project = new Project();
  await project.generate({ input: outside.path('repo/api/doc.json') });
  assert.match(project.read('out/schemas/A.ts'), 'A = number');

  fs.symlinkSync(outside.path('secret.json'), project.path('link.json'));
  const input = openapi({}, { A: { $ref: 'link.json' } });
  refused(await project.attempt({ input }), 1, /secret\.json, outside the project.*allowRefs/);
  await project.generate({ input, allowRefs: [outside.dir] });
  assert.match(project.read('out/schemas/A.ts'), 'A = string');
});

test('security schemes may lie in another file, and one that is out of reach stops nothing', async () => {
  const secured = ($ref) =>
    openapi({ '/a': { get: {} } }, {}, { security: [{ key: [] }], components: { securitySchemes: { $ref } } });
  const project = new Project({
    'schemes.yaml': 'key: { $ref: key.yaml }',
    'key.yaml': '{ type: apiKey, in: query, name: token }',
  });
  await project.generate({ input: secured('schemes.yaml'), failOnWarning: true });
  assert.match(project.read('out/endpoints/a.ts'), 'token?: string');
  const { stderr } = await new Project().generate({ input: secured(project.path('schemes.yaml')) });
  assert.match(stderr, /securitySchemes\/\$ref: .*unresolved-ref/);
});

test('a Discovery upload has its simple path, whichever protocol is listed first', async () => {
  const protocols = { resumable: { path: '/resumable/files' }, simple: { path: '/upload/files' } };
  const create = { id: 'create', path: 'files', httpMethod: 'POST', mediaUpload: { protocols } };
  const input = { kind: 'discovery#restDescription', name: 'box', rootUrl: 'https://box.test/', methods: { create } };
  const project = new Project();
  await project.generate({ input, generateApiEndpoints: true, endpointNaming: 'operationId', failOnWarning: true });
  assert.match(project.read('out/api/urls.ts'), "create_upload = '/upload/files'");
  assert.match(project.read('out/api/urls.ts'), "create_resumableUpload = '/resumable/files'");
});

test.run();
