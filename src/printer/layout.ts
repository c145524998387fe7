import { jsdoc } from './jsdoc.js';
import type { Member, Syntax } from './syntax.js';
import { block, INDENT, WIDTH } from './text.js';

// Lays types out by Prettier's rules, so that formatting the output changes next to nothing.

type Form = Exclude<Syntax, string>['form'];

const is = <Name extends Form>(form: Name, syntax: Syntax | undefined): syntax is Extract<Syntax, { form: Name }> =>
  typeof syntax === 'object' && syntax.form === form;

const isCompound = (syntax: Syntax): boolean => is('union', syntax) || is('intersection', syntax);

const KEYWORD = /^(string|number|boolean|bigint|object|unknown|any|never|undefined|true|false|[-\d'"(].*|.*\])$/s;

/** An object or a name with only `null` beside it stays on the line, where other unions break into a list. */
function hugs(members: readonly Syntax[]): boolean {
  const [only, ...more] = members.filter((member) => member !== 'null' && member !== 'void');
  return more.length === 0 && (is('object', only) || (typeof only === 'string' && !KEYWORD.test(only)));
}

function joinFlat(parts: readonly Syntax[], separator: string): string | undefined {
  let text = '';
  for (const part of parts) {
    const next = flat(part, true);
    if (next === undefined) return undefined;
    text += text ? separator + next : next;
  }
  return text;
}

/** The type on one line, unless it holds an object with properties. An `operand` is put in parentheses if need be. */
function flat(syntax: Syntax, operand = false): string | undefined {
  if (typeof syntax === 'string') return syntax;
  if (syntax.form === 'object') {
    const value = syntax.isIndexOnly ? flat(syntax.members[0]!.value) : undefined;
    return value && `{ ${syntax.members[0]!.head} ${value} }`;
  }
  if (syntax.form === 'generic') return `${syntax.name}<${syntax.parameters.join(', ')}>`;
  if (syntax.form === 'array') {
    const items = flat(syntax.items, true);
    return items && `${items}[]`;
  }
  if (syntax.form === 'tuple') {
    const elements = syntax.elements.map(({ before, value, after }) => {
      const text = flat(value, after !== '');
      return text && before + text + after;
    });
    return elements.includes(undefined) ? undefined : `[${elements.join(', ')}]`;
  }
  const text = joinFlat(syntax.members, syntax.form === 'union' ? ' | ' : ' & ');
  return text && operand ? `(${text})` : text;
}

/** A union on lines of its own: on one if it fits there, else with one line for each member. */
function unionLines(members: readonly Syntax[], indent: string, tail: number): string {
  const line = joinFlat(members, ' | ');
  if (line !== undefined && indent.length + line.length + tail <= WIDTH) return `\n${indent}${line}`;
  const inner = `${indent}  `;
  const room = (index: number): number => WIDTH - inner.length - (index === members.length - 1 ? tail : 0);
  return members.map((member, index) => `\n${indent}| ${layOut(member, inner, room(index), true)}`).join('');
}

function intersection(members: readonly Syntax[], indent: string, room: number): string {
  let text = '';
  let left = room;
  let wasIndented = false;
  members.forEach((member, index) => {
    const objects = Number(is('object', member)) + Number(is('object', members[index - 1]));
    const startsLine = index > 0 && objects === 0;
    wasIndented ||= index > 1 && objects === 1;
    const inner = startsLine || (wasIndented && index > 1) ? indent + INDENT : indent;
    left = startsLine ? WIDTH - inner.length : left - (index === 0 ? 0 : ' & '.length);
    const part = layOut(member, inner, left - (index === members.length - 1 && !startsLine ? 0 : 1), true);
    text += index === 0 ? part : startsLine ? ` &\n${inner}${part}` : ` & ${part}`;
    left = part.includes('\n') ? WIDTH - (part.length - part.lastIndexOf('\n')) : left - part.length;
  });
  return text;
}

/** The type, broken over lines if it needs more than the `room` that is left on the first. */
export function layOut(syntax: Syntax, indent: string, room: number, operand = false): string {
  if (typeof syntax === 'string') return syntax;
  const line = flat(syntax, operand);
  if (line !== undefined && line.length <= room) return line;
  const inner = indent + INDENT;
  if (syntax.form === 'object')
    return block(syntax.members.map((member) => memberLines(member, inner)).join(''), indent);
  if (syntax.form === 'generic') return `${syntax.name}<\n${inner}${syntax.parameters.join(`,\n${inner}`)}\n${indent}>`;
  if (syntax.form === 'array') return `${layOut(syntax.items, indent, room - '[]'.length, true)}[]`;
  if (syntax.form === 'tuple') {
    const lines = syntax.elements.map(({ before, value, after }) => {
      const left = WIDTH - inner.length - before.length - after.length - 1;
      return `${inner}${before}${layOut(value, inner, left, after !== '' && isCompound(value))}${after},\n`;
    });
    return lines.length > 0 ? `[\n${lines.join('')}${indent}]` : '[]';
  }
  if (syntax.form === 'union' && !hugs(syntax.members)) return `(${unionLines(syntax.members, inner, 0)}\n${indent})`;
  const left = room - (operand ? '()'.length : 0);
  const text =
    syntax.form === 'union'
      ? syntax.members.map((member) => layOut(member, indent, left - ' | null'.length)).join(' | ')
      : intersection(syntax.members, indent, left);
  return operand ? `(${text})` : text;
}

/** `head type;` with its comment. Only the type of an alias moves to the next line when it cannot break. */
export function memberLines({ docs, head, value }: Member, indent: string, isAlias = false): string {
  const start = jsdoc(docs, indent) + indent + head;
  const room = WIDTH - indent.length - head.length - ' ;'.length;
  const line = flat(value);
  if (line !== undefined && line.length <= room) return `${start} ${line};\n`;
  if (is('union', value) && !hugs(value.members)) return `${start}${unionLines(value.members, indent + INDENT, 1)};\n`;
  if (isAlias && is('object', value) && head.length + ' {'.length > WIDTH) {
    return `${start}\n${INDENT}${layOut(value, INDENT, WIDTH - INDENT.length - ';'.length)};\n`;
  }
  const text = layOut(value, indent, room);
  return isAlias && text === line ? `${start}\n${indent}${INDENT}${text};\n` : `${start} ${text};\n`;
}
