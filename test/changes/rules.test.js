import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { sectionOf } from '../support/docs.js';
import { openapi, ref, returning } from '../support/project.js';
import { fromSource } from '../support/source.js';
import { BREAKING_EDITS, COMPATIBLE_EDITS } from './edits.js';
import { compare, json, NUMBER, nursery, object, TEXT, withoutHeight } from './support.js';

const { CHANGE_RULES } = await fromSource('changes/rules/index');
const CHANGE_CODES = CHANGE_RULES.map(({ code }) => code);

const reading = (type, name) =>
  `const plant: { ${type} } = await (await fetch('/plants/1')).json();\nexport const value = plant.${name};`;
const sending = (body) =>
  `await fetch('/orders', { method: 'POST', headers: { 'Content-Type': 'application/json' }, body: JSON.stringify({ ${body} }) });\nexport {};`;
const NAME = reading('name: string', 'name');
const HEIGHT = reading('height: number', 'height');
const ORDER = sending("plant: 'fern'");

async function verdicts(edit, source) {
  const { changes, calls } = await compare(nursery(), nursery(edit), { 'a.ts': source });
  assert.ok(calls.matched > 0, 'No call is matched');
  return changes.map(({ code, effect, calls }) => [code, effect, calls.length]);
}

test('every kind of change has an edit that causes it', () => {
  assert.equal(Object.keys({ ...BREAKING_EDITS, ...COMPATIBLE_EDITS }), CHANGE_CODES);
});

for (const { code, isBreaking, description, example, cure } of CHANGE_RULES) {
  const { prose, wrong, right } = sectionOf('docs/kinds-of-change.md', code);
  test(`${code} has a section in the manual`, () => {
    for (const part of [description, example.before, example.after, cure]) assert.match(prose, part);
  });
  if (!isBreaking) continue;
  // The last call fits every change. Without a call that matches, every breaking change would count.
  const app = (example) => `import axios from 'axios';\n${example}\nfetch('/plants/2');`;
  test(`${code} breaks the manual's wrong code, and not its right code`, async () => {
    const effectsOn = async (example) =>
      (await verdicts(BREAKING_EDITS[code], app(example))).map((each) => each.slice(0, 2));
    assert.equal([await effectsOn(wrong), await effectsOn(right)], [[[code, 'breaks']], [[code, 'unused']]]);
  });
}

for (const [code, edit] of Object.entries(COMPATIBLE_EDITS)) {
  test(`${code} breaks nothing`, async () =>
    assert.equal(await verdicts(edit, HEIGHT), [[code, 'compatible', code === 'deprecated' ? 1 : 0]]));
}

/** For each: the kind of change, and a source that fits it for another reason than the manual's. */
const ALSO_FITTING = {
  'the client calls an operation that needed credentials before': ['authorization-required', `${ORDER}\nfetch('/me');`],
  'the type declares the property, and nothing reads it': [
    'response-removed',
    reading('name: string; height: number', 'name'),
  ],
  'the type takes both the old and the new values': [
    'response-type-changed',
    reading('height: number | string', 'height'),
  ],
  'the type is a string': ['response-value-added', reading('light: string', 'light')],
  'the result is dropped': ['response-media-type-removed', "await fetch('/plants/1');\nexport {};"],
};

for (const [name, [code, source]] of Object.entries(ALSO_FITTING)) {
  test(`${code} spares a call where ${name}`, async () =>
    assert.equal(await verdicts(BREAKING_EDITS[code], source), [[code, 'unused', 0]]));
}

for (const [name, edit] of Object.entries({
  "a schema's name"({ schemas, get }) {
    schemas.Flower = schemas.Plant;
    delete schemas.Plant;
    Object.assign(get.responses[200].content, json(ref('Flower')));
  },
  "a path parameter's name"({ paths, get }) {
    get.parameters[0].name = 'plantId';
    paths['/plants/{plantId}'] = { get };
    delete paths['/plants/{id}'];
  },
  'allOf for the same properties'({ schemas, Plant }) {
    const { name, ...rest } = Plant.properties;
    Object.assign(schemas, { Named: object({ name }), Plant: { allOf: [ref('Named'), object(rest)] } });
  },
  order({ Plant }) {
    Plant.properties = Object.fromEntries(Object.entries(Plant.properties).reverse());
    Plant.properties.light.enum.reverse();
  },
  'a description': ({ Plant, get }) => (Plant.description = Plant.properties.name.description = get.summary = 'Green'),
})) {
  test(`${name} is no change`, async () => assert.equal((await compare(nursery(), nursery(edit))).changes, []));
}

