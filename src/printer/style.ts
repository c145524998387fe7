/** How code is laid out. `Tokens`, `Layout` and `Printer` follow it, and nothing else prints punctuation. */
export interface Style {
  readonly width: number;
  readonly indent: string;
  /** The quotes of a string, unless the others need fewer escapes. */
  readonly quote: "'" | '"';
}

/** Also what Prettier is given when a project has no settings of its own. */
export const OUR_STYLE: Style = { width: 100, indent: '  ', quote: "'" };
