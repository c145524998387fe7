import { membersOf } from '../model/type-tree.js';
import type { Schema } from '../model/types.js';
import { jsdoc } from './jsdoc.js';
import { memberLines } from './layout.js';
import { literalText } from './spell.js';
import { block, INDENT } from './text.js';

/** A named enum as an `enum`, or as an object and a type of one name. */
export function printEnum({ name, type, docs, members = [], enumForm }: Schema): string {
  const separator = enumForm === 'enum' ? ' =' : ':';
  const lines = members.map(
    (member) =>
      `${jsdoc({ description: member.description }, INDENT)}${INDENT}${member.name}${separator} ${literalText(member.value)},\n`,
  );
  const body = block(lines.join(''), '');
  if (enumForm === 'enum') return `${jsdoc(docs, '')}export enum ${name} ${body}\n`;
  const values = `(typeof ${name})[keyof typeof ${name}]`;
  const value =
    membersOf(type).length > members.length ? { form: 'union' as const, members: [values, 'null'] } : values;
  return `${jsdoc(docs, '')}export const ${name} = ${body} as const;\n\n${memberLines({ docs, head: `export type ${name} =`, value }, '', true)}`;
}
