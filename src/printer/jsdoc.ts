import { escapeUnprintable } from '../common/unprintable.js';
import { NO_DOCS } from '../model/type-tree.js';
import type { Docs } from '../model/types.js';
import type { Indent } from './indent.js';
import { OUR_STYLE } from './style.js';

/** What may need escaping. Nearly all texts have none of it. */
const SUSPECT = /[^\n -?A-~]|\*\//;

/** Text that can neither end its comment nor act as a tag such as `@ts-ignore` or `@deprecated`. */
export function harmless(text: string): string {
  if (!SUSPECT.test(text)) return text;
  return text
    .replaceAll('\t', '  ')
    .split(/\r\n?|[\n\u0085\u2028\u2029]/)
    .map(escapeUnprintable)
    .join('\n')
    .replaceAll('*/', '*\\/')
    .replace(/@(?=internal|jsx|ts-)/gi, '&#64;') // Compilers find these anywhere in a comment, escaped or not.
    .replace(/(?<=^|[\s*{])@(?=\w)/g, '\\@');
}

function addLines(lines: string[], text: string): void {
  if (text.includes('\n')) text.split('\n').forEach((line) => lines.push(line));
  else lines.push(text);
}

/** A JSDoc comment with its line break, or nothing if there is nothing to say. */
export function jsdoc(docs: Docs, { text: indent, plainColumns }: Indent): string {
  if (docs === NO_DOCS) return '';
  const lines: string[] = [];
  const headline = docs.summary?.trim();
  const details = docs.description?.trim();
  if (headline) addLines(lines, harmless(headline));
  if (details && details !== headline) {
    if (headline) lines.push('');
    addLines(lines, harmless(details));
  }
  if (docs.deprecated) lines.push('@deprecated');
  docs.tags?.forEach((tag) => addLines(lines, tag[1] ? `@${tag[0]} ${harmless(tag[1]).trimEnd()}` : `@${tag[0]}`));
  if (lines.length === 0) return '';
  if (lines.length === 1) {
    const text = lines[0]!;
    return plainColumns + text.length + '/**  */'.length <= OUR_STYLE.width
      ? `${indent}/** ${text} */\n`
      : `${indent}/**\n${indent} * ${text}\n${indent} */\n`;
  }
  const start = `\n${indent} *`;
  let comment = `${indent}/**`;
  for (let index = 0; index < lines.length; index++) {
    const line = lines[index]!.trimEnd();
    comment += line ? `${start} ${line}` : start;
  }
  return `${comment}${start}/\n`;
}
