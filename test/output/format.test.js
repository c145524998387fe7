import { createRequire } from 'node:module';
import { format } from 'prettier';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { CASES } from '../support/cases.js';
import { openapi, Project, refused } from '../support/project.js';

const CACHE = 'node_modules/.cache/swagger-type-parser';
const EVERYTHING = { generateApiEndpoints: true, globalFetchTypes: true };

/** With `pretty`, each file must be just what Prettier itself makes of the plain one. */
async function agreesWithPrettier(project, inputs, style, config) {
  const specsInto = (folder) => inputs.map((input, index) => ({ input, output: `${folder}/${index}` }));
  await project.generate({ ...config, specs: specsInto('plain') });
  await project.generate({ ...config, specs: specsInto('out'), pretty: true });
  const known = new Map();
  for (const [file, text] of Object.entries(project.snapshot('plain'))) {
    if (!known.has(text)) known.set(text, await format(text, { parser: 'typescript', ...style }));
    assert.fixture(project.read(`out/${file}`), known.get(text), file);
  }
}

test('without settings, it is single quotes and 100 columns', async () => {
  const inputs = CASES.map(({ input }) => input);
  await agreesWithPrettier(
    new Project(),
    inputs,
    { singleQuote: true, printWidth: 100 },
    { generateApiEndpoints: true },
  );
});

test("a project that depends on Prettier and has no settings gets Prettier's defaults", async () => {
  const project = new Project({ 'package.json': { devDependencies: { prettier: '3' } }, 'out/package.json': {} });
  await agreesWithPrettier(project, [CASES.at(-1).input], {}, EVERYTHING);
});

for (const style of [
  { semi: false, useTabs: true, endOfLine: 'crlf' },
  { singleQuote: true, printWidth: 101 },
  { singleQuote: true, printWidth: 100, objectWrap: 'collapse' },
  { singleQuote: true, printWidth: 100 },
]) {
  test(`the project's settings ${JSON.stringify(style)} are used`, async () => {
    const project = new Project({ '.prettierrc': style, '.prettierignore': 'out' });
    await agreesWithPrettier(project, [CASES.at(-1).input], style, { ...EVERYTHING, generatePaths: true });
    assert.is((await project.run(['--check'])).code, 0);
  });
}

test('a large output, which several threads share, comes out the same', async () => {
  const schemas = Array.from({ length: 120 }, (_, n) => [
    `S${n}`,
    { description: `${'word '.repeat(2000)}`, const: `${n}` },
  ]);
  const project = new Project({ '.prettierrc': {}, 'big.json': openapi({}, Object.fromEntries(schemas)) });
  await agreesWithPrettier(project, ['big.json'], {});
});

test('the cache follows the settings, and may be damaged', async () => {
  const project = new Project({ '.prettierrc': { semi: false } });
  await project.generate({ pretty: true });
  await project.write({ '.prettierrc': { insertPragma: true } }).generate({ pretty: true });
  assert.match(project.read('out/schemas/Role.ts'), /^\/\/ Generated[^]*@format[^]*"read-only";/);
  const [file] = project.list(CACHE);
  project.write({ [`${CACHE}/${file}`]: '{"cut' });
  assert.match((await project.run()).stdout, 'none changed');
});

test('broken settings are explained, and nothing is written', async () => {
  const project = new Project({ '.prettierrc': { printWidth: 'wide' } });
  refused(await project.attempt({ pretty: true }), 1, /Prettier cannot format.*printWidth/);
  refused(await project.write({ '.prettierrc': '{ "a": ' }).run(), 2, /Cannot read the Prettier settings/);
  assert.not(project.has('out'));
});

test("the project's own Prettier formats, with a plugin that its config imports", async () => {
  const ours = JSON.stringify(createRequire(import.meta.url).resolve('prettier'));
  const project = new Project({
    'node_modules/prettier/package.json': { name: 'prettier', version: '3.0.0' },
    'node_modules/prettier/index.js': `const real = require(${ours});
      module.exports = { ...real, format: async (...args) => '// Theirs\\n' + (await real.format(...args)) };`,
    'prettier.config.js': `import { createRequire } from 'node:module';
      const { typescript } = createRequire(${ours})('prettier/plugins/typescript').parsers;
      export default { plugins: [{ parsers: { typescript: { ...typescript, preprocess: (text) => text.replace('admin', 'plugin') } } }] };`,
  });
  await project.generate({ pretty: true });
  assert.match(project.read('out/schemas/Role.ts'), /\/\/ Theirs[^]*"plugin"/);
});

test.run();
