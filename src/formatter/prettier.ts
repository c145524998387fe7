import { createRequire } from 'node:module';
import path from 'node:path';
import type * as Package from 'prettier';

export type Prettier = typeof Package;
export type PrettierOptions = Package.Options;

/** Older ones cannot parse `export type *`. */
const OLDEST = '2.8.5';

/** The file of the Prettier that a project has, or else of ours. */
export function locatePrettier(output: string): string {
  const ours = createRequire(import.meta.url);
  try {
    const theirs = createRequire(path.resolve(output, 'index.ts'));
    const { version } = theirs('prettier/package.json') as { version: string };
    return (version.localeCompare(OLDEST, 'en', { numeric: true }) >= 0 ? theirs : ours).resolve('prettier');
  } catch {
    return ours.resolve('prettier');
  }
}

export const loadPrettier = (file: string): Prettier => createRequire(import.meta.url)(file) as Prettier;
