import path from 'node:path';
import { build } from 'esbuild';
import { rawImports } from '../../scripts/raw-imports.js';

/** The exports of some modules of `src`, for tests that call a pure part directly. */
export async function fromSource(...files) {
  const stdin = {
    contents: files.map((file) => `export * from './${file}';`).join('\n'),
    resolveDir: path.join(import.meta.dirname, '../../src'),
  };
  const { outputFiles } = await build({
    stdin,
    bundle: true,
    format: 'esm',
    platform: 'node',
    write: false,
    plugins: [rawImports],
  });
  return import(`data:text/javascript,${encodeURIComponent(outputFiles[0].text)}`);
}
