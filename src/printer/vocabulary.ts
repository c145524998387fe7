import path from 'node:path';
import { withSlashes } from '../common/paths.js';
import type { FormatType, Uses } from '../config/options.js';
import type { NamedApi, NamedSchema } from '../model/named.js';
import type { Property, Schema } from '../model/types.js';
import type { Member } from './syntax.js';

export type VocabularyOptions = Uses<
  'strictFallbackTypes' | 'declarationStyle' | 'formats' | 'output' | 'cwd' | 'readonlyTypes'
>;

/** What the options and the names decide about the words of a type, whatever its layout. */
export interface Vocabulary {
  /** What ends a relative import. */
  importExtension: string;
  fallback: 'unknown' | 'any';
  prefersInterfaces: boolean;
  isReadonly: boolean;
  /** A relative `from` leads from the output folder. */
  formats: ReadonlyMap<string, FormatType>;
  /** By what a reference leads to. */
  schemas: ReadonlyMap<Schema, NamedSchema>;
  /** A schema can hide a global such as `Blob`. */
  schemaNames: ReadonlySet<string>;
  /** The properties that stand in many places, each with its member once that is known to need no import. */
  repeated: Map<Property, Member | undefined>;
}

export const isRelative = (specifier: string): boolean => /^\.\.?(\/|$)/.test(specifier);

function fromOutput(type: FormatType, { output, cwd }: VocabularyOptions): FormatType {
  if (typeof type === 'string' || !isRelative(type.from)) return type;
  return { ...type, from: `./${withSlashes(path.relative(output, path.resolve(cwd, type.from)))}` };
}

export function vocabularyFor(
  options: VocabularyOptions,
  { schemas, repeated }: NamedApi,
  importExtension: string,
): Vocabulary {
  return {
    importExtension,
    fallback: options.strictFallbackTypes ? 'unknown' : 'any',
    prefersInterfaces: options.declarationStyle === 'interface',
    isReadonly: options.readonlyTypes,
    formats: new Map(Object.entries(options.formats).map(([format, type]) => [format, fromOutput(type, options)])),
    schemas: new Map(schemas.map((schema) => [schema.source, schema])),
    schemaNames: new Set(schemas.map(({ name }) => name)),
    repeated: new Map(Array.from(repeated, (property) => [property, undefined])),
  };
}
