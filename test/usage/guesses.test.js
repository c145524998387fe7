// The rules that go by a name. One may help to find a call, but supports no finding and no edit.
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { LIBRARY, scanIn } from '../support/library.js';
import { Project, ROOT } from '../support/project.js';
import { fromSource } from '../support/source.js';

const files = fs.readdirSync(path.join(ROOT, 'src/usage/guesses')).map((file) => `usage/guesses/${file}`);
const GUESSES = Object.values(await fromSource(...files)).filter((each) => each.holdsFor);

test('each guess has an id of its own', () => {
  const ids = GUESSES.map(({ id }) => id);
  assert.ok(ids.includes('sender'));
  assert.equal(ids, [...new Set(ids)]);
});

for (const { id, example, counterexample, holdsFor } of GUESSES) {
  // The example is asked twice, since a pattern with the flag g would remember its place.
  test(`${id} holds for ${example}, and not for ${counterexample}`, () =>
    assert.equal([example, example, counterexample].map(holdsFor), [true, true, false]));
}

const HEAD = "import axios from 'axios';\ninterface Wrong { isbn: string }\n";

/** Each makes a typed call of one book: first by way of a guess, then in a way that the source shows. */
const CALLS = {
  'an object of a package that has verbs': ['a-kit', 'axios'].map(
    (from) => (verb) => `import http from '${from}';\nexport const one = () => http.${verb}<Wrong>('/api/books/1');`,
  ),
  'a function of a package that is given a path template': ['a-kit', 'react-router'].map(
    (from) => (verb) => `import { generatePath } from '${from}';
export const one = () => axios.${verb}<Wrong>(generatePath('/api/books/:id', { id: 1 }));`,
  ),
  'a helper that tests an id': ['bookId', '1'].map(
    (given) => (verb) => `const urlOf = (id?: number) => (id ? '/api/books/' + id : '/api/books');
export const one = (bookId: number) => axios.${verb}<Wrong>(urlOf(${given}));`,
  ),
};

async function outcomeOf(source, options) {
  const result = await scanIn(new Project({ 'a.ts': HEAD + source }), { input: LIBRARY, ...options });
  return {
    calls: result.calls.map(({ status, reasonCode = 'sure' }) => `${status} ${reasonCode}`),
    findings: result.findings.map(({ code }) => code),
    edits: result.fixed.length,
    notFixed: result.notFixed.map(({ reasonCode }) => reasonCode),
  };
}

const NOTHING = { findings: [], edits: 0, notFixed: [] };

for (const [name, [guessed, shown]] of Object.entries(CALLS)) {
  test(`${name} supports no drift`, async () => {
    assert.equal(await outcomeOf(guessed('put')), { ...NOTHING, calls: ['unresolved guess'] });
    assert.equal((await outcomeOf(shown('put'))).findings, ['unknown-method']);
  });

  test(`${name} supports no finding about a type`, async () => {
    const check = (source) => outcomeOf(source('get'), { checkTypes: true });
    assert.equal(await check(guessed), { ...NOTHING, calls: ['matched guess'] });
    assert.equal((await check(shown)).findings, ['unknown-property']);
  });

  test(`${name} supports no edit`, async () => {
    const fix = (source) => outcomeOf(source('get'), { fix: true });
    assert.equal(await fix(guessed), { ...NOTHING, calls: ['matched guess'], notFixed: ['guess'] });
    assert.is((await fix(shown)).edits, 1);
  });
}

test.run();
