import path from 'node:path';
import { build } from 'esbuild';
import { rawImports } from '../../scripts/raw-imports.js';
import { Project } from './project.js';

/** The exports of some modules of `src`, for tests that call a part directly. */
export async function fromSource(...files) {
  const stdin = {
    contents: files.map((file) => `export * from './${file}';`).join('\n'),
    resolveDir: path.join(import.meta.dirname, '../../src'),
  };
  const outfile = new Project().withPackages().path('source.js');
  const banner = {
    js: "import { createRequire as requireFrom } from 'node:module'; const require = requireFrom(import.meta.url);",
  };
  await build({
    stdin,
    outfile,
    banner,
    bundle: true,
    packages: 'external',
    format: 'esm',
    platform: 'node',
    plugins: [rawImports],
  });
  return import(outfile);
}
