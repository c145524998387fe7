// A generated document differs from no other way of writing it. SEED and ROUNDS take the test further.
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { openapi, ref, returning } from '../support/project.js';
import { compare, json, NUMBER, object, TEXT } from './support.js';

const NAMES = ['Root', 'Stem', 'Leaf', 'Bud'];

function documentOf(seed) {
  let state = Math.imul(seed, 2654435761) >>> 0;
  const below = (count) => ((state = (Math.imul(state, 1664525) + 1013904223) >>> 0) >>> 12) % count;
  const pick = (list) => list[below(list.length)];
  const leaves = [TEXT, NUMBER, { type: ['string', 'null'] }, { enum: ['a', 'b', 'c'] }, {}, ...NAMES.map(ref)];
  function objectOf(depth, keys = ['a', 'b', 'c']) {
    const kept = keys.filter(() => below(4) > 0);
    return object(
      Object.fromEntries(kept.map((key) => [key, typeOf(depth)])),
      kept.filter(() => below(2)),
    );
  }
  function typeOf(depth) {
    if (depth === 0 || below(2)) return pick(leaves);
    const inner = () => typeOf(depth - 1);
    return pick([
      () => objectOf(depth - 1),
      () => ({ type: 'array', items: inner() }),
      () => ({ type: 'object', additionalProperties: inner() }),
      () => ({ oneOf: [inner(), inner()] }),
      () => ({ allOf: [ref(pick(NAMES)), objectOf(depth - 1, ['x', 'y'])] }),
    ])();
  }
  const operation = (name) => ({ post: { requestBody: { content: json(ref(name)) }, ...returning(typeOf(2)) } });
  return openapi(
    Object.fromEntries(NAMES.map((name) => [`/${name.toLowerCase()}`, operation(name)])),
    Object.fromEntries(NAMES.map((name) => [name, objectOf(2)])),
  );
}

const mapped = (document, change) => JSON.parse(JSON.stringify(document), (_key, value) => change(value));

const COPIES = {
  itself: (document) => document,
  'a renamed copy': (document) => JSON.parse(JSON.stringify(document).replace(/Root|Stem|Leaf|Bud/g, 'New$&')),
  'an inlined copy': (document) =>
    mapped(document, (value) => (value?.$ref ? document.components.schemas[value.$ref.split('/').at(-1)] : value)),
  'a reordered copy': (document) =>
    mapped(document, (value) => {
      if (Array.isArray(value)) return value.toReversed();
      return value && typeof value === 'object' ? Object.fromEntries(Object.entries(value).reverse()) : value;
    }),
};

for (const [name, copyOf] of Object.entries(COPIES)) {
  test(`a document does not differ from ${name}`, async () => {
    for (let round = 0; round < 40 * Number(process.env.ROUNDS ?? 1); round++) {
      const seed = Number(process.env.SEED ?? 1) * 1000 + round;
      const document = documentOf(seed);
      const { changes } = await compare(document, copyOf(document));
      assert.is(changes.length, 0, `${seed}: ${changes[0]?.message}\n${JSON.stringify(document)}`);
    }
  });
}

test.run();
