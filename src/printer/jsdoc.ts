import { escapeUnprintable } from '../common/unprintable.js';
import { NO_DOCS } from '../model/type-tree.js';
import type { Docs } from '../model/types.js';
import type { Indent } from './indent.js';
import { OUR_STYLE } from './style.js';

/** Text that needs no escaping, as nearly all does. */
const HARMLESS = /^[\n -)+-?A-~]*$/;

/** Text that can neither end its comment nor act as a tag such as `@ts-ignore` or `@deprecated`. */
export function harmless(text: string): string {
  if (HARMLESS.test(text)) return text;
  return text
    .replaceAll('\t', '  ')
    .split(/\r\n?|[\n\u0085\u2028\u2029]/)
    .map(escapeUnprintable)
    .join('\n')
    .replaceAll('*/', '*\\/')
    .replace(/@(?=internal|jsx|ts-)/gi, '&#64;') // Compilers find these anywhere in a comment, escaped or not.
    .replace(/(?<=^|[\s*{])@(?=\w)/g, '\\@');
}

function textOf({ summary, description, deprecated, tags }: Docs): string {
  const headline = summary?.trim();
  const details = description?.trim();
  const prose = headline && details && headline !== details ? `${headline}\n\n${details}` : headline || details;
  let text = prose ? harmless(prose) : '';
  if (deprecated) text += text ? '\n@deprecated' : '@deprecated';
  tags?.forEach((tag) => (text += `${text && '\n'}@${tag[0]}${tag[1] && ` ${harmless(tag[1]).trimEnd()}`}`));
  return text;
}

/** A JSDoc comment with its line break, or nothing if there is nothing to say. */
export function jsdoc(docs: Docs, { text: indent, plainColumns }: Indent): string {
  const text = docs === NO_DOCS ? '' : textOf(docs);
  if (text === '') return '';
  if (!text.includes('\n')) {
    return plainColumns + text.length + '/**  */'.length <= OUR_STYLE.width
      ? `${indent}/** ${text} */\n`
      : `${indent}/**\n${indent} * ${text}\n${indent} */\n`;
  }
  let comment = `${indent}/**\n`;
  for (const line of text.split('\n')) comment += `${`${indent} * ${line}`.trimEnd()}\n`;
  return `${comment}${indent} */\n`;
}
