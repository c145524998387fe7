import { format } from 'prettier';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { fromSource } from '../support/source.js';

const {
  Printer,
  OUR_STYLE,
  alias,
  genericSyntax,
  member,
  objectSyntax,
  patternSyntax,
  textSyntax,
  tupleSyntax,
  unionSyntax,
} = await fromSource('printer/printer', 'printer/style', 'printer/syntax');

const words = (count) => Array.from({ length: count }, (_, index) => `word${index}`);
const STATEMENTS = [
  { form: 'import', bindings: words(14).map((name) => ({ name })), from: './words', typesOnly: true },
  alias('Short', unionSyntax(words(3).map(textSyntax))),
  alias('Long', unionSyntax(words(20).map(textSyntax))),
  alias(
    'Nested',
    objectSyntax([
      member('a-b', { form: 'array', items: unionSyntax([objectSyntax([member('c', 'string', false)]), 'null']) }),
      member('pair', tupleSyntax([patternSyntax(['', '.png']), textSyntax("it's")])),
      member('call', genericSyntax('Handler', ...words(12).map(textSyntax))),
    ]),
  ),
  { form: 'interface', name: 'Child', bases: ['A', 'B'], body: objectSyntax([member('d', 'number')]), docs: {} },
  { form: 'enum', name: 'Size', value: { form: 'enum', members: [{ name: 'Small', value: 's' }] }, docs: {} },
  {
    form: 'constant',
    name: 'paths',
    type: 'const',
    value: {
      entries: [
        { key: 'far_away', value: 'x'.repeat(95) },
        { key: 'near', value: 'x'.repeat(95) },
      ],
    },
    docs: {},
  },
];

for (const style of [OUR_STYLE, { ...OUR_STYLE, width: 60, tabWidth: 4, quote: '"' }]) {
  test(`statements come out as Prettier has them at ${style.width} columns`, async () => {
    const text = new Printer(style).sections(STATEMENTS);
    const options = { printWidth: style.width, tabWidth: style.tabWidth, singleQuote: style.quote === "'" };
    assert.fixture(text, await format(text, { parser: 'typescript', ...options }));
  });
}

test('text cannot leave its string, pattern, key or comment', () => {
  const printer = new Printer(OUR_STYLE);
  assert.is(printer.tokens.string('a\'"\\\n'), String.raw`'a\'"\\\n'`);
  assert.is(printer.tokens.pattern(['`${a}', '']), '`\\`\\${a}${string}`');
  assert.is(printer.tokens.valueKey('__proto__'), "['__proto__']");
  assert.is(printer.comment({ summary: '*/ @ts-ignore' }), '/** *\\/ &#64;ts-ignore */\n');
});

test('empty sections leave no blank line, and a file with none is a module', () => {
  const printer = new Printer(OUR_STYLE);
  const [a, b] = [alias('A', '1'), alias('B', '2')];
  assert.is(printer.sections([[], [a, b], [], a]), 'export type A = 1;\nexport type B = 2;\n\nexport type A = 1;\n');
  assert.is(printer.module([], [[]]), '\nexport {};\n');
});

test.run();
