import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { ACCOUNTS, CONFIG, openapi, Project, refused } from '../support/project.js';

for (const [config, pattern] of [
  [{ pathPrefixSkp: 1 }, /config\.json:4:3: unknown key "pathPrefixSkp"\. Did you mean "pathPrefixSkip"\?/],
  [{ clean: 'true' }, /"clean" must be true or false.*without quotes/],
  [{ include: { tag: ['a'] } }, /unknown key "include\.tag"\. Did you mean "tags"\?/],
  [{ specs: [{ enumStyle: 'enums' }] }, /"specs\[0\]\.enumStyle".*Did you mean "enum"\?/],
  [{ headers: { a: '${NOT_SET_ANYWHERE}' } }, /NOT_SET_ANYWHERE.*is not set/],
  [{ specs: [{ output: 'out' }, { output: './out/inner' }] }, /outputs out and \.\/out\/inner overlap/],
]) {
  test(`the config ${JSON.stringify(config)} is refused`, async () =>
    refused(await new Project().attempt(config), 2, pattern));
}

test('a config may have comments, trailing commas, CRLF, a BOM or UTF-16', async () => {
  const text = `\uFEFF{\r\n  // Ours\r\n  "input": ${JSON.stringify(ACCOUNTS)},\r\n  "output": "é", /* here */\r\n}`;
  for (const encoding of ['utf8', 'utf16le']) {
    const project = new Project({ [CONFIG]: Buffer.from(text, encoding) });
    assert.is((await project.run()).code, 0);
    assert.ok(project.has('é/index.ts'));
  }
});

test('a broken config shows its place, but never a line with a secret', async () => {
  refused(
    await new Project({ [CONFIG]: '{\n "input": "a"\n "output": "b" }' }).run(),
    2,
    /:3:2: .*comma[^]*3 \| {2}"output"/,
  );
  const result = await new Project({ [CONFIG]: '{ "headers": {\n "X-Key": "sesame-open" oops } }' }).run();
  refused(result, 2, /:2:25/);
  assert.not.match(result.stderr, 'sesame');
});

test('specs lays each set over the top level, and one failure does not stop the rest', async () => {
  const project = new Project({ 'b.json': openapi({}, { B: {} }) });
  const specs = [
    { input: 'none.json', output: 'c' },
    { output: 'a' },
    { input: 'b.json', output: 'b', typePrefix: '' },
  ];
  refused(await project.attempt({ typePrefix: 'Api', specs }), 1, /none\.json does not exist/);
  assert.ok(project.has('a/schemas/ApiUser.ts') && project.has('b/schemas/B.ts'));
});

test('imports end as the nearest tsconfig needs, and compile under nodenext', async () => {
  const base = { compilerOptions: { module: 'NodeNext' } };
  const project = new Project({ 'base.json': base, 'tsconfig.json': '{ "extends": "./base.json", // ours\n}' });
  const everything = { generateApiEndpoints: true, globalFetchTypes: true, generatePaths: true };
  await project.generate(everything);
  assert.match(project.read('out/schemas/User.ts'), "from './Role.js'");
  await project.compiles({ module: 'nodenext', moduleResolution: 'nodenext' });
  await project.generate({ ...everything, importExtension: 'ts' });
  assert.match(project.read('out/schemas/User.ts'), "from './Role.ts'");
  await project.compiles({ allowImportingTsExtensions: true });
  await project.write({ 'base.json': { compilerOptions: { moduleResolution: 'bundler' } } }).generate();
  assert.match(project.read('out/schemas/User.ts'), "from './Role'");
});

test('one --output for several specs is refused, with the cure', async () => {
  const specs = [{ output: 'a' }, { output: 'b' }];
  refused(await new Project().attempt({ specs }, ['--output', 'c']), 2, /several specs. Give --input too/);
});

test('a scan writes no folder, so it takes one --output for several specs', async () => {
  const specs = [{ output: 'a' }, { output: 'b' }];
  const { code, stderr } = await new Project({ 'a.ts': 'export {};' }).attempt({ specs }, ['scan', '--output', 'c']);
  assert.is(code, 0, stderr);
});

test.run();
