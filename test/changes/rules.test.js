import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { openapi, ref, returning } from '../support/project.js';
import { CHANGE_CODES } from './codes.js';
import { compare, json, NUMBER, nursery, object, TEXT, withoutHeight } from './support.js';

const reading = (type, name) =>
  `const plant: { ${type} } = await (await fetch('/plants/1')).json();\nexport const value = plant.${name};`;
const sending = (body) =>
  `await fetch('/orders', { method: 'POST', headers: { 'Content-Type': 'application/json' }, body: JSON.stringify({ ${body} }) });\nexport {};`;
const NAME = reading('name: string', 'name');
const HEIGHT = reading('height: number', 'height');
const ORDER = sending("plant: 'fern'");

/** For each code: the edit, a source that it breaks, and one that fits. */
const BREAKING = {
  'operation-removed': [({ paths }) => delete paths['/orders'], ORDER, NAME],
  'authorization-required': [({ post }) => (post.security = [{ token: [] }]), ORDER, `${ORDER}\nfetch('/me');`],
  'request-required': [({ Order }) => Order.required.push('note'), ORDER, sending("plant: 'fern', note: 'Gift'")],
  'request-removed': [({ Order }) => delete Order.properties.note, sending("plant: 'fern', note: 'Gift'"), ORDER],
  'request-type-changed': [({ Order }) => (Order.properties.plant = NUMBER), ORDER, sending('plant: 7')],
  'request-value-removed': [
    ({ Order }) => Order.properties.pot.enum.pop(),
    sending("plant: 'fern', pot: 'tin'"),
    sending("plant: 'fern', pot: 'clay'"),
  ],
  'request-media-type-removed': [
    ({ post }) => (post.requestBody.content = { 'multipart/form-data': { schema: ref('Order') } }),
    ORDER,
    "const body = new FormData();\nbody.append('plant', 'fern');\nfetch('/orders', { method: 'POST', body });",
  ],
  'response-removed': [withoutHeight, HEIGHT, reading('name: string; height: number', 'name')],
  'response-type-changed': [
    ({ Plant }) => (Plant.properties.height = TEXT),
    HEIGHT,
    reading('height: number | string', 'height'),
  ],
  'response-optional': [({ Plant }) => Plant.required.shift(), NAME, reading('name?: string', 'name')],
  'response-nullable': [
    ({ Plant }) => (Plant.properties.name.type = ['string', 'null']),
    NAME,
    reading('name: string | null', 'name'),
  ],
  'response-value-added': [
    ({ Plant }) => Plant.properties.light.enum.push('dark'),
    reading("light: 'sun' | 'shade'", 'light'),
    reading('light: string', 'light'),
  ],
  'response-status-removed': [
    ({ get }) => (get.responses = { 203: get.responses[200] }),
    "export const isThere = (await fetch('/plants/1')).status === 200;",
    "export const isThere = (await fetch('/plants/1')).ok;",
  ],
  'response-media-type-removed': [
    ({ get }) => (get.responses[200].content = { 'text/csv': { schema: TEXT } }),
    NAME,
    "await fetch('/plants/1');\nexport {};",
  ],
};

const COMPATIBLE = {
  deprecated: ({ get }) => (get.deprecated = true),
  'operation-added': ({ paths }) => (paths['/seeds'] = { get: returning() }),
  'request-added': ({ Order }) => (Order.properties.gift = TEXT),
  'response-added': ({ Plant }) => (Plant.properties.family = TEXT),
  'response-undescribed': ({ Plant }) => (Plant.properties.height = {}),
};

async function verdicts(edit, source) {
  const { changes, calls } = await compare(nursery(), nursery(edit), { 'a.ts': source });
  assert.ok(calls.matched > 0, 'No call is matched');
  return changes.map(({ code, effect, calls }) => [code, effect, calls.length]);
}

test('every kind of change has a case', () => {
  assert.equal(Object.keys({ ...BREAKING, ...COMPATIBLE }), CHANGE_CODES);
});

for (const [code, [edit, broken, fitting]] of Object.entries(BREAKING)) {
  test(`${code} breaks a call`, async () => assert.equal(await verdicts(edit, broken), [[code, 'breaks', 1]]));
  test(`${code} spares a call that fits`, async () =>
    assert.equal(await verdicts(edit, fitting), [[code, 'unused', 0]]));
}

for (const [code, edit] of Object.entries(COMPATIBLE)) {
  test(`${code} breaks nothing`, async () =>
    assert.equal(await verdicts(edit, HEIGHT), [[code, 'compatible', code === 'deprecated' ? 1 : 0]]));
}

for (const [name, edit] of Object.entries({
  "a schema's name"({ schemas, get }) {
    schemas.Flower = schemas.Plant;
    delete schemas.Plant;
    get.responses[200].content = json(ref('Flower'));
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

test.run();
