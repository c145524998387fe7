import fs from 'node:fs';
import { load } from 'js-yaml';
import swagger2openapi from 'swagger2openapi';

/** The files whose code differs between a Swagger 2.0 document and its conversion to OpenAPI 3. */
export async function convertedDifferences(project, input) {
  const { openapi } = await swagger2openapi.convertObj(load(fs.readFileSync(input, 'utf8')), { patch: true });
  await project.generate({ input, generateApiEndpoints: true, output: 'two' });
  await project.generate({ input: openapi, generateApiEndpoints: true, output: 'three' });
  const [two, three] = [project.snapshot('two'), project.snapshot('three')];
  const code = (text = '') => text.replace(/ *\/\*\*[^]*?\*\/\n/g, '');
  return Object.keys({ ...two, ...three }).filter((file) => code(two[file]) !== code(three[file]));
}
