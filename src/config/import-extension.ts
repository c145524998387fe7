import fs from 'node:fs';
import path from 'node:path';
import { nearestHolding } from '../common/paths.js';
import type { Uses } from './options.js';

interface Tsconfig {
  compilerOptions?: { module?: string; moduleResolution?: string };
}

function resolvesAsNode({ compilerOptions }: Tsconfig): boolean {
  return /^node(1[6-9]|[2-9]\d|next)$/i.test(compilerOptions?.moduleResolution ?? compilerOptions?.module ?? '');
}

async function needsJsExtension(output: string): Promise<boolean> {
  const folder = nearestHolding(output, 'tsconfig.json');
  if (!folder) return false;
  const file = path.join(folder, 'tsconfig.json');
  try {
    if (!/node|extends|references/i.test(fs.readFileSync(file, 'utf8'))) return false;
    const { parseTsconfig, createFilesMatcher } = await import('get-tsconfig');
    const config = parseTsconfig(file);
    // A solution-style tsconfig, such as Vite's, leaves the settings to the project that holds the output.
    const projects = (config.references ?? []).map((reference) => {
      const target = path.resolve(folder, reference.path);
      const projectFile = target.endsWith('.json') ? target : path.join(target, 'tsconfig.json');
      return { path: projectFile, config: parseTsconfig(projectFile) };
    });
    const owner = projects.find((project) => createFilesMatcher(project)(path.join(output, 'index.ts')));
    return resolvesAsNode(owner?.config ?? config);
  } catch {
    // When the tsconfig cannot be read, `.js` is the ending that compiles under every resolution.
    return true;
  }
}

/** The text that ends each relative import. */
export async function resolveImportExtension({
  importExtension,
  output,
}: Uses<'importExtension' | 'output'>): Promise<string> {
  if (importExtension === 'auto') return (await needsJsExtension(path.resolve(output))) ? '.js' : '';
  return importExtension === 'none' ? '' : `.${importExtension}`;
}
