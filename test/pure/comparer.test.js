import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { fromSource } from '../support/source.js';

const {
  Comparer,
  ModelViews,
  pathText,
  arrayOf,
  literal,
  NULL,
  NUMBER,
  objectOf,
  property,
  ref,
  STRING,
  union,
  UNKNOWN,
} = await fromSource('compare/comparer', 'compare/model-view', 'compare/view', 'model/type-tree');

/** A key that ends in `?` is optional. */
const object = (properties) =>
  objectOf(Object.entries(properties).map(([key, type]) => property(key.replace('?', ''), type, !key.endsWith('?'))));
const oneOf = (...types) => union(types);
const words = (...values) => union(values.map(literal));

function differencesOf(given, taken) {
  const views = new ModelViews({ schemas: [] });
  const { differences } = new Comparer().compare(views.of([given]), views.of([taken]));
  return differences.map(({ kind, path, values = [] }) => [kind, pathText(path), ...values].filter(Boolean).join(' '));
}

const pet = (kind, more) => object({ kind: literal(kind), ...more });
const [CAT, DOG] = [pet('cat', { name: STRING }), pet('dog', { name: STRING })];

for (const [name, given, taken, wanted] of [
  ['another kind', object({ a: arrayOf(STRING) }), object({ a: arrayOf(NUMBER) }), ['other-kind a[]']],
  ['null', oneOf(STRING, NULL), STRING, ['null']],
  ['values that are not taken', words('a', 'b', 'c'), words('a'), ['extra-values b c']],
  ['a member that is not taken', oneOf(STRING, NUMBER), STRING, ['extra-member']],
  ['an enum for any text', STRING, words('a'), ['narrower']],
  ['anything for something', UNKNOWN, STRING, ['narrower']],
  ['something for anything', words('a'), UNKNOWN, []],
  [
    'properties',
    object({ 'a?': STRING, b: STRING }),
    object({ a: STRING, c: STRING }),
    ['optional a', 'not-given c', 'not-taken b'],
  ],
  ['a tagged union in another order', oneOf(CAT, DOG), oneOf(DOG, CAT), []],
  [
    'a fault in one member of a tagged union',
    oneOf(CAT, DOG),
    oneOf(CAT, pet('dog', { name: NUMBER })),
    ['other-kind name'],
  ],
  ['a tag that is not taken', oneOf(CAT, DOG), CAT, ['extra-values kind dog']],
  [
    'a union with no tag',
    oneOf(object({ a: STRING }), object({ b: STRING })),
    oneOf(object({ b: NUMBER }), object({ a: STRING })),
    ['other-kind b'],
  ],
  [
    'a taken member that is for something else',
    object({ a: STRING }),
    oneOf(object({ error: STRING }), object({ a: STRING })),
    [],
  ],
]) {
  test(`it compares ${name}`, () => assert.equal(differencesOf(given, taken), wanted));
}

test('types that refer to each other are compared to the end, and each difference is said once', () => {
  const ring = (lastId) => {
    const schemas = Array.from({ length: 2000 }, () => ({}));
    schemas.forEach((schema, index) => {
      const next = ref(schemas[(index + 1) % schemas.length]);
      schema.type = object({ next, again: next, id: index === schemas.length - 1 ? lastId : NUMBER });
    });
    return ref(schemas[0]);
  };
  assert.equal(differencesOf(ring(NUMBER), ring(STRING)), [`other-kind ${'next.'.repeat(1999)}id`]);
});

test.run();
