import { inspect } from 'node:util';
import fc from 'fast-check';
import { dump } from 'js-yaml';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { fromSource } from '../support/source.js';
import { samplesOf } from './support.js';

const { readUsualYaml, readAnyYaml, PlainScalars } = await fromSource(
  ...['usual', 'any', 'scalars'].map((name) => `fetcher/parse/yaml/${name}`),
);

/** Unlike a deep comparison, this tells the order of keys, and how a number was spelt. */
const shown = (value) => inspect(value, { depth: null, maxStringLength: null, maxArrayLength: null });

/** Whether the quick reader takes the text. If it does, js-yaml must take it too, and to the same value. */
function isReadAlike(text) {
  const quick = readUsualYaml(text, new PlainScalars());
  if (quick === undefined) return false;
  assert.not.throws(() => readAnyYaml(text, 'text', new PlainScalars()), `js-yaml refuses ${JSON.stringify(text)}`);
  assert.is(shown(quick), shown(readAnyYaml(text, 'text', new PlainScalars())), JSON.stringify(text));
  return true;
}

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
const dumped = fc.tuple(map, layout).map(([value, options]) => dump(value, { ...options, noRefs: true }));
const { lists } = fc.letrec((tie) => ({
  lists: fc.array(
    fc.oneof({ maxDepth: 3 }, fc.constantFrom(null, 'a', '  -\n- b\n'), tie('lists'), fc.record({ a: tie('lists') })),
    { minLength: 1, maxLength: 3 },
  ),
}));

const edit = fc.tuple(fc.nat(), fc.nat(2), fc.oneof(fc.constant(''), piece));
const edited = (text, [place, cut, added]) =>
  text.slice(0, place % text.length) + added + text.slice((place % text.length) + cut);
const damaged = (texts) =>
  fc.tuple(texts, fc.array(edit, { minLength: 1, maxLength: 3 })).map(([text, edits]) => edits.reduce(edited, text));

function shareTaken(arbitrary, count) {
  const texts = samplesOf(arbitrary, count);
  return texts.filter(isReadAlike).length / texts.length;
}

test('the quick reader takes what people write, with either line end', () => {
  assert.ok(isReadAlike(BY_HAND));
  assert.ok(isReadAlike(BY_HAND.replaceAll('\n', '\r\n').trimEnd()));
});

test('it takes most of what a program writes', () => assert.ok(shareTaken(dumped, 2000) > 0.9));

test('a damaged text is read as js-yaml reads it, or left to js-yaml', () => {
  assert.ok(shareTaken(damaged(fc.constant(BY_HAND)), 4000) > 0.2);
  assert.ok(shareTaken(damaged(dumped), 4000) > 0.2);
  assert.ok(
    shareTaken(
      string.map((text) => `a:${text}`),
      4000,
    ) > 0.05,
  );
});

test('it leaves anchors, tags, merges, repeated keys and deep nesting to js-yaml', () => {
  const deep = `a: ${'['.repeat(100_000)}`;
  for (const text of ['a: &x 1', 'a: !!str 1', '<<: {a: 1}', 'a: 1\na: 2', 'a: 1\n---\nb: 1', '__proto__: {}', deep])
    assert.is(readUsualYaml(text, new PlainScalars()), undefined, text.slice(0, 20));
});

test('an empty item is null for both readers, wherever it stands, and a dash in a string is text', () => {
  const ending = fc.constantFrom('', ' ', ' # none', '\r\n\r\n# none');
  for (const [a, options, end] of samplesOf(fc.tuple(lists, layout, ending), 500)) {
    const text = dump({ a }, { ...options, noRefs: true }).replaceAll('- null', `-${end}`);
    assert.is(JSON.stringify(readAnyYaml(text, 'text', new PlainScalars())), JSON.stringify({ a }), text);
    isReadAlike(text);
  }
  assert.equal(readUsualYaml('a:\n- b:\n  -\n- c\n', new PlainScalars()), { a: [{ b: [null] }, 'c'] });
});

test('a mistake after an empty item is shown at its place', () =>
  assert.throws(() => readAnyYaml('- -\n- a\n- *b\n- c\n- d\n', 'text', new PlainScalars()), /text:3:/));

test.run();
