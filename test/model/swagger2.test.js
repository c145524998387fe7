import fs from 'node:fs';
import path from 'node:path';
import { load } from 'js-yaml';
import swagger2openapi from 'swagger2openapi';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { CASES } from '../support/cases.js';
import { Project, ROOT } from '../support/project.js';

const withoutComments = (files) =>
  Object.fromEntries(Object.entries(files).map(([file, text]) => [file, text.replace(/ *\/\*\*[^]*?\*\/\n/g, '')]));

// The converter drops `x-nullable` beside a `$ref` and the vendor tags of children, so those cases are left out.
const inputs = [
  path.join(ROOT, 'fixtures/swagger2.yaml'),
  ...CASES.filter(({ name }) => /swagger2-form-data|handlers/.test(name)).map(({ input }) => input),
];
for (const input of inputs) {
  test(`${path.relative(ROOT, input)} gives the types of its conversion to OpenAPI 3`, async () => {
    const { openapi } = await swagger2openapi.convertObj(load(fs.readFileSync(input, 'utf8')), { patch: true, anchors: true });
    const project = new Project();
    await project.generate({ input, generateApiEndpoints: true, output: 'two' });
    await project.generate({ input: openapi, generateApiEndpoints: true, output: 'three' });
    const [two, three] = ['two', 'three'].map((folder) => withoutComments(project.snapshot(folder)));
    assert.equal(Object.keys(two), Object.keys(three));
    for (const file of Object.keys(two)) assert.fixture(two[file], three[file], file);
  });
}

test.run();
