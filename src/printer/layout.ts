import type { Docs } from '../model/types.js';
import { jsdoc } from './jsdoc.js';
import type { Style } from './style.js';
import { isForm, type Member, type Syntax, type TupleElement } from './syntax.js';
import { block, type Tokens } from './tokens.js';

const isCompound = (syntax: Syntax): boolean => isForm('union', syntax) || isForm('intersection', syntax);

const KEYWORD = /^(string|number|boolean|bigint|object|unknown|any|never|undefined|true|false|[-\d(].*)$/s;

/** An object or a name with only `null` beside it stays on the line, where other unions break into a list. */
function hugs(members: readonly Syntax[]): boolean {
  const [only, ...more] = members.filter((member) => member !== 'null' && member !== 'void');
  return more.length === 0 && (isForm('object', only) || (typeof only === 'string' && !KEYWORD.test(only)));
}

const asItem = (items: Syntax, text: string): string => (isForm('readonly', items) ? `(${text})[]` : `${text}[]`);

function marksOf({ label, mode }: TupleElement): { before: string; after: string } {
  const [dots, mark] = [mode === 'rest' ? '...' : '', mode === 'optional' ? '?' : ''];
  return label ? { before: `${dots}${label}${mark}: `, after: '' } : { before: dots, after: mark };
}

/** Lays types out by Prettier's rules, so that formatting the output changes next to nothing. */
export class Layout {
  constructor(
    private readonly style: Style,
    private readonly tokens: Tokens,
  ) {}

  /** The type, broken over lines if it needs more than the `room` that is left on the first. */
  type(syntax: Syntax, indent: string, room: number, operand = false): string {
    if (typeof syntax === 'string') return syntax;
    const line = this.flat(syntax, operand);
    if (line !== undefined && line.length <= room) return line;
    const inner = indent + this.style.indent;
    switch (syntax.form) {
      case 'object': {
        let lines = '';
        for (const each of syntax.members) lines += this.lines(each.docs, this.headOf(each), each.value, inner);
        return block(lines, indent);
      }
      case 'generic':
        return `${syntax.name}<\n${syntax.parameters.map((each) => inner + this.type(each, inner, Infinity)).join(',\n')}\n${indent}>`;
      case 'readonly':
        return `readonly ${this.type(syntax.list, indent, room - 'readonly '.length)}`;
      case 'array':
        return asItem(syntax.items, this.type(syntax.items, indent, room - '[]'.length, true));
      case 'tuple':
        return this.tuple(syntax.elements, indent);
      case 'union':
      case 'intersection':
        break;
      default:
        return line!;
    }
    if (syntax.form === 'union' && !hugs(syntax.members))
      return `(${this.unionLines(syntax.members, inner, 0)}\n${indent})`;
    const left = room - (operand ? '()'.length : 0);
    const text =
      syntax.form === 'union'
        ? syntax.members.map((member) => this.type(member, indent, left - ' | null'.length)).join(' | ')
        : this.intersection(syntax.members, indent, left);
    return operand ? `(${text})` : text;
  }

  /** `head type;` with its comment. Only the type of an alias moves to the next line when it cannot break. */
  lines(docs: Docs, head: string, value: Syntax, indent: string, isAlias = false): string {
    const { width, indent: step } = this.style;
    const start = jsdoc(docs, indent, this.style) + indent + head;
    const room = width - indent.length - head.length - ' ;'.length;
    const line = this.flat(value);
    if (line !== undefined && line.length <= room) return `${start} ${line};\n`;
    if (isForm('union', value) && !hugs(value.members))
      return `${start}${this.unionLines(value.members, indent + step, 1)};\n`;
    if (isAlias && isForm('object', value) && head.length + ' {'.length > width) {
      return `${start}\n${step}${this.type(value, step, width - step.length - ';'.length)};\n`;
    }
    const text = this.type(value, indent, room);
    return isAlias && text === line ? `${start}\n${indent}${step}${text};\n` : `${start} ${text};\n`;
  }

  private headOf({ key, optional, isReadonly }: Member): string {
    const start = isReadonly ? 'readonly ' : '';
    if (typeof key === 'object') return `${start}[key: ${this.flat(key.index)}]:`;
    return start + (typeof key === 'string' ? this.tokens.typeKey(key) : key) + (optional ? '?:' : ':');
  }

  /** The type on one line, unless it holds an object with properties. An `operand` is put in parentheses if need be. */
  private flat(syntax: Syntax, operand = false): string | undefined {
    if (typeof syntax === 'string') return syntax;
    switch (syntax.form) {
      case 'text':
        return this.tokens.string(syntax.text);
      case 'pattern':
        return this.tokens.pattern(syntax.fixedParts);
      case 'lookup':
        return `${syntax.name}[${this.tokens.string(syntax.key)}]`;
      case 'readonly': {
        const list = this.flat(syntax.list);
        return list && `readonly ${list}`;
      }
      case 'object': {
        if (syntax.members.length === 0) return '{}';
        const value = syntax.isIndexOnly ? this.flat(syntax.members[0]!.value) : undefined;
        return value && `{ ${this.headOf(syntax.members[0]!)} ${value} }`;
      }
      case 'generic': {
        const parameters = this.joinFlat(syntax.parameters, ', ', false);
        return parameters && `${syntax.name}<${parameters}>`;
      }
      case 'array': {
        const items = this.flat(syntax.items, true);
        return items && asItem(syntax.items, items);
      }
      case 'tuple': {
        const elements = syntax.elements.map((element) => {
          const { before, after } = marksOf(element);
          const text = this.flat(element.value, after !== '');
          return text && before + (after && isForm('readonly', element.value) ? `(${text})` : text) + after;
        });
        return elements.includes(undefined) ? undefined : `[${elements.join(', ')}]`;
      }
      default: {
        const text = this.joinFlat(syntax.members, syntax.form === 'union' ? ' | ' : ' & ', true);
        return text && operand ? `(${text})` : text;
      }
    }
  }

  private joinFlat(parts: readonly Syntax[], separator: string, areOperands: boolean): string | undefined {
    let text = '';
    for (const part of parts) {
      const next = this.flat(part, areOperands);
      if (next === undefined) return undefined;
      text += text ? separator + next : next;
    }
    return text;
  }

  private tuple(elements: readonly TupleElement[], indent: string): string {
    const inner = indent + this.style.indent;
    const lines = elements.map((element) => {
      const { before, after } = marksOf(element);
      const left = this.style.width - inner.length - before.length - after.length - ','.length;
      return `${inner}${before}${this.type(element.value, inner, left, after !== '' && isCompound(element.value))}${after},\n`;
    });
    return lines.length > 0 ? `[\n${lines.join('')}${indent}]` : '[]';
  }

  /** A union on lines of its own: on one if it fits there, else with one line for each member. */
  private unionLines(members: readonly Syntax[], indent: string, tail: number): string {
    const { width } = this.style;
    const line = this.joinFlat(members, ' | ', true);
    if (line !== undefined && indent.length + line.length + tail <= width) return `\n${indent}${line}`;
    const afterBar = `${indent}  `;
    const room = (index: number): number => width - afterBar.length - (index === members.length - 1 ? tail : 0);
    return members.map((member, index) => `\n${indent}| ${this.type(member, afterBar, room(index), true)}`).join('');
  }

  private intersection(members: readonly Syntax[], indent: string, room: number): string {
    const { width } = this.style;
    let text = '';
    let left = room;
    let wasIndented = false;
    members.forEach((member, index) => {
      const objects = Number(isForm('object', member)) + Number(isForm('object', members[index - 1]));
      const startsLine = index > 0 && objects === 0;
      wasIndented ||= index > 1 && objects === 1;
      const inner = startsLine || (wasIndented && index > 1) ? indent + this.style.indent : indent;
      left = startsLine ? width - inner.length : left - (index === 0 ? 0 : ' & '.length);
      const part = this.type(member, inner, left - (index === members.length - 1 && !startsLine ? 0 : 1), true);
      text += index === 0 ? part : startsLine ? ` &\n${inner}${part}` : ` & ${part}`;
      left = part.includes('\n') ? width - (part.length - part.lastIndexOf('\n')) : left - part.length;
    });
    return text;
  }
}
