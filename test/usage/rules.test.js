// The list of rules, and the option that gives each a level.
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { read, sectionOf } from '../support/docs.js';
import { LIBRARY, libraryApp, scanIn } from '../support/library.js';
import { Project, refused } from '../support/project.js';
import { fromSource } from '../support/source.js';

const { RULES, FINDING_CODES, REASON_CODES } = await fromSource(
  'usage/rules/index',
  'config/finding-codes',
  'usage/reasons',
);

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

for (const { code, example, cure } of RULES) {
  test(`${code} has a section in the manual, with its example and its cure`, () => {
    const { prose, wrong, right } = sectionOf('docs/findings.md', code);
    assert.equal({ wrong, right }, example);
    assert.match(prose, cure);
  });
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

test("the manual's other examples of wrong code are reported, and their right code is not", async () => {
  const examples = read('docs/findings.md').matchAll(
    /^```text\n(interface.*\n\n)?\/\/ Wrong\n(.*)\n\/\/ Right\n(.*)/gm,
  );
  const others = [...examples].filter(([, , wrong]) => !RULES.some(({ example }) => example.wrong === wrong));
  const outcomes = [];
  for (const [, shared = '', wrong, right] of others)
    outcomes.push([await codesIn(shared + wrong), await codesIn(shared + right)]);
  assert.equal(outcomes, [
    [['unknown-property'], []],
    [['unknown-body-key'], []],
  ]);
});

test('the manual explains each reason code', () => {
  const pages = read('docs/finding-calls.md') + read('docs/converting.md');
  assert.equal(
    REASON_CODES.filter((code) => !pages.includes(`| \`${code}\` `)),
    [],
  );
});

test.run();
