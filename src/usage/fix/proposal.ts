import type ts from 'typescript';
import type { Uses } from '../../config/options.js';
import type { NamedApi } from '../../model/named.js';
import type { TracedCall } from '../flow/traced.js';
import type { TypingOptions } from '../match/advice.js';
import type { Codebase } from '../source/codebase.js';
import type { Script } from '../source/script.js';
import type { WrittenTypes } from '../types/written-types.js';
import type { Evaluation } from '../values/value.js';
import type { Edit } from './edits.js';

/** What is generated for one document. */
export interface FixTarget {
  /** The filters are applied here, so that no edit names a type that is not generated. */
  api: NamedApi;
  options: TypingOptions & Uses<'requiredByDefault'>;
  /** The absolute path of the output folder. */
  output: string;
  importExtension: string;
}

/** All that `--fix` works from. */
export interface FixJob {
  evaluation: Evaluation;
  codebase: Codebase;
  /** These are all calls of the project, since a type may serve calls outside the paths too. */
  calls: readonly TracedCall[];
  targets: readonly FixTarget[];
  types: WrittenTypes;
  /** The flag `--verify`. */
  verifies: boolean;
  mayEdit(file: string): boolean;
  onProgress(text: string): void;
}

/** An exported type of a generated folder. */
export interface GeneratedName {
  name: string;
  /** Its path in the output folder, without an extension, such as `index`. */
  module: string;
  target: FixTarget;
}

/** The text of a type, in pieces, since a generated name may have to be imported under another. */
export type TypeText = readonly (string | GeneratedName)[];

export interface Change extends Omit<Edit, 'text'> {
  text: TypeText;
}

/** Changes to one file that are made together or not at all. */
export interface Proposal {
  script: Script;
  changes: readonly Change[];
  /** The calls that it types. */
  calls: readonly TracedCall[];
  /** The declaration or constant that it edits, where a message about it points. The edit of a call itself has none. */
  at?: ts.Node;
}

export const replacing = (node: ts.Node, ...text: TypeText): Change => ({
  start: node.getStart(),
  end: node.end,
  text,
});

export const inserting = (position: number, ...text: TypeText): Change => ({ start: position, end: position, text });

export const plainText = (text: TypeText): string =>
  text.map((piece) => (typeof piece === 'string' ? piece : piece.name)).join('');
