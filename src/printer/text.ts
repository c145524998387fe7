import { isIdentifier } from '../common/identifiers.js';
import { escapeUnprintable } from '../common/unprintable.js';

/** The width and the indentation that Prettier is given when a project has no settings of its own. */
export const WIDTH = 100;
export const INDENT = '  ';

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
