import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { CLI, openapi, Project, refused, until } from '../support/project.js';

const input = openapi({}, { A: { type: 'string', enum: ['a', 'b', 'c'] }, "it's": { type: 'number' } });
const overlay = (...actions) => ({ overlay: '1.1.0', info: { title: 'Fixes', version: '1' }, actions });
const A = '$.components.schemas.A';

test('actions update, append, copy and remove, in order and over several files', async () => {
  const project = new Project({
    'one.json': overlay(
      { target: `${A}.enum[?@ == 'a' || @ == 'c']`, remove: true },
      { target: `${A}.enum`, update: 'd' },
      {
        target: '$.components.schemas',
        update: JSON.parse('{ "B": {}, "A": { "enum": ["e"] }, "__proto__": { "type": "null" } }'),
      },
      { target: `$.components.schemas["it's"].type`, update: 'boolean' },
    ),
    'two.json': overlay({ target: '$.components.schemas.B', copy: A }, { target: '$.paths.nothing', remove: true }),
  });
  const { stderr } = await project.generate({ input, overlays: ['one.json', 'two.json'] });
  assert.match(
    stderr,
    /^warning: two.json#\/actions\/1: the target "\$.paths.nothing" matches nothing \(unmatched-overlay\)\n$/,
  );
  for (const name of ['A', 'B']) assert.match(project.read(`out/schemas/${name}.ts`), "= 'b' | 'd' | 'e';");
  assert.match(project.read('out/schemas/it_s.ts'), '= boolean');
  assert.match(project.read('out/schemas/__proto__.ts'), '= null');
});

test('a filter selects what RFC 9535 says, at any depth', async () => {
  const schemas = {
    Gone: { title: 'drop', required: ['old'], deprecated: true, 'x-a': 1, 'x-b': 1 },
    Kept: { title: 'dropdown', required: ['new'], deprecated: true, 'x-a': 1 },
    Deep: Array.from({ length: 80 }).reduce((items) => ({ items }), {}),
  };
  const targets = [
    "$.components.schemas[?@.deprecated && @['x-a'] && @['x-b']]",
    "$.components.schemas[?match(@.title, 'drop|purge')]",
    "$.components.schemas[?@.required[0] == 'old']",
    "$..['Gone', 'Gone']",
  ];
  for (const target of targets) {
    const project = new Project({ 'o.json': overlay({ target, remove: true }) });
    await project.generate({ input: openapi({}, schemas), overlays: ['o.json'] });
    assert.equal(project.list('out/schemas'), ['Deep.ts', 'Kept.ts'], target);
  }
});

test('a malformed overlay is an error with its place', async () => {
  for (const [content, message] of [
    [{ actions: [] }, /o.json#\/overlay: this is no overlay/],
    [overlay(), /o.json#\/actions: an overlay needs a list/],
    [
      overlay({ target: '$.paths./a', remove: true }),
      /#\/actions\/0\/target: .* is no RFC 9535 JSONPath.* character 9\./,
    ],
    [overlay({ target: '$[?(process.exit(9))]', remove: true }), /is no RFC 9535 JSONPath/],
    [overlay({ target: A, updaet: {} }), /#\/actions\/0\/updaet: unknown key.*"update"/],
    [overlay({ target: A, update: { type: ['string'] } }), /schemas\/A\/type is a plain value, and cannot take a list/],
    [overlay({ target: A, copy: '$.components.schemas.*' }), /must select one node, and selects 2/],
  ]) {
    refused(await new Project({ 'o.json': content }).attempt({ input, overlays: ['o.json'] }), 1, message);
  }
  refused(
    await new Project().attempt({ input, overlays: ['absent.yaml'] }),
    1,
    /The overlay absent.yaml does not exist/,
  );
});

test('--check and --watch follow an overlay', async () => {
  const adding = (value) => ({ 'o.json': overlay({ target: `${A}.enum`, update: [value] }) });
  const project = new Project(adding('first'));
  await project.generate({ input, overlays: ['o.json'] });
  assert.is((await project.write(adding('second')).run(['--check'])).code, 1);
  const running = project.start([CLI, '--watch']);
  try {
    await until(() => running.stdout.includes('Watching'));
    project.write(adding('third'));
    await until(() => project.read('out/schemas/A.ts').includes('third'));
  } finally {
    running.child.kill();
  }
});

test.run();
