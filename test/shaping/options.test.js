import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { CASES } from '../support/cases.js';
import { openapi, Project, ref, returning } from '../support/project.js';

const child = (tag) => ({ allOf: [ref('Pet'), { required: [tag], properties: { [tag]: { type: 'number' } } }] });
const PETS = openapi(
  { '/pets': { get: { tags: ['pets'], ...returning(ref('Pet')) } }, '/sizes': { get: returning(ref('Size')) } },
  {
    Kind: { type: 'string', enum: ['cat', 'dog'] },
    Pet: {
      required: ['kind'],
      properties: { kind: ref('Kind') },
      discriminator: { propertyName: 'kind', mapping: { cat: 'Cat', dog: 'Dog' } },
    },
    Cat: child('lives'),
    Dog: child('tricks'),
    Size: { enum: [1, 2], 'x-enum-varnames': ['Small', 'Large'], 'x-enum-descriptions': ['Fits a bag', 'Does not'] },
    Coat: { enum: ['s'], 'x-enumNames': ['Short'] },
    Diet: { enum: ['m'], 'x-ms-enum': { values: [{ value: 'm', name: 'Meat' }] } },
    Odd: { enum: ['in-stock', 'SOLD_OUT', '', '-1', '2x', 'a b', 'a-b'] },
    Maybe: { enum: ['a', null] },
  },
);

async function holds(config, check, compilerOptions) {
  const project = new Project({ 'check.ts': `import * as api from './out';\n${check}` });
  await project.generate({ pathPrefixSkip: 1, generateApiEndpoints: true, ...config });
  await project.compiles(compilerOptions);
  return project;
}

for (const [filters, operations, schemas] of [
  [{ include: { tags: ['sessions'] } }, 'auth_login_post', 'Problem'],
  [{ include: { paths: ['/api/*/users/{id}'], methods: ['delete'] } }, 'users_by_id_delete', ''],
  [
    { include: { paths: ['/api/v1/users/**'] }, exclude: { methods: ['GET'] } },
    'users_by_id_avatar_put,users_by_id_delete',
    '',
  ],
  [
    { exclude: { tags: ['sessions'], paths: ['**/{id}'], deprecated: true } },
    'health_get,users_by_id_avatar_put,users_get',
    'Role,User',
  ],
]) {
  test(`${JSON.stringify(filters)} keeps what it reaches and nothing else`, async () => {
    const project = await holds(filters, 'api satisfies object;');
    assert.is(Object.keys(await project.import('out/api/urls')).join(), operations);
    const files = project.list().filter((file) => file.startsWith('schemas/'));
    assert.is(files.map((file) => file.slice('schemas/'.length, -'.ts'.length)).join(), schemas);
  });
}

test('a filter reaches through a discriminator, changes no name, and warns of an entry that matches nothing', async () => {
  const project = new Project();
  const { stderr } = await project.generate({ input: PETS, include: { tags: ['pets', 'pest'] } });
  assert.equal(project.list('out/schemas'), ['Cat.ts', 'Dog.ts', 'Kind.ts', 'Pet.ts']);
  assert.match(stderr, /options#\/include\/tags\/1: "pest" in include\.tags matches no operation/);
  const input = openapi({ '/a/v1/x': { get: returning() }, '/a/v2/x': { get: returning() } });
  await project.generate({ input, pathPrefixSkip: 1, include: { paths: ['/a/v2/*'] } });
  assert.match(project.read('out/endpoints/x.ts'), 'a_v2_x_get_200Response');
});

test('schemasOnly writes every schema and no endpoint', async () => {
  const project = await holds({ input: PETS, schemasOnly: true }, "'a' satisfies api.Maybe;");
  assert.not(project.has('out/endpoints'));
});

for (const enumStyle of ['const', 'enum']) {
  test(`enumStyle ${enumStyle} exports named members, and tags still narrow`, async () => {
    const check = `export const count = (pet: api.Pet): number => (pet.kind === api.Kind.Cat ? pet.lives : pet.tricks);
      export const dog: api.Pet = { kind: api.Kind.Dog, tricks: api.Size.Large };
      null satisfies api.Maybe;
      // @ts-expect-error a dog has no lives
      export const mixed: api.Pet = { kind: api.Kind.Dog, lives: 9 };`;
    const project = await holds({ input: PETS, enumStyle }, check, { erasableSyntaxOnly: enumStyle === 'const' });
    const { Size, Coat, Diet, Odd } = await project.import('out');
    assert.equal([Size.Small, Coat.Short, Diet.Meat], [1, 's', 'm']);
    assert.match(Object.keys(Odd).join(), /^InStock,SOLD_OUT,Empty,Minus1,_2x,a_b_\w{6},a_b_\w{6}$/);
    assert.match(project.read('out/schemas/Size.ts'), '/** Fits a bag */');
  });
}

test('formats bring global types, and import those of the user where they are used', async () => {
  const field = (format) => ({ type: 'string', format });
  const schemas = {
    Uuid: { type: 'boolean' },
    A: { properties: { at: field('date-time'), id: field('uuid'), ok: ref('Uuid') } },
  };
  const project = new Project({
    'src/ids.ts': 'export type Uuid = `id-${string}`;',
    'check.ts': `import type { A } from './out';
      ({ at: new Date(), id: 'id-1', ok: true }) satisfies A;
      // @ts-expect-error not an id
      ({ id: '1' }) satisfies A;`,
  });
  await project.generate({
    input: openapi({}, schemas),
    formats: { 'date-time': 'Date', uuid: { import: 'Uuid', from: './src/ids' } },
  });
  await project.compiles();
});

test('nullable, parameters, strictFallbackTypes and declarationStyle each have their effect', async () => {
  const refusesNull = '// @ts-expect-error null is gone\nnull satisfies api.User["nickname"];';
  await holds({ nullable: 'optional' }, `({ id: 1, email: '' }) satisfies api.User;\n${refusesNull}`);
  await holds(
    { nullable: 'ignore' },
    `// @ts-expect-error still required\n({ id: 1, email: '' }) satisfies api.User;\n${refusesNull}`,
  );
  await holds(
    { parameters: { 'x-tenant': 'optional', page: 'required', role: 'ignore' } },
    `({}) satisfies api.users_get_HeaderParams;
     ({} as api.users_get_QueryParams).page satisfies number;
     // @ts-expect-error it is left out
     ({} as api.users_get_QueryParams).role;`,
  );
  await holds({ strictFallbackTypes: false }, '({} as api.user_settings).extras.anything;');
  const project = await holds(
    { input: PETS, declarationStyle: 'interface' },
    "({ kind: 'cat', lives: 9 }) satisfies api.Pet;",
  );
  assert.match(project.read('out/schemas/Cat.ts'), 'export interface Cat extends Pet_Base {');
});

test('inline enums that narrow or tag one another share their members, and a branch keeps its say on what is required', async () => {
  const project = new Project({
    'use.ts': `import { Box_side, Pet_kind, Pet_size, type Box, type Cat, type Dog, type Pet_Base } from './out';
      export const cat: Cat = { kind: Pet_kind.Cat, size: Pet_size.S };
      export const dog: Dog = { kind: Pet_kind.Dog };
      export const all: Pet_Base[] = [cat, dog];
      export const box: Box = { side: Box_side.Right, x: 'a' };`,
  });
  const input = CASES.find(({ name }) => name.endsWith('inline-enums-in-compositions')).input;
  await project.generate({
    input,
    nameInlineEnums: true,
    enumStyle: 'enum',
    requiredByDefault: true,
    failOnWarning: true,
  });
  await project.compiles({ erasableSyntaxOnly: false });
});

test.run();
