import { NO_DOCS } from '../model/type-tree.js';
import type { Docs } from '../model/types.js';
import { Indent } from './indent.js';
import { jsdoc } from './jsdoc.js';
import { Layout } from './layout.js';
import type { Break, Style } from './style.js';
import type { Expression, Section, Statement, Syntax } from './syntax.js';
import { block, Tokens } from './tokens.js';

type Of<Form extends Statement['form']> = Statement & { form: Form };

/** Prettier keeps a value beside a key that is no longer than an indent and this. */
const SHORT_KEY_MARGIN = 2;

/** Turns statements into text, in one style. */
export class Printer {
  readonly tokens: Tokens;
  /** The ways of breaking a line that have been relied on in the last statement. */
  readonly breaks: Break[] = [];
  private readonly layout: Layout;
  private readonly margin: Indent;

  constructor(private readonly style: Style) {
    this.tokens = new Tokens(style);
    this.layout = new Layout(style, this.tokens, this.breaks);
    this.margin = Indent.of(style);
  }

  /** The sections that have statements, with a blank line between them. */
  sections(sections: readonly Section[]): string {
    let text = '';
    for (const section of sections) {
      const lines = 'form' in section ? this.statement(section) : section.map((each) => this.statement(each)).join('');
      if (lines) text += text ? `\n${lines}` : lines;
    }
    return text;
  }

  /** A file's imports, and its sections. One with none is still a module. */
  module(imports: readonly Statement[], sections: readonly Section[]): string {
    return `${this.sections([imports])}\n${this.sections(sections) || this.statement({ form: 'export-nothing' })}`;
  }

  /** A type to stand anywhere in a line that has this indentation. */
  type(syntax: Syntax, indent = ''): string {
    return this.layout.type(syntax, Indent.of(this.style, indent), Infinity);
  }

  comment(docs: Docs, indent = ''): string {
    return jsdoc(docs, Indent.of(this.style, indent));
  }

  statement(statement: Statement): string {
    const { semicolon } = this.style;
    if (this.breaks.length > 0) this.breaks.length = 0;
    switch (statement.form) {
      case 'alias': {
        const { name, parameter, value, docs } = statement;
        const parameters = parameter ? `<${parameter.name} = ${parameter.fallback}>` : '';
        return this.layout.lines(docs, `export type ${name}${parameters} =`, value, this.margin, true);
      }
      case 'interface':
        return jsdoc(statement.docs, this.margin) + this.interface(statement);
      case 'enum':
        return jsdoc(statement.docs, this.margin) + this.enum(statement);
      case 'constant':
        return jsdoc(statement.docs, this.margin) + this.constant(statement);
      case 'export-types':
        return `export type * from ${this.tokens.string(statement.from)}${semicolon}\n`;
      case 'export-nothing':
        return `export {}${semicolon}\n`;
      case 'verbatim':
        this.breaks.push('guess');
        return statement.code;
      default:
        return this.moduleStatement(statement);
    }
  }

  private interface({ name, bases, body }: Of<'interface'>): string {
    const list = bases.map((base) => this.type(base)).join(', ');
    const start = `export interface ${name}`;
    const fits = `${start} extends ${list} {`.length <= this.style.width;
    if (list && `${start} extends ${list} {}`.length > this.style.width) this.breaks.push('guess');
    const head = !list
      ? start
      : `${start}${fits || bases.length === 1 ? ' ' : `\n${this.margin.deeper.text}`}extends ${list}`;
    return `${head} ${body ? this.layout.type(body, this.margin, 0) : '{}'}\n`;
  }

  private enum({ name, value: { form, members } }: Of<'enum'>): string {
    const inner = this.margin.deeper;
    const lines = members.map((each) => {
      const line = `${each.name}${form === 'enum' ? ' =' : ':'} ${this.tokens.scalar(each.value)},`;
      if (form === 'const' && inner.columns + line.length > this.style.width) this.breaks.push('guess');
      return `${jsdoc({ description: each.description }, inner)}${inner.text}${line}\n`;
    });
    const body = block(this.tokens.listed(lines.join('')), this.margin);
    if (form === 'const' && `export const ${name} = {`.length > this.style.width) this.breaks.push('guess');
    return form === 'enum'
      ? `export enum ${name} ${body}\n`
      : `export const ${name} = ${body} as const${this.style.semicolon}\n`;
  }

  private constant({ name, type, value }: Of<'constant'>): string {
    const head = `export const ${name}${type && type !== 'const' ? `: ${this.type(type)}` : ''} =`;
    if (type && `${head} {} as const;`.length > this.style.width) this.breaks.push('guess');
    const text = `${this.expression(value, this.margin)}${type === 'const' ? ' as const' : ''}${this.style.semicolon}`;
    return this.assignment(this.margin, head, text, typeof value === 'string');
  }

  private expression(value: Expression, indent: Indent): string {
    if (typeof value !== 'object') return this.tokens.scalar(value);
    const inner = indent.deeper;
    const parts = value.entries.map(({ key, value: member, docs = NO_DOCS }, index) => {
      const head = `${this.tokens.valueKey(key)}:`;
      const text = this.expression(member, inner);
      if (value.inline) return `${head} ${text}`;
      const line = index < value.entries.length - 1 ? `${text},` : text + this.style.lastComma;
      const isTooLong = inner.columns + head.length + ' '.length + line.length > this.style.width;
      if (key === '__proto__' || (isTooLong && typeof member === 'object' && member.inline)) this.breaks.push('guess');
      const mayMove = typeof member === 'string' && head.length - ':'.length > this.style.tabWidth + SHORT_KEY_MARGIN;
      return jsdoc(docs, inner) + this.assignment(inner, head, line, mayMove);
    });
    return value.inline ? this.tokens.braced(parts.join(', ')) : block(parts.join(''), indent);
  }

  /** `head value`, with the value on the next line if it does not fit and may move. */
  private assignment(indent: Indent, head: string, value: string, mayMove: boolean): string {
    if (!mayMove || indent.columns + head.length + ' '.length + value.length <= this.style.width)
      return `${indent.text}${head} ${value}\n`;
    this.breaks.push('value');
    return `${indent.text}${head}\n${indent.deeper.text}${value}\n`;
  }

  private moduleStatement({ form, bindings, from, typesOnly }: Of<'import' | 'export'>): string {
    const names = bindings.map(({ name, as }) => (as ? `${name} as ${as}` : name));
    const start = typesOnly ? `${form} type` : form;
    const end = `from ${this.tokens.string(from)}${this.style.semicolon}`;
    const line = `${start} ${this.tokens.braced(names.join(', '))} ${end}`;
    if (line.length <= this.style.width || names.length === 0 || (names.length === 1 && !bindings[0]!.as))
      return `${line}\n`;
    const lines = names.map((name) => `${this.margin.deeper.text}${name},\n`).join('');
    return `${start} ${block(this.tokens.listed(lines), this.margin)} ${end}\n`;
  }
}
