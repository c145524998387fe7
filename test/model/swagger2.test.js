import path from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { Project, ROOT } from '../support/project.js';
import { convertedDifferences } from '../support/swagger2.js';

for (const name of [
  'swagger2.yaml',
  'cases/operations/swagger2-form-data/openapi.yaml',
  'cases/requests/handlers/openapi.yaml',
]) {
  test(`${name} gives the types of its conversion to OpenAPI 3`, async () => {
    assert.equal(await convertedDifferences(new Project(), path.join(ROOT, 'fixtures', name)), []);
  });
}

test.run();
