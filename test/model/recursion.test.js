import { test } from 'uvu';
import { openapi, Project, ref } from '../support/project.js';

async function accepts(schemas, values) {
  const lines = values.map((value) => `(${JSON.stringify(value)}) satisfies A;`);
  const project = new Project({ 'check.ts': `import type { A } from './out';\n${lines.join('\n')}` });
  await project.generate({ input: openapi({}, schemas) });
  for (const version of [5, 7]) await project.compiles({ version });
}

test('properties may extend their own schema in ways that have to be written out', async () => {
  const extension = { allOf: [ref('A')], additionalProperties: { type: 'string' } };
  const properties = Object.fromEntries(Array.from({ length: 12 }, (_, index) => [`p${index}`, extension]));
  await accepts({ A: { properties } }, [{}, { p0: { more: 'text', p1: { p2: {} } } }]);
});

test('a union may recur through the optional and further items of a tuple', async () => {
  const list = { type: 'array', items: ref('A') };
  await accepts({ A: { type: ['string', 'array'], prefixItems: [list], items: list } }, ['a', [], [['a'], [[]]]]);
});

test.run();
