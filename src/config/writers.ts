import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { fail, messageOf } from '../common/errors.js';
import type { Uses } from './options.js';

export interface LoadedWriter {
  /** How messages name it. */
  label: string;
  write: (context: object) => unknown;
}

function locate(specifier: string, cwd: string): string {
  const file = path.resolve(cwd, specifier);
  if (fs.statSync(file, { throwIfNoEntry: false })?.isFile()) return file;
  try {
    return createRequire(path.resolve(cwd, 'package.json')).resolve(specifier);
  } catch {
    return fail(
      'options',
      `The writer ${specifier} is not found. Give a path from the working directory, or a package.`,
    );
  }
}

const loadedAt = new Map<string, number>();

/** An address under which Node loads the file anew once it is edited, as `watch` needs. */
function addressOfCurrent(file: string): string {
  const time = fs.statSync(file).mtimeMs;
  // A CommonJS module is kept by its real path, whatever address it is imported under.
  if ((loadedAt.get(file) ?? time) !== time) delete createRequire(file).cache[fs.realpathSync(file)];
  loadedAt.set(file, time);
  return `${pathToFileURL(file).href}?${time}`;
}

async function load(specifier: string, cwd: string, onRead: (file: string) => void): Promise<LoadedWriter> {
  const file = locate(specifier, cwd);
  onRead(file);
  let exported: unknown;
  try {
    ({ default: exported } = (await import(addressOfCurrent(file))) as { default?: unknown });
  } catch (error) {
    fail('writer', `Cannot load the writer ${specifier}: ${messageOf(error)}`);
  }
  if (typeof exported !== 'function') fail('writer', `The writer ${specifier} must export a function as its default.`);
  return { label: specifier, write: exported as LoadedWriter['write'] };
}

/** The functions that the `writers` option names or holds. */
export async function loadWriters(
  { writers, cwd }: Uses<'writers' | 'cwd'>,
  onRead: (file: string) => void,
): Promise<LoadedWriter[]> {
  const loaded: LoadedWriter[] = [];
  for (const [index, writer] of writers.entries()) {
    const label = `writers[${index}]`;
    if (typeof writer === 'string') loaded.push(await load(writer, cwd, onRead));
    else if (typeof writer === 'function') loaded.push({ label, write: writer as LoadedWriter['write'] });
    else fail('options', `${label} must be a function or the path of a module.`);
  }
  return loaded;
}
