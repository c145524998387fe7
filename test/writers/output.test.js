import ts from 'typescript';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { ACCOUNTS, openapi, Project, ref, returning, ROOT } from '../support/project.js';

const SNAPSHOTS = {
  'accounts.expected': [ACCOUNTS, { pathPrefixSkip: 1, generateApiEndpoints: true }],
  'every-writer.expected': [
    `${ROOT}/fixtures/every-writer.yaml`,
    {
      generateApiEndpoints: true,
      globalFetchTypes: true,
      generatePaths: true,
      baseUrls: ['{origin}/gateway'],
      enumStyle: 'const',
      declarationStyle: 'interface',
    },
  ],
};

// These files are a promise to users. After a deliberate change, `UPDATE=1 npm test -- writers/output` writes them.
for (const [folder, [input, options]] of Object.entries(SNAPSHOTS)) {
  test(`the output is fixtures/${folder}, byte for byte`, async () => {
    const output = `${ROOT}/fixtures/${folder}`;
    await new Project().generate({ input, output, importExtension: 'none', check: !process.env.UPDATE, ...options });
  });
}

function countAny(text) {
  const count = (node) => node.getChildren().reduce((sum, child) => sum + count(child), 0) + Number(isAny(node));
  const isAny = (node) => node.kind === ts.SyntaxKind.AnyKeyword;
  return count(ts.createSourceFile('a.ts', text, ts.ScriptTarget.Latest, true));
}

test('the search for any finds each use as a type, and none in prose', () => {
  assert.is(countAny("/** any one */ type A = { a: any | null; b: any[]; c: 'any'; d: Set<any> };"), 3);
});

test('only api/ holds runtime code, nothing imports a package, and nothing is any', async () => {
  const project = new Project();
  await project.generate({ generateApiEndpoints: true, globalFetchTypes: true, generatePaths: true });
  await project.compiles({ version: 5, noEmit: false, rootDir: 'out', outDir: 'js', removeComments: true });
  const typesOnly = Object.entries(project.snapshot('js')).filter(([file]) => !/^(api\/|index)/.test(file));
  assert.ok(typesOnly.some(([file]) => file === 'fetch/TypedFetch.js'));
  for (const [file, text] of typesOnly) assert.is(text.replace('export {};', '').trim(), '', file);
  for (const [file, text] of Object.entries(project.snapshot())) {
    assert.not.match(text, /from '[^.]/, file);
    assert.is(countAny(text), 0, file);
  }
});

test('an empty document compiles with every writer', async () => {
  const project = new Project();
  await project.generate({ input: openapi(), generateApiEndpoints: true, globalFetchTypes: true, generatePaths: true });
  await project.compiles({ noUnusedParameters: true });
});

test('text from a document stays text in every file', async () => {
  const text = "*/ a'\"`${b}\\ %zz#/\u2028\n// @ts-nocheck\n/// <reference path='x' />\u202e";
  const docs = { summary: text, description: text };
  const schema = { ...docs, default: text, format: text, pattern: text, enum: [text] };
  const operation = {
    ...docs,
    operationId: text,
    parameters: [{ ...docs, name: text, in: 'query', style: 'deepObject', schema }],
    responses: {
      200: { ...docs, headers: { [text]: { schema }, $ref2: { schema } }, content: { [text]: { schema: ref('A') } } },
    },
  };
  const paths = { [`/${text}`]: { get: operation, additionalOperations: { [text]: returning() } } };
  const input = openapi(paths, { A: { properties: { [text]: schema } }, [text]: schema }, { servers: [{ url: text }] });
  const project = new Project({
    'check.ts': `import type { A } from './out';
      import type { components } from './out/paths';
      ({ ${JSON.stringify(text)}: ${JSON.stringify(text)} }) satisfies A;
      ${JSON.stringify(text)} satisfies components['schemas'][${JSON.stringify(text)}];`,
  });
  await project.generate({
    input,
    generateApiEndpoints: true,
    globalFetchTypes: true,
    generatePaths: true,
    enumStyle: 'const',
  });
  await project.compiles();
  await project.compiles({ version: 5 });
  assert.equal(Object.values(await project.import('out/api/urls')), [`/${text}`, `/${text}`]);
  for (const [file, content] of Object.entries(project.snapshot())) {
    assert.not.match(content, /^[\s/*]*@ts-|^\/\/\/|[\u2028\u202e]/m, file);
  }
});

test('the output compiles with lib es2017', async () => {
  const project = new Project();
  await project.generate({
    generateApiEndpoints: true,
    globalFetchTypes: true,
    generatePaths: true,
    enumStyle: 'const',
  });
  for (const version of [5, 7]) await project.compiles({ version, target: 'es2017', lib: ['es2017', 'dom'] });
});

test.run();
