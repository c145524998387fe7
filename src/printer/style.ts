/** How code is laid out. `Tokens`, `Layout` and `Printer` follow it, and nothing else prints punctuation. */
export interface Style {
  readonly width: number;
  /** The columns of one level of indentation. */
  readonly tabWidth: number;
  readonly useTabs: boolean;
  /** The quotes of a string, unless the others need fewer escapes. */
  readonly quote: "'" | '"';
  /** What ends a statement or a member. */
  readonly semicolon: ';' | '';
  /** What ends the last line of a list. */
  readonly lastComma: ',' | '';
  /** What stands inside the braces of a single line. */
  readonly padding: ' ' | '';
}

/** Also what Prettier is given when a project has neither Prettier nor settings for it. */
export const OUR_STYLE: Style = {
  width: 100,
  tabWidth: 2,
  useTabs: false,
  quote: "'",
  semicolon: ';',
  lastComma: ',',
  padding: ' ',
};

/**
 * The ways of breaking a line, which differ between versions of Prettier. A layout that relies on `guess` is only
 * near to Prettier's.
 */
export type Break =
  | 'alias'
  | 'union on one line'
  | 'union as a list'
  | 'union in parentheses'
  | 'generic'
  | 'intersection'
  | 'value'
  | 'guess';
