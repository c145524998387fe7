// diff on code that has the generated types, before and after the folder is generated again.
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { CONFIG, Project } from '../support/project.js';
import { nursery, withoutHeight } from './support.js';

const OPTIONS = { input: 'api.json', output: 'generated', globalFetchTypes: true, globalClientTypes: ['axios'] };
const IMPORTS = "import axios from 'axios';\nimport type { DataOf, Plant } from './generated';\n";

/** Each is an expression that gives a plant. */
const WAYS = {
  'the global types of axios': "(await axios.get('/plants/1')).data",
  'the global types of fetch': "await (await fetch('/plants/1')).json()",
  'a type argument': "(await axios.get<Plant>('/plants/1')).data",
  'a typed wrapper': "await load('/plants/1')",
};
const LOAD =
  'const load = async <const Url extends string>(url: Url) => (await (await fetch(url as string)).json()) as DataOf<Url, "GET">;';

const nullableName = ({ Plant }) => (Plant.properties.name.type = ['string', 'null']);

async function appAfter(edit, { regenerates = true } = {}) {
  const project = new Project({
    'old.json': nursery(),
    'api.json': regenerates ? nursery(edit) : nursery(),
    [CONFIG]: OPTIONS,
  }).withPackages();
  await project.run([]);
  project.write({ 'api.json': nursery(edit) });
  return async (way, read) => {
    project.write({ 'a.ts': `${IMPORTS}${LOAD}\nconst plant = ${way};\nexport const value = ${read};` });
    const { changes, warnings } = JSON.parse((await project.run(['diff', '--from', 'old.json', '--json'])).stdout);
    return [
      changes[0].effect,
      changes[0].reads.map(({ line }) => line),
      warnings.some(({ message }) => message.includes('Run your type checker')),
    ];
  };
}

for (const [name, way] of Object.entries(WAYS)) {
  test(`with ${name}, a read breaks until it compiles with the new types`, async () => {
    const outcomeOf = await appAfter(nullableName);
    assert.equal(await outcomeOf(way, 'plant.name.trim()'), ['breaks', [5], false]);
    assert.equal(await outcomeOf(way, 'plant.name?.trim()'), ['unused', [], true]);
  });
}

test('a read that compiles with the old types still breaks', async () => {
  const outcomeOf = await appAfter(nullableName, { regenerates: false });
  for (const way of Object.values(WAYS))
    assert.equal(await outcomeOf(way, 'plant.name.trim()'), ['breaks', [5], false], way);
});

test('a read of a removed property breaks, and is listed once', async () => {
  const outcomeOf = await appAfter(withoutHeight);
  for (const way of Object.values(WAYS))
    assert.equal(await outcomeOf(way, 'plant.height'), ['breaks', [5], false], way);
});

test.run();
