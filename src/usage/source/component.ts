/** Where code stands in a file: all of it, or one script block of a component. */
export interface CodeBlock {
  start: number;
  end: number;
  /** It is written as a file extension, such as `ts`, `tsx` or `js`. */
  language: string;
}

export const isComponentFile = (file: string): boolean => /\.(vue|svelte)$/.test(file);

/** A tag's attributes. Svelte's `generics`, and its `{() => a}`, may hold a `>`. */
const ATTRIBUTES = /(?:"[^"]*"|'[^']*'|=>|[^<>"'])*/y;
const VOID_ELEMENT = /^(area|base|br|col|embed|hr|img|input|link|meta|source|track|wbr)$/;

/** Matches a `type` that marks a script as data, such as `type="application/ld+json"`. */
const TYPE_OF_DATA = /\btype=["']?(?!module|text\/(java|type)script)\w/;

const holdsCode = (attributes: string): boolean => !TYPE_OF_DATA.test(attributes);

const languageOf = (attributes: string): string =>
  /\blang=["']?(\w+)/.exec(attributes)?.[1]?.replace('typescript', 'ts') ?? 'js';

/**
 * The script blocks of a Vue or Svelte file. One inside an element, such as `<svelte:head>`, goes to the browser as it
 * is, so it is JavaScript whatever it says.
 */
export function blocksOfComponent(text: string): CodeBlock[] {
  const blocks: CodeBlock[] = [];
  const open: string[] = [];
  // This finds the start of each comment, opening tag and closing tag.
  const tags = /<!--|<(\/?)([a-z][\w:.-]*)/gi;
  const endOf = (closing: string): number => {
    const end = text.indexOf(closing, tags.lastIndex);
    return (tags.lastIndex = end === -1 ? text.length : end);
  };
  for (let tag = tags.exec(text); tag; tag = tags.exec(text)) {
    const [, slash, name] = tag;
    if (name === undefined) endOf('-->');
    else if (slash) open.length = open.includes(name) ? open.lastIndexOf(name) : open.length;
    else {
      ATTRIBUTES.lastIndex = tags.lastIndex;
      const [attributes] = ATTRIBUTES.exec(text)!;
      if (text[ATTRIBUTES.lastIndex] !== '>') continue;
      const start = (tags.lastIndex = ATTRIBUTES.lastIndex + 1);
      if (attributes.endsWith('/') || VOID_ELEMENT.test(name)) continue;
      if (name === 'script') {
        const end = endOf('</script');
        if (holdsCode(attributes))
          blocks.push({ start, end, language: open.length > 0 ? 'js' : languageOf(attributes) });
      } else if (name === 'style') endOf('</style');
      else open.push(name);
    }
  }
  return blocks;
}

/** Replaces the markup of a component by spaces, so that its code keeps its lines and columns. */
export function codeOnly(text: string, blocks: readonly CodeBlock[]): string {
  return blocks.reduce(
    (code, { start, end }) => code + text.slice(code.length, start).replace(/[^\r\n]/g, ' ') + text.slice(start, end),
    '',
  );
}
