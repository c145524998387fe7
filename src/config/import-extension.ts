import fs from 'node:fs';
import path from 'node:path';
import type { JsonObject } from '../common/json.js';
import { nearestHolding } from '../common/paths.js';
import type { Uses } from './options.js';

interface CompilerOptions {
  module?: string;
  moduleResolution?: string;
  allowImportingTsExtensions?: boolean;
  rewriteRelativeImportExtensions?: boolean;
}

/** The nearest `package.json`, or nothing if there is none to be read. */
export function manifestNear(folder: string): JsonObject | undefined {
  try {
    return JSON.parse(
      fs.readFileSync(path.join(nearestHolding(folder, 'package.json') ?? folder, 'package.json'), 'utf8'),
    ) as JsonObject;
  } catch {
    return undefined;
  }
}

/** The settings under which the output is compiled, or nothing if they cannot be told. */
async function compilerOptionsFor(output: string, file: string): Promise<CompilerOptions | undefined> {
  let text = '';
  try {
    text = fs.readFileSync(file, 'utf8');
    if (!/node|extends|references/i.test(text)) return {};
    const { parseTsconfig, createFilesMatcher } = await import('get-tsconfig');
    const config = parseTsconfig(file);
    // A solution-style tsconfig, such as Vite's, leaves the settings to the project that holds the output.
    const projects = (config.references ?? []).map((reference) => {
      const target = path.resolve(file, '..', reference.path);
      const projectFile = target.endsWith('.json') ? target : path.join(target, 'tsconfig.json');
      return { path: projectFile, config: parseTsconfig(projectFile) };
    });
    const owner = projects.find((project) => createFilesMatcher(project)(path.join(output, 'index.ts')));
    return (owner?.config ?? config).compilerOptions ?? {};
  } catch {
    // What it extends may not be generated yet. Those of SvelteKit and Nuxt resolve as bundlers do.
    const own = ((await import('jsonc-parser')).parse(text) as { compilerOptions?: CompilerOptions } | undefined)
      ?.compilerOptions;
    return (own?.moduleResolution ?? own?.module) ? own : /\.(svelte-kit|nuxt)\//.test(text) ? {} : undefined;
  }
}

async function extensionFor(output: string): Promise<string> {
  const folder = nearestHolding(output, 'tsconfig.json', 'deno.json', 'deno.jsonc');
  if (!folder) return '';
  if (['deno.json', 'deno.jsonc'].some((name) => fs.existsSync(path.join(folder, name)))) return '.ts';
  const options = await compilerOptionsFor(output, path.join(folder, 'tsconfig.json'));
  // When the tsconfig cannot be read, `.js` is the ending that compiles under every resolution.
  if (!options) return '.js';
  if (!/^node(1[6-9]|[2-9]\d|next)$/i.test(options.moduleResolution ?? options.module ?? '')) return '';
  if (options.rewriteRelativeImportExtensions || options.allowImportingTsExtensions) return '.ts';
  return manifestNear(output)?.type === 'module' ? '.js' : '';
}

/** The text that ends each relative import. */
export async function resolveImportExtension({
  importExtension,
  output,
}: Uses<'importExtension' | 'output'>): Promise<string> {
  if (importExtension === 'auto') return extensionFor(path.resolve(output));
  return importExtension === 'none' ? '' : `.${importExtension}`;
}
