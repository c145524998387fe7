import fc from 'fast-check';
import { ref } from '../support/project.js';

const KEYS = ['a', 'b', 'c'];
export const NAMES = ['A', 'B', 'C', 'D'];
const key = fc.constantFrom(...KEYS);
const keys = fc.subarray(KEYS);
const scalar = fc.constantFrom('x', 'y', 1, 2, true, null);
const some = (item, maxLength = 3) => fc.array(item, { minLength: 1, maxLength });
export const optional = (fields) => fc.record(fields, { requiredKeys: [], noNullPrototype: true });
export const namesTo = (schema) =>
  fc.tuple(...NAMES.map(() => schema)).map((all) => Object.fromEntries(all.map((each, n) => [NAMES[n], each])));
const reference = fc.constantFrom(...NAMES).map(ref);

/** Any mixture of keywords, however senseless. */
export const { wild } = fc.letrec((tie) => {
  const inner = tie('wild');
  const keyword = fc.oneof(
    fc.record({
      type: fc.constantFrom('string', 'integer', 'object', 'array', ['object', 'null'], ['string', 'array']),
    }),
    fc.record({
      properties: fc.dictionary(fc.constantFrom(...KEYS, 'toString'), inner, { maxKeys: 3 }),
      required: keys,
    }),
    fc.record({ allOf: some(inner) }),
    fc.record({ allOf: some(reference, 2) }),
    fc.record({ oneOf: some(inner) }),
    fc.record({
      discriminator: fc.record({
        propertyName: key,
        mapping: fc.dictionary(fc.constantFrom('x', '1'), fc.constantFrom(...NAMES)),
      }),
    }),
    fc.oneof(...['items', 'additionalProperties', 'not'].map((name) => fc.record({ [name]: inner }))),
    fc.oneof(
      fc.record({ prefixItems: some(inner, 2) }),
      fc.record({ if: inner, then: inner }),
      fc.record({ enum: some(scalar) }),
    ),
    optional({
      nullable: fc.boolean(),
      readOnly: fc.boolean(),
      writeOnly: fc.boolean(),
      format: fc.constantFrom('binary', 'date'),
    }),
    fc.record({ patternProperties: fc.dictionary(fc.constantFrom('^a', '^ab', '^to', 'b$'), inner, { maxKeys: 2 }) }),
    fc.record({ dependentSchemas: fc.dictionary(key, inner, { maxKeys: 2 }) }),
    reference,
  );
  const leaf = fc.oneof(
    reference,
    fc.boolean(),
    fc.record({ type: fc.constantFrom('string', 'number') }),
    fc.record({ enum: some(scalar) }),
  );
  return {
    wild: fc.oneof({ maxDepth: 3 }, leaf, {
      weight: 2,
      arbitrary: some(keyword).map((parts) => Object.assign({}, ...parts)),
    }),
  };
});

/** Schemas that say only what a type can say. A reference stands under a property or an item, so none is circular. */
export const { sound } = fc.letrec((tie) => {
  const inner = fc.oneof(tie('sound'), tie('sound'), reference);
  // TypeScript minds undeclared keys, so an object declares all of them or none.
  const properties = fc
    .dictionary(key, inner, { maxKeys: 3 })
    .map((own) => (Object.keys(own).length > 0 ? { a: {}, b: {}, c: {}, ...own } : {}));
  const object = fc.record({ type: fc.constant('object'), properties, required: keys });
  const leaf = fc.oneof(
    fc.record({
      type: fc.uniqueArray(fc.constantFrom('string', 'number', 'boolean', 'null'), { minLength: 1, maxLength: 2 }),
    }),
    fc.record({ enum: fc.uniqueArray(scalar, { minLength: 1, maxLength: 3 }) }),
  );
  const nested = [
    object,
    fc.record({ type: fc.constant('object'), additionalProperties: inner }),
    fc.record({ type: fc.constant('array'), items: inner }),
    fc.record({ anyOf: some(tie('sound')) }),
    fc.record({ allOf: some(object), required: keys }),
    fc.tuple(object, some(object)).map(([own, anyOf]) => ({ ...own, anyOf })),
  ];
  return { sound: fc.oneof({ maxDepth: 2 }, leaf, ...nested) };
});

export const { value } = fc.letrec((tie) => ({
  value: fc.oneof({ maxDepth: 2 }, scalar, fc.array(tie('value'), { maxLength: 2 }), {
    weight: 3,
    arbitrary: fc.dictionary(key, tie('value')),
  }),
}));
