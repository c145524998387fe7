import fc from 'fast-check';
import { dump } from 'js-yaml';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { fromSource } from '../support/source.js';
import { samplesOf } from './support.js';

const { readYaml } = await fromSource('fetcher/parse/yaml/read');

/** Unlike a deep comparison, this tells the order of keys. */
const readsAs = (text, value) => assert.is(JSON.stringify(readYaml(text, 'text')), JSON.stringify(value), text);

const BY_HAND = String.raw`# A comment
---
title: Some words   # and a comment
"200": {a: [1, 1.10, read:pets, 'it''s', ], "b c": {}, }
list:
- plain that
  goes on - and on

  after a gap
-   key: ~
    other:
      - - 0x1F
        -
        - last
    # between
-
  /pets/{id}: http://host/#part
literal: |+ # kept

  one
    	two # is text

folded: >2-
   indented
  a
  b

  c
   
empty: >
quoted: "a\tb\u00e9 \
  \ c\"

  d"
flow: [
  a b, # first
  'c
   d'
  ]
? a long key
: get: 1
  put : 2
? 'another'
: - 1
below:
  'single'
`;

const SIGNS = [...' \n\t:#-?,[]{}|>\'"\\&*!%@+~.<=1aé\u00a0\u2028\u0085\r', '😀', '\ud83d'];
const PIECES = [...SIGNS, ...'\n  ,\n    ,\n\n,: ,- , #,  ,---,...,<<,null,True,1.10,__proto__,\\n,\\x41'.split(',')];
const piece = fc.constantFrom(...PIECES);
const words = fc.array(fc.oneof(fc.constantFrom('some ', 'long words ', 'key'), piece), { maxLength: 12 });
const string = words.map((parts) => parts.join(''));
const { map } = fc.letrec((tie) => ({
  map: fc.dictionary(fc.stringMatching(/^[a-c1][a-c :#']{0,3}$/), tie('value'), { minKeys: 1, maxKeys: 4 }),
  value: fc.oneof(
    { maxDepth: 3 },
    string,
    fc.constantFrom(null, true, -1.5),
    fc.array(tie('value'), { maxLength: 3 }),
    tie('map'),
  ),
}));
const layout = fc.record({
  indent: fc.integer({ min: 2, max: 4 }),
  lineWidth: fc.constantFrom(-1, 10, 30),
  flowLevel: fc.constantFrom(-1, -1, 1, 2),
  noArrayIndent: fc.boolean(),
  quotingType: fc.constantFrom('"', "'"),
});
const { lists } = fc.letrec((tie) => ({
  lists: fc.array(
    fc.oneof({ maxDepth: 3 }, fc.constantFrom(null, 'a', '  -\n- b\n'), tie('lists'), fc.record({ a: tie('lists') })),
    { minLength: 1, maxLength: 3 },
  ),
}));

test('what people write is read, with either line end', () => {
  const value = {
    title: 'Some words',
    200: { a: [1, 1.1, 'read:pets', "it's"], 'b c': {} },
    list: [
      'plain that goes on - and on\nafter a gap',
      { key: null, other: [[31, null, 'last']] },
      { '/pets/{id}': 'http://host/#part' },
    ],
    literal: '\none\n  \ttwo # is text\n\n',
    folded: ' indented\na b\nc\n ',
    empty: '',
    quoted: 'a\tbé  c"\nd',
    flow: ['a b', 'c d'],
    'a long key': { get: 1, put: 2 },
    another: [1],
    below: 'single',
  };
  readsAs(BY_HAND, value);
  readsAs(BY_HAND.replaceAll('\n', '\r\n').trimEnd(), value);
});

test('what a program writes is read back', () => {
  for (const [value, options] of samplesOf(fc.tuple(map, layout), 1000))
    readsAs(dump(value, { ...options, noRefs: true }), value);
});

test('an empty item is null wherever it stands, and a dash in a string is text', () => {
  const ending = fc.constantFrom('', ' ', ' # none', '\r\n\r\n# none');
  for (const [a, options, end] of samplesOf(fc.tuple(lists, layout, ending), 500))
    readsAs(dump({ a }, { ...options, noRefs: true }).replaceAll('- null', `-${end}`), { a });
  readsAs('a:\n- b:\n  -\n- c\n', { a: [{ b: [null] }, 'c'] });
});

test('a mistake after an empty item is shown at its place', () =>
  assert.throws(() => readYaml('- -\n- a\n- *b\n- c\n- d\n', 'text'), /text:3:/));

test.run();
