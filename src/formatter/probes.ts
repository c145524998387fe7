import { NO_DOCS } from '../model/type-tree.js';
import type { Break, Style } from '../printer/style.js';
import {
  alias,
  genericSyntax,
  member,
  objectSyntax,
  textSyntax,
  unionSyntax,
  type Statement,
  type Syntax,
} from '../printer/syntax.js';
import type { PrettierOptions } from './prettier.js';

const word = (length: number): string => 'X'.repeat(Math.max(length, 1));
const BODY = objectSyntax([
  { ...member('a-b', 'string', false), docs: { summary: 'One.', description: 'Two.' } },
  member(200, textSyntax("it's")),
]);
const MAP: Syntax = {
  form: 'object',
  members: [{ ...member('', 'Item'), key: { index: 'string' } }],
  isIndexOnly: true,
};
const list = (items: Syntax): Syntax => ({ form: 'array', items });
const inObject = (value: Syntax): Statement => alias('A', objectSyntax([member('key', value)]));

/** Statements that show how a Prettier with some settings breaks lines. Those under `always` rely on no break. */
export function probesFor({ width, tabWidth }: Style): Record<Exclude<Break, 'guess'> | 'always', Statement[]> {
  const long = [word(width / 2), `${word(width / 2)}Y`];
  return {
    always: [
      { form: 'import', bindings: long.map((name) => ({ name })), from: './a', typesOnly: true },
      { form: 'export', bindings: [{ name: word(width) }], from: './a', typesOnly: true },
      { form: 'export-types', from: './a' },
      alias(
        'A',
        objectSyntax([
          member('map', MAP),
          member('list', list(BODY)),
          member('one', unionSyntax([BODY, 'null'])),
          member('far', list(word(width))),
          member('near', unionSyntax([word(width), 'null'])),
        ]),
      ),
      { form: 'interface', name: 'I', bases: ['A'], body: BODY, docs: NO_DOCS },
      ...(['enum', 'const'] as const).map((form): Statement => ({
        form: 'enum',
        name: 'E',
        value: { form, members: [{ name: 'A', value: 'a' }] },
        docs: NO_DOCS,
      })),
    ],
    alias: [
      alias(word(width), BODY),
      alias(word(width), 'B'),
      ...[word(width), list(word(width)), textSyntax(word(width)), unionSyntax([word(width), 'null'])].map((value) =>
        alias('A', value),
      ),
    ],
    'union on one line': [
      alias('A', unionSyntax([word(width - tabWidth - 8), '1'])),
      inObject(unionSyntax([word(width - 2 * tabWidth - 5), '1'])),
    ],
    'union as a list': [
      alias('A', unionSyntax([...long, BODY, 'null'])),
      inObject(unionSyntax([list(BODY), MAP, ...long])),
    ],
    'union in parentheses': [alias('A', list(unionSyntax(long))), inObject(list(unionSyntax([BODY, 'B'])))],
    generic: [inObject(genericSyntax('G', ...long.map(textSyntax)))],
    intersection: [['B', BODY], ['B', 'C', BODY, 'D'], long].flatMap((members) => [
      alias('A', { form: 'intersection', members: members.with(0, 'B') }),
      inObject({ form: 'intersection', members }),
    ]),
    value: [
      { form: 'constant', name: 'a', value: word(width), docs: NO_DOCS },
      {
        form: 'constant',
        name: 'b',
        type: 'const',
        value: { entries: ['k', word(tabWidth + 3)].map((key) => ({ key, value: word(width) })) },
        docs: NO_DOCS,
      },
    ],
  };
}

/** Our style for Prettier's options. */
export function styleOf(options: PrettierOptions): Style {
  return {
    width: options.printWidth ?? 80,
    tabWidth: options.tabWidth ?? 2,
    useTabs: options.useTabs ?? false,
    quote: options.singleQuote ? "'" : '"',
    semicolon: options.semi === false ? '' : ';',
    lastComma: options.trailingComma === 'none' ? '' : ',',
    padding: options.bracketSpacing === false ? '' : ' ',
  };
}

/** Settings that act on a whole file, or on more than a probe shows, leave it all to Prettier. */
export function mayPrintItself(options: PrettierOptions): boolean {
  const { width, tabWidth } = styleOf(options);
  const isUsual =
    Number.isInteger(width) &&
    width >= 40 &&
    width <= 1000 &&
    Number.isInteger(tabWidth) &&
    tabWidth >= 1 &&
    tabWidth <= 8;
  const actsOnFiles =
    options.plugins?.length ||
    options.insertPragma ||
    options.parser ||
    options.rangeStart ||
    options.rangeEnd ||
    options.checkIgnorePragma;
  return isUsual && !actsOnFiles && options.quoteProps !== 'consistent' && options.objectWrap !== 'collapse';
}
