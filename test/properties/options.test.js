import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { CASES } from '../support/cases.js';
import { ACCOUNTS, Project } from '../support/project.js';
import { explain, generateInto, samplesOf } from './support.js';

const filters = [{ methods: ['get'] }, { paths: ['/*'] }, { deprecated: true }, { tags: ['people'] }];
const CHOICES = {
  pathPrefixSkip: [1, 2],
  generateApiEndpoints: [true],
  compatEndpointNames: [false],
  importExtension: ['js', 'ts'],
  generateFetchTypes: [true],
  baseUrls: [['/proxy', '{any}']],
  clientPrefixes: [['/api', 'v1/']],
  caseInsensitivePaths: [true],
  strictRequests: [true],
  generatePaths: [true],
  include: filters,
  exclude: filters,
  schemasOnly: [true, false, false],
  endpointNaming: ['operationId'],
  schemaNaming: ['title'],
  nameInlineEnums: [true],
  readonlyTypes: [true],
  propertyCase: ['camel'],
  sortProperties: [true],
  requiredByDefault: [true],
  groupBy: ['tag'],
  typeNames: [{ User: 'Blob', 'GET /api/v1/health': 'ping' }],
  typePrefix: ['I', '2'],
  typeSuffix: ['Dto'],
  typeNameCase: ['pascal'],
  declarationStyle: ['interface'],
  enumStyle: ['const', 'enum'],
  formats: [{ 'date-time': 'Date', int32: 'bigint', binary: 'Blob | string', uuid: { import: 'Id', from: 'ids' } }],
  nullable: ['optional', 'ignore'],
  parameters: [{ page: 'required', id: 'ignore', q: 'ignore' }],
  strictFallbackTypes: [false],
};

test('any combination of options compiles, for each fixture', async () => {
  const inputs = [ACCOUNTS, ...CASES.map(({ input }) => input)];
  const choices = Object.entries(CHOICES).map(([key, values]) => [
    key,
    fc.constantFrom(...values, ...values.map(() => undefined)),
  ]);
  const samples = samplesOf(fc.record(Object.fromEntries(choices)), inputs.length).map((options, index) => ({
    ...options,
    input: inputs[index % inputs.length],
  }));
  const project = new Project({ 'ids.d.ts': "declare module 'ids' { type Id = string; }" });
  for (const [index, options] of samples.entries()) await generateInto(project, index, options);
  assert.is(
    explain(await project.errors({ erasableSyntaxOnly: false, allowImportingTsExtensions: true }), samples),
    '',
  );
});

test.run();
