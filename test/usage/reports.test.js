import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { libraryApp } from '../support/library.js';
import { CLI, refused } from '../support/project.js';

const AXIOS = "import axios from 'axios';\n";
const calls = (type, count) => `axios.get<${type}>('/api/books/1');\n`.repeat(count);

test('a fault of a declaration is shown once, with the calls that share it', async () => {
  const project = libraryApp(
    { 'src/a.ts': `${AXIOS}interface Novel {\n  id: string;\n}\n${calls('Novel', 5)}` },
    { checkTypes: true },
  );
  const { code, stdout } = await project.run(['scan']);
  assert.is(code, 1);
  assert.match(
    stdout,
    `src/a.ts:3:3: Novel.id is string, and number in the response of GET /api/books/{id} (wrong-type)
  3 |   id: string;
    |   ^
  called at src/a.ts:5:1
  called at src/a.ts:6:1
  called at src/a.ts:7:1
  and at 2 more places
Scanned 5 calls`,
  );
  assert.match(stdout, 'Results: 0 typed by the document, 5 compared with it, 0 neither. In disagreement: 5 calls.');
});

test('many warnings of a kind are folded, and fail only under failOnWarning', async () => {
  const project = libraryApp({ 'src/a.ts': AXIOS + calls('{ subtitle: string }', 5) }, { checkTypes: true });
  const { code, stdout } = await project.run(['scan']);
  assert.equal([code, stdout.match(/may be null/g).length], [0, 1]);
  assert.match(stdout, '4 more like that (missing-null); --verbose lists them.');
  const strict = await project.run(['scan', '--verbose', '--fail-on-warning']);
  assert.equal([strict.code, strict.stdout.match(/may be null/g).length], [1, 5]);
});

const HOSTILE = {
  '.git/HEAD': '',
  'web/src/a,b [1].ts': `${AXIOS}fetch('/api/boks/100%\\n::stop-commands::x##[error]{0}');\n${calls('{ subtitle: string }', 1)}`,
};
const inWeb = ['--cwd', 'web', '--config', '../swagger-type-parser.config.json'];

test('github gives one command for each finding, with paths from the top of the repository', async () => {
  const { code, stdout } = await libraryApp(HOSTILE, { checkTypes: true }).run([
    'scan',
    '--format',
    'github',
    ...inWeb,
  ]);
  assert.is(code, 1);
  assert.equal(stdout.split('\n').slice(0, 2), [
    '::error file=web/src/a%2Cb [1].ts,line=2,col=1,title=unknown-path::the API has no path for GET /api/boks/100%25\\n::stop-commands::x## [error]{0}',
    '::warning file=web/src/a%2Cb [1].ts,line=3,col=1,title=missing-null::subtitle is string, and may be null in the response of GET /api/books/{id} (see web/src/a,b [1].ts:3)',
  ]);
});

test('sarif has a rule for each result, and keeps text from being a link or a placeholder', async () => {
  const { stdout } = await libraryApp(HOSTILE, { checkTypes: true }).run(['scan', '--format', 'sarif', ...inWeb]);
  const { version, runs } = JSON.parse(stdout);
  const [{ results, tool }] = runs;
  const [drift, nullable] = results;
  assert.equal(
    [version, drift.level, nullable.level, nullable.relatedLocations.length],
    ['2.1.0', 'error', 'warning', 1],
  );
  assert.ok(results.every(({ ruleId }) => tool.driver.rules.some(({ id }) => id === ruleId)));
  assert.match(drift.message.text, '##\\[error\\]{{0}}');
  assert.equal(drift.locations[0].physicalLocation, {
    artifactLocation: { uri: 'web/src/a%2Cb%20%5B1%5D.ts' },
    region: { startLine: 2, startColumn: 1 },
  });
});

test('a scan that matches nothing warns, and minMatched makes that a failure', async () => {
  const project = libraryApp({ 'src/a.ts': "fetch(linkTo('books')); fetch('https://example.com');" }, {});
  const { code, stdout, stderr } = await project.run(['scan', '--verbose', '--fail-on-warning']);
  assert.is(code, 0);
  assert.match(stderr, 'warning: no call matches the document');
  assert.match(stdout, "src/a.ts:1:1: unresolved {}: `linkTo('books')` cannot be worked out");
  project.write({ 'src/b.ts': "fetch('/api/books');" });
  assert.is((await project.run(['scan', '--min-matched', '50'])).code, 0);
  refused(await project.run(['scan', '--min-matched', '51']), 1, /1 of 2 calls matched, which is under the 51%/);
  refused(await project.run(['scan', '--min-matched', '101']), 2, /from 0 to 100/);
});

test('a minified file is passed over with a word, and a long line of data is not', async () => {
  const project = libraryApp(
    {
      'public/vendor.js': `fetch('/api/nothing');${'function a(b){return b};'.repeat(1000)}`,
      'src/a.ts': `export const image = '${'A'.repeat(30_000)}';\nfetch('/api/books');`,
    },
    {},
  );
  const { code, stdout, stderr } = await project.run(['scan', '--fail-on-warning']);
  assert.equal([code, stderr], [0, 'warning: public/vendor.js: this file is minified, so it is skipped\n']);
  assert.match(stdout, '1 call in 1 file: 1 matched');
});

test('a terminal is shown how far the scan is', async () => {
  const project = libraryApp({ 'src/a.ts': '', 'terminal.cjs': 'process.stderr.isTTY = true;' }, {});
  const { stderr } = await project.start(['-r', './terminal.cjs', CLI, 'scan'], { env: { TERM: 'xterm' } }).done;
  assert.match(stderr, 'Scanning the calls, file 1 of 2');
});

test("each command's help lists its own flags", async () => {
  const project = libraryApp({});
  const has = async (command) => {
    const { stdout } = await project.run([command, '--help']);
    return ['--enum-style', '--update-baseline', '--no-verify', '--input'].map((flag) =>
      stdout.split('Examples:')[0].includes(flag),
    );
  };
  assert.equal(await has('generate'), [true, false, false, true]);
  assert.equal(await has('scan'), [false, true, false, true]);
  assert.equal(await has('init'), [false, false, true, true]);
  refused(await project.run(['scan', '--format', 'xml']), 2, /--format must be one of text, json, github, sarif/);
});

test.run();
