import type { OptionValues } from './config/options.js';
import { listOf, TEXT } from './config/rules.js';
import { resolveSettings, validateLibraryOptions, withFixedOutput } from './config/settings.js';
import { DIFF_SWITCHES, SCAN_SWITCHES } from './config/table.js';
import type { DiffRequest, DiffResult } from './diff.js';
import { generateOne, type GenerateResult } from './generate.js';
import type { ScanRequest, ScanResult } from './usage/result.js';
import type { Writer } from './writers/user/writer.js';

export { SwaggerTypeParserError, type Warning } from './common/errors.js';
export type { OutputFile } from './common/marker.js';
export type { GenerateResult } from './generate.js';
export type { DiffResult } from './diff.js';
export type { ScanResult } from './usage/result.js';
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
  for (const settings of resolveSettings(config).map(withFixedOutput)) results.push(await generateOne(settings));
  return config.specs === undefined ? results[0]! : results;
}

/**
 * Does what the command `scan` does, with the options of `generate`. A finding is a result, and no error.
 *
 * @throws {SwaggerTypeParserError}
 */
export async function scan(options: Options & ScanRequest & { specs?: readonly Options[] }): Promise<ScanResult> {
  const { paths, fix, dryRun, verify, updateBaseline, ...config } = validateLibraryOptions(options, {
    ...SCAN_SWITCHES,
    paths: listOf(TEXT),
  });
  const all = resolveSettings(config, { write: !!(fix || dryRun) });
  const request = { paths, fix, dryRun, verify, updateBaseline } as ScanRequest;
  return (await (await import('./scan.js')).scanAll(all, request)).result;
}

/**
 * Does what the command `diff` does, with the options of `generate`. A breaking change is a result, and no error.
 *
 * @throws {SwaggerTypeParserError}
 */
export async function diff(options: Options & DiffRequest & { specs?: readonly Options[] }): Promise<DiffResult> {
  const { from, all, paths, ...config } = validateLibraryOptions(options, { ...DIFF_SWITCHES, paths: listOf(TEXT) });
  const specs = resolveSettings(config, { write: false });
  return (await import('./diff.js')).diffAll(specs, {
    from,
    all,
    paths,
  } as DiffRequest);
}
