import { isIdentifier } from '../common/identifiers.js';
import { escapeUnprintable } from '../common/unprintable.js';
import type { Scalar } from '../model/types.js';
import type { Indent } from './indent.js';
import type { Style } from './style.js';

/** Text that needs no escape between either kind of quotes, as nearly all does. */
const PLAIN_TEXT = /^[ !#-&(-[\]-~]*$/;

/** Prints the parts of code that never break over lines. */
export class Tokens {
  constructor(private readonly style: Style) {}

  /** A string literal, in the quotes that need fewer escapes. */
  string(text: string): string {
    const usual = this.style.quote;
    if (PLAIN_TEXT.test(text)) return usual + text + usual;
    const other = usual === '"' ? "'" : '"';
    const mark = text.split(usual).length > text.split(other).length ? other : usual;
    return mark + escapeUnprintable(text.replaceAll('\\', '\\\\').replaceAll(mark, `\\${mark}`)) + mark;
  }

  scalar(value: Scalar): string {
    return typeof value === 'string' ? this.string(value) : numberOrBoolean(value);
  }

  pattern(fixedParts: readonly string[]): string {
    const escaped = fixedParts.map((part) => escapeUnprintable(part.replace(/[\\`]|\$(?=\{)/g, '\\$&')));
    return `\`${escaped.join('${string}')}\``;
  }

  /** Braces around the items of one line. */
  braced(text: string): string {
    return text ? `{${this.style.padding}${text}${this.style.padding}}` : '{}';
  }

  /** Lines that each end in a comma and a line break, with the last comma as the style has it. */
  listed(lines: string): string {
    return this.style.lastComma || !lines ? lines : `${lines.slice(0, -',\n'.length)}\n`;
  }

  /** The key of a property in a type. */
  typeKey(name: string): string {
    return isIdentifier(name) ? name : this.string(name);
  }

  /** The key of a property in an object literal, where a plain `__proto__` would set the prototype. */
  valueKey(name: string): string {
    return name === '__proto__' ? `[${this.string(name)}]` : this.typeKey(name);
  }
}

export const numberOrBoolean = (value: number | boolean): string => String(value).replace('e+', 'e');

/** Braces around lines that are indented already and each end in a line break. */
export function block(lines: string, indent: Indent): string {
  return lines ? `{\n${lines}${indent.text}}` : '{}';
}
