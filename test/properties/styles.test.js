import fc from 'fast-check';
import { format } from 'prettier';
import { generate } from 'swagger-type-parser';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { openapi, Project, ref, returning } from '../support/project.js';
import { fromSource } from '../support/source.js';
import { namesTo, optional, wild } from './arbitrary-schemas.js';
import { samplesOf } from './support.js';

const style = optional({
  printWidth: fc.integer({ min: 40, max: 130 }),
  tabWidth: fc.constantFrom(1, 2, 3, 4, 8),
  useTabs: fc.boolean(),
  semi: fc.boolean(),
  singleQuote: fc.boolean(),
  bracketSpacing: fc.boolean(),
  trailingComma: fc.constantFrom('all', 'es5', 'none'),
  endOfLine: fc.constantFrom('lf', 'crlf'),
});

// Names of every length bring lines to the edge.
const options = optional({
  typePrefix: fc.nat(70).map((length) => 'N'.repeat(length)),
  declarationStyle: fc.constant('interface'),
  enumStyle: fc.constantFrom('const', 'enum'),
  readonlyTypes: fc.boolean(),
  nameInlineEnums: fc.boolean(),
  formats: fc.constant({ date: 'Date | string' }),
});

test('in any style, pretty gives just what Prettier makes of the plain output', async () => {
  for (const [settings, shaping, length, schemas] of samplesOf(
    fc.tuple(style, options, fc.nat(50), namesTo(wild)),
    30,
  )) {
    const parameters = [{ name: 'list', in: 'query', style: 'pipeDelimited', schema: ref('D') }];
    const paths = {
      [`/a/${'b'.repeat(length)}/{c}`]: {
        post: {
          parameters,
          requestBody: returning(ref('A')).responses[200],
          ...returning({ allOf: [ref('B'), ref('C')] }),
        },
      },
    };
    const output = new Project({ '.prettierrc': settings }).path('out');
    const given = { input: openapi(paths, schemas), output, write: false, generateApiEndpoints: true, ...shaping };
    const [plain, pretty] = [await generate(given), await generate({ ...given, pretty: true })];
    for (const [index, { path, content }] of plain.files.entries()) {
      if (path === 'api/buildUrl.ts') continue;
      assert.fixture(
        pretty.files[index].content,
        await format(content, { parser: 'typescript', ...settings }),
        `${path} in ${JSON.stringify(settings)}`,
      );
    }
  }
});

const name = fc.oneof(fc.nat(12), fc.nat(12), fc.nat(70), fc.nat(110)).map((length) => `N${'n'.repeat(length)}`);
const docs = fc.oneof(
  fc.constant({}),
  fc.integer({ min: 75, max: 95 }).map((length) => ({ summary: 'd'.repeat(length) })),
);
const { type } = fc.letrec((tie) => {
  const form = (kind, fields) => fc.record({ form: fc.constant(kind), ...fields });
  const several = (item) => fc.array(item, { minLength: 2, maxLength: 4 });
  const member = (key, optional) =>
    fc.record({
      docs,
      key,
      optional,
      value: fc.oneof(
        { weight: 9, arbitrary: tie('type') },
        { weight: 1, arbitrary: form('generic', { name, parameters: several(name) }) },
      ),
    });
  return {
    type: fc.oneof({ maxDepth: 4 }, tie('single'), tie('single'), tie('union')),
    single: fc.oneof(
      { maxDepth: 4 },
      name,
      fc.constantFrom('string', '1'),
      form('text', { text: name }),
      tie('object'),
      tie('object'),
      tie('map'),
      tie('list'),
      form('readonly', { list: tie('list') }),
      form('intersection', { members: several(fc.oneof(name, tie('object'))) }),
    ),
    union: form('union', { members: fc.oneof(several(tie('single')), fc.tuple(tie('single'), fc.constant('null'))) }),
    list: fc.oneof(
      form('array', { items: tie('type') }),
      form('array', { items: name }),
      form('tuple', { elements: several(fc.record({ value: name })) }),
    ),
    object: form('object', {
      isIndexOnly: fc.constant(false),
      members: fc.array(member(name, fc.boolean()), { minLength: 1, maxLength: 2 }),
    }),
    map: form('object', {
      isIndexOnly: fc.constant(true),
      members: fc.tuple(
        fc.record({ docs: fc.constant({}), key: fc.constant({ index: 'string' }), value: tie('type') }),
      ),
    }),
  };
});

test('whatever the printer takes for exact is what Prettier makes of it', async () => {
  const { Printer, OUR_STYLE, styleOf } = await fromSource('printer/printer', 'printer/style', 'formatter/probes');
  const statements = fc.array(fc.record({ form: fc.constant('alias'), name, value: type, docs }), {
    minLength: 100,
    maxLength: 100,
  });
  const wrong = [];
  let exact = 0;
  for (const [settings, all] of samplesOf(fc.tuple(style, statements), 25)) {
    const expected = await format(new Printer(OUR_STYLE).sections(all), {
      parser: 'typescript',
      ...settings,
      endOfLine: 'lf',
    });
    expected
      .trimEnd()
      .split('\n\n')
      .forEach((theirs, index) => {
        const printer = new Printer(styleOf(settings));
        const ours = printer.statement(all[index]).trimEnd();
        if (printer.breaks.includes('guess')) return;
        exact++;
        if (ours !== theirs) wrong.push(`${JSON.stringify(settings)}\n${ours}\nand not\n${theirs}`);
      });
  }
  assert.is(
    wrong.length,
    0,
    `${wrong.length} of ${exact} differ:\n${wrong
      .sort((a, b) => a.length - b.length)
      .slice(0, 8)
      .join('\n\n')}`,
  );
  assert.ok(exact > 800, `${exact}`);
});

test.run();
