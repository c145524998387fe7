// The list of rules, and the option that gives each a level.
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { LIBRARY, libraryApp, scanIn } from '../support/library.js';
import { Project, refused } from '../support/project.js';
import { fromSource } from '../support/source.js';

const { RULES, FINDING_CODES } = await fromSource('usage/rules/index', 'config/finding-codes');

const AXIOS = "import axios from 'axios';\n";

async function codesIn(source) {
  const { findings } = await scanIn(new Project({ 'a.ts': AXIOS + source }), { input: LIBRARY, checkRequests: true });
  return findings.map(({ code }) => code);
}

test('each code has one rule', () =>
  assert.equal(
    RULES.map(({ code }) => code),
    [...FINDING_CODES],
  ));

for (const { code, example } of RULES) {
  test(`${code} reports its wrong example alone, and not its right one`, async () =>
    assert.equal([await codesIn(example.wrong), await codesIn(example.right)], [[code], []]));
}

test('the option rules makes a finding an error, a warning or none', async () => {
  const project = libraryApp({ 'src/a.ts': `${AXIOS}axios.get<{ subtitle: string; isbn: string }>('/api/books/1');` });
  const scanWith = (rules, ...flags) =>
    project.attempt({ input: LIBRARY, checkTypes: true, rules }, ['scan', ...flags]);
  const outcomeOf = async (rules) => {
    const { code, stdout } = await scanWith(rules, '--json');
    return [code, ...JSON.parse(stdout).findings.map((each) => `${each.code} ${each.level}`)];
  };
  assert.equal(await outcomeOf({ 'unknown-property': 'warn' }), [
    0,
    'unknown-property warning',
    'missing-null warning',
  ]);
  assert.equal(await outcomeOf({ 'unknown-property': 'off', 'missing-null': 'error' }), [1, 'missing-null error']);
  refused(await scanWith({ 'unknown-propety': 'off' }), 2, /unknown-property/);

  await scanWith({}, '--update-baseline');
  await scanWith({ 'unknown-property': 'off' }, '--update-baseline');
  assert.equal(await outcomeOf({}), [0], 'An update keeps the entries of a rule that is off');
});

test.run();
