import { NULL, union } from '../../model/type-tree.js';
import type { Schema, TypeNode } from '../../model/types.js';
import { allOf } from '../drafts.js';

export interface Discriminator {
  property: string;
  /** The keys of `mapping`, by the schema that they name. */
  keys: Map<Schema, string[]>;
  /** The schema of `defaultMapping`. */
  fallback?: Schema;
}

/** A schema taken apart, so that polymorphism can put it together differently. */
export interface Outline {
  node: object;
  /** What it says itself and through `$ref` and `allOf`. */
  parts: TypeNode[];
  /** The members of each `oneOf` and `anyOf`. */
  choices: TypeNode[][];
  /** The schemas that it extends. */
  parents: Schema[];
  nullable: boolean;
  without?: TypeNode;
  discriminator?: Discriminator;
  /** Its `x-discriminator-value`. */
  tag?: string;
}

export function assemble({ node, parts, choices, nullable, without }: Outline): TypeNode {
  // Beside `nullable`, a part such as `type: object` takes nothing from a nullable schema that it wraps.
  const isAnyObject = (part: TypeNode): boolean =>
    part.kind === 'object' && part.properties.length === 0 && !part.index;
  const loosened = nullable ? parts.map((part) => (isAnyObject(part) ? union([part, NULL]) : part)) : parts;
  const type = allOf([...loosened, ...choices.map(union)], { at: node, without });
  return nullable ? union([type, NULL]) : type;
}