test('what was renamed or moved gets its new name', async () => {
  const after = nursery(({ paths, post, schemas, Plant }) => {
    const { height, ...rest } = Plant.properties;
    schemas.Plant = object({ ...rest, heightCm: height });
    paths['/orders'] = { put: post };
  });
  const [moved, renamed] = (await compare(nursery(), after)).changes;
  assert.is(moved.message, 'POST /orders was removed. It may now be PUT /orders.');
  assert.is(renamed.message, 'Plant.height was removed from the response of GET /plants/{id}. It may now be heightCm.');
});

test('a change of a schema is one entry, however many operations reach it, through a cycle too', async () => {
  const garden = (more) =>
    openapi(
      {
        '/plant': { get: returning(ref('Plant')) },
        '/plants': { get: returning({ type: 'array', items: ref('Plant') }) },
        '/bed': { get: returning(ref('Bed')) },
      },
      { Plant: object({ bed: ref('Bed'), parent: ref('Plant'), ...more }), Bed: object({ tallest: ref('Plant') }) },
    );
  const { changes } = await compare(garden({ height: NUMBER }), garden());
  assert.equal(
    changes.map(({ property, operations }) => [property, operations.toSorted()]),
    [['height', ['GET /bed', 'GET /plant', 'GET /plants']]],
  );
});

test('if no call matches, every breaking change counts, with a warning', async () => {
  const { changes, warnings } = await compare(nursery(), nursery(withoutHeight), { 'a.ts': 'export {};' });
  assert.is(changes[0].effect, 'breaks');
  assert.match(warnings[0].message, 'no call matches the old document');
});

const withHeader = ({ get }) => get.parameters.push({ name: 'X-Shop', in: 'header', required: true, schema: TEXT });
const answering201 = ({ get }) => (get.responses = { 201: get.responses[200] });

/** For each: the edit, and files that are not shown to fit it. */
const NOT_SHOWN_TO_FIT = {
  'a file that does not parse has the name': [withoutHeight, { 'a.ts': NAME, 'b.ts': `${HEIGHT}\nconst = {(;` }],
  'the type has another shape than the old response': [
    withoutHeight,
    {
      'a.ts':
        "const plants: { height: number }[] = await (await fetch('/plants/1')).json();\nexport const value = plants[0].height;",
    },
  ],
  'JSON is no longer offered': [({ get }) => delete get.responses[200].content['application/json'], { 'a.ts': NAME }],
  'the status stands first in a test': [
    answering201,
    { 'a.ts': "export const isThere = 200 === (await fetch('/plants/1')).status;" },
  ],
  'the status stands in a list': [
    answering201,
    { 'a.ts': "export const isThere = [200, 304].includes((await fetch('/plants/1')).status);" },
  ],
  'an unknown function gets the result before it is dropped': [
    withoutHeight,
    {
      'a.ts':
        "import { store } from 'a-package';\nfetch('/plants/1').then(store).then(() => 1);\nexport const heightOf = (plant: any) => plant.height;",
    },
  ],
  'only a comment names a new header': [withHeader, { 'a.ts': `// Send X-Shop one day\n${NAME}` }],
  'the type allows null and not undefined': [
    ({ Plant }) => Plant.required.shift(),
    { 'a.ts': reading('name: string | null', 'name') },
  ],
  'a constant holds the status': [
    answering201,
    { 'a.ts': "const OK = 200;\nexport const isThere = (await fetch('/plants/1')).status === OK;" },
  ],
  'JSON goes without a header to an operation that loses its body': [
    ({ post }) => delete post.requestBody,
    { 'a.ts': "fetch('/orders', { method: 'POST', body: JSON.stringify({ plant: 'fern' }) });" },
  ],
};

