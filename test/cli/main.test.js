import fs from 'node:fs';
import path from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { ACCOUNTS, CLI, CONFIG, openapi, Project, refused, ROOT } from '../support/project.js';

const readJson = (file) => JSON.parse(fs.readFileSync(path.join(ROOT, file), 'utf8'));
const sloppy = (count) =>
  openapi({}, Object.fromEntries(Array.from({ length: count }, (_, index) => [`S${index}`, { type: 'int' }])));

test('a run ends in one line with the counts, the folder and the time', async () => {
  const { stdout, stderr } = await new Project().run(['-i', ACCOUNTS, '-o', 'out']);
  assert.match(stdout, /^Generated 7 operations and 4 schemas into out \(11 files: 11 added\) in [\d.]+ m?s\n$/);
  assert.is(stderr, '');
});

test('--version is that of package.json, and --help has every simple option and examples', async () => {
  const project = new Project();
  assert.is((await project.run(['--version'])).stdout, `${readJson('package.json').version}\n`);
  const { stdout } = await project.run(['--help']);
  const simple = Object.entries(readJson('dist/config.schema.json').properties).filter(
    ([key, { type }]) => type !== 'object' && key !== 'specs' && key !== '$schema',
  );
  assert.ok(simple.length > 25);
  for (const [key] of simple) assert.match(stdout, `--${key.replace(/[A-Z]/g, (c) => `-${c.toLowerCase()}`)} `);
  assert.match(stdout, 'Examples:');
});

for (const [args, pattern] of [
  [['--prety'], /Unknown flag --prety\. Did you mean "--pretty"\?/],
  [['--include', 'x'], /belongs in the config file/],
  [['--path-prefix-skip', 'one'], /--path-prefix-skip must be a whole number, 0 or more, not "one"/],
  [['--path-prefix-skip=-1'], /0 or more/],
  [['--enum-style', 'cosnt'], /Did you mean "const"\?/],
  [['--pretty=maybe'], /--pretty must be true or false/],
  [['--output'], /--output needs a value/],
  [['--header', 'no colon'], /--header needs a name and a value/],
  [['openapi.json'], /Unexpected argument "openapi.json"\. Name the document with --input/],
  [['--path-prefix', '/api', '--path-prefix-skip', '1'], /cannot be used together/],
  [['--check', '--watch'], /cannot be used together/],
  [['-c', 'other.json'], /other\.json does not exist/],
]) {
  test(`${args.join(' ')} is refused`, async () => {
    const project = new Project();
    refused(await project.attempt({}, args), 2, pattern);
    assert.not(project.has('out'));
  });
}

test('with no input, the error says how to give one', async () => {
  refused(await new Project().run(), 2, /No input is given\. Pass --input/);
});

test('a typed flag beats the config, and one that was not typed does not', async () => {
  const project = new Project();
  await project.generate({ generateApiEndpoints: true, pathPrefixSkip: 1 }, ['-o', 'a']);
  await project.generate({ generateApiEndpoints: true, pathPrefixSkip: 1 }, [
    '--no-generate-api-endpoints',
    '--path-prefix=/api',
  ]);
  assert.ok(project.has('a/api/index.ts') && project.has('a/endpoints/health.ts'));
  assert.ok(!project.has('out/api') && project.has('out/endpoints/v1/v1_health.ts'));
});

test('paths in a config elsewhere lead from the working directory', async () => {
  const project = new Project({ 'api.json': openapi(), 'conf/c.json': { input: 'api.json', output: 'out' } });
  assert.is((await project.run(['--config', 'conf/c.json'])).code, 0);
  assert.ok(project.has('out/index.ts'));
});

test('a warning gives file and pointer, and many of a kind are folded unless --verbose is on', async () => {
  const project = new Project();
  const { stderr } = await project.generate({ input: sloppy(6) });
  assert.match(stderr, /^warning: openapi\.json#\/components\/schemas\/S0\/type: .*and 5 more like it; --verbose.*\n$/);
  const verbose = await project.run(['--verbose']);
  assert.is(verbose.stderr.match(/^warning:/gm).length, 6);
  assert.match(verbose.stderr, /Reading the document: [\d.]+ m?s[^]*schemas\/S5\.ts/);
  assert.equal(await project.run(['--quiet']), { code: 0, stdout: '', stderr: '' });
});

test('failOnWarning writes nothing', async () => {
  const project = new Project();
  refused(await project.attempt({ input: sloppy(1), failOnWarning: true }), 1, /unknown-type[^]*nothing was written/);
  assert.not(project.has('out'));
});

test('text from a document cannot drive the terminal', async () => {
  const name = '\x1b[2J\u009b\nerror: forged';
  const { stderr } = await new Project().generate({ input: openapi({}, { [name]: { type: name } }) });
  assert.match(stderr, /^warning: [ -~]*\n$/);
});

// `script` gives the run a real terminal. Its flags differ outside Linux.
if (process.platform === 'linux') {
  test('a terminal gets progress and colour, unless NO_COLOR is set', async () => {
    const project = new Project({ [CONFIG]: { input: ACCOUNTS, output: 'out' } });
    const onTerminal = (env) =>
      project.start(['-qec', `"${process.execPath}" "${CLI}"`, '/dev/null'], { command: 'script', env }).done;
    const { stdout } = await onTerminal({ TERM: 'xterm' });
    assert.ok(stdout.includes('Reading the document…') && stdout.includes('\x1b[32mGenerated\x1b[0m'), stdout);
    assert.match((await onTerminal({ TERM: 'xterm', NO_COLOR: '1' })).stdout, /^Generated [ -~]*\r\n$/);
  });
}

test.run();
