import { NO_DOCS } from '../model/type-tree.js';
import type { Docs } from '../model/types.js';
import { jsdoc } from './jsdoc.js';
import { Layout } from './layout.js';
import type { Style } from './style.js';
import type { Expression, Section, Statement, Syntax } from './syntax.js';
import { block, Tokens } from './tokens.js';

type Of<Form extends Statement['form']> = Statement & { form: Form };

/** Prettier keeps a value beside a key that is no longer than an indent and this. */
const SHORT_KEY_MARGIN = 2;

/** Turns statements into text, in one style. */
export class Printer {
  readonly tokens: Tokens;
  private readonly layout: Layout;

  constructor(private readonly style: Style) {
    this.tokens = new Tokens(style);
    this.layout = new Layout(style, this.tokens);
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
    return `${this.sections([imports])}\n${this.sections(sections) || 'export {};\n'}`;
  }

  /** A type to stand anywhere in a line that has this indentation. */
  type(syntax: Syntax, indent = ''): string {
    return this.layout.type(syntax, indent, Infinity);
  }

  comment(docs: Docs, indent = ''): string {
    return jsdoc(docs, indent, this.style);
  }

  private statement(statement: Statement): string {
    switch (statement.form) {
      case 'alias': {
        const { name, parameter, value, docs } = statement;
        const parameters = parameter ? `<${parameter.name} = ${parameter.fallback}>` : '';
        return this.layout.lines(docs, `export type ${name}${parameters} =`, value, '', true);
      }
      case 'interface':
        return this.comment(statement.docs) + this.interface(statement);
      case 'enum':
        return this.comment(statement.docs) + this.enum(statement);
      case 'constant':
        return this.comment(statement.docs) + this.constant(statement);
      case 'export-types':
        return `export type * from ${this.tokens.string(statement.from)};\n`;
      case 'verbatim':
        return statement.code;
      default:
        return this.moduleStatement(statement);
    }
  }

  private interface({ name, bases, body }: Of<'interface'>): string {
    const list = bases.map((base) => this.type(base)).join(', ');
    const start = `export interface ${name}`;
    const fits = `${start} extends ${list} {`.length <= this.style.width || bases.length === 1;
    const head = !list ? start : `${start}${fits ? ' ' : `\n${this.style.indent}`}extends ${list}`;
    return `${head} ${body ? this.layout.type(body, '', 0) : '{}'}\n`;
  }

  private enum({ name, value: { form, members } }: Of<'enum'>): string {
    const { indent } = this.style;
    const lines = members.map(
      (each) =>
        `${this.comment({ description: each.description }, indent)}${indent}${each.name}${form === 'enum' ? ' =' : ':'} ${this.tokens.scalar(each.value)},\n`,
    );
    const body = block(lines.join(''), '');
    return form === 'enum' ? `export enum ${name} ${body}\n` : `export const ${name} = ${body} as const;\n`;
  }

  private constant({ name, type, value }: Of<'constant'>): string {
    const head = `export const ${name}${type && type !== 'const' ? `: ${this.type(type)}` : ''} =`;
    const text = `${this.expression(value, '')}${type === 'const' ? ' as const' : ''};`;
    return this.assignment('', head, text, typeof value === 'string');
  }

  private expression(value: Expression, indent: string): string {
    if (typeof value !== 'object') return this.tokens.scalar(value);
    const inner = indent + this.style.indent;
    const parts = value.entries.map(({ key, value: member, docs = NO_DOCS }) => {
      const [head, text] = [`${this.tokens.valueKey(key)}:`, this.expression(member, inner)];
      if (value.inline) return `${head} ${text}`;
      const mayMove = typeof member === 'string' && key.length > this.style.indent.length + SHORT_KEY_MARGIN;
      return this.comment(docs, inner) + this.assignment(inner, head, `${text},`, mayMove);
    });
    return value.inline ? `{ ${parts.join(', ')} }` : block(parts.join(''), indent);
  }

  /** `head value`, with the value on the next line if it does not fit and may move. */
  private assignment(indent: string, head: string, value: string, mayMove: boolean): string {
    const line = `${indent}${head} ${value}`;
    return !mayMove || line.length <= this.style.width
      ? `${line}\n`
      : `${indent}${head}\n${indent}${this.style.indent}${value}\n`;
  }

  private moduleStatement({ form, bindings, from, typesOnly }: Of<'import' | 'export'>): string {
    const names = bindings.map(({ name, as }) => (as ? `${name} as ${as}` : name));
    const [start, end] = [typesOnly ? `${form} type` : form, `from ${this.tokens.string(from)};`];
    const line = `${start} ${names.length > 0 ? `{ ${names.join(', ')} }` : '{}'} ${end}`;
    if (line.length <= this.style.width || (names.length === 1 && !bindings[0]!.as)) return `${line}\n`;
    return `${start} ${block(names.map((name) => `${this.style.indent}${name},\n`).join(''), '')} ${end}\n`;
  }
}
