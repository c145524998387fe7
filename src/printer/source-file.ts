import { markerFor, type OutputFile } from '../common/marker.js';
import { NO_DOCS } from '../model/type-tree.js';
import type { Declaration, Docs, TypeNode } from '../model/types.js';
import { Imports } from './imports.js';
import { asInterface } from './interfaces.js';
import { jsdoc } from './jsdoc.js';
import { layOut, memberLines } from './layout.js';
import { Speller } from './spell.js';
import type { Style } from './style.js';
import { type Member, objectSyntax, type Syntax } from './syntax.js';
import { INDENT, WIDTH } from './text.js';

const MARKER = markerFor('.ts')!;

/** One TypeScript file in the making: what every writer prints through. */
export class SourceFile {
  readonly imports: Imports;
  private readonly speller: Speller;

  /** `ownNames` are those that the file declares or uses as globals. */
  constructor(
    readonly path: string,
    private readonly style: Style,
    ownNames: Iterable<string> = [],
  ) {
    this.imports = new Imports(path, style, ownNames);
    this.speller = new Speller(this.imports, style);
  }

  /** The name by which this file knows a declaration. */
  name({ name, file }: Declaration): string {
    return this.imports.generated(name, file);
  }

  spell(type: TypeNode): Syntax {
    return this.speller.spell(type);
  }

  /** A type to stand anywhere in a line that has this indentation. */
  type(type: TypeNode, indent = ''): string {
    return layOut(this.spell(type), indent, Infinity);
  }

  alias(name: string, value: Syntax, docs: Docs = NO_DOCS): string {
    return memberLines({ docs, head: `export type ${name} =`, value }, '', true);
  }

  /** An object type with these members, of which there may be none. */
  table(name: string, members: Member[], docs: Docs): string {
    return this.alias(name, objectSyntax(members), docs);
  }

  declare({ name, type, docs }: Declaration): string {
    const parts = this.style.prefersInterfaces && asInterface(type);
    if (!parts) return this.alias(name, this.spell(type), docs);
    const bases = parts.bases.map((base) => this.type(base)).join(', ');
    const start = `export interface ${name}`;
    const fits = `${start} extends ${bases} {`.length <= WIDTH || parts.bases.length === 1;
    const head = !bases ? start : `${start}${fits ? ' ' : `\n${INDENT}`}extends ${bases}`;
    return `${jsdoc(docs, '')}${head} ${parts.body ? layOut(this.spell(parts.body), '', 0) : '{}'}\n`;
  }

  /** The finished file: the marker, the imports that were asked for, and the sections with a blank line between. */
  finish(sections: readonly string[]): OutputFile {
    const imports = this.imports.print();
    const body = sections.filter(Boolean).join('\n') || 'export {};\n';
    return { path: this.path, content: `${MARKER}\n${imports}\n${body}` };
  }
}
