import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { fromSource } from '../support/source.js';

const {
  Composer,
  allOf,
  mention,
  arrayOf,
  literal,
  NULL,
  NUMBER,
  objectOf,
  property,
  ref,
  sameType,
  STRING,
  union,
  intersection,
} = await fromSource('builder/compose/composer', 'builder/drafts', 'model/type-tree');

const object = (required, properties) =>
  objectOf(Object.entries(properties).map(([name, type]) => property(name, type, required)));
const BASE = { type: object(false, { id: STRING }) };

for (const [meaning, parts, expected, warnings = 0] of [
  ['a value narrows its type', [STRING, literal('a')], literal('a')],
  [
    'lists of values keep what they share',
    [union([literal(1), literal(2)]), union([literal(2), literal(3)])],
    literal(2),
  ],
  ['null stays only if all allow it', [union([STRING, NULL]), STRING], STRING],
  ['the items of arrays are intersected', [arrayOf(STRING), arrayOf(literal('a'))], arrayOf(literal('a'))],
  [
    'parts that agree keep their names',
    [ref(BASE), object(true, { n: NUMBER })],
    intersection([ref(BASE), object(true, { n: NUMBER })]),
  ],
  ['`type: object` adds nothing to a named object', [objectOf([]), ref(BASE)], ref(BASE)],
  [
    'a lone `required` adds nothing to a string',
    [STRING, { ...objectOf([mention('id', true)]), implied: true }],
    STRING,
  ],
  [
    'a union adds nothing to one of its members',
    [union([ref(BASE), object(true, { n: NUMBER })]), ref(BASE)],
    ref(BASE),
  ],
  [
    'a retyped property is written out, with a warning',
    [ref(BASE), object(true, { id: NUMBER })],
    object(true, { id: NUMBER }),
    1,
  ],
]) {
  test(meaning, () => {
    const heard = [];
    const composer = new Composer({ warn: (code) => heard.push(code) }, new Map());
    composer.composeSchemas([BASE]);
    const result = composer.compose(allOf(parts, { at: {} }));
    assert.ok(sameType(result, expected), JSON.stringify(result));
    assert.equal(heard, Array(warnings).fill('contradiction'));
  });
}

test.run();
