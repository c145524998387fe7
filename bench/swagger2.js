// `npm run swagger2`: each Swagger 2.0 document of @readme/oas-examples must compile, and give the types of its
// conversion by swagger2openapi.
import fs from 'node:fs';
import path from 'node:path';
import { convertedDifferences } from '../test/support/swagger2.js';
import { COMPILER, inProjects, installed } from './support.js';

const folder = path.join(installed('@readme/oas-examples', '8.2.2'), '2.0/json');
const names = fs.readdirSync(folder).filter((name) => name.endsWith('.json'));
let failed = 0;
await inProjects(names, async (name, project) => {
  const faults = [
    ...(await convertedDifferences(project, path.join(folder, name))),
    ...(await project.errors(COMPILER)),
  ];
  if (faults.length === 0) return;
  failed++;
  console.log(`${name}: ${faults.join(', ')}`);
});
console.log(`${names.length - failed} of ${names.length} documents compile and agree with their conversion`);
process.exitCode = failed > 0 || names.length === 0 ? 1 : 0;
