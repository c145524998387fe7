import { isIdentifier } from '../common/identifiers.js';

/** The width and the indentation that Prettier is given when a project has no settings of its own. */
export const WIDTH = 100;
export const INDENT = '  ';

/** Characters that end a line, cannot be seen, change the direction of text, or are half of a pair. */
const UNPRINTABLE = /[\p{Cc}\p{Cs}\u2028\u2029\u202a-\u202e\u2066-\u2069\ufeff\ufffd-\uffff]/gu;

const SHORT_ESCAPES: Record<string, string> = { '\n': '\\n', '\r': '\\r', '\t': '\\t' };

export function escapeUnprintable(text: string): string {
  return text.replace(
    UNPRINTABLE,
    (character) => SHORT_ESCAPES[character] ?? `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

/** A string literal, in the quotes that need fewer escapes. */
export function quote(text: string): string {
  if (/^[ !#-&(-[\]-~]*$/.test(text)) return `'${text}'`;
  const mark = text.split("'").length > text.split('"').length ? '"' : "'";
  return mark + escapeUnprintable(text.replaceAll('\\', '\\\\').replaceAll(mark, `\\${mark}`)) + mark;
}

/** The key of a property in a type. */
export function typeKey(name: string): string {
  return isIdentifier(name) ? name : quote(name);
}

/** The key of a property in an object literal, where a plain `__proto__` would set the prototype. */
export function valueKey(name: string): string {
  return name === '__proto__' ? `[${quote(name)}]` : typeKey(name);
}

/** `head value` on one line if that fits, else with the value on the next. */
export function assignment(indent: string, head: string, value: string): string {
  const line = `${indent}${head} ${value}`;
  return line.length <= WIDTH ? `${line}\n` : `${indent}${head}\n${indent}${INDENT}${value}\n`;
}

/** Braces around lines that are indented already and each end in a line break. */
export function block(lines: string, indent: string): string {
  return lines ? `{\n${lines}${indent}}` : '{}';
}

/** An `import` or `export` of names from a module. */
export function moduleStatement(keyword: string, names: readonly string[], from: string): string {
  const line = `${keyword} ${names.length > 0 ? `{ ${names.join(', ')} }` : '{}'} from ${quote(from)};\n`;
  if (line.length <= WIDTH + 1 || (names.length === 1 && !names[0]!.includes(' as '))) return line;
  return `${keyword} ${block(names.map((name) => `${INDENT}${name},\n`).join(''), '')} from ${quote(from)};\n`;
}
