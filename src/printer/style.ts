import path from 'node:path';
import type { FormatType, Settings } from '../config/options.js';
import type { Schema } from '../model/types.js';

/** All that the options change about printing. */
export interface Style {
  /** What ends a relative import. */
  importExtension: string;
  fallback: 'unknown' | 'any';
  prefersInterfaces: boolean;
  /** A relative `from` leads from the output folder. */
  formats: ReadonlyMap<string, FormatType>;
  /** A schema can hide a global such as `Blob`. */
  schemaNames: ReadonlySet<string>;
}

export const isRelative = (specifier: string): boolean => /^\.\.?(\/|$)/.test(specifier);

function fromOutput(type: FormatType, output: string): FormatType {
  if (typeof type === 'string' || !isRelative(type.from)) return type;
  return { ...type, from: `./${path.relative(output, type.from).split(path.sep).join('/')}` };
}

export function styleFor(settings: Settings, schemas: readonly Schema[], importExtension: string): Style {
  return {
    importExtension,
    fallback: settings.strictFallbackTypes ? 'unknown' : 'any',
    prefersInterfaces: settings.declarationStyle === 'interface',
    formats: new Map(
      Object.entries(settings.formats).map(([format, type]) => [format, fromOutput(type, settings.output)]),
    ),
    schemaNames: new Set(schemas.map(({ name }) => name)),
  };
}
