import { remember } from '../common/collections.js';
import type { Docs } from '../model/types.js';
import type { Indent } from './indent.js';
import { jsdoc } from './jsdoc.js';
import { OUR_STYLE, type Break, type Style } from './style.js';
import { isForm, type Member, type Syntax, type TupleElement } from './syntax.js';
import { block, type Tokens } from './tokens.js';

const isCompound = (syntax: Syntax): boolean => isForm('union', syntax) || isForm('intersection', syntax);

const KEYWORD = /^(string|number|boolean|bigint|object|unknown|any|never|undefined|true|false|[-\d(].*)$/s;

/** An object or a name with only `null` beside it stays on the line, where other unions break into a list. */
function hugs(members: readonly Syntax[]): boolean {
  const solid = members.filter((member) => member !== 'null' && member !== 'void');
  const only = solid[0];
  return solid.length === 1 && (isForm('object', only) || (typeof only === 'string' && !KEYWORD.test(only)));
}

const asItem = (items: Syntax, text: string): string => (isForm('readonly', items) ? `(${text})[]` : `${text}[]`);

function marksOf({ label, mode }: TupleElement): { before: string; after: string } {
  const [dots, mark] = [mode === 'rest' ? '...' : '', mode === 'optional' ? '?' : ''];
  return label ? { before: `${dots}${label}${mark}: `, after: '' } : { before: dots, after: mark };
}

/** Room for what other styles leave out of a line, such as the spaces in braces. */
const STYLE_MARGIN = 8;

interface LaidOut {
  text: string;
  breaks: readonly Break[];
}

/** Lays types out by Prettier's rules, and notes which of them it relied on. */
export class Layout {
  private readonly laidOut = new Map<Indent, Map<Member, LaidOut>>();

  constructor(
    private readonly style: Style,
    private readonly tokens: Tokens,
    private readonly breaks: Break[],
  ) {}

  /** The type, broken over lines if it needs more than the `room` that is left on the first. */
  type(syntax: Syntax, indent: Indent, room: number, operand = false): string {
    const line = this.flat(syntax, operand);
    return line !== undefined && line.length <= room
      ? this.kept(line, indent, room)
      : this.broken(syntax, line, indent, room, operand);
  }

  /** `head type;` with its comment. Only the type of an alias moves to the next line when it cannot break. */
  lines(docs: Docs, head: string, value: Syntax, indent: Indent, isAlias = false): string {
    const { width, semicolon } = this.style;
    const start = jsdoc(docs, indent) + indent.text + head;
    const room = width - indent.columns - head.length - ' '.length - semicolon.length;
    const line = this.flat(value);
    if (line !== undefined && line.length <= room) return `${start} ${this.kept(line, indent, room)}${semicolon}\n`;
    const inner = indent.deeper;
    if (room < 0 && head.endsWith(']:')) this.breaks.push('guess');
    if (isForm('union', value) && !hugs(value.members))
      return `${start}${this.unionLines(value.members, inner, semicolon.length)}${semicolon}\n`;
    if (isAlias && isForm('object', value) && head.length + ' {'.length > Math.min(width, OUR_STYLE.width)) {
      return `${start}${this.afterLongName(head, value, indent)}${semicolon}\n`;
    }
    const text = this.broken(value, line, indent, room, false);
    if (isAlias && text === line) {
      this.breaks.push('alias');
      return `${start}\n${inner.text}${text}${semicolon}\n`;
    }
    // If its first possible break lies past the edge, Prettier moves an alias down, or breaks an index signature.
    const isTight =
      (isAlias || head.endsWith(']:')) &&
      (isForm('object', value) ? '{'.length : `${text}${semicolon}\n`.indexOf('\n')) > room;
    if (isTight || (isAlias && isForm('generic', value))) this.breaks.push('guess');
    return `${start} ${text}${semicolon}\n`;
  }

  /** The object of an alias moves down if its brace does not fit, in this style or in ours. */
  private afterLongName(head: string, object: Extract<Syntax, { form: 'object' }>, margin: Indent): string {
    const { width, semicolon } = this.style;
    const indentAt = (edge: number): Indent => (head.length + ' {'.length > edge ? margin.deeper : margin);
    const indent = indentAt(width).withCommentsOf(indentAt(OUR_STYLE.width));
    this.breaks.push(object.isIndexOnly ? 'guess' : 'alias');
    if (indent.columns === 0) return ` ${this.type(object, indent, 0)}`;
    return `\n${indent.text}${this.type(object, indent, width - indent.columns - semicolon.length)}`;
  }

  /** Prettier keeps an object open that it finds open, as this one may be in our own style. */
  private kept(line: string, { columns, plainColumns }: Indent, room: number): string {
    const plainEnd = this.style.width - room - columns + plainColumns + line.length;
    if (plainEnd + STYLE_MARGIN > OUR_STYLE.width && line.includes('[key: ')) this.breaks.push('guess');
    return line;
  }

  /** A type that does not fit on its `line`, or has none. */
  private broken(syntax: Syntax, line: string | undefined, indent: Indent, room: number, operand: boolean): string {
    if (typeof syntax === 'string') {
      if (syntax.includes(' ')) this.breaks.push('guess');
      return syntax;
    }
    const inner = indent.deeper;
    switch (syntax.form) {
      case 'object': {
        const lines = syntax.members.map((each) =>
          each.isRepeated ? this.repeated(each, inner) : this.member(each, inner),
        );
        return block(lines.join(''), indent);
      }
      case 'generic':
        this.breaks.push(syntax.parameters.length > 1 ? 'generic' : 'guess');
        return `${syntax.name}<\n${syntax.parameters.map((each) => inner.text + this.type(each, inner, Infinity)).join(',\n')}\n${indent.text}>`;
      case 'readonly':
        return `readonly ${this.type(syntax.list, indent, room - 'readonly '.length)}`;
      case 'array':
        if (line !== undefined && isForm('readonly', syntax.items)) this.breaks.push('guess');
        return asItem(syntax.items, this.type(syntax.items, indent, room - '[]'.length, true));
      case 'tuple':
        this.breaks.push('guess');
        return this.tuple(syntax.elements, indent);
      case 'union':
      case 'intersection':
        break;
      default:
        if (syntax.form === 'lookup') this.breaks.push('guess');
        return line!;
    }
    if (syntax.form === 'union' && !hugs(syntax.members)) {
      this.breaks.push('union in parentheses');
      return `(${this.unionLines(syntax.members, inner, 0)}\n${indent.text})`;
    }
    const left = room - (operand ? '()'.length : 0);
    const text =
      syntax.form === 'union'
        ? syntax.members.map((member) => this.type(member, indent, left - ' | null'.length)).join(' | ')
        : this.intersection(syntax.members, indent, left);
    return operand ? `(${text})` : text;
  }

  private member(member: Member, indent: Indent): string {
    return this.lines(member.docs, this.headOf(member), member.value, indent);
  }

  private repeated(member: Member, indent: Indent): string {
    const { breaks } = this;
    const known = remember(this.laidOut, indent, () => new Map<Member, LaidOut>());
    let laidOut = known.get(member);
    if (!laidOut) {
      const start = breaks.length;
      known.set(member, (laidOut = { text: this.member(member, indent), breaks: [...new Set(breaks.slice(start))] }));
    } else if (laidOut.breaks.length > 0) breaks.push(...laidOut.breaks);
    return laidOut.text;
  }

  private headOf({ key, optional, isReadonly }: Member): string {
    const start = isReadonly ? 'readonly ' : '';
    if (typeof key === 'object') return `${start}[key: ${this.flat(key.index)}]:`;
    return start + (typeof key === 'string' ? this.tokens.typeKey(key) : key) + (optional ? '?:' : ':');
  }

  /** The type on one line, unless it holds an object with properties. An `operand` is put in parentheses if need be. */
  private flat(syntax: Syntax, operand = false): string | undefined {
    if (typeof syntax === 'string') {
      // A type from the option `formats` is the user's own text.
      if (syntax[0] === '(' && !syntax.startsWith('(typeof ')) this.breaks.push('guess');
      return syntax;
    }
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
        return value && this.tokens.braced(`${this.headOf(syntax.members[0]!)} ${value}`);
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
    for (let index = 0; index < parts.length; index++) {
      const next = this.flat(parts[index]!, areOperands);
      if (next === undefined) return undefined;
      text += text ? separator + next : next;
    }
    return text;
  }

  private tuple(elements: readonly TupleElement[], indent: Indent): string {
    const inner = indent.deeper;
    const lines = elements.map((element) => {
      const { before, after } = marksOf(element);
      const left = this.style.width - inner.columns - before.length - after.length - ','.length;
      const text = this.type(element.value, inner, left, after !== '' && isCompound(element.value));
      return `${inner.text}${before}${after && isForm('readonly', element.value) ? `(${text})` : text}${after},\n`;
    });
    return lines.length > 0 ? `[\n${this.tokens.listed(lines.join(''))}${indent.text}]` : '[]';
  }

  /** A union on lines of its own: on one if it fits there, else with one line for each member. */
  private unionLines(members: readonly Syntax[], indent: Indent, tail: number): string {
    const { width } = this.style;
    const line = this.joinFlat(members, ' | ', true);
    if (line !== undefined && indent.columns + line.length + tail <= width) {
      this.breaks.push('union on one line');
      return `\n${indent.text}${this.kept(line, indent, width - indent.columns - tail)}`;
    }
    this.breaks.push('union as a list');
    const { afterBar } = indent;
    const room = (index: number): number => width - afterBar.columns - (index === members.length - 1 ? tail : 0);
    return members
      .map((member, index) => `\n${indent.text}| ${this.type(member, afterBar, room(index), true)}`)
      .join('');
  }

  private intersection(members: readonly Syntax[], indent: Indent, room: number): string {
    const { width } = this.style;
    const isPlain = (member: Syntax): boolean =>
      typeof member === 'string'
        ? !member.includes(' ')
        : member.form === 'object' && !member.isIndexOnly && member.members.length > 0;
    this.breaks.push(members.every(isPlain) ? 'intersection' : 'guess');
    let text = '';
    let left = room;
    let wasIndented = false;
    members.forEach((member, index) => {
      const objects = Number(isForm('object', member)) + Number(isForm('object', members[index - 1]));
      const startsLine = index > 0 && objects === 0;
      wasIndented ||= index > 1 && objects === 1;
      const inner = startsLine || (wasIndented && index > 1) ? indent.deeper : indent;
      left = startsLine ? width - inner.columns : left - (index === 0 ? 0 : ' & '.length);
      const part = this.type(member, inner, left - (index === members.length - 1 && !startsLine ? 0 : 1), true);
      text += index === 0 ? part : startsLine ? ` &\n${inner.text}${part}` : ` & ${part}`;
      left = part.includes('\n') ? width - (part.length - part.lastIndexOf('\n')) : left - part.length;
    });
    return text;
  }
}