for (const [name, [edit, files]] of Object.entries(NOT_SHOWN_TO_FIT)) {
  test(`a change breaks the code where ${name}`, async () => {
    const { changes } = await compare(nursery(), nursery(edit), files);
    assert.equal(
      changes.map(({ effect }) => effect),
      ['breaks'],
    );
  });
}

test('an object that loses its only property has lost it, and one that loses them all is no longer described', async () => {
  const shed = (properties) => openapi({ '/shed': { get: returning(object(properties)) } });
  const codesFrom = async (properties) => (await compare(shed(properties), shed({}))).changes.map(({ code }) => code);
  assert.equal(await codesFrom({ key: TEXT }), ['response-removed']);
  assert.equal(await codesFrom({ key: TEXT, size: NUMBER }), ['response-undescribed', 'response-undescribed']);
});

test('a newly deprecated property lists the code that reads it or sends it', async () => {
  const deprecating = ({ Plant, Order }) =>
    (Plant.properties.height.deprecated = Order.properties.note.deprecated = true);
  const both = (sends, reads) => [
    ['deprecated', 'compatible', sends],
    ['deprecated', 'compatible', reads],
  ];
  assert.equal(await verdicts(deprecating, HEIGHT), both(0, 1));
  assert.equal(await verdicts(deprecating, sending("plant: 'fern', note: 'Gift'")), both(1, 0));
  assert.equal(await verdicts(deprecating, `${NAME}\n${ORDER}`), both(0, 0));
});

test('each rule for requests has a twin for responses, or a reason to have none', () => {
  const TWINS = {
    'request-required': 'response-optional',
    'request-removed': 'response-removed',
    'request-type-changed': 'response-type-changed',
    'request-value-removed': 'response-value-added',
    'request-media-type-removed': 'response-media-type-removed',
    'request-added': 'response-added',
  };
  const ALONE = {
    'response-nullable': 'A request that loses null is a request-type-changed.',
    'response-status-removed': 'A request has no status.',
    'response-undescribed': 'A request that takes anything takes what was sent before.',
  };
  assert.equal(
    CHANGE_CODES.filter((code) => /^re(quest|sponse)-/.test(code)).toSorted(),
    [...Object.entries(TWINS).flat(), ...Object.keys(ALONE)].toSorted(),
  );
});

test('a call that sends the Authorization header fits an operation that newly needs it', async () => {
  const source = "fetch('/plants/1', { headers: { Authorization: 'Bearer a' } });";
  assert.equal(await verdicts(({ get }) => (get.security = [{ token: [] }]), source), [
    ['authorization-required', 'unused', 0],
  ]);
});

const withFilter = (schema) =>
  nursery(({ get }) => get.parameters.push({ name: 'filter', in: 'query', style: 'deepObject', schema }));

test('a parameter that is an object breaks a call when it loses a key, or becomes a string', async () => {
  const before = withFilter(object({ bed: TEXT, row: TEXT }, []));
  const outcomeOf = async (schema, url) =>
    (await compare(before, withFilter(schema), { 'a.ts': `fetch('${url}');` })).changes.map(
      ({ code, effect }) => `${code} ${effect}`,
    );
  assert.equal(await outcomeOf(object({ bed: TEXT }, []), '/plants/1?filter[row]=2'), ['request-removed breaks']);
  assert.equal(await outcomeOf(object({ bed: TEXT }, []), '/plants/1?filter[bed]=2'), ['request-removed unused']);
  assert.match((await outcomeOf(TEXT, '/plants/1?filter[bed]=2'))[0], 'request-type-changed');
});

test('a change of the values of a map names the map', async () => {
  const labelled = (values) => nursery(({ Plant }) => (Plant.properties.labels = { additionalProperties: values }));
  const [{ message }] = (await compare(labelled(TEXT), labelled(NUMBER))).changes;
  assert.is(message, 'Each value of Plant.labels was string and is now number in the response of GET /plants/{id}.');
});

test.run();
