import type { OptionValues } from './config/options.js';
import { resolveSettings, validateLibraryOptions } from './config/settings.js';
import { generateOne, type GenerateResult } from './generate.js';
import type { Writer } from './writers/user/writer.js';

export { SwaggerTypeParserError, type Warning } from './common/errors.js';
export type { OutputFile } from './common/marker.js';
export type { GenerateResult } from './generate.js';
export type { Writer, WriterContext } from './writers/user/writer.js';

/** The keys of the config file, and three things that only a program can give. */
export interface Options extends Partial<Omit<OptionValues, 'input' | 'writers'>> {
  /** A file, an http(s) URL, `-` for stdin, or a document in memory. */
  input?: string | object;
  /** Functions, or modules whose default export is one. */
  writers?: readonly (string | Writer)[];
  /** `false` returns the files and leaves the output folder alone. */
  write?: boolean;
}

/**
 * Does what the CLI does, for one document or for each of `specs`. It reads no config file, never prints and
 * never exits.
 *
 * @throws {SwaggerTypeParserError}
 */
export function generate(options: Options & { specs: readonly Options[] }): Promise<GenerateResult[]>;
export function generate(options: Options): Promise<GenerateResult>;
export async function generate(options: unknown): Promise<GenerateResult | GenerateResult[]> {
  const config = validateLibraryOptions(options);
  const results: GenerateResult[] = [];
  for (const settings of resolveSettings(config)) results.push(await generateOne(settings));
  return config.specs === undefined ? results[0]! : results;
}
