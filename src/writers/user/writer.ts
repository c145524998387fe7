import type { OutputFile } from '../../common/marker.js';
import type { Declaration, NamedOperation } from '../../model/named.js';
import type { Docs, RefType, TypeNode } from '../../model/types.js';

/** A part of the model as a writer gets it: read-only, and with each reference leading to a named schema. */
export type Frozen<Value> = Value extends RefType
  ? { readonly kind: 'ref'; readonly schema: Frozen<Declaration> }
  : Value extends object
    ? { readonly [Key in keyof Value]: Frozen<Value[Key]> }
    : Value;

/** Prints the parts of one TypeScript file, and imports each type that it prints. */
export interface FileBuilder {
  /** The name of a schema or of an operation's type, or any type of the model written out. */
  type(type: Frozen<Declaration> | Frozen<TypeNode>): string;
  /** A string literal. */
  string(text: string): string;
  /** A JSDoc comment with its line break, or nothing if there is nothing to say. */
  jsdoc(docs: Frozen<Docs>, indent?: string): string;
  /** The string literal by which this file imports another generated one, such as `api/index.ts`. */
  specifier(path: string): string;
  /** The file: its type imports, then `code`. */
  finish(code: string): OutputFile;
}

/** The named, read-only model. */
export interface WriterContext {
  readonly schemas: readonly Frozen<Declaration>[];
  readonly operations: readonly Frozen<NamedOperation>[];
  /** The document's base URLs. */
  readonly servers: readonly string[];
  /** Starts a file. No imported type takes one of the `ownNames`, which the file declares or uses itself. */
  createFile(path: string, ownNames?: readonly string[]): FileBuilder;
}

/** A writer of one's own: from the model to further files in the output folder. */
export type Writer = (context: WriterContext) => readonly OutputFile[] | Promise<readonly OutputFile[]>;
