import { markerFor, type OutputFile } from '../common/marker.js';
import type { Declaration, NamedSchema } from '../model/named.js';
import { membersOf } from '../model/type-tree.js';
import type { TypeNode } from '../model/types.js';
import { Imports } from './imports.js';
import { asInterface } from './interfaces.js';
import type { Printer } from './printer.js';
import { Speller } from './type-syntax.js';
import type { Vocabulary } from './vocabulary.js';
import { alias, unionSyntax, type Section, type Statement, type Syntax } from './syntax.js';

const MARKER = markerFor('.ts')!;

/** One TypeScript file in the making: it names types, gathers the imports that this takes, and has the printer finish. */
export class SourceFile {
  readonly imports: Imports;
  private readonly speller: Speller;

  /** `ownNames` are those that the file declares or uses as globals. */
  constructor(
    readonly path: string,
    private readonly vocabulary: Vocabulary,
    readonly printer: Printer,
    ownNames: Iterable<string> = [],
  ) {
    this.imports = new Imports(path, vocabulary, ownNames);
    this.speller = new Speller(this.imports, vocabulary);
  }

  /** The name by which this file knows a declaration. */
  name({ name, file }: Declaration): string {
    return this.imports.generated(name, file);
  }

  spell(type: TypeNode): Syntax {
    return this.speller.spell(type);
  }

  /** The text of a type, to stand in a line of code from elsewhere that has this indentation. */
  type(type: TypeNode, indent = ''): string {
    return this.printer.type(this.spell(type), indent);
  }

  declare({ name, type, docs }: Declaration): Statement {
    const parts = this.vocabulary.prefersInterfaces && asInterface(type);
    if (!parts) return alias(name, this.spell(type), docs);
    const bases = parts.bases.map((base) => this.spell(base));
    return { form: 'interface', name, bases, body: parts.body && this.spell(parts.body), docs };
  }

  /** A schema's type, or its `enum`, or an object and a type of one name. */
  declareSchema(schema: NamedSchema): Statement[] {
    const { name, type, docs, asValue } = schema;
    if (!asValue) return [this.declare(schema)];
    const value: Statement = { form: 'enum', name, value: asValue, docs };
    if (asValue.form === 'enum') return [value];
    const others = membersOf(type)
      .filter(({ kind }) => kind !== 'literal')
      .map((each) => this.spell(each));
    return [value, alias(name, unionSyntax([`(typeof ${name})[keyof typeof ${name}]`, ...others]), docs)];
  }

  reexport(file: string, names: readonly string[], typesOnly: boolean): Statement {
    return {
      form: 'export',
      bindings: names.map((name) => ({ name })),
      from: this.imports.specifierOf(file),
      typesOnly,
    };
  }

  /** The finished file: the marker, the imports that were asked for, and the sections. */
  finish(sections: readonly Section[]): OutputFile {
    // Unlike `+`, this copies, so the thousands of pieces need not outlive the file.
    return { path: this.path, content: [MARKER, this.printer.module(this.imports.statements(), sections)].join('\n') };
  }
}
